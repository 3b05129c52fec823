// Tables with which a test runner or a bundler loads another module than the one that an import names.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import type { Codebase } from "../../project/codebase.js";
import { memoizeWeakly } from "../../project/collections.js";
import { sourcesBehind } from "../../project/configs/built-files.js";
import { scriptCommandsOf } from "../../project/configs/commands.js";
import { sourcesOfPackageImport } from "../../project/configs/package-imports.js";
import { packageOf } from "../../project/files/discover.js";
import { displayName } from "../../project/files/other-files.js";
import { isInside } from "../../project/files/paths.js";
import { sourceIndexOf } from "../../project/files/source-index.js";
import { entriesIn, placeOf, readerOf, textsIn } from "../settings/settings.js";
import { nameOf } from "../settings/trees.js";
import { UNKNOWN } from "../settings/values.js";
import { jestConfigsOf } from "./mock-settings.js";

const BUNDLER_CONFIG =
  /\/(vite|vitest|webpack|rspack|rsbuild|rollup|rolldown|next|nuxt|astro|craco)\.([\w.-]+\.)?(config|conf|workspace|common|base|dev|prod)\b[^/]*$/;
/** These make a table from a tsconfig's `paths`, which imports are resolved by anyway. */
const FROM_COMPILER_PATHS = new Set(["pathsToModuleNameMapper"]);

export interface ModuleTable {
  /** The table holds for the files of this folder, and for all that they import. */
  readonly folder: string;
  readonly isForTests: boolean;
  /** Undefined where it leaves the import alone. */
  map(specifier: string, importer: string): Mapped | undefined;
}

export interface Mapped {
  /** The sources that may be loaded. None for a dependency, and for a target that cannot be read. */
  readonly files: readonly string[];
  readonly isReadable: boolean;
  readonly place: string;
}

interface Mapping {
  readonly at: ts.Node;
  /** The paths to try for a specifier, in order, or undefined if it does not match. */
  readonly apply: (specifier: string) => readonly string[] | undefined;
}

export const moduleTablesOf = memoizeWeakly((codebase: Codebase): ModuleTable[] => {
  const bundlerConfigs = codebase.sources.map(({ path }) => path).filter((path) => BUNDLER_CONFIG.test(path));
  return [
    ...jestConfigsOf(codebase).flatMap((config) => tablesOf(codebase, config, jestMappings(codebase, config))),
    ...opaqueJestTables(codebase),
    ...bundlerConfigs.flatMap((config) => tablesOf(codebase, config, aliasMappings(codebase, config))),
  ];
});

/** A `resolver` of the project's own, and a table on the command line, may map any import. */
function opaqueJestTables(codebase: Codebase): ModuleTable[] {
  const table = (path: string, place: string): ModuleTable => ({
    folder: packageOf(codebase, path)?.root ?? codebase.root,
    isForTests: true,
    map: () => ({ files: [], isReadable: false, place }),
  });
  const isOwn = (path: string): boolean =>
    /^(\.|\/|<rootDir>)/.test(path.replace(UNKNOWN, "/")) && !path.includes("node_modules");
  const resolvers = jestConfigsOf(codebase).flatMap((config) =>
    textsIn(codebase, config, "resolver")
      .filter(({ text }) => isOwn(text))
      .map(({ at }) => table(config, placeOf(codebase, at))),
  );
  const flags = scriptCommandsOf(codebase)
    .filter(({ words }) => words.includes("--moduleNameMapper"))
    .map(({ path }) => table(path, `a script in ${displayName(codebase, path)}`));
  return [...resolvers, ...flags];
}

/** A config may hold several tables, one for each project or mode. In each of them the first match wins. */
function tablesOf(codebase: Codebase, config: string, mappings: readonly Mapping[]): ModuleTable[] {
  const folder = packageOf(codebase, config)?.root ?? codebase.root;
  const isForTests = !BUNDLER_CONFIG.test(config) || posix.basename(config).startsWith("vitest");
  return [...new Set(mappings.map(({ at }) => at))].map((at) => {
    const own = mappings.filter((mapping) => mapping.at === at);
    const place = placeOf(codebase, at);
    const map: ModuleTable["map"] = (specifier, importer) => {
      const targets = own.map(({ apply }) => apply(specifier)).find((found) => found !== undefined);
      if (!targets) return undefined;
      const found = targets.map((target) => sourcesAt(codebase, target, importer, folder));
      const isReadable = !targets.some((target, index) => target.includes(UNKNOWN) && found[index]?.length === 0);
      return { files: isReadable ? [...new Set(found.flat())] : [], isReadable, place };
    };
    return { folder, isForTests, map };
  });
}

function sourcesAt(codebase: Codebase, target: string, importer: string, folder: string): readonly string[] {
  const index = sourceIndexOf(codebase);
  if (target.includes(UNKNOWN)) {
    const tail = target.slice(target.lastIndexOf(UNKNOWN) + 1);
    const found = tail.startsWith("/") ? index.endingIn(tail) : [];
    const near = found.filter((path) => isInside(folder, path));
    return near.length > 0 ? near : found;
  }
  // For Vite a path that starts with a slash may start at the project's root.
  const places = target.startsWith("/")
    ? [target, folder + target]
    : [posix.dirname(importer), folder].map((base) => posix.join(base, target));
  const own = /^[./]/.test(target) ? [] : sourcesOfPackageImport(codebase, target);
  const found =
    own.length > 0 ? own : places.map((place) => sourcesBehind(codebase, place)).find(({ length }) => length > 0);
  return found?.slice(0, 1) ?? [];
}

function jestMappings(codebase: Codebase, config: string): Mapping[] {
  const reader = readerOf(codebase);
  const folder = posix.dirname(config);
  return entriesIn(codebase, config, "moduleNameMapper").flatMap(({ at, key, value }): Mapping[] => {
    if (key === undefined && ts.isCallExpression(value) && FROM_COMPILER_PATHS.has(nameOf(value.expression) ?? ""))
      return [];
    const pattern = key === undefined ? undefined : toRegExp(key);
    if (!pattern) return [{ at, apply: () => [UNKNOWN] }];
    const roots = textsIn(codebase, config, "rootDir").map(({ text }) =>
      text.includes(UNKNOWN) ? UNKNOWN : posix.resolve(folder, text),
    );
    const targets = reader
      .items(value)
      .flatMap((item) => reader.texts(item))
      .flatMap((text) => (roots.length > 0 ? roots : [folder]).map((root) => text.replace("<rootDir>", () => root)));
    const apply: Mapping["apply"] = (specifier) => {
      const match = pattern.exec(specifier);
      return match
        ? targets.map((target) => target.replace(/\$(\d+)/g, (_, group: string) => match[Number(group)] ?? ""))
        : undefined;
    };
    return [{ at, apply }];
  });
}

/** `{ name: path }`, and the list of `{ find, replacement }` of Vite and Rollup. */
function aliasMappings(codebase: Codebase, config: string): Mapping[] {
  const reader = readerOf(codebase);
  const entries = entriesIn(codebase, config, "alias");
  const textsOf = (value: ts.Node): string[] => reader.items(value).flatMap((item) => reader.texts(item));
  // An alias that cannot be read is taken for a name, as nearly all are, and not for a relative path.
  const unreadable = (at: ts.Node): Mapping => ({
    at,
    apply: (specifier) => (specifier.startsWith(".") ? undefined : [UNKNOWN]),
  });
  const byName = (at: ts.Node, written: string, targets: readonly string[]): Mapping => {
    // For webpack a final `$` asks for the whole specifier.
    const name = written.replace(/(?<=.)\$$/, "");
    const isBelow = (specifier: string): boolean => name === written && specifier.startsWith(name.replace(/\/?$/, "/"));
    const apply: Mapping["apply"] = (specifier) =>
      specifier === name || isBelow(specifier)
        ? targets.map((target) => posix.normalize(`${target}/${specifier.slice(name.length)}`).replace(/\/$/, ""))
        : undefined;
    return { at, apply };
  };
  return entries.flatMap(({ at, key, value }): Mapping[] => {
    if (key === undefined) return [unreadable(at)];
    if (key === "replacement" || key === "customResolver") return [];
    if (key !== "find") return [byName(at, key, textsOf(value))];
    const replacement = entries.find(
      (other) => other.key === "replacement" && other.value.parent.parent === value.parent.parent,
    );
    const targets = replacement ? textsOf(replacement.value) : [UNKNOWN];
    return reader.alternatives(value).flatMap((find) => {
      const [, source, flags] = (ts.isRegularExpressionLiteral(find) && /^\/(.*)\/(\w*)$/.exec(find.text)) || [];
      const pattern = source === undefined ? undefined : toRegExp(source, flags?.replace(/[gy]/g, ""));
      if (!pattern)
        return reader.texts(find).map((name) => (name.includes(UNKNOWN) ? unreadable(at) : byName(at, name, targets)));
      return {
        at,
        apply: (specifier) =>
          pattern.test(specifier) ? targets.map((target) => specifier.replace(pattern, target)) : undefined,
      };
    });
  });
}

function toRegExp(source: string, flags?: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}
