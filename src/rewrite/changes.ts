// The files that a rewrite changes or adds.
import type { FileChange } from "../project/codebase.js";
import { keepFormatted } from "../project/prettier.js";
import type { Project } from "../project/project.js";
import { breakLongLines } from "./long-lines.js";
import type { Rewrite } from "./rewriter.js";
import { styleOf } from "./style.js";

/** The edited files as they are checked, and the copies of the runtime that they import. */
export function changesOf({ files }: Rewrite): FileChange[] {
  const copies = new Set(files.flatMap(({ home }) => (home?.status === "written" ? home.files : [])));
  const changes = [...files.map(({ path, before, after }) => ({ path, before, after })), ...copies];
  return changes.sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** The same files, as they are written. */
export function formattedChangesOf({ codebase }: Project, rewrite: Rewrite): Promise<FileChange[]> {
  const files = rewrite.files.map((each) => ({
    ...each,
    after: breakLongLines(each.path, each.file.text, each.after, styleOf(codebase, each.file)),
  }));
  return keepFormatted(changesOf({ ...rewrite, files }));
}
