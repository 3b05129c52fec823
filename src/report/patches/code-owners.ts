// Reads CODEOWNERS. GitHub and GitLab look for it in different places, and read its patterns differently.
import { existsSync } from "node:fs";
import ignore from "ignore";
import picomatch from "picomatch";
import { groupBy, memoize } from "../../project/collections.js";
import { askGit } from "../../project/files/git.js";
import { childPath, isInside, relativePath } from "../../project/files/paths.js";
import { readText } from "../../project/files/text.js";

const GITHUB_PLACES = [".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS"];
const GITLAB_PLACES = ["CODEOWNERS", "docs/CODEOWNERS", ".gitlab/CODEOWNERS"];
const BITBUCKET_PLACE = ".bitbucket/CODEOWNERS";
const SECTION = /^\^?\[([^\]]+)\](?:\[\d+\])?(\s.*)?$/;

interface Rule {
  /** GitLab's `[Section]`. The last rule that matches counts in each. */
  readonly section: string;
  readonly owners: readonly string[];
  /** GitLab's `!pattern`, which no other rule of its section overrides. */
  readonly isExclusion: boolean;
  matches(path: string): boolean;
}

export function codeOwnersIn(repository: string): (path: string) => readonly string[] {
  const sections = [...groupBy(rulesOf(repository), ({ section }) => section).values()];
  return memoize((path: string) => {
    if (!isInside(repository, path)) return [];
    const name = relativePath(repository, path);
    return sections.flatMap((rules) =>
      rules.some(({ isExclusion, matches }) => isExclusion && matches(name))
        ? []
        : (rules.findLast(({ matches }) => matches(name))?.owners ?? []),
    );
  });
}

function rulesOf(repository: string): Rule[] {
  const has = (name: string): boolean => existsSync(childPath(repository, name));
  const host = /^[^/]*?(?:\/\/[^/]*)?(github|gitlab)/i.exec(askGit(repository, "config", "remote.origin.url"))?.[1];
  const isOnGitLab = host ? host.toLowerCase() === "gitlab" : has(".gitlab-ci.yml") || has(".gitlab");
  const place = [...(isOnGitLab ? GITLAB_PLACES : []), ...GITHUB_PLACES, ...GITLAB_PLACES, BITBUCKET_PLACE].find(has);
  if (place === undefined) return [];
  const lines = (readText(childPath(repository, place)) ?? "").split("\n").map((line) => line.trim());
  const hasGitLabSyntax = lines.some((line) => SECTION.test(line) || line.startsWith("!"));
  const isForGitLab = isOnGitLab || (!host && hasGitLabSyntax) || !GITHUB_PLACES.includes(place);
  return isForGitLab && GITLAB_PLACES.includes(place) ? gitLabRules(lines) : gitHubRules(lines);
}

function wordsOf(line: string): string[] {
  return line.match(/(?:\\.|\S)+/g) ?? [];
}

function gitHubRules(lines: readonly string[]): Rule[] {
  return lines.flatMap((line) => {
    const [pattern, ...owners] = wordsOf(line.replace(/(^|\s)#.*/, ""));
    return pattern ? [{ section: "", owners, isExclusion: false, matches: gitHubMatcher(pattern) }] : [];
  });
}

/** As in `.gitignore`, but that brackets are plain text, and `docs/*` does not reach into the folders in `docs`. */
function gitHubMatcher(pattern: string): (path: string) => boolean {
  const rule = ignore({ ignorecase: false, allowRelativePaths: true }).add(pattern.replace(/(?<!\\)[[\]]/g, "\\$&"));
  const isShallow = pattern.endsWith("/*") && !pattern.includes("**");
  const depth = pattern.replace(/^\//, "").split("/").length;
  return (path) => rule.ignores(path) && (!isShallow || path.split("/").length === depth);
}

function gitLabRules(lines: readonly string[]): Rule[] {
  // A comment cannot follow a rule: an owner that it mentions counts.
  const ownersIn = (words: readonly string[]): string[] => words.filter((word) => word.includes("@"));
  const rules: Rule[] = [];
  let [section, defaults] = ["", [] as string[]];
  for (const line of lines.filter((each) => each !== "" && !each.startsWith("#"))) {
    const [, heading, rest = ""] = SECTION.exec(line) ?? [];
    if (heading !== undefined) {
      [section, defaults] = [heading.toLowerCase(), ownersIn(wordsOf(rest))];
      continue;
    }
    const [pattern = "", ...words] = wordsOf(line);
    const owners = words.length > 0 ? ownersIn(words) : defaults;
    const matches = gitLabMatcher(pattern.replace(/^!/, ""));
    rules.push({ section, owners, isExclusion: pattern.startsWith("!"), matches });
  }
  return rules;
}

/** Ruby's `fnmatch`, at any depth unless the pattern starts with a slash. Only a slash at its end takes in a folder. */
function gitLabMatcher(pattern: string): (path: string) => boolean {
  const glob = (pattern.startsWith("/") ? pattern : `/**/${pattern}`)
    .replace(/\/$/, "/**/*")
    .replace(/\*\*+$/, "*")
    .replace(/(?<!\\)[(){}|+@]/g, "\\$&")
    .replace(/(?<!\\)\[!/g, "[^");
  const matches = picomatch(glob.slice(1), { dot: true, nonegate: true, literalBrackets: false });
  return (path) => matches(path);
}
