// The copy of the runtime under the real tools of the projects that get one.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { runtimeText } from "../../src/project/programs/runtime-text.js";
import { CHECKOUT, type Files, install, read, tempProject } from "../project/temp-project.js";

const OPTIONS = { strict: true, target: "es2022", lib: ["es2022"], module: "node16", types: [], skipLibCheck: true };
const BODY = "{\n  try {\n    return JSON.parse(text);\n  } catch {\n    return null;\n  }\n}\n";
const TYPESCRIPT = `export function parse(text: string): unknown ${BODY}`;
const JAVASCRIPT = `/** @param {string} text */\nexport function parse(text) ${BODY}`;

/** Runs a tool of this checkout, which must succeed, and gives what it prints. */
function run(cwd: string, tool: string, ...args: string[]): string {
  const env = { ...process.env, NO_COLOR: "1", DENO_DIR: join(cwd, ".deno"), DENO_NO_UPDATE_CHECK: "1" };
  const command = [join(CHECKOUT, "node_modules", tool), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, env, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

async function copiesIn(files: Files): Promise<string[]> {
  const cwd = tempProject({ "package.json": { private: true }, ...files });
  const { runtimes } = await migrate({ cwd, paths: ["."], dryRun: true });
  return runtimes.map(({ from }) => from).sort();
}

describe("its place", () => {
  const config = (rest: object, options: object = { outDir: "dist" }) => ({
    compilerOptions: { ...OPTIONS, ...options },
    ...rest,
  });

  test.each<[string, Files, string[]]>([
    ["the inferred rootDir", { "tsconfig.json": config({ include: ["src"] }) }, ["src/server/result.ts"]],
    [
      "that of a second config, which leaves out the tests",
      {
        "tsconfig.json": config({}, { noEmit: true }),
        "tsconfig.build.json": config({ exclude: ["src/checks"] }),
        "src/checks/setup.ts": "export {};",
      },
      ["src/server/result.ts"],
    ],
    [
      "one that imports make wider than the config's list",
      {
        "tsconfig.json": config({ files: ["src/server/main.ts"] }),
        "src/server/main.ts": `import "../shared/json.js";\n${TYPESCRIPT}`,
        "src/shared/json.ts": TYPESCRIPT,
      },
      ["src/result.ts"],
    ],
    [
      "one that only a script's flag brings into play",
      { "package.json": { scripts: { build: "tsc --outDir out" } }, "tsconfig.json": config({}, {}) },
      ["src/server/result.ts"],
    ],
    ["a config's only folder", { "tsconfig.json": config({ include: ["src/server"] }, {}) }, ["src/server/result.ts"]],
    [
      "the folder that Babel compiles",
      { "package.json": { scripts: { build: "babel ./src/server --extensions .ts -d dist" } } },
      ["src/server/result.ts"],
    ],
    [
      "the folder that two composite projects share",
      {
        "tsconfig.json": { files: [], references: [{ path: "tsconfig.node.json" }, { path: "tsconfig.web.json" }] },
        "tsconfig.node.json": config({ include: ["src/shared", "src/server"] }, { composite: true }),
        "tsconfig.web.json": config({ include: ["src/shared", "src/web"] }, { composite: true }),
        "src/shared/json.ts": TYPESCRIPT,
        "src/web/page.ts": TYPESCRIPT,
      },
      ["src/shared/result.ts"],
    ],
  ])("is inside %s", async (_, files, copies) => {
    expect(await copiesIn({ "src/server/main.ts": TYPESCRIPT, ...files })).toEqual(copies);
  });

  test.each<[string, Files]>([
    ["in another language", { "scripts/seed.mjs": JAVASCRIPT }],
    ["of another module kind", { "seed.mts": TYPESCRIPT }],
    ["with a build of its own", { "tools/tsconfig.json": config({}), "tools/seed.ts": TYPESCRIPT }],
    [
      "beside a copy from an earlier run",
      { "seed.mjs": JAVASCRIPT, "src/result.ts": runtimeText("core", "typescript") },
    ],
  ])("one script %s gets no second copy", async (_, files) => {
    expect(await copiesIn({ "src/main.ts": TYPESCRIPT, ...files })).toEqual(["src/result.ts"]);
  });
});

describe("under a strict checkJs", () => {
  const USE = `
/** @param {string} text */
async function length(text) {
  const parsed = await until(async () => safe(() => text.length));
  if (parsed.isErr()) return 0;
  /** @type {import("./result.mjs").Result<number, unknown>} */
  const inner = parsed.value;
  // @ts-expect-error The value's type is known.
  unwrap(inner).length;
  return inner.isOk() ? inner.value.toFixed() : inner.error;
}
void length;
`;
  const strictest = {
    noUnusedLocals: true,
    noImplicitReturns: true,
    noUncheckedIndexedAccess: true,
    declaration: true,
  };
  const files = ["core", "neverthrow"].flatMap((name) => [
    [`${name}/result.mjs`, runtimeText(name as "core", "esm", true)],
    [`${name}/result.cjs`, runtimeText(name as "core", "commonjs", true)],
    [`${name}/use.mjs`, `import { safe, until, unwrap } from "./result.mjs";${USE}`],
    [`${name}/use.cjs`, `const { safe, until, unwrap } = require("./result.cjs");${USE.replace("mjs", "cjs")}`],
  ]);

  test.each(["typescript-4.7", "typescript", "typescript-7"])("it has its types, and no error, for %s", (compiler) => {
    const compilerOptions = { ...OPTIONS, ...strictest, allowJs: true, checkJs: true, outDir: "dist" };
    const root = tempProject({ ...Object.fromEntries(files), "tsconfig.json": { compilerOptions } });
    install(root, "neverthrow");
    run(root, `${compiler}/bin/tsc`);
  });

  test("a build that lists only its entry emits it", async () => {
    const compilerOptions = { ...OPTIONS, allowJs: true, checkJs: true, outDir: "dist", rootDir: "src" };
    const cwd = tempProject({
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions, files: ["src/main.js"] },
      "src/main.js": JAVASCRIPT,
    });
    await migrate({ cwd });
    run(cwd, "typescript-7/bin/tsc");
    const { parse } = (await import(join(cwd, "dist/main.js"))) as { parse(text: string): unknown };
    expect([read(cwd, "dist/main.js").includes("safe("), parse("1"), parse("{")]).toEqual([true, 1, null]);
  });
});

describe("its line ends", () => {
  test.each([
    [{ endOfLine: "crlf", useTabs: true, singleQuote: true }, "\r\n"],
    [{ endOfLine: "auto", semi: false }, "\r\n"],
    [{ printWidth: 60 }, "\n"],
  ])("pass Prettier with %j", async (settings, lineEnd) => {
    const cwd = tempProject({ ".prettierrc": settings, "src/a.ts": TYPESCRIPT.replaceAll("\n", "\r\n") });
    install(cwd, "prettier");
    await migrate({ cwd });
    run(cwd, "prettier/bin/prettier.cjs", "--check", "src/result.ts");
    expect(new Set(read(cwd, "src/result.ts").match(/\r?\n/g))).toEqual(new Set([lineEnd]));
  });

  test("are those of the sources, where there is no Prettier", async () => {
    const cwd = tempProject({ "src/a.js": JAVASCRIPT.replaceAll("\n", "\r\n") });
    await migrate({ cwd });
    expect(read(cwd, "src/result.js")).not.toMatch(/[^\r]\n/);
  });
});

test.each<[string, Files, string]>([
  ["a deno.json", { "deno.json": {}, "src/main.ts": TYPESCRIPT }, "src/main.ts"],
  ["a package.json too", { "deno.jsonc": "{} // none", "package.json": {}, "src/main.ts": TYPESCRIPT }, "src/main.ts"],
  ["a script with no import", { "deno.json": {}, "main.js": JAVASCRIPT.replace("export ", "") }, "main.js"],
  ["no config", { "main.ts": `${TYPESCRIPT}void Deno.args;\n` }, "main.ts"],
])("Deno runs, checks and lints a project with %s", async (_, files, main) => {
  const cwd = tempProject({ ...files, [main]: `${String(files[main])}console.log(parse("1"), parse("{"));\n` });
  const { sites, runtimes } = await migrate({ cwd });
  expect([sites, runtimes]).toMatchObject([[{ status: "converted" }], [{ status: "written" }]]);
  expect(run(cwd, "deno/bin.cjs", "run", "--check", "--no-remote", main)).toBe("1 null\n");
  run(cwd, "deno/bin.cjs", "lint", main, runtimes[0]!.from);
});
