import type { ts } from "#ts-morph";
import { memoize } from "../collections.js";

export type Lookups = Required<Pick<ts.CompilerHost, "fileExists" | "directoryExists" | "realpath">>;

/** Resolving imports asks about the same paths many times. `tsc` remembers the answers, but a plain host does not. */
export function rememberingLookups({ fileExists, directoryExists, realpath }: ts.CompilerHost): Lookups {
  return {
    fileExists: memoize(fileExists),
    directoryExists: memoize((folder) => directoryExists?.(folder) ?? true),
    realpath: memoize((path) => realpath?.(path) ?? path),
  };
}
