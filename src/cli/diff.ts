import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { structuredPatch } from "diff";
import type { FileChange } from "../project/codebase.js";
import { repositoryOf } from "../project/files/git.js";
import { relativePath } from "../project/files/paths.js";
import { detectEncoding, encode, PLAIN_UTF8 } from "../project/files/text.js";
import { type Colors, escapeControls } from "./terminal.js";

const CONTEXT_LINES = 3;

/** The diff for `git apply`. It compares bytes, so it fits the files on disk whatever their encoding. */
export function formatPatch(changes: readonly FileChange[], cwd: string): Buffer {
  const lines = changes.flatMap(({ path, before, after }) => {
    const encoding = before === undefined ? PLAIN_UTF8 : detectEncoding(readFileSync(resolve(cwd, path)));
    const header = headerLines(nameInPatch(path, cwd), before === undefined);
    // Latin-1 holds one byte in each character.
    const oldBytes = before === undefined ? "" : encode(before, encoding).toString("latin1");
    const newBytes = encode(after, encoding).toString("latin1");
    return [...header.map((line) => Buffer.from(line).toString("latin1")), ...hunkLines(oldBytes, newBytes)];
  });
  return Buffer.from(lines.map((line) => `${line}\n`).join(""), "latin1");
}

/** The same diff for a person: decoded, coloured, and with nothing that a terminal would obey. */
export function formatDiffForTerminal(changes: readonly FileChange[], cwd: string, colors: Colors): string {
  const paints: Record<string, (line: string) => string> = { "+": colors.green, "-": colors.red, "@": colors.cyan };
  const lines = changes.flatMap(({ path, before, after }) => [
    ...headerLines(nameInPatch(path, cwd), before === undefined).map((line) => colors.bold(escapeControls(line))),
    ...hunkLines(before ?? "", after).map((line) => {
      const paint = paints[line.charAt(0)] ?? String;
      return paint(escapeControls(line.replace(/\r$/, "")));
    }),
  ]);
  return lines.map((line) => `${line}\n`).join("");
}

/** In a repository `git apply` reads names from its top, whichever folder it is run in. */
function nameInPatch(path: string, cwd: string): string {
  return relativePath(repositoryOf(cwd) ?? cwd, resolve(cwd, path));
}

function headerLines(name: string, isNew: boolean): string[] {
  const [oldName, newName] = [quoteName(`a/${name}`), quoteName(`b/${name}`)];
  // The tab shows where a name with spaces ends.
  const end = name.includes(" ") ? "\t" : "";
  return [
    `diff --git ${oldName} ${newName}`,
    ...(isNew ? ["new file mode 100644", "--- /dev/null"] : [`--- ${oldName}${end}`]),
    `+++ ${newName}${end}`,
  ];
}

/** Git's C-style quoting. */
function quoteName(name: string): string {
  const escaped = name.replace(/[\p{Cc}"\\]/gu, (character) =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join(""),
  );
  return escaped === name ? name : `"${escaped}"`;
}

function hunkLines(before: string, after: string): string[] {
  const { hunks } = structuredPatch("", "", before, after, undefined, undefined, { context: CONTEXT_LINES });
  return hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${lineRange(oldStart, oldLines)} +${lineRange(newStart, newLines)} @@`,
    ...lines,
  ]);
}

/** An empty range is numbered by the line before it. */
function lineRange(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}
