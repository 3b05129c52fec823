import { posix } from "node:path";
import { transform } from "esbuild";
import * as neverthrow from "neverthrow";
import { ts } from "ts-morph";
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

/**
 * Marks the one place where a migration may add a suspension: the start of the handler of a block that awaits. It may
 * not for the program's own throws, so those are marked too.
 */
export function markAwaitingHandlers(path, text) {
  if (!/throw|catch/.test(text)) return text;
  const insertions = [];
  const awaits = (node) =>
    !ts.isFunctionLike(node) &&
    (ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword || ts.forEachChild(node, awaits));
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const visit = (node) => {
    if (ts.isThrowStatement(node)) {
      insertions.push([node.expression.getStart(file), "watch.ownThrow("], [node.expression.end, ")"]);
    }
    if (ts.isTryStatement(node) && node.catchClause && awaits(node.tryBlock)) {
      const { block, variableDeclaration } = node.catchClause;
      const start = block.getStart(file);
      if (!variableDeclaration) insertions.push([start, "(caught)"]);
      insertions.push([start + 1, `watch.awaitingHandler(${variableDeclaration?.name.text ?? "caught"});`]);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((marked, [at, inserted]) => marked.slice(0, at) + inserted + marked.slice(at), text);
}

/** Runs a program in a fresh world, and gives its traces. */
export function runProgram(compiled, mainPath) {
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
      const body = new Function("module", "exports", "require", "watch", compiled.get(path));
      body(module, module.exports, (specifier) => resolve(specifier, path), world.watch);
    }
    return modules.get(path).exports;
  }

  function resolve(specifier, importer) {
    if (specifier === "world") return world.exports;
    if (specifier === "neverthrow") return neverthrow;
    const written = posix.join(posix.dirname(importer), specifier);
    const path = [written, written.replace(/js$/, "ts"), `${written}.js`].find((candidate) => compiled.has(candidate));
    if (path === undefined) throw new Error(`Cannot find ${specifier}`);
    return load(path);
  }

  return world.runEntries(() => load(mainPath));
}
