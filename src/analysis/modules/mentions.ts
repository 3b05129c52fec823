import type { ts } from "#ts-morph";
import { append, memoize, memoizeWeakly } from "../../project/collections.js";
import { nodeScriptsOf } from "../../project/files/node-scripts.js";
import { relativePath } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { indexOf, occurrencesOf, type NameNode } from "../syntax/file-index.js";
import type { Obstacle } from "../obstacle.js";

const filesByName = memoizeWeakly((project: Project) => {
  const files = new Map<string, ts.SourceFile[]>();
  for (const file of project.allTrees()) for (const name of indexOf(file).names.keys()) append(files, name, file);
  return files;
});

export function filesMentioning(project: Project, name: string): readonly ts.SourceFile[] {
  return filesByName(project).get(name) ?? [];
}

const mentionsByName = memoizeWeakly((project: Project) =>
  memoize((name: string) => filesMentioning(project, name).flatMap((file) => occurrencesOf(name, file))),
);

/** Every identifier and string of the project with this text. */
export function mentionsOf(project: Project, name: string): readonly NameNode[] {
  return mentionsByName(project)(name);
}

const unreadByWord = memoizeWeakly((project: Project) => {
  const paths = new Map<string, string>();
  // A bundle holds its own copy of what it calls.
  const unread = project.allUnread().filter(({ problem }) => problem !== "minified");
  for (const { path, text } of [...unread, ...nodeScriptsOf(project.codebase)]) {
    for (const [word] of text.matchAll(/[\p{ID_Continue}$]+/gu)) paths.set(word, path);
  }
  return paths;
});

/** A file that could not be analysed may call whatever it names. */
export function mentionInUnread(project: Project, name: string): Obstacle | undefined {
  const path = unreadByWord(project).get(name);
  if (path === undefined) return undefined;
  const detail = `may be called by ${relativePath(project.codebase.cwd, path)}, which could not be analysed`;
  return { reason: "caller-not-editable", detail };
}
