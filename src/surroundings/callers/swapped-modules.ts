import { posix } from "node:path";
import type { Codebase } from "../../project/codebase.js";
import { sourcesBehind } from "../../project/configs/built-files.js";
import { signEach, type SignedFile } from "../sign.js";
import { sourceIndexOf, stemOf } from "../../project/files/source-index.js";
import { isRecord, toSubpathMap } from "../../project/configs/subpath-map.js";

const PLATFORM_SUFFIX = /\.(ios|android|native|web|windows|macos)$/;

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
    .filter(({ path }) => PLATFORM_SUFFIX.test(stemOf(path)))
    .flatMap(({ path }) => [path, ...index.at(stemOf(path).replace(PLATFORM_SUFFIX, ""))]);
}
