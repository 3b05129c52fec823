// Which files `npm pack` puts into a package, whether they exist yet or not.
import { posix } from "node:path";
import ignore from "ignore";
import type { Package } from "../codebase.js";
import { foldersUpFrom, isInside } from "../files/paths.js";
import { readText } from "../files/text.js";
import { stringsIn } from "./subpath-map.js";

/** The `package.json`, `.npmignore` or `.gitignore` that leaves a file out. Undefined for one that is published. */
export function excluderOf({ root, manifest }: Package, path: string): string | undefined {
  const entries = stringsIn([manifest.main, manifest.bin, typeof manifest.browser === "string" && manifest.browser]);
  if (entries.some((entry) => posix.join(root, entry) === path)) return undefined;
  const listed = Array.isArray(manifest.files) ? stringsIn(manifest.files) : undefined;
  if (listed?.some((entry) => posix.join(root, entry) === path)) return undefined;
  if (listed && !isListed(listed, posix.relative(root, path))) return `${root}/package.json`;

  // `files` takes the place of the ignore files beside it, but not of those further down.
  const folders = foldersUpFrom(posix.dirname(path)).filter(
    (folder) => isInside(root, folder) && !(listed && folder === root),
  );
  for (const folder of folders) {
    const file = [".npmignore", ".gitignore"]
      .map((name) => `${folder}/${name}`)
      .find((each) => readText(each) !== undefined);
    const { ignored, unignored } = ignore()
      .add((file && readText(file)) ?? "")
      .test(posix.relative(folder, path));
    if (ignored || unignored) return ignored ? file : undefined;
  }
  return undefined;
}

/** The last entry that matches the file, or a folder above it, decides. */
function isListed(entries: readonly string[], path: string): boolean {
  const matches = (entry: string): boolean =>
    ignore()
      .add(withoutBraces(entry.replace(/^!/, "").replace(/^\.\//, "/")))
      .ignores(path);
  return entries.findLast(matches)?.startsWith("!") === false;
}

/** npm reads `*.{js,mjs}` as a shell does. git would not. */
function withoutBraces(glob: string): string[] {
  const [, head, choices, tail] = /^(.*)\{([^{}]*,[^{}]*)\}(.*)$/.exec(glob) ?? [];
  return choices === undefined ? [glob] : choices.split(",").flatMap((choice) => withoutBraces(head + choice + tail));
}
