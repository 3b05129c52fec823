import type { FileChange } from "../project/codebase.js";
import { MigrateError } from "../project/migrate-error.js";
import { findCulprits } from "./bisect.js";
import { type CommandOptions, runCommand } from "./run-command.js";
import { TrialTree } from "./trial-tree.js";

interface RunOptions extends CommandOptions {
  readonly onProgress?: (message: string) => void;
}

interface VerifyInput extends RunOptions {
  /** The ids of changes that are independent of each other. */
  readonly units: readonly string[];
  /** The changes to the original tree, with some units left out. */
  readonly build: (withheld: ReadonlySet<string>) => Promise<readonly FileChange[]>;
}

interface Verified {
  /** The units left out, each with the end of the command's output. */
  culprits: Map<string, string>;
  changes: readonly FileChange[];
}

/** The first run, on the untouched files. A command that already fails can tell nothing about a change. */
export async function requirePassing(options: RunOptions): Promise<void> {
  options.onProgress?.("Running the --verify command on the untouched files");
  const { passed, output } = await runCommand(options);
  if (!passed) {
    throw new MigrateError(`The --verify command already fails, so nothing was written:\n${quoted(output)}`);
  }
}

/** Leaves on disk the tree of the command's last run, which passed. If it rejects, the original tree. */
export async function verifyWithCommand(input: VerifyInput): Promise<Verified> {
  const tree = new TrialTree();
  try {
    return await keepPassingUnits(input, tree);
  } catch (error) {
    await tree.restore();
    throw error;
  }
}

async function keepPassingUnits(input: VerifyInput, tree: TrialTree): Promise<Verified> {
  const { units, build, signal, onProgress } = input;
  let runs = 0;
  let settled = 0;
  let last: { changes: readonly FileChange[]; failure: string | undefined } = { changes: [], failure: undefined };

  async function tryWithout(withheld: Iterable<string>): Promise<string | undefined> {
    const changes = await build(new Set(withheld));
    if (areSameChanges(changes, last.changes)) return last.failure;
    onProgress?.(`Running the --verify command: run ${++runs}, ${settled} of ${units.length} changes settled`);
    await tree.show(changes, signal);
    const { passed, output } = await runCommand(input);
    last = { changes, failure: passed ? undefined : output };
    return last.failure;
  }

  const culprits = await findCulprits(
    units,
    (included) => {
      const isIncluded = new Set(included);
      return tryWithout(units.filter((unit) => !isIncluded.has(unit)));
    },
    (count) => (settled = count),
  );

  // Ending on the final tree also leaves whatever the command builds in step with it, and exposes a flaky command.
  const failure = await tryWithout(culprits.keys());
  if (failure !== undefined) {
    const message = "The --verify command now fails on files with which it passed, so no change was kept:";
    throw new MigrateError(`${message}\n${quoted(failure)}`);
  }
  return { culprits, changes: last.changes };
}

function areSameChanges(some: readonly FileChange[], others: readonly FileChange[]): boolean {
  return (
    some.length === others.length &&
    some.every(({ path, after }, index) => path === others[index]!.path && after === others[index]!.after)
  );
}

function quoted(output: string): string {
  return output.replace(/^/gm, "  | ");
}
