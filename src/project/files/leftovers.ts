// Clears up after a run that was killed while it wrote.
import { renameSync, rmSync } from "node:fs";
import { posix } from "node:path";
import { MigrateError } from "../migrate-error.js";
import { describeError } from "../system-error.js";
import { digestOf, isLeftover, type JournalEntry } from "./journal.js";
import { entriesOf } from "./folders.js";
import { relativePath } from "./paths.js";
import { readText } from "./text.js";

interface Write {
  readonly path: string;
  readonly backup: string;
  readonly isNew: boolean;
  readonly state: "before" | "after" | "edited";
  readonly canUndo: boolean;
}

export interface Permissions {
  readonly mayDelete: boolean;
  readonly mayUndo: boolean;
}

/** `listed` is all that may be touched, whatever a journal says. After `hasUndone`, the sources must be read again. */
export function clearLeftovers(
  listed: readonly string[],
  cwd: string,
  { mayDelete, mayUndo }: Permissions,
): { hasUndone: boolean; warnings: string[] } {
  const leftovers = [...new Set(listed.filter(isLeftover))];
  if (leftovers.length === 0) return { hasUndone: false, warnings: [] };
  const name = (path: string): string => relativePath(cwd, path);
  const known = new Set(listed);
  const journals = leftovers.filter((path) => path.endsWith(".journal"));
  const writesOf = new Map(journals.map((journal) => [journal, writesIn(journal, known)]));

  const toUndo = [...writesOf].flatMap(([journal, writes]) => {
    const done = writes.filter(({ state }) => state !== "before");
    if (done.length === writes.length || !done.some(({ state }) => state === "after")) return [];
    const problem = `A run was killed after it had written only some of its files, such as ${name(done[0]!.path)}.`;
    if (!done.every(({ canUndo }) => canUndo))
      throw new MigrateError(`${problem} Restore the files that ${name(journal)} lists, and delete it.`);
    if (!mayUndo) throw new MigrateError(`${problem} A plain run undoes that, and migrates again.`);
    return done;
  });
  if (!mayDelete) {
    const warning = `A killed run left scratch files, such as ${name(leftovers[0]!)}. A run that writes deletes them.`;
    return { hasUndone: false, warnings: [warning] };
  }

  const explained = new Set([...writesOf.values()].flat().map(({ backup }) => backup));
  const onlyCopies = leftovers.filter((path) => path.endsWith(".old") && !explained.has(path) && !hasTwin(path));
  try {
    for (const { path, backup, isNew } of toUndo) {
      if (isNew) rmSync(path);
      else renameSync(backup, path);
    }
    const spent = leftovers.filter((path) => !onlyCopies.includes(path) && !journals.includes(path));
    for (const path of [...spent, ...journals]) rmSync(path, { force: true });
  } catch (error) {
    throw new MigrateError(
      `Cannot clear up after a killed run, which left ${name(leftovers[0]!)}: ${describeError(error)}.`,
    );
  }
  return {
    hasUndone: toUndo.length > 0,
    warnings: [
      ...(toUndo.length > 0 ? ["A killed run had written only some of its files. That was undone first."] : []),
      ...onlyCopies.map((path) => `A killed run left ${name(path)}, the earlier text of a file. Restore or delete it.`),
    ],
  };
}

function writesIn(journal: string, known: ReadonlySet<string>): Write[] {
  try {
    return (JSON.parse(readText(journal) ?? "") as JournalEntry[]).map(
      ({ file, before, after, backup: backupName }) => {
        const path = posix.join(posix.dirname(journal), file);
        const backup = posix.join(posix.dirname(path), posix.basename(backupName));
        const now = digestOf(readText(path));
        const state = now === before ? "before" : now === after ? "after" : "edited";
        const isNew = before === undefined;
        const hasOriginal = isNew ? known.has(path) : known.has(backup) && digestOf(readText(backup)) === before;
        return { path, backup, isNew, state, canUndo: state === "after" && hasOriginal };
      },
    );
  } catch {
    // It was cut short, and nothing is touched before it is complete.
    return [];
  }
}

function hasTwin(backup: string): boolean {
  const text = readText(backup);
  return entriesOf(posix.dirname(backup)).some((path) => !isLeftover(path) && readText(path) === text);
}
