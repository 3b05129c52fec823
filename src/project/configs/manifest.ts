import { readFileSync } from "node:fs";
import type { Package } from "../codebase.js";
import { MigrateError } from "../migrate-error.js";
import { childPath, relativePath } from "../files/paths.js";
import { describeError } from "../system-error.js";
import { decode, readText } from "../files/text.js";
import { encodingAdvice } from "../files/foreign-encoding.js";

/** Throws a MigrateError that names the folder's `package.json`, relative to `cwd`, if it is broken. */
export function readPackage(root: string, cwd: string): Package {
  const path = childPath(root, "package.json");
  let manifest: unknown;
  try {
    manifest = JSON.parse(decode(readFileSync(path)));
  } catch (error) {
    const fault = error instanceof SyntaxError ? "is not valid JSON" : "cannot be read";
    const cause = describeError(error).replace(/\s+/g, " ") + encodingAdvice(readText(path) ?? "");
    throw new MigrateError(`${relativePath(cwd, path)} ${fault}: ${cause}`);
  }
  if (typeof manifest !== "object" || manifest === null || Array.isArray(manifest)) {
    throw new MigrateError(`${relativePath(cwd, path)} must hold a JSON object.`);
  }
  return { root, manifest: manifest as Package["manifest"] };
}

/** A `package.json` such as `{ "type": "module" }` configures a folder of a larger package. */
export function onlyConfiguresFolder({ manifest }: Package): boolean {
  const keys = Object.keys(manifest);
  return keys.length > 0 && keys.every((key) => key === "type" || key === "sideEffects");
}
