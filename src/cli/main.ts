import { CommanderError } from "commander";
import type { FileChange } from "../project/codebase.js";
import type { Settings } from "../project/settings/keys.js";
import { withConfig } from "../project/settings/settings.js";
import { parseArguments } from "./arguments.js";
import { EXIT_DONE, EXIT_ERROR, exitCodeOf, exitCodeOfSignal } from "./exit-codes.js";
import { printErr, printOut, survivePipeErrors } from "./output.js";
import { printReport } from "./print-report.js";
import { startProgress } from "./progress.js";
import { colorsFor, escapeLines } from "./terminal.js";
import { tuneEngine } from "./tuning.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs the command and gives its exit code, once all output has been flushed. */
export async function main(argv: readonly string[]): Promise<number> {
  survivePipeErrors();
  try {
    return await run(parseArguments(argv));
  } catch (error) {
    if (error instanceof CommanderError) {
      await Promise.allSettled([printOut(""), printErr("")]);
      return error.exitCode === 0 ? EXIT_DONE : EXIT_ERROR;
    }
    await printErr(`${colorsFor(process.stderr).red("error:")} ${escapeLines(describeFailure(error))}\n`);
    return EXIT_ERROR;
  }
}

async function run(flags: Settings): Promise<number> {
  // Read here too, since the file may also say what to print.
  const settings = withConfig(flags);
  const controller = new AbortController();
  let stoppedBy: NodeJS.Signals | undefined;
  // Repeats are swallowed: npx passes Ctrl-C on a second time, which must not cut the restoring short.
  function stop(signal: NodeJS.Signals): void {
    stoppedBy ??= signal;
    controller.abort();
  }
  for (const signal of STOP_SIGNALS) process.on(signal, stop);

  const changes: FileChange[] = [];
  const progress = startProgress(process.stderr);
  tuneEngine();
  // Loaded late, so that --help, --version and usage errors do not wait for the compiler.
  const migration = import("../index.js").then(({ migrate }) =>
    migrate({
      ...flags,
      signal: controller.signal,
      onProgress: progress.show,
      onChange: (change) => changes.push(change),
    }),
  );
  const [outcome] = await Promise.allSettled([migration]);
  progress.stop();
  for (const signal of STOP_SIGNALS) process.off(signal, stop);

  if (outcome.status === "fulfilled") {
    await printReport(outcome.value, changes, settings);
    return exitCodeOf(outcome.value, settings.check ?? false);
  }
  // A MigrateError after Ctrl-C may say that a file could not be restored, so it is never hidden.
  if (stoppedBy === undefined || isMigrateError(outcome.reason)) throw outcome.reason;
  await printErr("Interrupted. The files are as they were.\n");
  return exitCodeOfSignal(stoppedBy);
}

function describeFailure(error: unknown): string {
  if (isMigrateError(error)) return error.message;
  return `The run failed unexpectedly: ${String(error)}`;
}

/** By name, since an error that comes from another thread has lost its class. */
function isMigrateError(error: unknown): error is Error {
  return error instanceof Error && error.name === "MigrateError";
}
