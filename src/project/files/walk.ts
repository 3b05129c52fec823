import { type Dirent, readdirSync } from "node:fs";
import { basename } from "node:path";
import type { ts } from "#ts-morph";
import { holdsTypeScript, isOutputFolder, isToolFile, isToolFolder, outDirOf } from "./build-output.js";
import { isComponentName, isSourceName } from "./file-kinds.js";
import { type Gitignores, gitignoresAbove, globMatcher, isGitignored, withGitignore } from "./ignore-rules.js";
import { MigrateError } from "../migrate-error.js";
import { childPath, isInside, relativePath } from "./paths.js";
import { isSharedFolder } from "./root.js";
import { describeError } from "../system-error.js";

export interface ListedFile {
  readonly path: string;
  /** By git or by a glob. For a file that is not a source, only its folder is tested. */
  readonly isIgnored: boolean;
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
}

/**
 * Every regular file below the root, in a fixed order, except dependencies, caches and build output.
 * No link is followed: what it points to is either listed under its real name or not part of the project.
 */
export function listFiles({ cwd, root, paths, ignore }: WalkOptions): ListedFile[] {
  const matchesGlob = globMatcher(ignore, cwd);
  const files: ListedFile[] = [];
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
    if (isOutputFolder(facts) && !leadsToPaths(folder)) return;
    if (holdsTypeScript(entryNames)) typeScriptFolders.add(folder);

    const isPackage = entryNames.includes("package.json");
    const gitignores = entryNames.includes(".gitignore") ? withGitignore(outer.gitignores, folder) : outer.gitignores;
    const skipsNeighbours = folder === root && !isPackage && !isInPaths(folder) && isSharedFolder(folder);
    for (const entry of entries) {
      const path = childPath(folder, entry.name);
      if (entry.isDirectory()) {
        if ((skipsNeighbours || isToolFolder(entry.name)) && !leadsToPaths(path)) continue;
        visit(path, {
          gitignores,
          isGitignored: outer.isGitignored || isGitignored(gitignores, path, true),
          matchesGlob: outer.matchesGlob || matchesGlob(path),
          packageRoot: isPackage ? folder : outer.packageRoot,
        });
      } else if (entry.isFile() && !isToolFile(entry.name)) {
        const isIgnored =
          outer.isGitignored ||
          outer.matchesGlob ||
          ((isSourceName(entry.name) || isComponentName(entry.name)) &&
            (isGitignored(gitignores, path, false) || matchesGlob(path)));
        files.push({ path, isIgnored });
        const outDir = /^tsconfig.*\.json$/.test(entry.name) ? outDirOf(path, configCache) : undefined;
        if (outDir !== undefined) outDirs.add(outDir);
      }
    }
  }

  visit(root, { gitignores: gitignoresAbove(root), isGitignored: false, matchesGlob: false, packageRoot: root });

  // Dropped afterwards, since a tsconfig may name a folder that the walk has already passed.
  const output = [...outDirs].filter((folder) => !typeScriptFolders.has(folder) && !leadsToPaths(folder));
  const prefixes = output.map((folder) => childPath(folder, ""));
  return files.filter(({ path }) => !prefixes.some((prefix) => path.startsWith(prefix)));
}
