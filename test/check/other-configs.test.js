// Every config that compiles an edited file builds as it did.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { CHECKOUT, tempProject } from "../project/temp-project.js";
import { CONVERTED, kept, STRICT } from "../support/cases.js";

/** `isolatedDeclarations` reads the type of `size` from its one `return`, and cannot once there are two. */
const SOURCE = `export function size(text: string) {
  if (!text) throw new RangeError("empty");
  return text.length as number;
}
export function sizeOrZero(text: string): number {
  return size(text);
}
export function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
`;
const OPTIONS = { ...STRICT, lib: ["es2020"], outDir: "dist", rootDir: "src" };
const ISOLATED = { declaration: true, isolatedDeclarations: true };
const FILES = {
  "package.json": { private: true },
  "tsconfig.json": { compilerOptions: OPTIONS, include: ["src"] },
  "src/size.ts": SOURCE,
};

test.each([
  ["beside the first", "tsconfig.types.json", { extends: "./tsconfig.json", compilerOptions: ISOLATED }, {}],
  [
    "of any name, which extends the first",
    "tsconfig/types.json",
    { extends: "../tsconfig", compilerOptions: ISOLATED },
    {},
  ],
  [
    "that only a script names, and that reaches the file by an import",
    "build/dts.json",
    { compilerOptions: { ...OPTIONS, ...ISOLATED, rootDir: "../src" }, files: ["../src/index.ts"] },
    {
      "package.json": { private: true, scripts: { types: "tsc --project=build/dts.json" } },
      "src/index.ts": 'import "./size.js";\n',
    },
  ],
  [
    "of a package that imports the file as source",
    "tools/tsconfig.json",
    { compilerOptions: { ...OPTIONS, ...ISOLATED, rootDir: ".." } },
    { "tools/main.ts": 'import "../src/size.js";\n' },
  ],
])("a config %s", async (_, path, config, others) => {
  const cwd = tempProject({ ...FILES, [path]: config, ...others });
  const { sites } = await migrate({ cwd, paths: ["."] });
  expect(sites).toMatchObject([kept("type-error", `under ${path}`), CONVERTED]);
  const { stdout } = spawnSync(process.execPath, [`${CHECKOUT}/node_modules/typescript-7/bin/tsc`, "-p", path], {
    cwd,
    encoding: "utf8",
  });
  expect(stdout).toBe("");
});

test.each([
  [
    "does not compile the file",
    { "tsconfig.types.json": { compilerOptions: ISOLATED, files: ["other.ts"] }, "other.ts": "" },
  ],
  [
    "is only a base",
    {
      "tsconfig.base.json": { compilerOptions: { ...OPTIONS, ...ISOLATED } },
      "tsconfig.json": { extends: "./tsconfig.base.json", compilerOptions: { isolatedDeclarations: false } },
    },
  ],
  ["belongs to another tool", { "nest-cli.json": { compilerOptions: ISOLATED } }],
])("a config that %s keeps nothing", async (_, files) => {
  const { sites } = await migrate({ cwd: tempProject({ ...FILES, ...files }), dryRun: true });
  expect(sites).toMatchObject([CONVERTED, CONVERTED]);
});

test.each(["tsc --declaration --isolatedDeclarations", "rm -rf dist && tsc -p . -d --isolatedDeclarations --outDir a"])(
  "the flags of `%s` make another config",
  async (types) => {
    const cwd = tempProject({ ...FILES, "package.json": { private: true, scripts: { types } } });
    expect((await migrate({ cwd, dryRun: true })).sites).toMatchObject([kept("type-error", "TS9007"), CONVERTED]);
  },
);

test("an error that the other config had before does not count", async () => {
  const cwd = tempProject({
    ...FILES,
    "tsconfig.strict.json": { extends: "./tsconfig.json", compilerOptions: { noUnusedParameters: true } },
    "src/size.ts": SOURCE.replace("parse(text: string", "parse(text: string, unused: 1"),
  });
  expect((await migrate({ cwd, dryRun: true })).sites).toMatchObject([CONVERTED, CONVERTED]);
});
