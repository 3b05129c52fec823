import fs from "node:fs";
import { basename, dirname } from "node:path";
import type { FileChange } from "../codebase.js";
import { MigrateError } from "../migrate-error.js";
import { digestOf, type JournalEntry, openJournals, scratchPathFor } from "./journal.js";
import { foldersUpFrom, relativePath } from "./paths.js";
import { describeError, errorCode } from "../system-error.js";
import { decode, detectEncoding, encode, PLAIN_UTF8 } from "./text.js";

/** The line of progress from which on the sources may have changed. */
export const WRITING = "Writing";

/** Like a FileChange, but it may also delete the file. */
export interface Replacement {
  readonly path: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
}

/** A replacement with the two scratch files that let it be made, and undone, by renaming alone. */
interface Staged extends Replacement {
  readonly draft: string;
  readonly backup: string;
}

/** Writes all the files or none. Each keeps its encoding, mode and owner. */
export async function writeAll(changes: readonly FileChange[], signal?: AbortSignal): Promise<void> {
  await replaceAll(changes, signal);
}

/**
 * Everything that needs space or time happens on scratch files, where a fault or an abort costs nothing.
 * The real files are then swapped in one synchronous step, which no signal handler can interrupt.
 */
export async function replaceAll(replacements: readonly Replacement[], signal?: AbortSignal): Promise<void> {
  const staged = replacements.filter(({ before, after }) => before !== after).map(withScratchFiles);
  const [first] = staged;
  if (!first) return;
  const newFolders = missingFolders(staged);
  const strandedBackups = new Set<string>();
  const journal = scratchPathFor(first.path, "journal");
  openJournals.add(journal);
  try {
    await writeJournal(journal, staged).catch((error: unknown) => failOn(first, error));
    for (const file of staged) {
      signal?.throwIfAborted();
      await stage(file).catch((error: unknown) => failOn(file, error));
    }
    signal?.throwIfAborted();
    swapAll(staged, strandedBackups);
  } finally {
    for (const { draft, backup } of staged) {
      removeScratchFile(draft);
      if (!strandedBackups.has(backup)) removeScratchFile(backup);
    }
    if (strandedBackups.size === 0) removeScratchFile(journal);
    openJournals.delete(journal);
    removeEmptyFolders(newFolders);
  }
}

/** The folders that writing these files would create. */
export function missingFolders(files: readonly Replacement[]): string[] {
  const folders = files.flatMap(({ path, before }) => (before === undefined ? foldersUpFrom(dirname(path)) : []));
  return [...new Set(folders)].filter((folder) => !fs.existsSync(folder));
}

export function removeEmptyFolders(folders: Iterable<string>): void {
  for (const folder of [...folders].sort((a, b) => b.length - a.length)) {
    try {
      fs.rmdirSync(folder);
    } catch {
      // It holds files, or was never made.
    }
  }
}

function withScratchFiles(replacement: Replacement): Staged {
  const { path } = replacement;
  return { ...replacement, draft: scratchPathFor(path, "new"), backup: scratchPathFor(path, "old") };
}

async function writeJournal(journal: string, staged: readonly Staged[]): Promise<void> {
  const entries = staged.map(({ path, backup, before, after }): JournalEntry => ({
    file: relativePath(dirname(journal), path),
    backup: basename(backup),
    before: digestOf(before),
    after: digestOf(after),
  }));
  await fs.promises.mkdir(dirname(journal), { recursive: true });
  fs.writeFileSync(journal, JSON.stringify(entries, undefined, 2), { flag: "wx" });
}

async function stage(file: Staged): Promise<void> {
  const { path, after, draft, backup } = file;
  const current = readUnchanged(file);
  if (current === undefined) {
    await fs.promises.mkdir(dirname(path), { recursive: true });
    await fs.promises.writeFile(draft, encode(after ?? "", PLAIN_UTF8), { flag: "wx" });
    return;
  }

  const { mode, uid, gid } = fs.statSync(path);
  // A rename would replace a read-only file without complaint.
  if ((mode & 0o222) === 0) throw new Error("it is read-only");
  fs.accessSync(path, fs.constants.W_OK);
  await fs.promises.link(path, backup).catch(() => fs.promises.copyFile(path, backup));
  if (after === undefined) return;

  await fs.promises.writeFile(draft, encode(after, detectEncoding(current)), { flag: "wx", mode });
  // Only root may give a file away; for anyone else the file becomes theirs, as it does in an editor.
  await fs.promises.chown(draft, uid, gid).catch(() => {});
  await fs.promises.chmod(draft, mode);
}

/** The file's bytes, or undefined for a new file. Throws if the disk no longer holds `before`. */
function readUnchanged({ path, before }: Replacement): Buffer | undefined {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  if (before === undefined) {
    if (stats) throw new Error("it already exists");
    return undefined;
  }
  const bytes = stats?.isFile() ? fs.readFileSync(path) : undefined;
  if (bytes === undefined || decode(bytes) !== before) throw new Error("it changed on disk during the run");
  return bytes;
}

function swapAll(staged: readonly Staged[], strandedBackups: Set<string>): void {
  for (const [index, file] of staged.entries()) {
    try {
      readUnchanged(file);
      if (file.after === undefined) fs.unlinkSync(file.path);
      else fs.renameSync(file.draft, file.path);
    } catch (error) {
      const stranded = staged.slice(0, index).filter((swapped) => !undo(swapped));
      for (const { backup } of stranded) strandedBackups.add(backup);
      failOn(file, error, stranded);
    }
  }
}

function undo({ path, before, backup }: Staged): boolean {
  try {
    if (before === undefined) fs.unlinkSync(path);
    else fs.renameSync(backup, path);
    return true;
  } catch (error) {
    return before === undefined && errorCode(error) === "ENOENT";
  }
}

function removeScratchFile(path: string): void {
  try {
    fs.unlinkSync(path);
  } catch {
    // It was renamed, or never made.
  }
}

function failOn({ path }: Staged, cause: unknown, stranded: readonly Staged[] = []): never {
  const leftovers = stranded.map((file) =>
    file.before === undefined ? `\n  delete ${file.path}` : `\n  rename ${file.backup} to ${file.path}`,
  );
  const outcome = stranded.length ? `Undoing failed too. To finish it:${leftovers.join("")}` : "No file was changed.";
  throw new MigrateError(`Cannot write ${path}: ${describeError(cause)}. ${outcome}`, { cause });
}
