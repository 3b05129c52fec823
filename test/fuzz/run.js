import { posix } from "node:path";
import { transform } from "esbuild";
import * as neverthrow from "neverthrow";
import { createWorld } from "./world/world.js";

/** Turns each source into CommonJS, or into code that throws its syntax error. */
export async function compile(sources, { isCommonJs }) {
  const compileOne = async ([path, text]) => {
    if (isCommonJs) return [path, text];
    try {
      const { code } = await transform(text, { loader: path.endsWith("ts") ? "ts" : "js", format: "cjs" });
      return [path, `"use strict";${code}`];
    } catch (error) {
      return [path, `throw new SyntaxError(${JSON.stringify(error.message)})`];
    }
  };
  return new Map(await Promise.all([...sources].map(compileOne)));
}

/** Runs a program in a fresh world, and gives its traces. */
export function runProgram(compiled, { main, installed }) {
  const modules = new Map();
  // An exception could not stop it, since the program may catch that.
  const world = createWorld(() => {
    console.error(["This program does not end:", ...[...modules.keys()].map((path) => compiled.get(path))].join("\n"));
    process.exit(1);
  });

  function load(path) {
    if (!modules.has(path)) {
      const module = { exports: {} };
      modules.set(path, module);
      const body = new Function("module", "exports", "require", compiled.get(path) ?? installed.get(path));
      body(module, module.exports, (specifier) => resolve(specifier, path));
    }
    return modules.get(path).exports;
  }

  function resolve(specifier, importer) {
    if (specifier === "world") return world.exports;
    if (specifier === "neverthrow") return neverthrow;
    const library = `node_modules/${specifier}/index.js`;
    if (installed.has(library)) return load(library);
    const written = posix.join(posix.dirname(importer), specifier);
    const path = [written, written.replace(/js$/, "ts"), `${written}.js`].find((candidate) => compiled.has(candidate));
    if (path === undefined) throw new Error(`Cannot find ${specifier}`);
    return load(path);
  }

  return world.runEntries(() => load(main));
}
