// Migrated code and the copy of the runtime under the real formatters and linters.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { Formatter } from "../../src/project/formatters/formatter.js";
import { isUnedited } from "../../src/project/programs/runtime-copies.js";
import { runtimeText, withoutPromiseDeclaration } from "../../src/project/programs/runtime-text.js";
import { OPTIONS, PARSE } from "../cli/command/samples.js";
import { CHECKOUT, type Files, install, read, tempProject } from "../project/temp-project.js";

const BIOME = "@biomejs/biome/bin/biome";
const PLUGIN = join(CHECKOUT, "node_modules/@dprint/typescript/plugin.wasm");
// One cache for all tests, since dprint takes seconds to compile its plugin.
process.env.DPRINT_CACHE_DIR = tempProject();

function run(cwd: string, [tool, ...args]: string[]): void {
  const command = [join(CHECKOUT, "node_modules", tool!), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
}

function projectWith(packages: string[], files: Files): string {
  const root = tempProject({
    "package.json": { private: true },
    "tsconfig.json": { compilerOptions: OPTIONS },
    ...files,
  });
  for (const name of packages) install(root, name);
  return root;
}

const FORMS = (["core", "neverthrow"] as const).flatMap((name) =>
  (
    [
      ["ts", "typescript", false],
      ["mjs", "esm", false],
      ["js", "commonjs", false],
      ["typed.mjs", "esm", true],
      ["typed.cjs", "commonjs", true],
    ] as const
  ).map(([ending, syntax, isTyped]) => ({
    file: `copies/${name}.${ending}`,
    syntax,
    text: withoutPromiseDeclaration(runtimeText(name, syntax, isTyped)),
    earlier: read(CHECKOUT, `test/stored/runtime-2/${name}.${ending === "js" ? "cjs" : ending}.txt`),
  })),
);
const COPIES = Object.fromEntries(FORMS.map(({ file, text }) => [file, text]));

describe.each([
  {
    name: "@biomejs/biome",
    config: { "biome.json": { formatter: { lineWidth: 50 }, javascript: { formatter: { quoteStyle: "single" } } } },
    write: [BIOME, "format", "--write"],
    check: [BIOME, "check", "--error-on-warnings"],
  },
  {
    name: "oxfmt",
    config: { ".oxfmtrc.json": { printWidth: 50, semi: false, useTabs: true } },
    write: ["oxfmt/bin/oxfmt"],
    check: ["oxfmt/bin/oxfmt", "--check"],
  },
  {
    name: "dprint",
    config: { "dprint.json": { lineWidth: 50, typescript: { useBraces: "always" }, plugins: [PLUGIN] } },
    write: ["dprint/bin.cjs", "fmt"],
    check: ["dprint/bin.cjs", "check"],
  },
])("$name", ({ name, config, write, check }) => {
  test("accepts the files that it accepted, and the copy, and a second run changes nothing", async () => {
    const files = { "src/(shop)/[id].ts": `// ✔ é\n${PARSE}`, "src/parse.ts": PARSE };
    const cwd = projectWith([name], { ...config, ...files });
    run(cwd, [...write, "src"]);
    const { changedFiles, warnings } = await migrate({ cwd, runtime: "src/new/result.ts" });
    expect([changedFiles.length, warnings]).toEqual([3, []]);
    run(cwd, [...check, "src"]);
    expect(read(cwd, "src/(shop)/[id].ts")).toContain("// ✔ é\n");
    expect((await migrate({ cwd })).changedFiles).toEqual([]);
  });

  test("leaves a file that was not formatted, and keeps CRLF", async () => {
    const root = projectWith([name], config);
    const format = async (before: string, after: string) =>
      (await new Formatter().format({ path: join(root, "a.ts"), before, after })).after;
    expect(await format("a( )\n", "b( )\n")).toBe("b( )\n");
    expect(await format("// a\r\n", "// a\r\nb( )\r\n")).toMatch(/^\/\/ a\r\nb\(\);?\r\n$/);
  });

  test("does not make a copy of this version or the last count as edited", () => {
    const earlier = FORMS.map(({ file, earlier }) => [file.replace("/", "/earlier-"), earlier]);
    const cwd = projectWith([], { ...config, ...COPIES, ...Object.fromEntries(earlier) });
    run(cwd, [...write, "copies"]);
    const all = FORMS.flatMap((form) => [form, { ...form, file: form.file.replace("/", "/earlier-") }]);
    expect(all.filter(({ file, syntax }) => !isUnedited(read(cwd, file), syntax)).map(({ file }) => file)).toEqual([]);
  });
});

test("every form of the copy passes the linters", () => {
  const strict = {
    style: { useBlockStatements: "error", useUnifiedTypeSignatures: "error" },
    correctness: { noUndeclaredVariables: "error" },
  };
  const cwd = projectWith(["@eslint/js", "typescript-eslint", "globals"], {
    ...COPIES,
    "biome.json": { formatter: { enabled: false }, linter: { rules: strict } },
    "eslint.config.mjs": `import js from "@eslint/js";
      import globals from "globals";
      import ts from "typescript-eslint";
      export default [
        js.configs.recommended,
        { languageOptions: { globals: globals.node } },
        ...ts.configs.recommended.map((config) => ({ ...config, files: ["**/*.ts"] })),
      ];`,
  });
  run(cwd, [BIOME, "check", "--error-on-warnings", "copies"]);
  run(cwd, ["oxlint/bin/oxlint", "--deny-warnings", "copies"]);
  run(cwd, ["eslint/bin/eslint.js", "--max-warnings=0", "copies"]);
});

test.each([
  [{ lib: ["es5"] }, true],
  [{ target: "es5", lib: undefined }, true],
  [{ lib: ["es2020"] }, false],
])("with %j, whether the copy declares Promise is %s", async (options, declares) => {
  const compilerOptions = { ...OPTIONS, ...options };
  const cwd = projectWith([], { "tsconfig.json": { compilerOptions }, "src/a.ts": PARSE });
  await migrate({ cwd });
  expect(read(cwd, "src/result.ts").includes("declare const Promise")).toBe(declares);
});

test.each(['"use strict";\n', ""])("a CommonJS copy is as strict as a file that starts with %j", async (start) => {
  const cwd = tempProject({
    "package.json": {},
    "src/a.js": `${start}try {\n  JSON.parse(process.argv[2]);\n} catch {}\nmodule.exports = {};\n`,
  });
  await migrate({ cwd });
  const copy = read(cwd, "src/result.js");
  expect([copy.includes('"use strict"'), isUnedited(copy, "commonjs")]).toEqual([start !== "", true]);
});

describe("which one runs", () => {
  /** By default Biome indents with tabs, and Prettier with spaces. */
  async function indentOfNewFile(files: Files, edited?: string): Promise<string | undefined> {
    const root = projectWith(["@biomejs/biome", "prettier"], files);
    const changes = [
      { path: join(root, "src/new.ts"), before: undefined, after: "{ a() }" },
      ...(edited ? [{ path: join(root, "src/old.ts"), before: edited, after: edited }] : []),
    ];
    const formatter = new Formatter();
    const [added] = await formatter.formatAll(changes);
    expect(formatter.warningsFrom(root)).toEqual([]);
    return /\n(\s+)a/.exec(added!.after)?.[1];
  }
  const listed = { "package.json": { devDependencies: { prettier: "*" } } };

  test.each<[string, Files, string | undefined, string]>([
    ["the one with a config, over one that came along", { "biome.json": {} }, undefined, "\t"],
    [
      "a listed one, where Biome only lints",
      { ...listed, "biome.json": { formatter: { enabled: false } } },
      undefined,
      "  ",
    ],
    ["Biome, where the sources agree with it", { "biome.json": {}, ".prettierrc": {} }, "{\n\ta();\n}\n", "\t"],
    ["Prettier, where they agree with that", { ...listed, "biome.json": {} }, "{\n  a();\n}\n", "  "],
    [
      "the nearest config of a workspace",
      { "biome.json": {}, "src/biome.json": { root: false, formatter: { indentStyle: "space", indentWidth: 3 } } },
      undefined,
      "   ",
    ],
  ])("%s", async (_, files, edited, indent) => {
    expect(await indentOfNewFile(files, edited)).toBe(indent);
  });
});

test("Biome sorts the imports only of a file in which they were sorted", async () => {
  const root = projectWith(["@biomejs/biome"], { "biome.json": {} });
  const imports = (...names: string[]) => names.map((name) => `import ${name} from "./${name}";\n`).join("");
  const format = async (before: string) =>
    (await new Formatter().format({ path: join(root, "x.ts"), before, after: `${before}import b from './b'` })).after;
  expect(await format(imports("a", "c"))).toBe(imports("a", "b", "c"));
  expect(await format(imports("c", "a"))).toBe(imports("c", "a", "b"));
});

test("a broken config gives a warning, and an unformatted migration", async () => {
  const cwd = projectWith(["@biomejs/biome"], { "biome.json": { formater: {} }, "src/a.ts": PARSE });
  expect((await migrate({ cwd })).warnings).toEqual([expect.stringMatching(/^Biome failed on src\/a\.ts/)]);
  expect(read(cwd, "src/a.ts")).toContain("  return safe(");
});
