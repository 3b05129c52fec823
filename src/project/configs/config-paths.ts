// Which JSON files are configs of the compiler. Any name will do for `tsc -p`.
import { statSync } from "node:fs";
import { posix } from "node:path";
import type { Codebase } from "../codebase.js";
import { memoizeWeakly } from "../collections.js";
import { parseLooseJson } from "../files/other-files.js";
import { readText } from "../files/text.js";
import { scriptCommandsOf } from "./commands.js";
import { stringsIn } from "./subpath-map.js";

export const CONFIG_NAME = /\/[tj]sconfig(\.[^/]+)?\.json$/;

const PROJECT_FLAGS = new Set(["-p", "-b", "--project", "--build", "--tsconfig", "--tsConfig"]);
/** Larger files are data. */
const MAX_CONFIG_BYTES = 100_000;

export interface ConfigPath {
  readonly path: string;
  /** Others extend it, and nothing shows that it is compiled itself. */
  readonly isOnlyBase: boolean;
}

/** Those with a config's name, those that a script or another config names, and those that extend any of them. */
export const configPathsIn = memoizeWeakly((codebase: Codebase): ConfigPath[] => {
  const files = new Set(codebase.otherFiles.filter((path) => path.endsWith(".json")));
  const links = new Map([...files].map((path) => [path, linksOf(path)]));
  const named = new Set([...givenByScripts(codebase), ...[...links.values()].flatMap(({ references }) => references)]);
  const configs = new Set([...files].filter((path) => CONFIG_NAME.test(path) || named.has(path)));
  const extenders = [...links].filter(([, { bases }]) => bases.length > 0);
  // The set grows while it is walked.
  for (const config of configs)
    for (const [path, { bases }] of extenders) if (bases.includes(config)) configs.add(path);

  const extended = new Set([...configs].flatMap((path) => links.get(path)?.bases ?? []));
  const isCompiled = (path: string): boolean =>
    named.has(path) || path.endsWith("/tsconfig.json") || !!links.get(path)?.listsFiles;
  return [...configs].map((path) => ({ path, isOnlyBase: extended.has(path) && !isCompiled(path) }));
});

function givenByScripts(codebase: Codebase): string[] {
  return scriptCommandsOf(codebase).flatMap(({ path, words }) =>
    words
      .filter((_, index) => PROJECT_FLAGS.has(words[index - 1] ?? ""))
      .map((word) => posix.join(posix.dirname(path), word)),
  );
}

function linksOf(path: string): { bases: string[]; references: string[]; listsFiles: boolean } {
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? Infinity;
  const text = size > MAX_CONFIG_BYTES ? "" : (readText(path) ?? "");
  const json = /"(extends|references|include|files)"/.test(text) ? parseLooseJson({ path, text }) : {};
  const resolve = (link: string): string => posix.join(posix.dirname(path), link);
  return {
    bases: stringsIn(json.extends).map((link) => resolve(link.endsWith(".json") ? link : `${link}.json`)),
    references: CONFIG_NAME.test(path) ? stringsIn(json.references).map(resolve) : [],
    listsFiles: "include" in json || "files" in json,
  };
}
