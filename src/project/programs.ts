import { ts } from "ts-morph";
import { createBundledHost } from "./bundled-compiler.js";
import type { Codebase } from "./codebase.js";
import { memoizeWeakly } from "./collections.js";
import type { Config } from "./configs.js";
import { installedFolder } from "./dependencies.js";
import { sourceOfPackageImport } from "./outside/entry-points.js";
import { RUNTIME_SPECIFIER, RUNTIME_TYPES } from "./runtime-source.js";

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
export function programOptions(codebase: Codebase, { options }: Config): ts.CompilerOptions {
  return {
    pathsBasePath: codebase.root,
    ...options,
    paths: { ...pathsToSources(codebase), ...options.paths },
    noEmit: true,
    noCheck: false,
    incremental: false,
  };
}

/** Programs share their syntax trees, so a declaration is the same node whichever checker found it. */
export function programFactory(
  codebase: Codebase,
  ownTree: (path: string) => ts.SourceFile | undefined,
): (config: Config) => ts.Program {
  const otherTrees = new Map<string, ts.SourceFile | undefined>();
  return (config) => {
    const options = programOptions(codebase, config);
    const host = createBundledHost(options);
    const parse = host.getSourceFile;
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
    return ts.createProgram({ rootNames: [...config.files], options, host });
  };
}

/** A source with no tree of ours is past a limit or does not parse. The compiler would fare no better. */
function isUnread(codebase: Codebase, path: string): boolean {
  return sourcePathsOf(codebase).has(path);
}

const sourcePathsOf = memoizeWeakly(
  ({ sources, unread }: Codebase) => new Set([...sources, ...unread].map(({ path }) => path)),
);
