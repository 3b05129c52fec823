import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { FileChange } from "../codebase.js";
import { MigrateError } from "../migrate-error.js";
import { childPath, foldersUpFrom, relativePath } from "./paths.js";
import { describeError, errorCode } from "../system-error.js";
import { readText } from "./text.js";

const MAX_FILES_NAMED = 20;

/** Throws if git could not bring back the present text of a tracked file that is about to be rewritten. */
export function refuseUncommitted(changes: readonly FileChange[], cwd: string): void {
  const paths = changes.filter(({ before, after }) => before !== undefined && before !== after).map(({ path }) => path);
  // Files in a submodule answer to that repository.
  const repositories = new Set([...new Set(paths.map((path) => dirname(path)))].map(repositoryOf));
  const uncommitted = new Set([...repositories].flatMap((folder) => (folder ? uncommittedFiles(folder) : [])));
  const names = paths.filter((path) => uncommitted.has(path)).map((path) => relativePath(cwd, path));
  if (names.length === 0) return;

  const list = names.slice(0, MAX_FILES_NAMED);
  if (names.length > list.length) list.push(`and ${names.length - list.length} more`);
  throw new MigrateError(
    [
      `${names.length === 1 ? "A file that would be rewritten has" : "Files that would be rewritten have"} uncommitted changes:`,
      ...list.map((name) => `  ${name}`),
      "Commit or stash them, or pass --force. No file was changed.",
    ].join("\n"),
  );
}

export function repositoryOf(folder: string): string | undefined {
  return foldersUpFrom(folder).find((candidate) => existsSync(childPath(candidate, ".git")));
}

/** The files below `folder` that git tracks. None without git or a repository. */
export function trackedFiles(folder: string): string[] {
  if (repositoryOf(folder) === undefined) return [];
  const { status, stdout } = runGit(folder, ["ls-files", "-z", "--recurse-submodules"]);
  return status === 0 ? stdout.split("\0").flatMap((name) => (name ? [childPath(folder, name)] : [])) : [];
}

/** Where a checkout keeps its own state, and where it keeps what it shares with its linked worktrees. */
export function gitFoldersOf(repository: string): { own: string; shared: string } {
  const marker = childPath(repository, ".git");
  const own = resolve(repository, /^gitdir: (.*)/.exec(readText(marker) ?? "")?.[1]?.trim() ?? marker);
  return { own, shared: resolve(own, readText(resolve(own, "commondir"))?.trim() ?? ".") };
}

export function runGit(cwd: string, args: readonly string[]): SpawnSyncReturns<string> {
  // A repository's configuration can name a command as its file monitor.
  return spawnSync("git", ["--no-optional-locks", "-c", "core.fsmonitor=", ...args], {
    cwd,
    // In a git hook these name the hook's repository, which need not be this one.
    env: { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined, LC_ALL: "C" },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
}

/** What git prints, or nothing if it fails. */
export function askGit(cwd: string, ...args: string[]): string {
  const { status, stdout } = runGit(cwd, args);
  return status === 0 ? stdout : "";
}

function uncommittedFiles(repository: string): string[] {
  const args = ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=no"];
  const { error, status, stdout, stderr } = runGit(repository, args);
  const isWithoutGit = error ? errorCode(error) === "ENOENT" : stderr.includes("not a git repository");
  if (isWithoutGit) return [];
  if (status !== 0) {
    const cause = error ? describeError(error) : stderr.trim();
    throw new MigrateError(`Cannot ask git about uncommitted changes: ${cause}\nPass --force to go on without asking.`);
  }
  // Each entry is two status letters, a space and the path.
  return stdout.split("\0").flatMap((entry) => (entry ? [childPath(repository, entry.slice(3))] : []));
}
