// What one check takes over from another must not change its answer.
import { join } from "node:path";
import { expect, test } from "vitest";
import type { ts } from "#ts-morph";
import type { CheckRequest } from "../../src/check/compiler/checker.js";
import { checkProgram } from "../../src/check/compiler/program-checker.js";
import { tempProject } from "../project/temp-project.js";

let ids = 0;

function checkerOf(path: string, options: ts.CompilerOptions = {}) {
  const config = {
    programId: ids++,
    compilerFolder: undefined,
    nativeFolder: undefined,
    options: { strict: true, noEmit: true, types: [], lib: ["lib.es5.d.ts"], ...options },
    rootNames: [path],
  };
  return async (question: Partial<CheckRequest>) => {
    const empty = { hidden: [], overlay: new Map(), ranges: new Map(), names: [], expected: [] };
    return (await checkProgram({ ...config, ...empty, ...question })).errors.map(({ code }) => code);
  };
}

const rangeIn = (path: string, pos: number, end: number) => new Map([[path, [{ pos, end }]]]);

test("a second question about a file gets the errors of its own range", async () => {
  const [first, second] = ['export const a: number = "";', "\nexport const b = missing;"];
  const path = join(tempProject({ "a.ts": first + second }), "a.ts");
  const codesOf = checkerOf(path);
  expect(await codesOf({ expected: [path] })).toEqual([]);
  expect(await codesOf({ ranges: rangeIn(path, 0, first.length) })).toEqual([2322]);
  expect(await codesOf({ ranges: rangeIn(path, first.length, (first + second).length) })).toEqual([2304]);
});

test("the untouched text is checked as it is, after an edited one", async () => {
  const [text, edited] = ['export const a: number = "";', "export const a: number = 11;"];
  const path = join(tempProject({ "a.ts": text }), "a.ts");
  const [codesOf, ranges] = [checkerOf(path), rangeIn(path, 0, text.length)];
  await codesOf({});
  expect(await codesOf({ ranges, overlay: new Map([[path, edited]]) })).toEqual([]);
  expect(await codesOf({ ranges })).toEqual([2322]);
});

test("configs that share a declaration file resolve its imports each in their own way", async () => {
  const text = 'import { value } from "./shared"; export const a: number = value;';
  const root = tempProject({
    "a.ts": text,
    "shared.d.ts": `export { value } from "alias"; /* ${"-".repeat(100)} */`,
    "number.d.ts": "export declare const value: number;",
    "string.d.ts": "export declare const value: string;",
  });
  const path = join(root, "a.ts");
  const codesWith = (name: string) =>
    checkerOf(path, { paths: { alias: [join(root, name)] } })({ ranges: rangeIn(path, 0, text.length) });
  expect([await codesWith("number"), await codesWith("string"), await codesWith("number")]).toEqual([[], [2322], []]);
});
