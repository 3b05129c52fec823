// Tells the diff where the edits are.
import type { Landmark } from "../project/codebase.js";
import { countLeading } from "../project/collections.js";
import type { RewrittenFile } from "./rewriter.js";

/**
 * The line on which each edit starts, in the original and in `final`, which is the edited text after formatting.
 * Formatting moves letters to other lines but adds none, so a place is found again by the letters before it.
 */
export function landmarksOf({ file, after, replacements }: RewrittenFile, final: string): Landmark[] {
  const [oldStarts, newStarts] = [lineStartsOf(file.text), lineStartsOf(after)];
  const [newLetters, finalLetters] = [lettersBeforeLines(after), lettersBeforeLines(final)];
  const lineAt = (starts: readonly number[], position: number): number =>
    countLeading(starts, (start) => start <= position) - 1;
  return replacements.flatMap(({ from, to }, index) => {
    const line = lineAt(oldStarts, from.pos);
    const start = oldStarts[line] ?? 0;
    const startsAfresh = start >= (replacements[index - 1]?.from.end ?? 0) && from.pos < from.end;
    if (!startsAfresh || !/[a-z]/i.test(file.text.slice(start, oldStarts[line + 1]))) return [];
    const letters = newLetters[lineAt(newStarts, to.pos)] ?? 0;
    return [{ before: line, after: countLeading(finalLetters, (count) => count <= letters) - 1 }];
  });
}

function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
}

function lettersBeforeLines(text: string): number[] {
  let count = 0;
  return text.split("\n").map((line) => {
    const before = count;
    count += line.replace(/[^a-z]+/gi, "").length;
    return before;
  });
}
