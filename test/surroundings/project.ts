import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { onTestFinished } from "vitest";
import type { Codebase } from "../../src/project/codebase.js";
import { discover } from "../../src/project/files/discover.js";
import { findOutsideSigns } from "../../src/surroundings/signs.js";

/** Text by path. An object is written as JSON. */
export type Files = Record<string, string | object>;

export function codebaseOf(files: Files): Codebase {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), "outside-")));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [path, content] of Object.entries({ "package.json": {}, ...files })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), typeof content === "string" ? content : JSON.stringify(content, undefined, 2));
  }
  return discover({ cwd, paths: ["."], ignore: [] });
}

export function modules(...paths: string[]): Files {
  return Object.fromEntries(paths.map((path) => [path, "export {};\n"]));
}

/** For each file with a sign: "all", or the names that the signs touch. */
export function keptExports(files: Files): Record<string, string> {
  const codebase = codebaseOf(files);
  const signs = findOutsideSigns(codebase);
  const kept = codebase.sources.map(({ path }) => {
    const touched = signs.ofFile(path).map((sign) => sign.exports);
    const names = touched.includes("all") ? ["all"] : new Set(touched.flatMap((exports) => [...exports]));
    return [posix.relative(codebase.root, path), [...names].sort().join(" ")];
  });
  return Object.fromEntries(kept.filter(([, names]) => names !== ""));
}
