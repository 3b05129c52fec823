// Where the runtime is, and how a copy is known. The command loads this at its start, so it must not load the compiler.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { toPosix } from "../files/paths.js";

export const RUNTIME_SPECIFIER = "result-migrate/runtime";

/** `core` is the runtime itself; `neverthrow` is the helper file for that target. */
export type RuntimeName = "core" | "neverthrow";
export type RuntimeSyntax = "typescript" | "declarations" | "esm" | "commonjs";

export const MARK = "// result-migrate-ignore-file: this is the result-migrate runtime";
export const PACKAGE_ROOT = `${toPosix(dirname(createRequire(import.meta.url).resolve("result-migrate/package.json")))}/`;

/** Stands in for the package where a project depends on it but has not installed it. */
export const RUNTIME_TYPES = `${PACKAGE_ROOT}dist/runtime/esm/index.d.ts`;

export function runtimeNameOf(text: string): RuntimeName | undefined {
  if (!text.slice(0, 1000).includes(MARK)) return undefined;
  return /["']neverthrow["']/.test(text) ? "neverthrow" : "core";
}

export function declarationPathOf(path: string): string {
  return path.replace(/\.([cm]?)js$/, ".d.$1ts");
}
