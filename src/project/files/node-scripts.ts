import { statSync } from "node:fs";
import { posix } from "node:path";
import type { Codebase } from "../codebase.js";
import { MAX_FILE_BYTES } from "../limits.js";
import { isSourceName } from "./file-kinds.js";
import { readText } from "./text.js";

const isInCapitals = (path: string): boolean => isSourceName(path.toLowerCase());

/** Files that Node.js runs as JavaScript, though no compiler takes their name for that: `bin/www` and `TASK.JS`. */
export function nodeScriptsOf({ otherFiles }: Codebase): { path: string; text: string }[] {
  return otherFiles
    .filter(
      (path) =>
        (posix.extname(path) === "" || isInCapitals(path)) &&
        (statSync(path, { throwIfNoEntry: false })?.size ?? Infinity) <= MAX_FILE_BYTES,
    )
    .map((path) => ({ path, text: readText(path) ?? "" }))
    .filter(({ path, text }) => isInCapitals(path) || /^#!.*\b(node|tsx|bun|deno|zx)\b/.test(text));
}
