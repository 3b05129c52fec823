// The files that a rewrite changes or adds.
import type { FileChange } from "../project/codebase.js";
import { keepFormatted } from "../project/files/prettier.js";
import { landmarksOf } from "./landmarks.js";
import type { Rewrite } from "./rewriter.js";
import { onDisk } from "./components.js";

/** The edited files as they are checked, and the copies of the runtime that they import. */
export function changesOf({ files }: Rewrite): FileChange[] {
  const copies = new Set(
    files.flatMap(({ homes }) => homes.flatMap((home) => (home.status === "written" ? home.files : []))),
  );
  const changes = [...files.map(({ path, before, after }) => ({ path, before, after })), ...copies];
  return changes.sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** The same files, as they are written. */
export async function formattedChangesOf(rewrite: Rewrite): Promise<FileChange[]> {
  const edited = new Map(rewrite.files.map((each) => [each.path, each]));
  const files = rewrite.files.map((each) => ({ ...each, after: each.fitted() }));
  return (await keepFormatted(onDisk(changesOf({ ...rewrite, files }), files))).map((change) => {
    const file = edited.get(change.path);
    return file ? { ...change, landmarks: landmarksOf(file, change.after) } : change;
  });
}
