import { resolve } from "node:path";
import type { FileChange } from "../project/codebase.js";
import { hunkLines } from "../project/files/hunks.js";
import { isInside, relativePath } from "../project/files/paths.js";
import { runtimeNameOf } from "../project/programs/runtime-source.js";
import { baseFolderOf, headerLines, runtimeLast } from "../report/diff.js";
import { type Colors, escapeControls } from "./terminal.js";

/** The diff for a person: decoded, coloured, and with nothing that a terminal would obey. One line stands for the runtime. */
export function formatDiffForTerminal(changes: readonly FileChange[], cwd: string, colors: Colors): string {
  const paints: Record<string, (line: string) => string> = { "+": colors.green, "-": colors.red, "@": colors.cyan };
  const base = baseFolderOf(changes, cwd);
  const lines = runtimeLast(changes).flatMap(({ path, before, after, landmarks }) => {
    const name = relativePath(base, resolve(cwd, path));
    if (runtimeNameOf(after)) {
      const what = before === undefined ? "a new copy of the runtime" : "the runtime, upgraded";
      return [colors.bold(escapeControls(`${name}: ${what}. A piped diff has its text.`))];
    }
    return [
      ...headerLines(name, before === undefined).map((line) => colors.bold(escapeControls(line))),
      ...hunkLines(before ?? "", after, landmarks).map((line) => {
        const paint = paints[line.charAt(0)] ?? String;
        return paint(escapeControls(line.replace(/\r$/, "")));
      }),
    ];
  });
  return lines.map((line) => `${line}\n`).join("");
}

/** A line for the user, where `git apply` in this folder would skip some of the files without a word. */
export function formatWhereToApply(changes: readonly FileChange[], cwd: string): string {
  if (changes.every(({ path }) => isInside(cwd, resolve(cwd, path)))) return "";
  const base = escapeControls(relativePath(cwd, baseFolderOf(changes, cwd)));
  return `The diff has files outside this folder, which git apply would skip here. Apply it in ${base}\n\n`;
}
