// A copy of the runtime is 200 lines to review and keep. One script apart from the sources is not worth a second.
import { append, groupBy } from "../../project/collections.js";
import { isInside } from "../../project/files/paths.js";
import { runtimeNameOf } from "../../project/programs/runtime-source.js";
import type { Project } from "../../project/project.js";
import type { RewrittenFile } from "../rewriter.js";
import type { CopyHome } from "./runtime-home.js";
import { SOURCE_FOLDERS } from "./runtime-place.js";

const SCRIPT_PATH = /\/(\.?(scripts?|tools?|tasks|bin|build|config|hooks|github|husky))\/|\.config\.\w+$/;

/** The files that would be the only user of a new copy, in a package whose sources have another. */
export function strayScripts(project: Project, files: readonly RewrittenFile[]): RewrittenFile[] {
  const users = new Map<CopyHome, RewrittenFile[]>();
  for (const file of files) for (const home of file.homes) if (home.status !== "imported") append(users, home, file);

  return [...groupBy(users.keys(), ({ root }) => root)].flatMap(([root, homes]) => {
    /** 0 for a file in the source folder, 2 for what is plainly a script, and 1 for the rest. */
    const distanceOf = (path: string): number =>
      SOURCE_FOLDERS.some((name) => isInside(`${root}/${name}`, path))
        ? 0
        : SCRIPT_PATH.test(path.slice(root.length))
          ? 2
          : 1;
    const isOwn = (path: string): boolean =>
      isInside(root, path) &&
      !project.codebase.packages.some((each) => each.root.length > root.length && isInside(each.root, path));
    return homes.flatMap((home) => {
      const [only, ...others] = users.get(home) ?? [];
      const isNew = home.files.some(({ before }) => before === undefined) && home.warning === undefined;
      if (!only || others.length > 0 || !isNew || distanceOf(only.path) === 0) return [];
      const outranks = (rivals: readonly RewrittenFile[] = []): boolean =>
        rivals.length > 1 || rivals.some(({ path }) => distanceOf(path) < distanceOf(only.path));
      const hasOther =
        homes.some((other) => outranks(users.get(other))) ||
        project.codebase.sources.some(({ path, text }) => runtimeNameOf(text) && isOwn(path));
      return hasOther && !home.isChosen ? [only] : [];
    });
  });
}
