import { posix } from "node:path";
import type { Codebase } from "../codebase.js";
import { memoizeWeakly } from "../collections.js";
import { outputFolders } from "./configs.js";
import { packageOf } from "../files/discover.js";
import { isInside } from "../files/paths.js";
import { sourceIndexOf, stemOf } from "../files/source-index.js";

const FORMAT = "esm?|es\\d+|esnext|f?esm\\d+|[cm]js|commonjs|umd|iife|module|modern|legacy|node|browser";
const OUTPUT_FOLDER = new RegExp(
  `^[._]?(dist|distribution|lib|build|built|out|output|bin|compiled|bundles?|types|typings|dts|src|${FORMAT})([-_.].+)?$`,
);
const FORMAT_SUFFIX = new RegExp(`([.-](${FORMAT}|min|bundle|dev|development|prod|production))+$`);
const SOURCE_FOLDERS = ["src", "source", "lib", "src/lib", "."];

const outputFoldersOf = memoizeWeakly(outputFolders);

/** The source files that a path may stand for, whether it names a source or build output. The likeliest comes first. */
export function sourcesBehind(codebase: Codebase, path: string): string[] {
  const index = sourceIndexOf(codebase);
  const root = packageOf(codebase, path)?.root ?? codebase.root;
  const handWrittenAt = (place: string): string[] => index.at(place).filter((file) => !index.isGenerated(file));
  const firstFound = (places: string[]): string[] => places.map(handWrittenAt).find((files) => files.length > 0) ?? [];

  const configured = outputFoldersOf(codebase)
    .filter(({ outDir }) => isInside(outDir, path))
    .flatMap(({ outDir, rootDir }) => {
      const rootDirs = rootDir === undefined ? SOURCE_FOLDERS.map((folder) => posix.join(root, folder)) : [rootDir];
      return firstFound(rootDirs.map((folder) => posix.join(folder, path.slice(outDir.length))));
    });
  // A file at the path itself may be committed build output, so it does not end the search.
  const guessed = configured.length > 0 ? [] : firstFound(usualSourcePlaces(root, path));
  return [...new Set([...configured, ...handWrittenAt(path), ...guessed, ...index.at(path)])];
}

/** For `dist/esm/a.min.js`: `src/esm/a.min`, `src/esm/a`, …, `src/a`, and so on. */
function usualSourcePlaces(root: string, path: string): string[] {
  if (!isInside(root, path)) return [];
  const segments = posix.relative(root, stemOf(path)).split("/");
  if (segments[0] === "src") return [];
  // Some packages are built into, or published from, their root.
  const tails = OUTPUT_FOLDER.test(segments[0] ?? "") && segments.length > 1 ? [] : [segments.join("/")];
  for (let start = 1; start < segments.length && OUTPUT_FOLDER.test(segments[start - 1] ?? ""); start++) {
    tails.push(segments.slice(start).join("/"));
  }
  return SOURCE_FOLDERS.flatMap((folder) =>
    tails.flatMap((tail) => [tail, tail.replace(FORMAT_SUFFIX, "")].map((stem) => posix.join(root, folder, stem))),
  ).filter((place) => place !== stemOf(path));
}
