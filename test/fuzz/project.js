import { readFileSync } from "node:fs";
import { createProgram, typeErrors } from "../support/compiler.js";
import { writeTempProject } from "../support/file-tree.js";
import { writeProgram } from "./generator/program.js";

const WORLD_TYPES = readFileSync(new URL("world/index.d.ts", import.meta.url), "utf8");

/**
 * Gives each program a `folder` of its own, with the path of its `main` file, its files `before` a migration, and those
 * `installed` for it.
 */
export function layOutPrograms(trees, flavour) {
  return trees.map((tree, index) => {
    const folder = `src/p${index}/`;
    const { sources, installed } = writeProgram(tree, flavour, `p${index}`);
    const main = `${folder}main.${flavour.isTyped ? "ts" : "js"}`;
    const before = new Map(Object.entries(sources).map(([name, text]) => [folder + name, text]));
    return { tree, flavour, folder, main, before, installed };
  });
}

/** Writes a temporary project around `programs`, and gives its folder. */
export function createProject(programs, { isCommonJs, compilerOptions }, target) {
  const usesNeverthrow = target === "neverthrow";
  const files = programs.flatMap(({ before, installed }) => [...before, ...installed]);
  const libraries = programs.flatMap(({ installed }) => [...installed.keys()].map((path) => path.split("/")[1]));
  const dependencies = Object.fromEntries(["world", ...libraries].map((name) => [name, "1.0.0"]));
  if (usesNeverthrow) dependencies.neverthrow = "^8.2.0";
  const surroundings = {
    "package.json": { private: true, type: isCommonJs ? "commonjs" : "module", dependencies },
    "node_modules/world/package.json": { name: "world", version: "1.0.0", types: "index.d.ts" },
    "node_modules/world/index.d.ts": WORLD_TYPES,
    ...(compilerOptions && { "tsconfig.json": { compilerOptions, include: ["src"] } }),
  };
  return writeTempProject([...files, ...Object.entries(surroundings)], usesNeverthrow ? ["neverthrow"] : []);
}

/** A function that gives the type errors in some of the `sources`. */
export function typeErrorFinder(root, sources, { compilerOptions }) {
  if (!compilerOptions) return () => [];
  const program = createProgram(root, sources, compilerOptions);
  return (paths) => paths.flatMap((path) => typeErrors(program, root, path));
}
