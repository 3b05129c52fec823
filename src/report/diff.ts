import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { FileChange } from "../project/codebase.js";
import { repositoryOf } from "../project/files/git.js";
import { hunkLines } from "../project/files/hunks.js";
import { foldersUpFrom, isInside, relativePath, toPosix } from "../project/files/paths.js";
import { findRoot } from "../project/files/root.js";
import { detectEncoding, encode, type Encoding, PLAIN_UTF8 } from "../project/files/text.js";
import { runtimeNameOf } from "../project/programs/runtime-source.js";

/** Without an encoding, that of the file on disk counts. */
export type EncodedChange = FileChange & { readonly encoding?: Encoding };

/** The diff for `git apply`. It compares bytes, so it fits the files on disk whatever their encoding. */
export function formatPatch(changes: readonly EncodedChange[], cwd: string): Buffer {
  const base = baseFolderOf(changes, cwd);
  const lines = runtimeLast(changes).flatMap(({ path, before, after, landmarks, encoding: given }) => {
    const encoding = given ?? (before === undefined ? PLAIN_UTF8 : detectEncoding(readFileSync(resolve(cwd, path))));
    const header = headerLines(relativePath(base, resolve(cwd, path)), before === undefined);
    // Latin-1 holds one byte in each character.
    const oldBytes = before === undefined ? "" : encode(before, encoding).toString("latin1");
    const newBytes = encode(after, encoding).toString("latin1");
    return [...header.map((line) => Buffer.from(line).toString("latin1")), ...hunkLines(oldBytes, newBytes, landmarks)];
  });
  return Buffer.from(lines.map((line) => `${line}\n`).join(""), "latin1");
}

/** The folder that the names start from. In a repository `git apply` reads them from its top, wherever it is run. */
export function baseFolderOf(changes: readonly FileChange[], cwd: string): string {
  const paths = changes.map(({ path }) => toPosix(resolve(cwd, path)));
  if (paths.every((path) => isInside(cwd, path))) return repositoryOf(cwd) ?? cwd;
  const root = findRoot(
    cwd,
    paths.map((path) => foldersUpFrom(path).find(existsSync) ?? path),
  );
  return repositoryOf(root) ?? root;
}

/** The user's own code is what they need to read. */
export function runtimeLast<T extends FileChange>(changes: readonly T[]): T[] {
  const rank = ({ after }: FileChange): number => (runtimeNameOf(after) ? 1 : 0);
  return changes.toSorted((a, b) => rank(a) - rank(b));
}

export function headerLines(name: string, isNew: boolean): string[] {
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
