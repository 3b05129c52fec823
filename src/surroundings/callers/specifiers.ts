import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { unescape } from "node:querystring";
import type { Codebase } from "../../project/codebase.js";
import { memoizeWeakly } from "../../project/collections.js";
import { dependenciesOf, packageNameOf } from "../../project/configs/dependencies.js";
import { sourcesBehind } from "../../project/configs/built-files.js";
import { DENO_MANIFEST, sourcesOfPackageImport } from "../../project/configs/package-imports.js";
import { parseLooseJson, readOtherFiles } from "../../project/files/other-files.js";
import { sourceIndexOf } from "../../project/files/source-index.js";
import { isRecord, stringsIn, targetsOf, toSubpathMap, type SubpathMap } from "../../project/configs/subpath-map.js";

export const COMPILER_CONFIG = /^[jt]sconfig.*\.json$/;

export interface Resolution {
  readonly files: readonly string[];
  /** The specifier is an alias that may stand for any file, whatever its name. */
  readonly isOpaque: boolean;
}

/** The source files that an import in a component or a page may stand for. */
export function resolveLoosely(codebase: Codebase, importer: string, written: string): Resolution {
  const specifier = unescape(written.replace(/(?<=.)[?#].*/, ""));
  const index = sourceIndexOf(codebase);
  if (/^(\w+:|\/\/)/.test(specifier) || isBuiltin(specifier)) return { files: [], isOpaque: false };

  const beside = sourcesBehind(codebase, posix.join(posix.dirname(importer), specifier));
  if (specifier.startsWith(".") && beside.length > 0) return { files: beside, isOpaque: false };

  const declared = [...sourcesOfPackageImport(codebase, specifier), ...filesOfAlias(codebase, specifier)];
  if (declared.length > 0) return { files: declared, isOpaque: false };

  const packageName = packageNameOf(specifier);
  if (thirdPartyPackagesOf(codebase).has(packageName)) return { files: [], isOpaque: false };

  // An alias that only the bundler knows, or a URL. Its first segment says nothing of the folder that it stands for.
  const tail = specifier.includes("/") ? specifier.slice(specifier.indexOf("/")) : specifier.replace(/^[@$~#]+/, "");
  const files = index.endingLike(tail);
  const isAsset = /\.(vue|svelte|astro|mdx?|json|s?css|svg|png|jpe?g|webp)$/.test(specifier);
  return { files, isOpaque: !isAsset && (files.length === 0 || specifier === packageName) };
}

/** By the `paths` of a tsconfig, or the `imports` of a manifest. */
export function filesOfAlias(codebase: Codebase, specifier: string): string[] {
  return aliasesOf(codebase).flatMap(({ base, map }) =>
    targetsOf(map, specifier).flatMap((target) => sourcesBehind(codebase, posix.join(base, target))),
  );
}

const aliasesOf = memoizeWeakly((codebase: Codebase): { base: string; map: SubpathMap }[] => [
  ...codebase.packages.map(({ root, manifest }) => ({ base: root, map: toSubpathMap(manifest.imports) })),
  ...readOtherFiles(codebase, (name) => COMPILER_CONFIG.test(name) || DENO_MANIFEST.test(name)).map((file) => {
    const { compilerOptions, imports } = parseLooseJson(file);
    const { baseUrl, paths } = isRecord(compilerOptions) ? compilerOptions : {};
    return { base: posix.join(posix.dirname(file.path), ...stringsIn(baseUrl)), map: toSubpathMap(paths ?? imports) };
  }),
]);

const thirdPartyPackagesOf = memoizeWeakly((codebase: Codebase) => {
  const own = new Set(codebase.packages.map(({ manifest }) => manifest.name));
  return new Set(
    codebase.packages.flatMap((owner) => Object.keys(dependenciesOf(owner))).filter((name) => !own.has(name)),
  );
});
