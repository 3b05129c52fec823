// The tests load the bundle, since only there is the analysis bound to the TypeScript that typescript-eslint uses.
import { join } from "node:path";
import { RuleTester } from "eslint";
import { parser } from "typescript-eslint";
import { describe, it } from "vitest";
import { OPTIONS, project } from "../cli/command/samples.js";
import { CHECKOUT, install, read } from "../project/temp-project.js";

export { default as plugin } from "result-migrate/eslint";

RuleTester.describe = describe;
RuleTester.it = it;

const SAVE = `import { Err, Ok, type Result } from "./result";

export const save = (id: number): Result<number, RangeError> => (id > 0 ? Ok(id) : Err(new RangeError()));
export const send = async (id: number): Promise<Result<number, RangeError>> => save(id);
`;

export function lintedProject(files = {}) {
  const root = project({
    "tsconfig.json": { compilerOptions: { ...OPTIONS, lib: ["es2015"], skipLibCheck: true } },
    "src/result.ts": read(CHECKOUT, "runtime/core.ts"),
    "src/save.ts": SAVE,
    "src/linted.ts": "export {};\n",
    ...files,
  });
  install(root, "neverthrow");
  return root;
}

export function languageOptionsFor(root) {
  const parserOptions = { project: "tsconfig.json", tsconfigRootDir: root, disallowAutomaticSingleRunInference: true };
  return { parser, parserOptions };
}

/** Each case is the text of `src/linted.ts`, unless it names another file. */
export function testRule(name, rule, { valid, invalid }, root = lintedProject()) {
  const placed = (each) => ({
    ...(typeof each === "string" ? { code: each } : each),
    filename: join(root, each.filename ?? "src/linted.ts"),
  });
  const tester = new RuleTester({ languageOptions: languageOptionsFor(root) });
  tester.run(name, rule, { valid: valid.map(placed), invalid: invalid.map(placed) });
}
