import { writeFileSync } from "node:fs";
import { randomBytes } from "node:crypto";
import type { FileChange } from "../project/codebase.js";
import { MigrateError } from "../project/migrate-error.js";
import { describeError } from "../project/system-error.js";
import { encode, PLAIN_UTF8, readText } from "../project/files/text.js";
import { missingFolders, removeEmptyFolders, replaceAll, type Replacement } from "../project/files/write.js";

/** The user's files, as they move from one trial's changes to the next. */
export class TrialTree {
  #applied: readonly FileChange[] = [];
  readonly #newFolders = new Set<string>();

  /** Makes the disk hold the original tree plus `changes`. All or nothing; files that stay the same are not touched. */
  async show(changes: readonly FileChange[], signal?: AbortSignal): Promise<void> {
    const steps = new Map<string, Replacement>(this.#applied.map((change) => [change.path, reversed(change)]));
    for (const change of changes) {
      steps.set(change.path, { ...change, before: steps.get(change.path)?.before ?? change.before });
    }
    for (const folder of missingFolders(changes)) this.#newFolders.add(folder);
    await replaceAll([...steps.values()], signal);
    this.#applied = changes;
    removeEmptyFolders(this.#newFolders);
  }

  /** Puts back each file that it can, one by one, so that a fault in one does not strand the others. */
  async restore(): Promise<void> {
    const problems: string[] = [];
    for (const change of this.#applied) {
      if (readText(change.path) === change.before) continue;
      await replaceAll([reversed(change)]).catch(() => problems.push(rescue(change)));
    }
    this.#applied = [];
    removeEmptyFolders(this.#newFolders);
    if (problems.length > 0) {
      throw new MigrateError(
        ["--verify has stopped and restored the original files, except:", ...problems].join("\n  "),
      );
    }
  }
}

function reversed({ path, before, after }: FileChange): Replacement {
  return { path, before: after, after: before };
}

/** The file may hold someone's edit, and its original text may be nowhere else, so both are kept. */
function rescue({ path, before, after }: FileChange): string {
  const problem = `${path} ${readText(path) === after ? "cannot be written" : "changed on disk during the run"}.`;
  if (before === undefined) return `${problem} It did not exist before.`;
  const copy = `${path}.${randomBytes(3).toString("hex")}.orig`;
  try {
    writeFileSync(copy, encode(before, PLAIN_UTF8), { flag: "wx" });
    return `${problem} Its original text is in ${copy}.`;
  } catch (error) {
    return `${problem} Saving its original text failed too: ${describeError(error)}.`;
  }
}
