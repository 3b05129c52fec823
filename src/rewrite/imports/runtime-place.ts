// Where in a package a new copy of the runtime goes.
import { existsSync } from "node:fs";
import { posix } from "node:path";
import type { ts } from "#ts-morph";
import { moduleGraphOf } from "../../analysis/modules/module-graph.js";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import type { Source } from "../../project/codebase.js";
import { memoize } from "../../project/collections.js";
import { isJavaScriptName } from "../../project/files/file-kinds.js";
import { foldersUpFrom, isInside } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { buildRootOf } from "./build-roots.js";

export const SOURCE_FOLDERS = ["src", "source", "lib"];
/** A file in one of these would become a route, a plugin or a component. */
const LOADED_FOLDERS =
  /\/(pages|routes|api|plugins|functions|commands|migrations|middleware|components|layouts)(\/.*)?$/;

/** The package's source root: a new file anywhere else could change the layout of its build, or go unpublished. */
export function folderFor(project: Project, root: string, file: ts.SourceFile): string {
  const isAlike = ({ path }: Source): boolean => isInside(root, path) && isJavaScriptName(path) !== isTypeScript(file);
  const editable = project.codebase.sources.filter((source) => source.role === "editable" && isAlike(source));
  const paths = (editable.some(({ isTest }) => !isTest) ? editable.filter(({ isTest }) => !isTest) : editable).map(
    ({ path }) => path,
  );
  const usual = SOURCE_FOLDERS.map((name) => `${root}/${name}`).find((folder) =>
    paths.some((path) => isInside(folder, path)),
  );
  const shared =
    foldersUpFrom(posix.dirname(file.fileName)).find((folder) => paths.every((path) => isInside(folder, path))) ?? root;
  const wanted = usual ?? root + shared.slice(root.length).replace(LOADED_FOLDERS, "");
  const mayBeLoaded = (folder: string): boolean =>
    folder !== root &&
    project.codebase.sources.some(({ text }) => /readdir|glob|autoload/i.test(text)) &&
    moduleGraphOf(project).isLoadedWhole(folder);
  const folder = foldersUpFrom(wanted).find((each) => !mayBeLoaded(each)) ?? root;
  const buildRoot = buildRootOf(project, file.fileName, folder);
  if (buildRoot === undefined) return folder;
  // Of the folders that this file may import from, the one that the most others may too, so that one copy serves them.
  const all = project.codebase.sources.filter(isAlike).map(({ path }) => path);
  const roots = new Set([buildRoot, ...all.flatMap((path) => buildRootOf(project, path, folder) ?? [])]);
  const served = memoize((place: string) => all.filter((path) => !buildRootOf(project, path, place)).length);
  const open = [...roots].filter((place) => !buildRootOf(project, file.fileName, place));
  return open.sort((a, b) => served(b) - served(a))[0] ?? buildRoot;
}

export function freePath(folder: string, extension: string, planned: readonly string[]): string {
  const kind = extension.slice(1, -2);
  const rivals = kind
    ? [`.${kind}ts`, `.${kind}js`, `.d.${kind}ts`]
    : ["", ".ts", ".tsx", ".d.ts", ".js", ".jsx", ".json", ".vue"];
  for (let attempt = 0; ; attempt++) {
    const stem = ["result", "result-runtime"][attempt] ?? `result-runtime-${attempt}`;
    // Some file systems do not tell Result.ts from result.ts.
    const taken = [stem, `R${stem.slice(1)}`].flatMap((name) => rivals.map((rival) => `${folder}/${name}${rival}`));
    if (!taken.some((path) => existsSync(path) || planned.includes(path))) return `${folder}/${stem}${extension}`;
  }
}
