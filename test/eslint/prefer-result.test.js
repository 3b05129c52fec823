import { PARSE } from "../cli/command/samples.js";
import { lintedProject, plugin, testRule } from "./rule-tester.js";

const rule = plugin.rules["prefer-result"];
const FIXED = `import { safe } from "./result";

export function parse(text: string): unknown {
  return safe(() => JSON.parse(text)).unwrapOr(null);
}
`;
const CLEANS_UP = `export function twice(step: () => void): void {
  try {
    step();
    step();
  } catch (error) {
    step();
    throw error;
  }
}
`;

testRule(
  "prefer-result",
  rule,
  {
    valid: [
      "export function* all() { try { yield 1; } catch {} }",
      "export function close(work: () => void) { try { work(); } finally {} }",
      `// result-migrate-ignore\n${PARSE}`,
      CLEANS_UP,
      { code: PARSE, filename: "src/legacy.ts" },
      { code: PARSE, filename: "src/parse.test.ts" },
    ],
    invalid: [{ code: PARSE, output: FIXED, errors: [{ messageId: "convertible", line: 2, column: 3, endColumn: 6 }] }],
  },
  lintedProject({
    "result-migrate.config.json": { ignore: ["legacy.ts"] },
    "src/legacy.ts": "",
    // One package, installed twice.
    ...Object.fromEntries(
      ["node_modules/twice", "src/inner/node_modules/twice"].flatMap((folder) => [
        [`${folder}/package.json`, { name: "twice", version: "1.0.0" }],
        [`${folder}/index.d.ts`, "export {};\n"],
      ]),
    ),
    "src/outer.ts": `import "twice";\n`,
    "src/inner/inner.ts": `import "twice";\n`,
    "src/parse.test.ts": "",
  }),
);

testRule(
  "prefer-result, with no runtime yet",
  rule,
  { valid: [], invalid: [{ code: PARSE, errors: [{ messageId: "needsCommand" }] }] },
  lintedProject({ "src/result.ts": "export {};\n", "src/save.ts": "" }),
);

testRule(
  "prefer-result, with everyTry",
  rule,
  { valid: [], invalid: [{ code: CLEANS_UP, errors: [{ messageId: "needsCommand" }] }] },
  lintedProject({
    "result-migrate.config.json": { everyTry: true },
    "src/result.ts": "export {};\n",
    "src/save.ts": "",
  }),
);

testRule(
  "prefer-result, with a bad configuration",
  rule,
  { valid: [], invalid: [{ code: PARSE, errors: [{ message: /"ignroe" is not a key/ }] }] },
  lintedProject({ "result-migrate.config.json": { ignroe: [] } }),
);
