// Which source an import of one of the codebase's own packages stands for.
import { posix } from "node:path";
import type { Codebase, Package } from "../codebase.js";
import { memoizeWeakly } from "../collections.js";
import { parseLooseJson, readOtherFiles } from "../files/other-files.js";
import { sourceIndexOf } from "../files/source-index.js";
import { sourcesBehind } from "./built-files.js";
import { importNamesOf } from "./package-aliases.js";
import { exportsMap, stringsIn, targetsOf } from "./subpath-map.js";

/** The fields that say what the package's bare name stands for. */
export const MAIN_FIELDS = [
  "source",
  "main",
  "module",
  "types",
  "typings",
  "jsnext:main",
  "svelte",
  "unpkg",
  "jsdelivr",
];
export const DENO_MANIFEST = /^(deno|jsr)\.jsonc?$/;

interface Manifest extends Package {
  readonly file: string;
}

export const manifestsOf = memoizeWeakly((codebase: Codebase): Manifest[] => [
  ...codebase.packages.map((owner) => ({ ...owner, file: posix.join(owner.root, "package.json") })),
  ...readOtherFiles(codebase, (name) => DENO_MANIFEST.test(name)).map((file) => ({
    root: posix.dirname(file.path),
    manifest: parseLooseJson(file),
    file: file.path,
  })),
]);

/** The source file that a bare import of one of the codebase's own packages stands for. */
export function sourceOfPackageImport(codebase: Codebase, specifier: string): string | undefined {
  return sourcesOfPackageImport(codebase, specifier)[0];
}

/** As `sourceOfPackageImport`, under every condition of the package's `exports`. */
export function sourcesOfPackageImport(codebase: Codebase, specifier: string): string[] {
  return manifestsOf(codebase).flatMap((owner) => {
    const { exports } = owner.manifest;
    const name = importNamesOf(codebase, owner).find((each) => `${specifier}/`.startsWith(`${each}/`));
    if (name === undefined) return [];
    const subpath = `.${specifier.slice(name.length)}`;
    const declared = [
      ...targetsOf(exportsMap(exports), subpath),
      ...(subpath === "." ? MAIN_FIELDS.flatMap((field) => stringsIn(owner.manifest[field])) : []),
    ];
    if (declared.length === 0 && subpath !== ".") return sourcesBehind(codebase, posix.join(owner.root, subpath));
    const targets = declared.length > 0 ? declared : ["index.js"];
    const exact = targets.flatMap((target) => sourcesBehind(codebase, posix.join(owner.root, target)));
    if (exact.length > 0) return exact;
    // The guess of the main entry is no good for a subpath: the caller would be tied to the wrong file.
    return subpath === "." ? usualMainSources(codebase, owner) : [];
  });
}

/** The source file that a file of build output was made from. */
export function sourceOfBuiltFile(codebase: Codebase, path: string): string | undefined {
  const index = sourceIndexOf(codebase);
  return sourcesBehind(codebase, path).find((source) => !index.isGenerated(source));
}

export function usualMainSources(codebase: Codebase, { root, manifest }: Package): string[] {
  const names = ["index", "main", "mod", "lib", "public-api", "public_api", ...stringsIn(manifest.name)];
  return ["src", "source", "lib", "."].flatMap((folder) =>
    names.flatMap((name) => sourceIndexOf(codebase).at(posix.join(root, folder, posix.basename(name)))),
  );
}
