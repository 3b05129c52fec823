// A program with deferred files must answer as one without does, under each compiler.
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ts as bundled } from "#ts-morph";
import { createBundledHost } from "../../../src/project/programs/bundled-compiler.js";
import { fillIn, isDeferred, parseWhenNeeded, startChecker } from "../../../src/project/programs/deferred-trees.js";
import { tempProject } from "../temp-project.js";

const require = createRequire(import.meta.url);

/** A file that is shorter than its outline is not deferred. */
const padded = (text: string) => `${text}\n/* ${"-".repeat(200)} */\n`;
const dependency = (folder: string, files: Record<string, string>) => ({
  [`node_modules/${folder}/package.json`]: { name: folder.split("/").at(-1), version: "1.0.0" },
  ...Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`node_modules/${folder}/${name}.d.ts`, padded(text)]),
  ),
});
const TWIN = { index: "export declare class Twin { private a; }" };

const root = tempProject({
  ...dependency("sdk", {
    index: 'export { Client } from "./client"; export { Unused } from "./unused"; export * from "./starred";',
    client: 'export declare class Client { send(): import("./reply").Reply; hidden(): import("inner/deep/a/b").Inner }',
    reply: "export interface Reply { code: number }",
    starred: "export declare const starred: 'starred';",
    unused: 'import "./globals"; export interface Unused {}',
    globals: "declare global { var fromDeepInside: 'global' } export {};",
  }),
  ...dependency("inner", {
    "deep/a/b": "export interface Inner { a: 1 }",
    index: 'export { Inner } from "./deep/a/b";',
  }),
  ...dependency("lead", { index: 'import "inner"; export {};' }),
  ...dependency("augmented", { index: "export interface Options { own: 1 }" }),
  ...dependency("legacy", { index: "declare function legacy(): 'legacy'; export = legacy;" }),
  ...dependency("left", { index: 'export { Twin } from "twin";' }),
  ...dependency("right", { index: 'export { Twin } from "twin";' }),
  ...dependency("left/node_modules/twin", TWIN),
  ...dependency("right/node_modules/twin", TWIN),
  "lead.ts": 'import "lead";',
  "main.ts": `import { Client, starred } from "sdk";
import type { Options } from "augmented";
import legacy = require("legacy");
import * as left from "left";
import * as right from "right";
declare module "augmented" { interface Options { added: 2 } }
declare const options: Options;
const code: string = new Client().send().code;
const twin: left.Twin = new right.Twin();
export const all = [starred, fromDeepInside, legacy(), options.own, options.added] as const;
export const inner = new Client().hidden();
`,
});

describe.each([
  ["the bundled compiler", bundled, createBundledHost],
  ...["typescript", "typescript-4.7"].map((name) => [name, require(name), require(name).createCompilerHost]),
])("%s", (_, api: typeof bundled, createHost) => {
  const options = { strict: true, declaration: true, types: [], lib: ["lib.es5.d.ts"], module: api.ModuleKind.Node16 };
  const pathOf = (name: string) => join(root, name).replaceAll("\\", "/");

  function load(defers: boolean, trees = new Map(), parser = api) {
    const host = createHost(options);
    host.getSourceFile = (path: string, settings: bundled.CreateSourceFileOptions) => {
      const text = host.readFile(path);
      if (!trees.has(path))
        trees.set(
          path,
          defers ? parseWhenNeeded(parser, options, path, text, settings) : api.createSourceFile(path, text, settings),
        );
      return trees.get(path);
    };
    const program = api.createProgram({ rootNames: ["main.ts", "lead.ts"].map(pathOf), options, host });
    startChecker(program);
    return program;
  }

  function answersOf(program: bundled.Program) {
    const [main, checker] = [program.getSourceFile(pathOf("main.ts"))!, program.getTypeChecker()];
    const errors = [...program.getSemanticDiagnostics(main), ...program.getDeclarationDiagnostics(main)];
    const types = checker.getExportsOfModule(checker.getSymbolAtLocation(main)!).map((symbol) => {
      const flags = api.TypeFormatFlags.NoTruncation;
      return checker.typeToString(checker.getTypeOfSymbolAtLocation(symbol, main), main, flags);
    });
    return {
      files: program.getSourceFiles().map(({ fileName }) => fileName),
      codes: errors.map(({ code }) => code),
      types,
    };
  }

  test("finds the same files, errors and types", () => {
    const answers = answersOf(load(true));
    expect(answers).toEqual(answersOf(load(false)));
    expect(answers).toMatchObject({
      codes: [2322],
      types: ['readonly ["starred", "global", "legacy", 1, 2]', expect.stringMatching(/inner(\/index)?"\)\.Inner$/)],
    });
  });

  test("parses no module that a check does not need, nor does the next checker", () => {
    const trees = new Map();
    for (const program of [load(true, trees), load(true, trees)]) {
      const isParsed = (name: string) => !isDeferred(program.getSourceFile(pathOf(`node_modules/${name}.d.ts`))!);
      program.getSemanticDiagnostics(program.getSourceFile(pathOf("main.ts")));
      expect(["sdk/reply", "sdk/unused", "lead/index"].map(isParsed)).toEqual([true, false, false]);
    }
  });

  test("a file stays deferred if the stack runs out while it is bound", () => {
    let isShort = false;
    const bindSourceFile = (file: bundled.SourceFile, given: object) => {
      Reflect.get(api, "bindSourceFile")(file, given);
      if (isShort && file.text !== "") throw new RangeError("Maximum call stack size exceeded");
    };
    const program = load(true, new Map(), { ...api, bindSourceFile } as typeof api);
    const reply = program.getSourceFile(pathOf("node_modules/sdk/reply.d.ts"))!;
    isShort = true;
    expect(() => fillIn(reply)).toThrow(RangeError);
    isShort = false;
    expect(isDeferred(reply)).toBe(true);
    expect(answersOf(program)).toEqual(answersOf(load(false)));
  });
});
