// The files that a rewrite changes or adds.
import { setImmediate } from "node:timers/promises";
import type { FileChange } from "../project/codebase.js";
import type { Formatter } from "../project/formatters/formatter.js";
import { landmarksOf } from "./landmarks.js";
import type { Rewrite } from "./rewriter.js";
import { onDisk } from "./components.js";

/** The edited files as they are checked, and the new files that they import. */
export function changesOf({ files, added }: Rewrite): FileChange[] {
  const copies = new Set(
    files.flatMap(({ homes }) => homes.flatMap((home) => (home.status === "written" ? home.files : []))),
  );
  const changes = [...files.map(({ path, before, after }) => ({ path, before, after })), ...copies, ...added];
  return changes.sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** The same files, as they are written. */
export async function formattedChangesOf(rewrite: Rewrite, formatter: Formatter): Promise<FileChange[]> {
  const edited = new Map(rewrite.files.map((each) => [each.path, each]));
  return (await formatter.formatAll(fittedChangesOf(rewrite))).map((change) => {
    const file = edited.get(change.path);
    return file ? { ...change, landmarks: landmarksOf(file, change.after) } : change;
  });
}

/** Does as much of that work as there is time for, until `other` settles. */
export async function formatDuring<T>(other: Promise<T>, rewrite: Rewrite, formatter: Formatter): Promise<T> {
  let isOver = false;
  const end = (): boolean => (isOver = true);
  other.then(end, end);
  // Each wait gives the other work its turn.
  await setImmediate();
  for (const change of fittedChangesOf(rewrite)) {
    if (isOver) break;
    if (change.before !== undefined) await formatter.format(change);
    await setImmediate();
  }
  return other;
}

function fittedChangesOf(rewrite: Rewrite): FileChange[] {
  const files = rewrite.files.map((each) => ({ ...each, after: each.fitted() }));
  return onDisk(changesOf({ ...rewrite, files }), files);
}
