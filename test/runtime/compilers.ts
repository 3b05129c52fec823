import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { CHECKOUT } from "../project/temp-project.js";

/** The oldest TypeScript that the runtime supports, the one that builds it, and the newest, by package name. */
export const COMPILERS = ["typescript-4.7", "typescript", "typescript-7"] as const;

/** Runs that compiler on a project, and returns its exit status and all that it printed. */
export function compile(compiler: (typeof COMPILERS)[number], project: string): { status: unknown; output: string } {
  const tsc = join(CHECKOUT, "node_modules", compiler, "bin/tsc");
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, "-p", project], { encoding: "utf8" });
  return { status, output: stdout + stderr };
}

export const NO_ERRORS = { status: 0, output: "" };
