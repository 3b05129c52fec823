import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";

// A tree is a map from a relative path, with forward slashes, to a file's text.

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

/** The files below `folder`, apart from installed packages, with their paths from `root`. */
export function readTree(root, folder = "") {
  const entries = readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.name === "node_modules") return [];
    return entry.isDirectory() ? [...readTree(root, path)] : [[path, readFileSync(join(root, path), "utf8")]];
  });
  return new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** An object in place of a text stands for its JSON. */
export function writeTree(root, tree) {
  for (const [path, content] of tree) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), typeof content === "string" ? content : JSON.stringify(content, null, 2));
  }
}

/** Writes `tree` to a new temporary folder, with some of this checkout's `packages` installed, and gives its path. */
export function writeTempProject(tree, packages = []) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "result-migrate-")));
  writeTree(root, tree);
  mkdirSync(join(root, "node_modules"), { recursive: true });
  for (const name of packages) {
    const source = name === "result-migrate" ? CHECKOUT : join(CHECKOUT, "node_modules", name);
    symlinkSync(source, join(root, "node_modules", name), "junction");
  }
  return root.replaceAll("\\", "/");
}
