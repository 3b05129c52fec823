import { plugin, testRule } from "./rule-tester.js";

const code = (line) => `import { save, send } from "./save";\n${line}`;
const finding = (line, messageId, column) => ({ code: code(line), errors: [{ messageId, line: 2, column }] });

testRule("must-use", plugin.rules["must-use"], {
  valid: [
    code("void save(1);"),
    code("save(1).unwrap();"),
    code("if (save(1).isOk()) Math.abs(1);"),
    code("// result-migrate-ignore\nsave(1);"),
    `import { safe } from "./result";\nsafe(() => JSON.parse(""));`,
  ],
  invalid: [
    finding("save(1);", "discarded", 1),
    finding("async () => { await send(1); };", "discarded", 15),
    finding("if (save(1)) Math.abs(1);", "truthiness", 5),
    finding("const text = `${save(1)}`;", "stringified", 17),
    finding("[1].forEach(save);", "void-return", 13),
    {
      code: `\uFEFFimport { ok } from "neverthrow";\r\nok(1);`,
      errors: [{ messageId: "discarded", line: 2, column: 1 }],
    },
    {
      code: "save(1);",
      languageOptions: { parserOptions: { project: false } },
      errors: [{ messageId: "noTypes" }],
    },
  ],
});
