import { type Dirent, readdirSync } from "node:fs";
import { basename, posix } from "node:path";
import type { ts } from "#ts-morph";
import { holdsTypeScript, isToolFile, isToolFolder, outDirOf, outputDoubtOf } from "./build-output.js";
import { isComponentName, isSourceName } from "./file-kinds.js";
import { gitFoldersOf, trackedFiles } from "./git.js";
import {
  excludesOf,
  type Gitignores,
  gitignoresAbove,
  gitignoresInto,
  globMatcher,
  isGitignored,
  withGitignore,
} from "./ignore-rules.js";
import { memoize } from "../collections.js";
import { MigrateError } from "../migrate-error.js";
import { childPath, foldersUpFrom, isInside, relativePath } from "./paths.js";
import { isSharedFolder } from "./root.js";
import { describeError } from "../system-error.js";

export interface ListedFile {
  readonly path: string;
  /** By git or by a glob. For a file that is not a source, only its folder is tested. */
  readonly isIgnored: boolean;
  /** It lies in a folder that is named like output or a cache, and counts only if that folder holds a caller. */
  readonly aside?: Aside;
}

interface Aside {
  readonly folder: string;
  /** Otherwise the name is the only sign, as for the route `app/api/dist`. */
  readonly isOutput: boolean;
}

interface WalkOptions {
  readonly cwd: string;
  readonly root: string;
  readonly paths: readonly string[];
  readonly ignore: readonly string[];
}

/** What a folder inherits from those around it. */
interface Surroundings {
  readonly gitignores: Gitignores;
  readonly isGitignored: boolean;
  readonly matchesGlob: boolean;
  readonly packageRoot: string;
  readonly aside?: Aside;
}

/**
 * Every regular file below the root, in a fixed order, except the dependencies, caches and build output
 * that git does not track.
 * No link is followed: what it points to is either listed under its real name or not part of the project.
 */
export function listFiles({ cwd, root, paths, ignore }: WalkOptions): ListedFile[] {
  const matchesGlob = globMatcher(ignore, cwd);
  const files: ListedFile[] = [];
  const tracked = new Set(trackedFiles(root));
  const skipped = new Set<string>();
  const outDirs = new Set<string>();
  const typeScriptFolders = new Set<string>();
  const configCache = new Map<string, ts.ExtendedConfigCacheEntry>();
  const leadsToPaths = (folder: string): boolean => paths.some((path) => isInside(folder, path));
  const isInPaths = (folder: string): boolean => paths.some((path) => isInside(path, folder));

  function readFolder(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      if (!isInPaths(folder) || matchesGlob(folder)) return [];
      throw new MigrateError(`Cannot read ${relativePath(cwd, folder) || "."}: ${describeError(error)}.`);
    }
  }

  function visit(folder: string, outer: Surroundings): void {
    const entries = readFolder(folder);
    const entryNames = entries.map((entry) => entry.name);
    const pathInPackage = relativePath(outer.packageRoot, folder);
    const facts = { name: basename(folder), pathInPackage, isGitignored: outer.isGitignored, entryNames };
    const doubt = leadsToPaths(folder) ? undefined : outputDoubtOf(facts);
    if (doubt === "output") return void skipped.add(folder);
    const isRepository = folder !== root && entryNames.includes(".git");
    if (isRepository && isLinkedWorktree(folder) && !leadsToPaths(folder)) return;
    const aside = outer.aside ?? (doubt && { folder, isOutput: false });
    if (holdsTypeScript(entryNames)) typeScriptFolders.add(folder);

    const isPackage = entryNames.includes("package.json");
    const inherited = isRepository ? excludesOf(folder) : outer.gitignores;
    const gitignores = entryNames.includes(".gitignore") ? withGitignore(inherited, folder) : inherited;
    const skipsNeighbours = folder === root && !isPackage && !isInPaths(folder) && isSharedFolder(folder);
    for (const entry of entries) {
      const path = childPath(folder, entry.name);
      if (entry.isDirectory()) {
        if (isToolFolder(entry.name) && !leadsToPaths(path)) skipped.add(path);
        if (skipped.has(path) || (skipsNeighbours && !leadsToPaths(path))) continue;
        const isHidden = outer.isGitignored || isGitignored(gitignores, path, true);
        visit(path, {
          aside,
          gitignores: isHidden ? gitignores : gitignoresInto(gitignores, path),
          isGitignored: isHidden,
          matchesGlob: outer.matchesGlob || matchesGlob(path),
          packageRoot: isPackage ? folder : outer.packageRoot,
        });
      } else if (entry.isFile() && !isToolFile(entry.name)) {
        const isCode = isSourceName(entry.name) || isComponentName(entry.name);
        // Ignore files say nothing about a file that git tracks.
        const isHidden =
          !tracked.has(path) && (outer.isGitignored || (isCode && isGitignored(gitignores, path, false)));
        files.push({ path, isIgnored: isHidden || outer.matchesGlob || (isCode && matchesGlob(path)), aside });
        const outDir = /^tsconfig.*\.json$/.test(entry.name) ? outDirOf(path, configCache) : undefined;
        if (outDir !== undefined) outDirs.add(outDir);
      }
    }
  }

  visit(root, { gitignores: gitignoresAbove(root), isGitignored: false, matchesGlob: false, packageRoot: root });

  // Dropped afterwards, since a tsconfig may name a folder that the walk has already passed.
  const output = [...outDirs].filter((folder) => !typeScriptFolders.has(folder) && !leadsToPaths(folder));
  const prefixes = output.map((folder) => childPath(folder, ""));
  const listed = files.filter(({ path }) => !prefixes.some((prefix) => path.startsWith(prefix)));

  const passedOver = new Set([...skipped, ...output]);
  const passedOverAround = memoize((folder: string) => foldersUpFrom(folder).findLast((each) => passedOver.has(each)));
  const committedOutput = [...tracked].flatMap((path): ListedFile[] => {
    const folder = passedOverAround(posix.dirname(path));
    return folder === undefined ? [] : [{ path, isIgnored: false, aside: { folder, isOutput: true } }];
  });
  return [...listed, ...committedOutput];
}

/** Another checkout of the same repository, and so no part of this one. */
function isLinkedWorktree(folder: string): boolean {
  const { own, shared } = gitFoldersOf(folder);
  return own !== shared;
}
