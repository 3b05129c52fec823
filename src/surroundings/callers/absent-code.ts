// Code that belongs to the project but is not on this disk. It may import any file around it.
import { existsSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import { ts } from "#ts-morph";
import type { Codebase } from "../../project/codebase.js";
import { memoizeWeakly } from "../../project/collections.js";
import { sourcesBehind } from "../../project/configs/built-files.js";
import { dependenciesOf } from "../../project/configs/dependencies.js";
import { isToolFolder, outputDoubtOf } from "../../project/files/build-output.js";
import { packageOf } from "../../project/files/discover.js";
import { isComponentName, isSourceName } from "../../project/files/file-kinds.js";
import { askGit, gitFoldersOf, repositoryOf, runGit } from "../../project/files/git.js";
import { displayName } from "../../project/files/other-files.js";
import { foldersUpFrom, isInside } from "../../project/files/paths.js";
import { readText } from "../../project/files/text.js";
import { onlyConfiguresFolder } from "../../project/configs/manifest.js";
import { placeOf } from "../settings/settings.js";
import { nodesIn, specifierOf, treeAt } from "../settings/trees.js";
import type { OutsideSign } from "../sign.js";

export interface AbsentCode {
  readonly path: string;
  /** Follows the path in a message: "a submodule that is not checked out". */
  readonly what: string;
  /** How to get it. */
  readonly remedy: string;
  /** The folders whose files it may import. */
  readonly reach: readonly string[];
}

const SUBMODULE_MODE = "160000";
const LINK_MODE = "120000";

type Absence = Omit<AbsentCode, "reach">;

export const absentCodeIn = memoizeWeakly((codebase: Codebase): AbsentCode[] => {
  const submodules = submodulesOf(codebase);
  const absences = [
    ...submodules.filter(isEmpty).map((path) => ({
      path,
      what: "a submodule that is not checked out",
      remedy: "Run git submodule update --init --recursive",
    })),
    ...leftOutOfCheckout(codebase),
    ...brokenLinks(codebase),
    ...optionalFolders(codebase).filter(({ path }) => !submodules.some((folder) => isInside(folder, path))),
  ];
  const byPath = new Map(absences.map((absence) => [absence.path, absence]));
  return [...byPath.values()].map((absence) => ({ ...absence, reach: reachFrom(codebase, absence.path) }));
});

export function absentCodeSigns(codebase: Codebase, path: string): OutsideSign[] {
  const absent = absentCodeIn(codebase).find(({ reach }) => reach.some((folder) => isInside(folder, path)));
  if (!absent) return [];
  const detail = `within reach of ${displayName(codebase, absent.path)}, ${absent.what}`;
  return [{ reason: "absent-code", detail, exports: "all" }];
}

/** Its own package, and those of the workspace that this one depends on and that do not hide their files. */
function reachFrom(codebase: Codebase, path: string): string[] {
  const owner = codebase.packages.find((each) => isInside(each.root, path) && !onlyConfiguresFolder(each));
  if (!owner) return [codebase.root];
  const open = codebase.packages.filter(
    ({ manifest }) => manifest.exports === undefined && Object.hasOwn(dependenciesOf(owner), String(manifest.name)),
  );
  return [owner, ...open].map(({ root }) => root);
}

/** An archive of the repository has only `.gitmodules`, and a repository that was added by accident is only in the index. */
function submodulesOf(codebase: Codebase): string[] {
  const { root, otherFiles } = codebase;
  const repository = repositoryOf(root);
  const lists = otherFiles.filter((path) => path.endsWith("/.gitmodules"));
  if (repository !== undefined && repository !== root) lists.push(posix.join(repository, ".gitmodules"));
  const listed = lists.flatMap((list) =>
    [...(readText(list) ?? "").matchAll(/^\s*path\s*=\s*(?:"(.*)"|([^#;\r\n]*))/gim)].map(([, quoted, bare = ""]) =>
      posix.join(posix.dirname(list), quoted ?? bare.trim(), "."),
    ),
  );
  const indexed = indexedWithMode(codebase, SUBMODULE_MODE).filter((path) => isInPaths(codebase, path));
  return [...listed.filter((path) => isInside(root, path)), ...indexed];
}

/** `src/paid -> ../../private/src`, where that other checkout is missing. */
function brokenLinks(codebase: Codebase): Absence[] {
  return indexedWithMode(codebase, LINK_MODE)
    .filter((path) => isInPaths(codebase, path) && !existsSync(path) && !isOutput(codebase, path))
    .filter((path) => !posix.basename(path).includes(".") || isSourceName(path))
    .map((path) => ({ path, what: "a link that leads nowhere", remedy: "Put its target in place" }));
}

function isInPaths({ paths }: Codebase, path: string): boolean {
  return paths.some((given) => isInside(given, path));
}

function indexedWithMode(codebase: Codebase, mode: string): string[] {
  return indexEntriesOf(codebase)
    .filter((entry) => entry.startsWith(mode))
    .map((entry) => posix.join(codebase.root, entry.slice(entry.indexOf("\t") + 1)));
}

const indexEntriesOf = memoizeWeakly(({ root }: Codebase): string[] =>
  repositoryOf(root) === undefined ? [] : askGit(root, "ls-files", "--stage", "-z").split("\0"),
);

function isEmpty(folder: string): boolean {
  try {
    return readdirSync(folder).every((name) => name.startsWith("."));
  } catch {
    return true;
  }
}

/** The first source of each package that a sparse checkout leaves out. A package that is left out whole is a user like any other. */
function leftOutOfCheckout(codebase: Codebase): Absence[] {
  const repository = repositoryOf(codebase.root);
  if (repository === undefined || !existsSync(`${gitFoldersOf(repository).own}/info/sparse-checkout`)) return [];
  const { status, stdout } = runGit(codebase.root, ["ls-files", "-t", "-z"]);
  const missing = (status === 0 ? stdout.split("\0") : [])
    .filter((entry) => entry.startsWith("S "))
    .map((entry) => posix.join(codebase.root, entry.slice(2)))
    .filter((path) => !existsSync(path));
  const packages = new Set(missing.filter((path) => path.endsWith("/package.json")).map(posix.dirname));
  const sources = missing
    .filter((path) => isSourceName(path) || isComponentName(path))
    .filter((path) => !foldersUpFrom(path).some((folder) => packages.has(folder)));
  const byPackage = new Map(sources.reverse().map((path) => [packageOf(codebase, path), path]));
  return [...byPackage.values()].map((path) => ({
    path,
    what: "which the sparse checkout leaves out",
    remedy: "Run git sparse-checkout disable",
  }));
}

/** `try { require("./paid/module") }`, where there is no such folder: another edition of the program has it. */
function optionalFolders(codebase: Codebase): Absence[] {
  const mayLoadOptionally = (text: string): boolean =>
    text.includes("catch") && /\b(require|import)\s*\(\s*["'`]\./.test(text);
  return codebase.sources
    .filter(({ text, isTest, role }) => !isTest && role !== "generated" && mayLoadOptionally(text))
    .flatMap(({ path }) => treeAt(codebase, path) ?? [])
    .flatMap(nodesIn)
    .flatMap((node) => {
      const specifier = specifierOf(node) ?? "";
      const isCode = !/\.(json|node|wasm|s?css)$/.test(specifier);
      if (!specifier.startsWith(".") || !isCode || !isGuarded(node)) return [];
      const target = posix.join(posix.dirname(node.getSourceFile().fileName), specifier);
      const path = foldersUpFrom(posix.dirname(target)).findLast(
        (folder) => isInside(codebase.root, folder) && isEmpty(folder),
      );
      if (path === undefined || isOutput(codebase, path) || sourcesBehind(codebase, target).length > 0) return [];
      return [{ path, what: `which ${placeOf(codebase, node)} loads if it is there`, remedy: "Put it in place" }];
    });
}

/** In a try block, or followed by `.catch()`. */
function isGuarded(load: ts.Node): boolean {
  return !!ts.findAncestor(
    load,
    ({ parent }) =>
      !!parent &&
      ((ts.isTryStatement(parent) && parent.tryBlock.end >= load.end) ||
        (ts.isPropertyAccessExpression(parent) && parent.name.text === "catch")),
  );
}

/** What a build or an install would make. */
function isOutput(codebase: Codebase, folder: string): boolean {
  const name = posix.basename(folder);
  const pathInPackage = posix.relative(packageOf(codebase, folder)?.root ?? codebase.root, folder);
  return isToolFolder(name) || !!outputDoubtOf({ name, pathInPackage, isGitignored: true, entryNames: [] });
}
