import { existsSync } from "node:fs";
import path from "node:path";
import type { Codebase, Package } from "../codebase.js";
import { foldersUpFrom, isInside } from "../files/paths.js";
import { readText } from "../files/text.js";

const LISTS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

export function dependenciesOf({ manifest }: Package): Record<string, unknown> {
  return Object.assign({}, ...LISTS.map((list) => manifest[list]).filter((list) => typeof list === "object"));
}

/** The version range with which a package around `file` depends on `name`. */
export function declaredRange(codebase: Codebase, file: string, name: string): string | undefined {
  for (const owner of codebase.packages) {
    const range = isInside(owner.root, file) ? dependenciesOf(owner)[name] : undefined;
    if (typeof range === "string") return range;
  }
  return undefined;
}

/** Searches the `node_modules` folders only: `NODE_PATH` and global folders are no part of the project. */
export function installedFolder(from: string, name: string): string | undefined {
  for (const folder of foldersUpFrom(from)) {
    const candidate = path.posix.join(folder, "node_modules", name);
    if (existsSync(`${candidate}/package.json`)) return candidate;
  }
  return undefined;
}

export function installedVersion(folder: string): string | undefined {
  return /"version"\s*:\s*"([^"]+)"/.exec(readText(`${folder}/package.json`) ?? "")?.[1];
}

export function packageNameOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}
