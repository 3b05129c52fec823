// Runs the built command as a process. `npm run build` must have run.
import { type ChildProcessWithoutNullStreams, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect } from "vitest";
import type { Report } from "../../../src/report/report.js";
import { CHECKOUT } from "../../project/temp-project.js";

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

interface Surroundings {
  env?: Record<string, string>;
  /** A file in `preload/` to load into the process first. */
  preload?: string;
}

export function start(
  cwd: string,
  args: string[],
  { env, preload }: Surroundings = {},
): ChildProcessWithoutNullStreams {
  const nodeArgs = preload ? ["--import", new URL(`preload/${preload}`, import.meta.url).href] : [];
  const unset = { GITHUB_ACTIONS: undefined, GITHUB_WORKSPACE: undefined, NO_COLOR: undefined, NODE_PATH: undefined };
  // Runs this short end before the optimising compiler has paid for itself.
  return spawn(process.execPath, ["--no-opt", ...nodeArgs, join(CHECKOUT, "bin/result-migrate.js"), ...args], {
    cwd,
    env: { ...process.env, ...unset, TERM: "xterm", ...env },
  });
}

export async function outcomeOf(child: ChildProcessWithoutNullStreams): Promise<Outcome> {
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (chunk: string) => (output[name] += chunk));
  }
  await once(child, "close");
  return { code: child.exitCode, ...output };
}

/** Runs the command, which must exit with `code`. */
export async function exits(code: number, cwd: string, args: string[], surroundings?: Surroundings): Promise<Outcome> {
  const outcome = await outcomeOf(start(cwd, args, surroundings));
  expect(outcome.code, outcome.stderr).toBe(code);
  return outcome;
}

/** The report of a run that exits with 0. */
export async function migrate(cwd: string, ...args: string[]): Promise<Report> {
  return JSON.parse((await exits(0, cwd, ["--json", ...args])).stdout) as Report;
}

/** What became of the sites in each file, such as `{ "src/a.ts": ["try converted", "throw kept"] }`. */
export function fates({ sites }: Report): Record<string, string[]> {
  const byFile: Record<string, string[]> = {};
  for (const { file, kind, status } of sites) (byFile[file] ??= []).push(`${kind} ${status}`);
  return byFile;
}

/** Bundles a project's entry, runs it, and gives what it prints. */
export function printedBy(root: string, entry: string): string {
  const { outputFiles } = buildSync({ entryPoints: [join(root, entry)], bundle: true, platform: "node", write: false });
  return execFileSync(process.execPath, { input: outputFiles[0]!.text, encoding: "utf8" }).trimEnd();
}
