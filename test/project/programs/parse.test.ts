import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { MAX_FILE_BYTES } from "../../../src/project/limits.js";
import { parseSource } from "../../../src/project/programs/parse.js";

function parse(name: string, text: string) {
  return parseSource({ path: `/app/${name}`, text, role: "editable", isTest: false });
}

const NESTINGS: Record<string, (depth: number) => string> = {
  parentheses: (depth) => `x = ${"(".repeat(depth)}1${")".repeat(depth)};`,
  blocks: (depth) => "{".repeat(depth) + "}".repeat(depth),
  operators: (depth) => `x = a${" + a".repeat(depth * 2)};`,
  "else-ifs": (depth) => `if (a) b();${" else if (a) b();".repeat(depth * 2)}`,
  properties: (depth) => `a${".b".repeat(depth)};`,
};

test("the tree has parents, and in JavaScript the JSDoc that holds its types", () => {
  const parsed = parse("a.js", "/** @throws always */\nfunction f() {}");
  const statement = "ast" in parsed ? parsed.ast.statements[0] : undefined;
  expect(statement?.parent.fileName).toBe("/app/a.js");
  expect(ts.getJSDocTags(statement!).map((tag) => tag.tagName.text)).toEqual(["throws"]);
});

test("a syntax error is named with its line and cause", () => {
  expect(parse("a.ts", "a();\r\nconst b = ;")).toMatchObject({
    problem: "syntax-error",
    message: "Line 2: Expression expected.",
  });
});

test.each([
  "let a: number;",
  "function f(a?) {}",
  "function f<T>() {}",
  "interface A {}",
  "enum A {}",
  "a as B;",
  "a!.b;",
  "class A { private b; }",
  "class A implements B {}",
  'import type { A } from "a";',
  'import { type A } from "a";',
  'import a = require("a");',
])("%s is a syntax error in JavaScript only", (code) => {
  expect(parse("a.js", `\n${code}`)).toMatchObject({
    problem: "syntax-error",
    message: expect.stringMatching(/^Line 2: /),
  });
  expect(parse("a.ts", code)).toHaveProperty("ast");
});

test("Flow is named as the cause", () => {
  expect(parse("a.js", "// @flow\nfunction f(a: ?string) {}")).toHaveProperty(
    "message",
    "Line 2: Flow syntax is not supported.",
  );
});

test.each([
  "const a = b ? <p>{c?.d ?? e}</p> : null;",
  "/** @type {Map<string, number>} */ let a = /** @type {any} */ (b);",
  'chmod(0755, "\\033[0m"); with (a) b(); return;',
  "a < b > c; const { type } = d; export default class extends E { static #f = 1; }",
])("%s is JavaScript", (code) => {
  expect(parse("a.js", code)).toHaveProperty("ast");
});

test.each(Object.entries(NESTINGS))("%s are parsed up to the limit, and left beyond it", (_, nest) => {
  expect(parse("a.ts", nest(480))).toHaveProperty("ast");
  expect(parse("a.ts", nest(520))).toHaveProperty("problem", "too-deep");
  expect(parse("a.ts", nest(50_000))).toHaveProperty("problem", "too-deep");
});

test("a stack overflow in one file does not garble the next", () => {
  // The parser notes that the parenthesis at this offset starts no arrow function.
  parse("a.ts", `x = (a); ${NESTINGS.blocks!(100_000)}`);
  expect(parse("b.ts", "x = (a) => a;")).toHaveProperty("ast");
});

test("a text past the size limit is left", () => {
  expect(parse("a.ts", " ".repeat(MAX_FILE_BYTES + 1))).toHaveProperty("problem", "too-large");
});

test("a function may have 500 try/catch statements, and a file any number of such functions", () => {
  const run = (count: number): string => `function run() {\n${"try { a(); } catch {}\n".repeat(count)}}\n`;
  const parse = (text: string) => parseSource({ path: "/a.ts", text, role: "editable", isTest: false });
  expect(parse(run(500) + run(500))).toHaveProperty("ast");
  expect(parse(`\n${run(501)}`)).toHaveProperty(
    "message",
    "The function at line 2 has more than 500 try/catch statements.",
  );
});
