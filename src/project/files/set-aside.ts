// A folder that is named like output or a cache is read after all if its code loads the project's sources.
import { lstatSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type { Package } from "../codebase.js";
import { groupBy } from "../collections.js";
import { dependenciesOf, packageNameOf } from "../configs/dependencies.js";
import { MAX_FILE_BYTES } from "../limits.js";
import { isComponentName, isSourceName } from "./file-kinds.js";
import { isInside } from "./paths.js";
import { stemOf } from "./source-index.js";
import { readText } from "./text.js";
import type { ListedFile } from "./walk.js";

const MAY_LOAD = /\.([cm]?[jt]sx?|vue|svelte|astro|mdx|x?html?|ya?ml|toml|sh)$/i;
const UPWARD_PATH = /(?<=["'`=\s])(?:\.\/)?\.\.\/[^"'`\s<>?]*/g;
const BARE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'.\s][^"'\s]*)["']/g;
const DEPENDENCIES = /\/(node_modules|bower_components|jspm_packages|\.yarn|\.pnpm[^/]*)$/;

/** The files of those folders that reach one of the `listed` sources. */
export function callersAmong(
  setAside: readonly ListedFile[],
  listed: readonly ListedFile[],
  packages: readonly Package[],
): ListedFile[] {
  if (setAside.length === 0) return [];
  const sources = listed.filter(({ path }) => isSourceName(path) || isComponentName(path));
  const stems = new Set(sources.flatMap(({ path }) => [stemOf(path), stemOf(path).replace(/\/index$/, "")]));
  const baseNames = new Set([...stems].map((stem) => posix.basename(stem)));
  const ownPackages = new Set(packages.map(({ manifest }) => manifest.name));
  const dependencies = new Set(packages.flatMap((owner) => Object.keys(dependenciesOf(owner))));

  const isOwn = (specifier: string): boolean => {
    const name = packageNameOf(specifier);
    if (isBuiltin(specifier) || (dependencies.has(name) && !ownPackages.has(name))) return false;
    return ownPackages.has(name) || /^[#~$]|^@\//.test(name) || baseNames.has(posix.basename(stemOf(specifier)));
  };
  const reachesSource = (path: string, folder: string): boolean => {
    const text = MAY_LOAD.test(path) && sizeOf(path) <= MAX_FILE_BYTES ? (readText(path) ?? "") : "";
    const leadsOut = (relative: string): boolean => {
      const target = stemOf(posix.join(posix.dirname(path), relative)).replace(/\/$/, "");
      return stems.has(target) && !isInside(folder, target);
    };
    if (text.match(UPWARD_PATH)?.some(leadsOut)) return true;
    return !DEPENDENCIES.test(folder) && [...text.matchAll(BARE_IMPORT)].some(([, specifier = ""]) => isOwn(specifier));
  };

  // One file may pass a function on to its neighbours, so the folder is read whole.
  return [...groupBy(setAside, ({ aside }) => aside?.folder ?? "")].flatMap(([folder, files]) =>
    files.some(({ path }) => reachesSource(path, folder)) ? files.filter(({ path }) => sizeOf(path) < Infinity) : [],
  );
}

/** Infinite for a link, and for a file that git tracks but is gone. */
function sizeOf(path: string): number {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? stats.size : Infinity;
}
