import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { MigrateError } from "../project/migrate-error.js";
import { describeError } from "../project/system-error.js";
import { processTree, signalAll } from "./process-tree.js";

export interface CommandOptions {
  readonly command: string;
  readonly cwd: string;
  readonly timeoutSeconds: number | undefined;
  readonly signal?: AbortSignal;
}

export interface CommandOutcome {
  readonly passed: boolean;
  /** The end of stdout and stderr, then a line that says how the command ended. */
  readonly output: string;
}

const DEFAULT_TIMEOUT_SECONDS = 600;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** How long a process gets to clean up after SIGTERM, and a pipe to drain. */
const GRACE_MS = 1000;
const MAX_OUTPUT_LENGTH = 8000;
const MAX_OUTPUT_LINES = 40;

/** Runs a shell command, and ends whatever it started. Rejects if aborted. */
export async function runCommand(options: CommandOptions): Promise<CommandOutcome> {
  const { command, cwd, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, signal } = options;
  signal?.throwIfAborted();
  const hasGroup = process.platform !== "win32";
  // With no input and no terminal, test runners run once instead of watching.
  const child = spawn(command, { cwd, shell: true, detached: hasGroup, stdio: ["ignore", "pipe", "pipe"] });
  await once(child, "spawn").catch((error: unknown) => {
    throw new MigrateError(`Cannot start the --verify command: ${describeError(error)}.`);
  });

  let tail = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (chunk: string) => (tail = (tail + chunk).slice(-MAX_OUTPUT_LENGTH)));
  }
  const closed = once(child, "close");
  const exited = once(child, "exit");

  const wasCutShort = !(await settlesWithin(exited, Math.min(timeoutSeconds * 1000, LONGEST_TIMER_MS), signal));
  if (wasCutShort) {
    const tree = processTree(child.pid!);
    signalAll(tree, "SIGTERM");
    await settlesWithin(closed, GRACE_MS);
    signalAll(tree, "SIGKILL");
  } else if (hasGroup) {
    // A server left in the background would answer the next run with the old code.
    signalAll([-child.pid!], "SIGKILL");
  }
  await settlesWithin(closed, GRACE_MS);
  child.stdout.destroy();
  child.stderr.destroy();
  signal?.throwIfAborted();

  const ending = wasCutShort
    ? `Timed out after ${timeoutSeconds} s. --verify-timeout sets the limit.`
    : child.signalCode
      ? `Ended by ${child.signalCode}.`
      : `Exited with code ${child.exitCode}.`;
  const lines = stripVTControlCharacters(tail)
    .trimEnd()
    .split(/\r\n?|\n/);
  const output = [...lines.slice(-MAX_OUTPUT_LINES), ending].join("\n").trimStart();
  return { passed: !wasCutShort && child.exitCode === 0, output };
}

/** False if the time runs out, or the signal aborts, first. */
async function settlesWithin(event: Promise<unknown>, milliseconds: number, signal?: AbortSignal): Promise<boolean> {
  const timer = new AbortController();
  const cancel = (): void => timer.abort();
  signal?.addEventListener("abort", cancel);
  if (signal?.aborted) cancel();
  try {
    const expiry = delay(milliseconds, false, { signal: timer.signal }).catch(() => false);
    return await Promise.race([event.then(() => true), expiry]);
  } finally {
    signal?.removeEventListener("abort", cancel);
    cancel();
  }
}
