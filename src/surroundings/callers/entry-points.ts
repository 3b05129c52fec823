import { posix } from "node:path";
import type { Codebase, Package } from "../../project/codebase.js";
import { packageOf } from "../../project/files/discover.js";
import { MAIN_FIELDS, manifestsOf, usualMainSources } from "../../project/configs/package-imports.js";
import { sourcesBehind } from "../../project/configs/built-files.js";
import { displayName } from "../../project/files/other-files.js";
import { signEach, type SignedFile } from "../sign.js";
import { hasScriptExtension, sourceIndexOf } from "../../project/files/source-index.js";
import { exportsMap, isRecord, stringsIn, targetsOf } from "../../project/configs/subpath-map.js";

const OTHER_ENTRY_FIELDS = ["browser", "react-native", "bin"];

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
