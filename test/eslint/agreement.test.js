// ESLint, as a process, finds what the command finds, and fixes it to the same text.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { OPTIONS, PARSE } from "../cli/command/samples.js";
import { CHECKOUT, install, read } from "../project/temp-project.js";
import { lintedProject } from "./rule-tester.js";

const urlOf = (path) => pathToFileURL(join(CHECKOUT, path)).href;
const CONFIG = `import plugin from "${urlOf("dist/src/eslint/bundle.js")}";
import tseslint from "${urlOf("node_modules/typescript-eslint/dist/index.js")}";

const languageOptions = { parser: tseslint.parser, parserOptions: { projectService: true } };
export default [plugin.configs.recommended, { languageOptions, rules: { "result-migrate/prefer-result": "error" } }];
`;
const compilerOptions = { ...OPTIONS, lib: ["es2015"], skipLibCheck: true };

const FILES = {
  "eslint.config.js": CONFIG,
  "tsconfig.json": { compilerOptions, include: ["src"] },
  "src/shebang.ts": `#!/usr/bin/env -S npx tsx\n${PARSE}`,
  "src/spaced-shebang.ts": `#! /usr/bin/env tsx\n${PARSE}`,
  "src/marked.ts": `\ufeff${PARSE}`,
  "src/drops.ts":
    'import { save, send } from "./save";\n\nsave(1);\nexport const later = async () => {\n  await send(1);\n};\n',
  "src/in-page.ts": PARSE.replace("function parse", "function inPage"),
  "src/shipped-method.ts": `export class Page {\n${PARSE.replace("export function parse", "read")}}\n`,
  "e2e/tsconfig.json": { compilerOptions },
  "e2e/crawl.ts": `import { inPage } from "../src/in-page";
import { Page } from "../src/shipped-method";

export function crawl(page: { evaluate(fn: unknown): unknown }, reader: Page): unknown {
  return [page.evaluate(inPage), page.evaluate(reader.read)];
}
`,
};

function eslint(cwd, nodeArgs, ...args) {
  const command = [
    ...nodeArgs,
    join(CHECKOUT, "node_modules/eslint/bin/eslint.js"),
    "--format=json",
    ...args,
    "src/*.ts",
  ];
  const { stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: "utf8" });
  expect(stdout, stderr).toMatch(/^\[/);
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, line, column }) => `${ruleId} ${filePath.slice(cwd.length + 1)}:${line}:${column}`),
  );
}

test.each([
  ["typescript", []],
  ["typescript-5.0", ["--require", join(CHECKOUT, "test/eslint/preload/typescript-5.0.cjs")]],
])("under %s", async (compiler, nodeArgs) => {
  const cwd = lintedProject(FILES);
  install(cwd, "typescript", compiler);
  const written = new Map();
  const onChange = ({ path, after }) => written.set(path.slice(cwd.length + 1), after);
  const { sites, droppedResults } = await migrate({ cwd, check: true, only: "try", onChange });
  const places = (rule, findings) =>
    findings.map(({ file, line, column }) => `result-migrate/${rule} ${file}:${line}:${column}`);
  const converted = sites.filter(({ status }) => status === "converted");
  expect([converted.length, droppedResults.length]).toEqual([3, 2]);

  expect(eslint(cwd, nodeArgs).sort()).toEqual(
    [...places("must-use", droppedResults), ...places("prefer-result", converted)].sort(),
  );
  expect(eslint(cwd, nodeArgs, "--fix")).toEqual(places("must-use", droppedResults));
  for (const [path, after] of written) expect(read(cwd, path).replace("\ufeff", "")).toBe(after);
});
