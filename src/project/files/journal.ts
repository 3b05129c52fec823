// The scratch files of a write, and the journal from which a later run can tell how far it got.
import { createHash, randomBytes } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { errorCode } from "../system-error.js";

/** Earlier releases left out the process id. */
const SCRATCH_NAME = /^\.result-migrate-(?:(\d+)-)?[\da-f]{12}\.(new|old|journal)$/;

export interface JournalEntry {
  /** Relative to the journal's folder. */
  readonly file: string;
  /** The name of the original's copy, beside the file. */
  readonly backup: string;
  /** Digests. Undefined where there is no file. */
  readonly before: string | undefined;
  readonly after: string | undefined;
}

/** The journals of this thread's unfinished writes. */
export const openJournals = new Set<string>();

/** Beside the file, since a rename is atomic only within one file system. */
export function scratchPathFor(path: string, ending: "new" | "old" | "journal"): string {
  return join(dirname(path), `.result-migrate-${process.pid}-${randomBytes(6).toString("hex")}.${ending}`);
}

/** Whether this is a scratch file whose run has ended. */
export function isLeftover(path: string): boolean {
  const [name, id] = SCRATCH_NAME.exec(basename(path)) ?? [];
  return name !== undefined && (id === undefined || !isWriting(Number(id)));
}

function isWriting(pid: number): boolean {
  // In a container, each run may get the same id.
  if (pid === process.pid) return openJournals.size > 0;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

export function digestOf(text: string | undefined): string | undefined {
  return text === undefined ? undefined : createHash("sha256").update(text).digest("hex");
}
