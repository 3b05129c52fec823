import { plugin, testRule } from "./rule-tester.js";

const IMPORTS = `import { Ok, safe, unwrap, type Result } from "./result";\nimport { save, send } from "./save";\n`;
const inFunction = (body) => `${IMPORTS}async function run() {\n  ${body}\n  return Ok(0);\n}`;

function finding(body, suggested) {
  const suggestions = suggested ? [{ messageId: "returnErr", output: inFunction(suggested.join("\n  ")) }] : [];
  return { code: inFunction(body), errors: [{ messageId: "hidden", line: 4, suggestions }] };
}

testRule("no-hidden-failure", plugin.rules["no-hidden-failure"], {
  valid: [
    `${IMPORTS}function run() { return save(1).unwrap(); }`,
    `${IMPORTS}save(1).unwrap();`,
    inFunction("[1].map((id) => save(id).unwrap());"),
    inFunction("try { save(1).unwrap(); } catch {}"),
    inFunction("safe(() => save(save(1).unwrap()));"),
    inFunction("const saved = save(1); if (saved.isErr()) return saved; saved.unwrap();"),
    inFunction("Ok(1).unwrap();"),
    inFunction("({ unwrap() {} }).unwrap();"),
    inFunction("const later = send(1).then(unwrap);"),
    inFunction("// result-migrate-ignore\nsave(1).unwrap();"),
  ],
  invalid: [
    finding("const id: number = save(1).unwrap();", [
      "const idResult = save(1);",
      "if (idResult.isErr()) return idResult;",
      "const id: number = idResult.value;",
    ]),
    finding("(await send(1)).unwrap()", ["const result = await send(1)", "if (result.isErr()) return result"]),
    finding("await send(2).then(unwrap);", ["const result = await send(2);", "if (result.isErr()) return result;"]),
    finding("return Ok(await send(1).then((sent) => sent.unwrap()));"),
    finding("Math.abs(unwrap(save(1)));"),
    finding("if (Date.now()) save(1).unwrap();"),
    finding("save(1) /* why */ .unwrap();"),
    finding("try { Math.abs(save(1).unwrap()); } finally {}"),
    {
      code: `import { ok, type Result } from "neverthrow";\n(it: Result<1, Error>) => ok(it._unsafeUnwrap());`,
      errors: [{ messageId: "hidden", line: 2, column: 30 }],
    },
  ],
});
