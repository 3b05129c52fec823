import { basename, dirname, isAbsolute } from "node:path";
import ignore, { type Ignore } from "ignore";
import picomatch from "picomatch";
import { repositoryOf } from "./git.js";
import { childPath, foldersUpFrom, isInside, relativePath } from "./paths.js";
import { readText } from "./text.js";
import { readingsOfGlob } from "./typed-paths.js";

/** The ignore files that apply in a folder, innermost first, which is their order of precedence. */
export type Gitignores = readonly { readonly folder: string; readonly rules: Ignore }[];

export function withGitignore(outer: Gitignores, folder: string, name = ".gitignore"): Gitignores {
  const text = readText(childPath(folder, name));
  if (text === undefined) return outer;
  const ignorecase = process.platform === "win32" || process.platform === "darwin";
  return [{ folder, rules: ignore({ ignorecase, allowRelativePaths: true }).add(text) }, ...outer];
}

/** The rules that reach `root` from the repository around it. */
export function gitignoresAbove(root: string): Gitignores {
  const repository = repositoryOf(root);
  if (repository === undefined) return [];
  const excludes = withGitignore([], repository, ".git/info/exclude");
  if (repository === root) return excludes;
  const gitignores = foldersUpFrom(dirname(root))
    .filter((folder) => isInside(repository, folder))
    .reduceRight((outer, folder) => withGitignore(outer, folder), excludes);
  // A project in an ignored folder is not part of that repository, and its rules would hide every file.
  return isGitignored(gitignores, root, true) ? [] : gitignores;
}

export function isGitignored(gitignores: Gitignores, path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of gitignores) {
    const relative = path.slice(childPath(folder, "").length);
    const { ignored, unignored } = rules.test(isFolder ? `${relative}/` : relative);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Tests a file or folder against `--ignore` globs. As in `.gitignore`, a glob with no slash matches at any depth. */
export function globMatcher(globs: readonly string[], cwd: string): (path: string) => boolean {
  const matchers = globs
    .flatMap(readingsOfGlob)
    .map((glob) => glob.replace(/\/+$/, ""))
    .filter((glob) => glob !== "")
    .map((glob): ((path: string) => boolean) => {
      const matches = picomatch(glob, { dot: true });
      // A route such as app/(shop)/[id] is a path, though it reads as a glob.
      const literal = glob.replace(/^\.\//, "");
      const test = (text: string): boolean => text === literal || matches(text);
      if (isAbsolute(glob)) return test;
      return glob.includes("/") ? (path) => test(relativePath(cwd, path)) : (path) => test(basename(path));
    });
  return (path) => matchers.some((matches) => matches(path));
}
