import { execFile } from "node:child_process";
import { cpSync } from "node:fs";
import { join, relative } from "node:path";
import { promisify } from "node:util";
import { CHECKOUT, tempProject } from "../project/temp-project.js";

/** Runs a program and returns its standard output. A failure's message holds all that it printed. */
export async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args, { cwd })).stdout;
  } catch (cause) {
    const { message, stdout } = cause as Error & { stdout: string };
    throw new Error(`${message}\n${stdout}`, { cause });
  }
}

export function node(cwd: string, ...args: string[]): Promise<string> {
  return run(cwd, process.execPath, ...args);
}

/** The path of a file in one of this checkout's dependencies. */
export function tool(path: string): string {
  return join(CHECKOUT, "node_modules", path);
}

/** A copy of the checkout as a fresh clone has it, so that building there disturbs no other test. */
export function copyOfCheckout(): string {
  const root = tempProject();
  const skipped = [".git", "dist", "node_modules"];
  cpSync(CHECKOUT, root, { recursive: true, filter: (path) => !skipped.includes(relative(CHECKOUT, path)) });
  return root;
}
