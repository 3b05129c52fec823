// Reads CODEOWNERS, where GitHub, GitLab and Bitbucket look for it.
import ignore from "ignore";
import { groupBy, memoize } from "../../project/collections.js";
import { childPath, isInside, relativePath } from "../../project/files/paths.js";
import { readText } from "../../project/files/text.js";

const PLACES = [".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS", ".gitlab/CODEOWNERS", ".bitbucket/CODEOWNERS"];

interface Rule {
  /** GitLab's `[Section]`. The last rule that matches counts in each. */
  readonly section: string;
  readonly owners: readonly string[];
  matches(path: string): boolean;
}

export function codeOwnersIn(repository: string): (path: string) => readonly string[] {
  const text = PLACES.map((place) => readText(childPath(repository, place))).find((each) => each !== undefined);
  const sections = [...groupBy(rulesIn(text ?? ""), ({ section }) => section).values()];
  return memoize((path: string) => {
    if (!isInside(repository, path)) return [];
    const name = relativePath(repository, path);
    return sections.flatMap((rules) => rules.findLast(({ matches }) => matches(name))?.owners ?? []);
  });
}

function rulesIn(text: string): Rule[] {
  const rules: Rule[] = [];
  let [section, defaults] = ["", [] as string[]];
  for (const line of text.split(/\r?\n/).map((each) => each.replace(/(^|\s)#.*/, "").trim())) {
    const [, heading, rest = ""] = /^\^?\[([^\]]+)\](?:\[\d+\])?(\s.*)?$/.exec(line) ?? [];
    if (heading !== undefined) {
      [section, defaults] = [heading.toLowerCase(), rest.match(/\S+/g) ?? []];
      continue;
    }
    const [pattern, ...owners] = line.match(/(?:\\.|\S)+/g) ?? [];
    if (pattern) rules.push({ section, owners: owners.length > 0 ? owners : defaults, matches: matcherOf(pattern) });
  }
  return rules;
}

/** As in `.gitignore`, but that brackets are plain text, and `docs/*` does not reach into the folders in `docs`. */
function matcherOf(pattern: string): (path: string) => boolean {
  const rule = ignore({ ignorecase: false, allowRelativePaths: true }).add(pattern.replace(/(?<!\\)[[\]]/g, "\\$&"));
  const isShallow = pattern.endsWith("/*") && !pattern.includes("**");
  const depth = pattern.replace(/^\//, "").split("/").length;
  return (path) => rule.ignores(path) && (!isShallow || path.split("/").length === depth);
}
