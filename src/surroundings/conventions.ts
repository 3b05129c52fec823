// The files and methods that frameworks find by their name or place.
import { posix } from "node:path";
import type { Codebase } from "../project/codebase.js";
import { memoizeWeakly } from "../project/collections.js";
import { packageOf } from "../project/files/discover.js";
import { displayName } from "../project/files/other-files.js";
import { isInside } from "../project/files/paths.js";
import { stemOf } from "../project/files/source-index.js";
import { readText } from "../project/files/text.js";
import type { ConventionalFiles, Framework } from "./framework.js";
import { FRAMEWORKS } from "./frameworks.js";
import { matcher, usesIn } from "./in-use.js";
import { placeOf, textsIn } from "./settings/settings.js";
import { treeAt } from "./settings/trees.js";
import { UNKNOWN } from "./settings/values.js";
import type { OutsideSign } from "./sign.js";

interface Rule {
  /** The folders from which the globs start. */
  readonly folders: readonly string[];
  readonly matches: (path: string) => boolean;
  readonly sign: OutsideSign;
}

export function conventionSigns(codebase: Codebase, path: string): OutsideSign[] {
  const holds = ({ folders, matches }: Rule): boolean =>
    folders.some((folder) => path.startsWith(`${folder}/`) && matches(stemOf(path).slice(folder.length + 1)));
  return rulesOf(codebase)
    .filter(holds)
    .map(({ sign }) => sign);
}

/**
 * No list of a framework's special files stays complete, so what nothing imports is taken to be there for the framework.
 * `isImported` answers for the default export, or for the file as a whole.
 */
export function unimportedSigns(
  codebase: Codebase,
  path: string,
  isImported: (what: "default" | "file") => boolean,
): OutsideSign[] {
  const ownRoot = packageOf(codebase, path)?.root ?? codebase.root;
  // A framework at the root of a workspace says little of the libraries below it.
  const isAround = (folder: string, cause: string): boolean => isInside(folder, path) && isInside(ownRoot, cause);
  const around = [...usesIn(codebase)]
    .filter(([{ files }, { folders }]) => files && [...folders].some(([folder, cause]) => isAround(folder, cause)))
    .map(([framework]) => framework);
  const sign = ({ name }: Framework, what: string, exports: OutsideSign["exports"]): OutsideSign[] => [
    { reason: "framework", detail: `${name} may load ${what} that nothing imports`, exports },
  ];
  const scanner = around.find(({ isWiredByImports }) => !isWiredByImports);
  if (scanner && !isImported("file")) return sign(scanner, "a file", "all");
  const first = scanner ?? around[0];
  return first && !isImported("default") ? sign(first, "a default export", new Set(["default"])) : [];
}

const rulesOf = memoizeWeakly((codebase: Codebase): Rule[] => {
  const everywhere = [codebase.root, ...codebase.packages.map(({ root }) => root)];
  return FRAMEWORKS.flatMap((framework) => {
    const use = usesIn(codebase).get(framework);
    const folders = [...(use?.folders.keys() ?? [])];
    return [
      ...(use ? (framework.files ?? []) : []).map((files) => ruleFor(framework, files, folders)),
      ...(use?.settingsFiles ?? []).flatMap((config) => configuredRules(codebase, framework, config)),
      ...(framework.filesWithoutSetup ?? []).map((files) => ruleFor(framework, files, everywhere)),
    ];
  });
});

function ruleFor({ name }: Framework, { what, globs, exports }: ConventionalFiles, folders: readonly string[]): Rule {
  const detail = `${name} ${what}`;
  return {
    folders,
    matches: matcher(globs),
    sign: { reason: "framework", detail, exports: exports ? new Set(exports) : "all" },
  };
}

function configuredRules(codebase: Codebase, framework: Framework, config: string): Rule[] {
  const folder = posix.dirname(config);
  return (framework.folderSettings ?? []).flatMap((setting) =>
    foldersNamedBy(codebase, config, setting).map(({ text, place }) => {
      const isExact = text.startsWith("../") || text.startsWith(`${codebase.root}/`);
      const known = text.includes(UNKNOWN) ? text.slice(text.lastIndexOf(UNKNOWN)).replace(/^[^/]*/, "") : text;
      const path = isExact && known === text ? posix.relative(codebase.root, posix.resolve(folder, text)) : known;
      const glob = path.replace(/^([.~@]*(\/|$))+|\/$/g, "").replace(/\.(\{.*\}|[cm]?[jt]sx?)$/, "");
      const what =
        glob === "" && known !== text
          ? `setting \`${setting}\`, which cannot be read and may name any folder (${place})`
          : `folder named in ${posix.basename(config)}`;
      // The folder that a setting starts from depends on other settings, so it may lie at any depth.
      const globs = glob === "" ? ["**"] : [`**/${glob}`, `**/${glob}/**`];
      return ruleFor(framework, { what, globs }, [isExact && glob !== "" ? codebase.root : folder]);
    }),
  );
}

function foldersNamedBy(codebase: Codebase, config: string, setting: string): { text: string; place: string }[] {
  if (treeAt(codebase, config))
    return textsIn(codebase, config, setting).map(({ at, text }) => ({ text, place: placeOf(codebase, at) }));
  const place = displayName(codebase, config);
  const text = readText(config) ?? "";
  const key = setting.split(".").at(-1) ?? "";
  if (!config.endsWith(".toml")) return text.includes(key) ? [{ text: UNKNOWN, place }] : [];
  return [...text.matchAll(new RegExp(`\\b${key}["']?\\s*=\\s*(\\[[^\\]]*\\]|["'].*?["'])`, "g"))]
    .flatMap(([, value = ""]) => [...value.matchAll(/["'](.+?)["']/g)])
    .map(([, folder = ""]) => ({ text: folder, place }));
}
