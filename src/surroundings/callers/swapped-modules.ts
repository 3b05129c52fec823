import { posix } from "node:path";
import type { Codebase } from "../../project/codebase.js";
import { memoizeWeakly } from "../../project/collections.js";
import { sourcesBehind } from "../../project/configs/built-files.js";
import { allConfigs } from "../../project/configs/configs.js";
import { signEach, type SignedFile } from "../sign.js";
import { hasScriptExtension, sourceIndexOf, stemOf } from "../../project/files/source-index.js";
import { isRecord, toSubpathMap } from "../../project/configs/subpath-map.js";
import { words } from "../framework.js";
import { textsIn } from "../settings/settings.js";
import { COMPILER_CONFIG } from "./specifiers.js";

const PLATFORM_SUFFIXES = words(".ios .android .native .web .browser .node .windows .macos");
const RESOLVER_CONFIG = /\/(metro|webpack|rspack|vite|vitest|next|jest)\.[^/]*conf[^/]*$/;

/** Files that stand in for each other. The compiler ties the callers to one of them, so all must keep their signatures. */
export function swappedModuleSigns(codebase: Codebase): SignedFile[] {
  return [
    ...signEach(swappedByManifests(codebase), {
      reason: "named-elsewhere",
      detail: "swapped for another file by package.json",
      exports: "all",
    }),
    ...signEach(swappedByPlatform(codebase), {
      reason: "framework",
      detail: "swapped for another file by platform",
      exports: "all",
    }),
  ];
}

function swappedByManifests(codebase: Codebase): string[] {
  return codebase.packages.flatMap(({ root, manifest }) => {
    const sourcesOf = (target: string): string[] => sourcesBehind(codebase, posix.join(root, target));
    const replaced = [manifest.browser, manifest["react-native"]].filter(isRecord).flatMap(Object.keys);
    const conditional = [...toSubpathMap(manifest.imports).values()].filter(
      // `types` and `default` often name one source twice.
      (targets) => new Set(targets.map((target) => sourcesOf(target)[0] ?? target)).size > 1,
    );
    return [...replaced.filter((key) => /[./]/.test(key)), ...conditional.flat()].flatMap(sourcesOf);
  });
}

function swappedByPlatform(codebase: Codebase): string[] {
  const index = sourceIndexOf(codebase);
  return index.all
    .map(({ path }) => ({ path, stem: commonStemOf(codebase, path) }))
    .filter(({ path, stem }) => stem !== stemOf(path))
    .flatMap(({ path, stem }) => [path, ...index.at(stem)]);
}

/** `map` for `map.ios.ts`: the path by which an import gets whichever of several files suits the build. */
export function commonStemOf(codebase: Codebase, path: string): string {
  const stem = stemOf(path);
  const suffix = suffixesOf(codebase).find((each) => stem.endsWith(each) && !stem.endsWith(`/${each}`));
  return suffix ? stem.slice(0, -suffix.length) : stem;
}

/** Longest first. */
const suffixesOf = memoizeWeakly((codebase: Codebase): string[] => {
  const textsOf = (configs: readonly string[], key: string): string[] =>
    configs.flatMap((config) => textsIn(codebase, config, key)).map(({ text }) => text);
  const compilers = codebase.otherFiles.filter((path) => COMPILER_CONFIG.test(posix.basename(path)));
  const resolvers = codebase.sources.map(({ path }) => path).filter((path) => RESOLVER_CONFIG.test(path));
  const extensions = ["extensions", "resolveExtensions", "sourceExts", "moduleFileExtensions"]
    .flatMap((key) => textsOf(resolvers, key))
    .map((extension) => extension.replace(/^\.?/, "."))
    .filter(hasScriptExtension);
  const suffixes = [
    ...PLATFORM_SUFFIXES,
    ...textsOf(compilers, "moduleSuffixes"),
    // With those that are inherited from a dependency, or stand in a config of another name.
    ...allConfigs(codebase).flatMap(({ options }) => options.moduleSuffixes ?? []),
    ...textsOf(resolvers, "platforms").map((platform) => `.${platform}`),
    ...extensions.map(stemOf),
  ];
  return [...new Set(suffixes)].filter((suffix) => suffix !== "").sort((a, b) => b.length - a.length);
});
