import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ts } from "ts-morph";
import { describe, expect, test } from "vitest";
import { findDroppedResults } from "../../../src/model/dropped/dropped-results.js";
import { createBundledHost } from "../../../src/project/programs/bundled-compiler.js";
import { toPosix } from "../../../src/project/files/paths.js";
import { CHECKOUT } from "../../project/temp-project.js";

const FIXTURES = toPosix(join(CHECKOUT, "fixtures/dropped"));
const MARK = /\/\/ ((?:discarded|truthiness|stringified|void-return): .*)/;

function compile(paths: string[], strict: boolean): ts.Program {
  const options: ts.CompilerOptions = {
    strict,
    allowJs: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    jsx: ts.JsxEmit.Preserve,
    lib: ["lib.es2022.d.ts"],
    types: [],
    paths: { "result-migrate/runtime": [join(CHECKOUT, "runtime/index.ts")] },
  };
  const host = createBundledHost(options);
  const { readFile, fileExists } = host;
  const untypedRuntime = `${FIXTURES}/loose/result.js`;
  const core = readFileSync(join(CHECKOUT, "runtime/core.ts"), "utf8");
  host.fileExists = (path) => path === untypedRuntime || fileExists(path);
  host.readFile = (path) => (path === untypedRuntime ? ts.transpile(core, { target: options.target }) : readFile(path));
  return ts.createProgram(paths, options, host);
}

describe.each(["strict", "loose"])("%s", (folder) => {
  const names = readdirSync(join(FIXTURES, folder));
  const pathOf = (name: string): string => `${FIXTURES}/${folder}/${name}`;
  const program = compile(names.map(pathOf), folder === "strict");

  test.each(names)("%s has the findings that it marks", (name) => {
    const checker = program.getTypeChecker();
    const file = program.getSourceFile(pathOf(name))!;
    const found = findDroppedResults(file, checker).map(({ node, kind }) => {
      const { line } = file.getLineAndCharacterOfPosition(node.getStart());
      return `${line + 1} ${kind}: ${node.getText()}`;
    });
    const marked = file.text.split("\n").flatMap((line, index) => {
      const mark = MARK.exec(line)?.[1];
      return mark ? [`${index + 1} ${mark}`] : [];
    });
    expect(found).toEqual(marked);
    // An import that failed would make every Result `any`, and the unmarked lines would prove nothing.
    const errors = program.getSemanticDiagnostics(file);
    expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))).toEqual([]);
  });
});

test("the checker is not asked about code whose syntax rules a Result out", () => {
  const text = `
    export function total(price: number, label: string, isFree: boolean) {
      const unit = "EUR";
      const double = (amount: number) => amount * 2;
      let sum = double(price);
      if (isFree || price < 0) sum = 0;
      sum += price;
      void double(1);
      return lookUp(\`\${label}: \${price} \` + unit, undefined);
    }`;
  const file = ts.createSourceFile("total.ts", text, ts.ScriptTarget.Latest, true);
  const questions: PropertyKey[] = [];
  const checker = new Proxy({} as ts.TypeChecker, { get: (_, name) => void questions.push(name) });
  expect(findDroppedResults(file, checker)).toEqual([]);
  expect(questions).toEqual([]);
});
