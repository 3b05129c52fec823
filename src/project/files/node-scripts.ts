import { statSync } from "node:fs";
import { posix } from "node:path";
import type { Codebase } from "../codebase.js";
import { MAX_FILE_BYTES } from "../limits.js";
import { readText } from "./text.js";

/** Programs such as `bin/www`, which are JavaScript by their first line and not by their name. */
export function nodeScriptsOf({ otherFiles }: Codebase): { path: string; text: string }[] {
  return otherFiles
    .filter(
      (path) =>
        posix.extname(path) === "" && (statSync(path, { throwIfNoEntry: false })?.size ?? Infinity) <= MAX_FILE_BYTES,
    )
    .map((path) => ({ path, text: readText(path) ?? "" }))
    .filter(({ text }) => /^#!.*\b(node|tsx|bun|deno|zx)\b/.test(text));
}
