import { CommanderError } from "commander";
import { MigrateError } from "../project/migrate-error.js";
import type { Settings } from "../project/settings/keys.js";
import { changesSources, withConfig } from "../project/settings/settings.js";
import type { Report } from "../report/report.js";
import { count } from "../report/wording.js";
import { parseArguments } from "./arguments.js";
import { EXIT_DONE, EXIT_ERROR, exitCodeOf, exitCodeOfSignal } from "./exit-codes.js";
import { migrateOnThread } from "./migration-thread.js";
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

  const progress = startProgress(process.stderr);
  tuneEngine();
  const [outcome] = await Promise.allSettled([migrateOnThread(flags, controller.signal, progress.show)]);
  progress.stop();
  for (const signal of STOP_SIGNALS) process.off(signal, stop);

  if (outcome.status === "fulfilled") {
    const { report, changes } = outcome.value;
    await printReport(report, changes, settings).catch((error: unknown) => {
      throw new MigrateError(`${describeFailure(error)} ${whatWasWritten(report, settings)}`);
    });
    return exitCodeOf(report, settings.check ?? false);
  }
  // A MigrateError after Ctrl-C may say that a file could not be restored, so it is never hidden.
  if (stoppedBy === undefined || isMigrateError(outcome.reason)) throw outcome.reason;
  await printErr("Interrupted. The files are as they were.\n");
  return exitCodeOfSignal(stoppedBy);
}

function whatWasWritten({ changedFiles }: Report, settings: Settings): string {
  return changesSources(settings) && changedFiles.length > 0
    ? `The migration was written all the same, and changed ${count(changedFiles.length, "file")}.`
    : "The sources are as they were.";
}

function describeFailure(error: unknown): string {
  if (isMigrateError(error)) return error.message;
  return `The run failed unexpectedly: ${String(error)}`;
}

/** By name, since an error that comes from another thread has lost its class. */
function isMigrateError(error: unknown): error is Error {
  return error instanceof Error && error.name === "MigrateError";
}
