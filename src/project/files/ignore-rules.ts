import { basename, dirname, isAbsolute, join } from "node:path";
import ignore, { type Ignore } from "ignore";
import picomatch from "picomatch";
import { gitFoldersOf, repositoryOf } from "./git.js";
import { childPath, foldersUpFrom, isInside, relativePath, toPosix } from "./paths.js";
import { readText } from "./text.js";
import { readingsOfGlob } from "./typed-paths.js";

/** The ignore files that apply in a folder, innermost first, which is their order of precedence. */
export type Gitignores = readonly { readonly folder: string; readonly rules: Ignore }[];

export function withGitignore(outer: Gitignores, folder: string, file = childPath(folder, ".gitignore")): Gitignores {
  const text = readText(file);
  return text === undefined ? outer : [{ folder, rules: newRules().add(text) }, ...outer];
}

function newRules(): Ignore {
  return ignore({
    ignorecase: process.platform === "win32" || process.platform === "darwin",
    allowRelativePaths: true,
  });
}

/** The rules that a repository starts with. Those of a repository around it do not reach in. */
export function excludesOf(repository: string): Gitignores {
  return withGitignore([], repository, join(gitFoldersOf(repository).shared, "info/exclude"));
}

/** For a folder that is not ignored. Where an inner file brought it back, an outer one no longer hides what is in it. */
export function gitignoresInto(gitignores: Gitignores, path: string): Gitignores {
  return gitignores.map(({ folder, rules }) => {
    const relative = path.slice(childPath(folder, "").length);
    if (!rules.ignores(`${relative}/`)) return { folder, rules };
    return {
      folder,
      rules: newRules()
        .add(rules)
        .add(`!/${relative.replace(/[\\*?[\]]/g, "\\$&")}/`),
    };
  });
}

/** The rules that reach `root` from the repository around it. */
export function gitignoresAbove(root: string): Gitignores {
  const repository = repositoryOf(root);
  if (repository === undefined) return [];
  let gitignores = excludesOf(repository);
  const folders = foldersUpFrom(root).filter((folder) => folder !== repository && isInside(repository, folder));
  for (const folder of folders.reverse()) {
    gitignores = withGitignore(gitignores, toPosix(dirname(folder)));
    // A project in an ignored folder is not part of that repository, and its rules would hide every file.
    if (isGitignored(gitignores, folder, true)) return [];
    gitignores = gitignoresInto(gitignores, folder);
  }
  return gitignores;
}

export function isGitignored(gitignores: Gitignores, path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of gitignores) {
    const relative = path.slice(childPath(folder, "").length);
    const { ignored, unignored } = rules.test(isFolder ? `${relative}/` : relative);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * Tests a file or folder against `--ignore` globs. As in `.gitignore`, a glob with no slash matches at any depth.
 * An accent matches whether it is composed or, as on macOS, decomposed.
 */
export function globMatcher(globs: readonly string[], cwd: string): (path: string) => boolean {
  const matchers = globs
    .flatMap(readingsOfGlob)
    .map((glob) => glob.replace(/\/+$/, "").normalize())
    .filter((glob) => glob !== "")
    .map((glob): ((path: string) => boolean) => {
      const matches = picomatch(glob, { dot: true });
      // A route such as app/(shop)/[id] is a path, though it reads as a glob.
      const literal = glob.replace(/^\.\//, "");
      const test = (text: string): boolean => text.normalize() === literal || matches(text.normalize());
      if (isAbsolute(glob)) return test;
      return glob.includes("/") ? (path) => test(relativePath(cwd, path)) : (path) => test(basename(path));
    });
  return (path) => matchers.some((matches) => matches(path));
}
