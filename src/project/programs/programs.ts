import { ts } from "#ts-morph";
import { createBundledHost } from "./bundled-compiler.js";
import type { Codebase, Source } from "../codebase.js";
import { lazy, memoizeWeakly } from "../collections.js";
import type { Config } from "../configs/configs.js";
import { installedFolder } from "../configs/dependencies.js";
import { isJavaScriptName } from "../files/file-kinds.js";
import { sourceOfPackageImport } from "../configs/package-imports.js";
import { parseWhenNeeded } from "./deferred-trees.js";
import { rememberingLookups } from "./disk-cache.js";
import { declarationPathOf, RUNTIME_SPECIFIER, RUNTIME_TYPES, runtimeNameOf } from "./runtime-source.js";
import { runtimeText } from "./runtime-text.js";

/** The workspace's own packages resolve to their sources: their build output may be missing, and will be stale. */
const pathsToSources = memoizeWeakly((codebase: Codebase): ts.MapLike<string[]> => {
  const paths: ts.MapLike<string[]> = {};
  if (!installedFolder(codebase.root, "result-migrate")) paths[RUNTIME_SPECIFIER] = [RUNTIME_TYPES];
  if (codebase.packages.length < 2) return paths;
  const imported = codebase.sources.flatMap(({ text }) =>
    Array.from(text.matchAll(/\b(?:from|import|require)[\s(]*["']([@\w][^"'\n]*)["']/g), ([, name]) => name ?? ""),
  );
  for (const specifier of new Set(imported)) {
    const source = sourceOfPackageImport(codebase, specifier);
    if (source) paths[specifier] = [source];
  }
  return paths;
});

/** The options under which a config's files are analysed and checked. */
export function programOptions(codebase: Codebase, { options, isLoose }: Config): ts.CompilerOptions {
  return {
    pathsBasePath: codebase.root,
    ...options,
    paths: { ...pathsToSources(codebase), ...options.paths },
    // What runs such a file may be Deno, Bun or Node itself.
    ...(isLoose && { allowImportingTsExtensions: true }),
    noEmit: true,
    noCheck: false,
    incremental: false,
  };
}

/**
 * The files to load a config's program from. Where the paths are a small part of it, these are the files in the paths
 * and those that declare globals. Their imports bring in the rest of what their types depend on.
 */
export function rootsOf(codebase: Codebase, { files }: Config): string[] {
  const apart = modulesOutsidePaths(codebase);
  const needed = [...files].filter((path) => !apart.has(path));
  return needed.length < files.size / 4 ? needed : [...files];
}

const modulesOutsidePaths = memoizeWeakly(({ sources }: Codebase) => {
  const isApart = ({ role, text }: Source): boolean =>
    role !== "editable" && /^(import|export)\b/m.test(text) && !/\bdeclare\s+(global|module)\b|<reference\b/.test(text);
  return new Set(sources.filter(isApart).map(({ path }) => path));
});

/** Programs share their syntax trees, so a declaration is the same node whichever checker found it. */
export function programFactory(
  codebase: Codebase,
  ownTree: (path: string) => ts.SourceFile | undefined,
): (config: Config, rootNames: readonly string[]) => ts.Program {
  const otherTrees = new Map<string, ts.SourceFile | undefined>();
  const lookups = lazy(() => rememberingLookups(createBundledHost({})));
  return (config, rootNames) => {
    const options = programOptions(codebase, config);
    const host = Object.assign(createBundledHost(options), lookups());
    const { readFile, fileExists } = host;
    const parse: typeof host.getSourceFile = (path, settings) => {
      const text = runtimeTypesOf(codebase).get(path) ?? readFile(path);
      return text === undefined ? undefined : parseWhenNeeded(ts, options, path, text, settings);
    };
    host.fileExists = (path) => runtimeTypesOf(codebase).has(path) || fileExists(path);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    host.getSourceFile = (path, settings) => {
      const own = ownTree(path);
      if (own && typeof settings === "object") {
        own.impliedNodeFormat ??= settings.impliedNodeFormat;
        settings.setExternalModuleIndicator?.(own);
      }
      if (!own && !otherTrees.has(path))
        otherTrees.set(path, isUnread(codebase, path) ? undefined : parse(path, settings));
      return own ?? otherTrees.get(path);
    };
    return ts.createProgram({ rootNames, options, host });
  };
}

/** A source with no tree of ours is past a limit or does not parse. The compiler would fare no better. */
function isUnread(codebase: Codebase, path: string): boolean {
  return sourcePathsOf(codebase).has(path);
}

const sourcePathsOf = memoizeWeakly(
  ({ sources, unread }: Codebase) => new Set([...sources, ...unread].map(({ path }) => path)),
);

/** Declarations for the JavaScript copies of the runtime, so that a later run sees the types that the first one saw. */
const runtimeTypesOf = memoizeWeakly(
  ({ sources }: Codebase) =>
    new Map(
      sources.flatMap(({ path, text }) => {
        const name = isJavaScriptName(path) ? runtimeNameOf(text) : undefined;
        return name ? [[declarationPathOf(path), runtimeText(name, "declarations")] as const] : [];
      }),
    ),
);
