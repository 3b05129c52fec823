// The hunks of a unified diff. A search over a whole file is quadratic in its edits, so each edit is searched alone.
import { diffArrays } from "diff";
import type { Landmark } from "../codebase.js";

const CONTEXT_LINES = 3;

/** A stretch with more changed lines than this is cut in two, which keeps the cost linear. */
const MAX_SEARCHED_CHANGES = 300;

/** Each hunk's heading and lines, without their line feeds. Landmarks only guide it: wrong ones give a longer diff. */
export function hunkLines(before: string, after: string, landmarks: readonly Landmark[] = []): string[] {
  const [oldLines, newLines] = [linesOf(before), linesOf(after)];
  const marked: string[] = [];
  let from: Landmark = { before: 0, after: 0 };
  for (const to of [...landmarks, { before: Infinity, after: Infinity }]) {
    if (to.before < from.before || to.after < from.after) continue;
    markLines(oldLines.slice(from.before, to.before), newLines.slice(from.after, to.after), marked);
    from = to;
  }
  return inHunks(removalsFirst(marked));
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Adds each line to `marked`, with a space, a minus or a plus before it. */
function markLines(oldLines: string[], newLines: string[], marked: string[]): void {
  const add = (mark: string, lines: readonly string[]): void => lines.forEach((line) => marked.push(mark + line));
  if (oldLines.length === 0) return add("+", newLines);
  if (newLines.length === 0) return add("-", oldLines);
  const runs = diffArrays(oldLines, newLines, { maxEditLength: MAX_SEARCHED_CHANGES });
  if (runs) return runs.forEach(({ added, removed, value }) => add(added ? "+" : removed ? "-" : " ", value));
  const [oldMiddle, newMiddle] = [oldLines.length >> 1, newLines.length >> 1];
  markLines(oldLines.slice(0, oldMiddle), newLines.slice(0, newMiddle), marked);
  markLines(oldLines.slice(oldMiddle), newLines.slice(newMiddle), marked);
}

/** Edits that touch read as one. */
function removalsFirst(marked: readonly string[]): string[] {
  const added: string[] = [];
  const sorted = marked.flatMap((line) => {
    if (line.startsWith("+")) added.push(line);
    return line.startsWith("+") ? [] : line.startsWith("-") ? [line] : [...added.splice(0), line];
  });
  return sorted.concat(added);
}

function inHunks(marked: readonly string[]): string[] {
  const isShown = new Uint8Array(marked.length);
  for (const [index, line] of marked.entries())
    if (!line.startsWith(" ")) isShown.fill(1, Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1);

  const output: string[] = [];
  let [oldCount, newCount] = [0, 0];
  let hunk = { heading: 0, oldCount, newCount };
  for (const [index, line] of marked.entries()) {
    if (isShown[index] && !isShown[index - 1]) hunk = { heading: output.push("") - 1, oldCount, newCount };
    if (!line.startsWith("+")) oldCount++;
    if (!line.startsWith("-")) newCount++;
    if (!isShown[index]) continue;
    output.push(...(line.endsWith("\n") ? [line.slice(0, -1)] : [line, "\\ No newline at end of file"]));
    if (!isShown[index + 1])
      output[hunk.heading] = `@@ -${lineRange(hunk.oldCount, oldCount)} +${lineRange(hunk.newCount, newCount)} @@`;
  }
  return output;
}

/** From the numbers of lines before a range and up to its end. An empty range is numbered by the line before it. */
function lineRange(above: number, through: number): string {
  return `${through === above ? above : above + 1},${through - above}`;
}
