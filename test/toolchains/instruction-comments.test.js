// Each comment that instructs a tool covers the same code after a migration, or its site is kept.
import { ESLint } from "eslint";
import { transformSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { install, read, tempProject } from "../project/temp-project.js";
import { migrateCopy, treeOf } from "../support/cases.js";

const RULES = [
  ...["no-await-in-loop", "no-bitwise", "no-console", "no-continue", "no-empty", "no-eval", "no-param-reassign"],
  ...["no-throw-literal", "consistent-return", "no-useless-catch", "camelcase"],
];
const CHECK = 'function check(n) {\n  if (n < 0) throw new RangeError("negative");\n  return n;\n}\n';
const KEPT = "instruction-comment";
const inFunction = (body) =>
  `export async function run(a, b) {\n${body.replace(/^\n/, "").replace(/^ {4}/gm, "")}\n}\n`;

/** A source, what becomes of each site, and a pattern that the new text must match. */
const LINTED = {
  "an await that would leave its loop": [
    inFunction(`
      for (const source of a) {
        try {
          // eslint-disable-next-line no-await-in-loop
          const flags = await source.read();
          if (flags) JSON.parse("1");
        } catch (error) {
          b.push(error);
        }
      }`),
    [KEPT],
  ],
  "an await that stays in its loop": [
    inFunction(`
      for (const source of a) {
        try {
          await source.read(); // eslint-disable-line no-await-in-loop
        } catch (error) {
          b.push(error);
        }
      }`),
    ["converted"],
  ],
  "a region that was there for such an await": [
    `/* eslint-disable no-await-in-loop */\n${inFunction(`
      for (const source of a) {
        try {
          await source.open();
          await source.read();
        } catch (error) {
          b.push(error);
        }
      }`)}`,
    ["converted"],
  ],
  "lines that move into a closure and a branch": [
    inFunction(`
      try {
        // eslint-disable-next-line no-console
        console.log(a);
        b.push(a | 1); // eslint-disable-line no-bitwise
      } catch (error) {
        /* eslint-disable-next-line no-console -- the only log there is */
        console.error(error);
      }`),
    ["converted"],
  ],
  "an assignment that would be split": [
    inFunction(`
      try {
        // eslint-disable-next-line no-param-reassign
        a = JSON.parse(a);
      } catch (error) {
        b.push(error);
      }
      b.push(a);`),
    [KEPT],
  ],
  "an empty handler": [
    inFunction("      try {\n        a();\n      } catch {} // eslint-disable-line no-empty"),
    [KEPT],
  ],
  "a continue that would become a return": [
    inFunction(`
      for (const item of a) {
        try {
          if (item.skip()) continue; // eslint-disable-line no-continue
          item.run();
        } catch (error) {
          b.push(error);
        }
      }`),
    [KEPT],
  ],
  "a region that starts in the block and ends in the handler": [
    inFunction(`
      let parsed;
      try {
        /* eslint-disable no-eval, no-console */
        parsed = eval(a);
      } catch (error) {
        console.log(error);
        /* eslint-enable no-eval, no-console */
      }
      b.push(parsed);`).replace("eval(a)", "(0, eval)(a)"),
    ["converted"],
  ],
  "a call that would move above its line": [
    `${CHECK}export function mask(n) {\n  // eslint-disable-next-line no-bitwise\n  const masked = check(n) | 4;\n  return masked;\n}\n`,
    ["converted"],
  ],
  "a name that would move below its comment": [
    `${CHECK}export function size(n) {\n  // eslint-disable-next-line camelcase\n  const n_bytes = check(n);\n  return n_bytes; // eslint-disable-line camelcase\n}\n`,
    ["converted"],
  ],
  "a thrown string": [
    'export function f(n) {\n  if (n) throw "no"; // eslint-disable-line no-throw-literal\n}\n',
    [KEPT],
  ],
  "a file of thrown strings": [
    `/* eslint-disable no-throw-literal */\n${CHECK}export function f(n) {\n  if (n) throw "no";\n}\n`,
    ["converted", KEPT],
  ],
  "a function whose returns would become consistent": [
    "// eslint-disable-next-line consistent-return\nexport function f(n) {\n  if (n < 0) throw new Error();\n  if (n) return n;\n}\n",
    [KEPT],
  ],
  "a line that grows too long": [
    `export function f(n) {\n  // eslint-disable-next-line no-bitwise\n  if (n) throw new Error("${"long ".repeat(9)}" + String(n | 1));\n}\n`,
    ["converted"],
  ],
};

const OTHERS = {
  "a statement that coverage ignores, and that would become two": [
    inFunction(
      "      /* istanbul ignore next */\n      try {\n        a();\n      } catch (error) {\n        b(error);\n      }",
    ),
    [KEPT],
  ],
  "a handler that coverage ignores": [
    inFunction(
      "      try {\n        a();\n      } catch (error) /* istanbul ignore next */ {\n        b(error);\n      }",
    ),
    [KEPT],
  ],
  "a line of a handler": [
    inFunction(
      "      try {\n        a();\n      } catch (error) {\n        /* c8 ignore next */\n        b(error);\n      }",
    ),
    ["converted"],
    /c8 ignore next \*\/\n\s*b\(/,
  ],
  "counted lines": [
    inFunction(
      "      /* c8 ignore next 5 */\n      try {\n        a();\n      } catch (error) {\n        b(error);\n      }\n      b.done();",
    ),
    [KEPT],
  ],
  "a throw that coverage ignores": [
    "export function f(n) {\n  /* istanbul ignore if */\n  if (n) throw new Error();\n}\n",
    ["converted"],
    /ignore if \*\/\n\s*if \(n\) return Err/,
  ],
  "a call that coverage ignores": [
    `${CHECK}export function f(n) {\n  /* v8 ignore next */\n  check(n);\n  return 1;\n}\n`,
    ["converted"],
    /ignore next \*\/\n\s*check\(n\)\.unwrap/,
  ],
  "a table that the formatter leaves": [
    `${CHECK}export function f(n) {\n  // prettier-ignore\n  const rows = [check(n), 0,\n                0,        1];\n  return rows;\n}\n`,
    ["converted"],
    /prettier-ignore\n\s*const rows/,
  ],
  "a JSDoc cast of a returned value": [
    "export function f(n) {\n  if (!n) throw new Error();\n  return /** @type {string} */ (n);\n}\n",
    ["converted"],
    /Ok\(\/\*\* @type \{string\} \*\/ \(n\)\)/,
  ],
  "a JSDoc cast of a block's value": [
    inFunction(
      "      try {\n        return /** @type {string[]} */ (JSON.parse(a));\n      } catch {\n        return null;\n      }",
    ),
    ["converted"],
    /=>\s+\/\*\* @type \{string\[\]\} \*\/ \(JSON/,
  ],
  "a JSDoc cast of a call": [
    `${CHECK}export function f(n) {\n  const bit = /** @type {0 | 1} */ (check(n));\n  return bit + 1;\n}\n`,
    ["converted"],
    /@type \{0 \| 1\} \*\/ \(/,
  ],
  "a JSDoc type of a variable": [
    `${CHECK}export function f(n) {\n  /** @type {number} */\n  const bit = check(n);\n  return bit + 1;\n}\n`,
    ["converted"],
    /@type \{number\} \*\/\n\s*const bit =/,
  ],
  "a call that a bundler may drop": [`${CHECK}const unused = /* @__PURE__ */ check(1);\n`, [KEPT]],
};

const FILE_PRAGMAS = [
  ...["/* eslint-disable */", "// @ts-nocheck", "/** @jsxImportSource preact */", "// deno-fmt-ignore-file"],
  ...["/* c8 ignore start */", "/* v8 ignore file */", "// dprint-ignore-file", "/** @format */", "// @refresh reset"],
  ...["// biome-ignore-all lint: old", "// oxlint-disable no-var", "// @vitest-environment node", "/*! v1 */"],
];
const PARSE = "export function parse(t) {\n  try {\n    return JSON.parse(t);\n  } catch {\n    return null;\n  }\n}\n";

const cases = Object.entries({ ...LINTED, ...OTHERS }).map(([name, [source, fates, pattern]], index) => ({
  ...{ name, fates, pattern },
  // A function that nothing calls would be kept for that.
  source: source.includes("function f(") ? `${source}f(${source.includes(CHECK) ? "check(1)" : "1"});\n` : source,
  path: `src/case${index}.js`,
}));
let migration;
beforeAll(async () => {
  const files = [
    ...cases.map(({ path, source }) => [path, source]),
    ...FILE_PRAGMAS.map((pragma, index) => [`src/top${index}.js`, `${pragma}\n/** Parses. */\n${PARSE}`]),
    ["src/next.js", `// @ts-types="./lib.d.ts"\nimport "./top0.js";\n${PARSE}`],
  ];
  migration = await migrateCopy(treeOf({ "package.json": { type: "module" }, ...Object.fromEntries(files) }));
});

const linter = new ESLint({
  overrideConfigFile: true,
  overrideConfig: {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: { ...Object.fromEntries(RULES.map((rule) => [rule, "error"])), "new-cap": "off" },
  },
});
const problemsIn = async (text) => (await linter.lintText(text))[0].messages.map(({ message }) => message);

test.each(cases)("$name", async ({ name, path, source, fates, pattern = /./ }) => {
  const after = migration.tree.get(path);
  const sites = migration.report.sites.filter(({ file }) => file === path);
  expect(
    sites.map(({ status, reason }) => reason ?? status),
    after,
  ).toEqual(fates);
  expect(after).toMatch(pattern);
  if (name in LINTED) expect([await problemsIn(source), await problemsIn(after)], after).toEqual([[], []]);
});

test("a bundler drops the same code", () => {
  const { path, source } = cases.at(-1);
  for (const text of [source, migration.tree.get(path)])
    expect(transformSync(text, { treeShaking: true }).code).not.toContain("unused");
});

describe("the import of the runtime", () => {
  test.each(FILE_PRAGMAS.map((pragma, index) => [pragma, index]))("goes below %s", (pragma, index) => {
    const [first, second] = migration.tree.get(`src/top${index}.js`).split("\n");
    expect([first, second]).toEqual([pragma, expect.stringMatching(/^import/)]);
  });

  test("goes above a comment about the next import", () => {
    expect(migration.tree.get("src/next.js")).toContain('.d.ts"\nimport "./top0.js"');
  });
});

test("a line that the project's Prettier would break is kept", async () => {
  const source = `export function f(n) {\n  // eslint-disable-next-line no-bitwise\n  if (n) throw new Error(String(n | 1));\n}\nf(1);\n`;
  const cwd = tempProject({ ".prettierrc": { printWidth: 42 }, "src/a.mjs": source });
  install(cwd, "prettier");
  expect((await migrate({ cwd })).sites).toMatchObject([{ reason: KEPT, message: expect.stringContaining("a.mjs:2") }]);
  expect(read(cwd, "src/a.mjs")).toBe(source);
});
