import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { FileChange } from "../codebase.js";
import { MigrateError } from "../migrate-error.js";
import { childPath, foldersUpFrom, relativePath } from "./paths.js";
import { describeError, errorCode } from "../system-error.js";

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

function uncommittedFiles(repository: string): string[] {
  const { error, status, stdout, stderr } = spawnSync(
    "git",
    ["--no-optional-locks", "status", "--porcelain", "-z", "--no-renames", "--untracked-files=no"],
    {
      cwd: repository,
      // In a git hook these name the hook's repository, which need not be this one.
      env: { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined, LC_ALL: "C" },
      encoding: "utf8",
      maxBuffer: Infinity,
    },
  );
  const isWithoutGit = error ? errorCode(error) === "ENOENT" : stderr.includes("not a git repository");
  if (isWithoutGit) return [];
  if (status !== 0) {
    const cause = error ? describeError(error) : stderr.trim();
    throw new MigrateError(`Cannot ask git about uncommitted changes: ${cause}\nPass --force to go on without asking.`);
  }
  // Each entry is two status letters, a space and the path.
  return stdout.split("\0").flatMap((entry) => (entry ? [childPath(repository, entry.slice(3))] : []));
}
