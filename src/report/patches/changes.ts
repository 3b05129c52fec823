// The difference between two stages of one file.
import type { FileChange, Landmark } from "../../project/codebase.js";
import { countLeading } from "../../project/collections.js";
import { hunkLines } from "../../project/files/hunks.js";

/** Each is a change of the original, or undefined for the original itself. At least one is given. */
export function changeBetween(old: FileChange | undefined, next: FileChange | undefined): FileChange {
  if (!old) return next!;
  if (!next) return { path: old.path, before: old.after, after: old.before ?? "" };
  return { path: old.path, before: old.after, after: next.after, landmarks: landmarksBetween(old, next) };
}

/** Counts back from the old stage's next edit, above which its lines are the original's. */
function landmarksBetween(old: FileChange, next: FileChange): Landmark[] {
  const lineCount = (text = ""): number => text.split("\n").length;
  const known = [...(old.landmarks ?? []), { before: lineCount(old.before), after: lineCount(old.after) }];
  return (next.landmarks ?? []).flatMap(({ before: line, after }) => {
    const below = known[countLeading(known, ({ before }) => before < line)];
    return below ? [{ before: below.after - (below.before - line), after }] : [];
  });
}

export function changedLineCount({ before, after, landmarks }: FileChange): number {
  return hunkLines(before ?? "", after, landmarks).filter((line) => /^[+-]/.test(line)).length;
}
