// Runs --verify over the independent changes of a migration.
import type { ts } from "#ts-morph";
import type { MigrateOptions } from "../options.js";
import { Concessions } from "../plan/plan.js";
import { keep } from "../plan/kept.js";
import type { FileChange } from "../project/codebase.js";
import { formattedChangesOf } from "../rewrite/changes.js";
import type { Engine } from "../check/engine.js";
import { settle, type Migration } from "../check/settle.js";
import { requirePassing, verifyWithCommand } from "./verify-command.js";

/** Leaves the changes on disk. A unit is a try/catch, or a throwing function with all that follows from it. */
export async function keepWhatPasses(
  engine: Engine,
  { plan }: Migration,
  settled: Concessions,
  { verify: command = "", verifyTimeout: timeoutSeconds, signal, onProgress }: MigrateOptions,
): Promise<Migration & { changes: readonly FileChange[] }> {
  const throwers = [...plan.functions.values()].filter(({ throws }) => throws.length > 0).map(({ fn }) => fn);
  const units = new Map<string, ts.Node>(
    [...plan.tries.keys(), ...throwers].map((node, index) => [String(index), node]),
  );
  const without = (withheld: Iterable<[id: string, output?: string]>): Promise<Migration> => {
    const concessions = new Concessions(settled);
    for (const [id, output] of withheld)
      concessions.kept.set(units.get(id) as ts.Node, { ...keep("verify-failed"), output });
    return settle(engine, concessions);
  };

  const run = { command, cwd: engine.project.codebase.cwd, timeoutSeconds, signal, onProgress };
  await requirePassing(run);
  const { culprits, changes } = await verifyWithCommand({
    ...run,
    units: [...units.keys()],
    build: async (withheld) =>
      formattedChangesOf((await without([...withheld].map((id) => [id]))).rewrite, engine.formatter),
  });
  return { ...(await without(culprits)), changes };
}
