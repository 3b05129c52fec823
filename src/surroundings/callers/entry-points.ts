import { posix } from "node:path";
import type { Codebase, Package } from "../codebase.js";
import { memoizeWeakly } from "../collections.js";
import { packageOf } from "../discover.js";
import { importNamesOf } from "../package-aliases.js";
import { sourcesBehind } from "./built-files.js";
import { displayName, parseLooseJson, readOtherFiles } from "./other-files.js";
import { signEach, type SignedFile } from "./sign.js";
import { hasScriptExtension, sourceIndexOf } from "./source-index.js";
import { exportsMap, isRecord, stringsIn, targetsOf } from "./subpath-map.js";

/** The fields that say what the package's bare name stands for. */
const MAIN_FIELDS = ["source", "main", "module", "types", "typings", "jsnext:main", "svelte", "unpkg", "jsdelivr"];
const OTHER_ENTRY_FIELDS = ["browser", "react-native", "bin"];
export const DENO_MANIFEST = /^(deno|jsr)\.jsonc?$/;

interface Manifest extends Package {
  readonly file: string;
}

const manifestsOf = memoizeWeakly((codebase: Codebase): Manifest[] => [
  ...codebase.packages.map((owner) => ({ ...owner, file: posix.join(owner.root, "package.json") })),
  ...readOtherFiles(codebase, (name) => DENO_MANIFEST.test(name)).map((file) => ({
    root: posix.dirname(file.path),
    manifest: parseLooseJson(file),
    file: file.path,
  })),
]);

export function entryPointSigns(codebase: Codebase): SignedFile[] {
  return manifestsOf(codebase).flatMap((owner) => {
    const { manifest, file } = owner;
    const published = isRecord(manifest.publishConfig) ? [{ ...owner, manifest: manifest.publishConfig }] : [];
    const entries = [owner, ...published].flatMap((variant) => declaredEntries(codebase, variant));
    if (file.endsWith("/package.json") && manifest.main === undefined && manifest.exports === undefined) {
      entries.push(...sourceIndexOf(codebase).at(posix.join(owner.root, "index")));
    }
    const detail = `exported by ${displayName(codebase, file)}`;
    return signEach(new Set(entries), { reason: "public-api", detail, exports: "all" });
  });
}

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

function declaredEntries(codebase: Codebase, owner: Package): string[] {
  const { manifest } = owner;
  const targets = [...MAIN_FIELDS, ...OTHER_ENTRY_FIELDS].flatMap((field) => stringsIn(manifest[field]));
  if (isRecord(manifest.directories)) targets.push(...stringsIn(manifest.directories.bin).map((bin) => `${bin}/*`));
  return [...targets.flatMap((target) => sourcesOfEntry(codebase, owner, target)), ...exportedSources(codebase, owner)];
}

function exportedSources(codebase: Codebase, owner: Package): string[] {
  const map = exportsMap(owner.manifest.exports);
  const hiddenSubpaths = [...map.keys()].filter((key) => map.get(key)?.length === 0);
  return [...map].flatMap(([key, targets]) => {
    const hidden = hiddenSubpaths
      .flatMap((subpath) => targetsOf(new Map([[key, targets]]), subpath))
      .flatMap((target) => sourcesBehind(codebase, posix.join(owner.root, target)));
    return targets
      .flatMap((target) => sourcesOfEntry(codebase, owner, target))
      .filter((file) => !hidden.includes(file));
  });
}

function sourcesOfEntry(codebase: Codebase, owner: Package, target: string): string[] {
  const index = sourceIndexOf(codebase);
  const found = sourcesBehind(codebase, posix.join(owner.root, target));
  const isAsset = !hasScriptExtension(target) && posix.extname(target) !== "";
  if (isAsset || found.some((file) => !index.isGenerated(file))) return found;

  // A bundler gave the file another name or place. Keep whatever it could have been made from.
  const isOwn = (file: string): boolean => packageOf(codebase, file)?.root === owner.root;
  if (target.includes("*")) return [...found, ...index.at(posix.join(owner.root, "src/*")).filter(isOwn)];
  return [...found, ...index.endingLike(target).filter(isOwn), ...usualMainSources(codebase, owner)];
}

function usualMainSources(codebase: Codebase, { root, manifest }: Package): string[] {
  const names = ["index", "main", "mod", "lib", "public-api", "public_api", ...stringsIn(manifest.name)];
  return ["src", "source", "lib", "."].flatMap((folder) =>
    names.flatMap((name) => sourceIndexOf(codebase).at(posix.join(root, folder, posix.basename(name)))),
  );
}
