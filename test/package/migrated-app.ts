// A small app that installs the package and migrates itself, and the tests that it must pass after either install.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { read, tempProject, writeFiles } from "../project/temp-project.js";
import { node, run, tool } from "./commands.js";

const parser = (parameter: string): string => `function parse(${parameter}) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
`;

const PRINT = `console.log(parse("[1]"), parse("{"));\n`;
const PRINTED = "[ 1 ] null\n";

const SOURCES = {
  "src/common.cjs": `${parser("text")}\nmodule.exports = { parse };\n`,
  "src/module.mjs": `${parser("text")}\n${PRINT}`,
  "src/typed.ts": `export ${parser("text: string")}`,
};

/** Installs the package from `source` into a new app, runs the command there, and returns the app's folder. */
export async function installAndMigrate(source: string): Promise<string> {
  const app = tempProject({ "package.json": { name: "app", private: true }, ...SOURCES });
  await run(app, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
  // With --no, npx fails where it would otherwise look for the name in the registry.
  await run(app, "npx", "--no", "result-migrate", "src/");
  return app;
}

export function testMigratedApp(getApp: () => string): void {
  test("the migrated code imports the package's runtime, not a copy", () => {
    expect(readdirSync(join(getApp(), "src")).map((name) => `src/${name}`)).toEqual(Object.keys(SOURCES));
    for (const name of Object.keys(SOURCES)) expect(read(getApp(), name)).toContain('"result-migrate/runtime"');
  });

  test("it runs as an ES module", async () => {
    expect(await node(getApp(), "src/module.mjs")).toBe(PRINTED);
  });

  test("it runs as CommonJS, even where `require` cannot load ES modules", async () => {
    const flags = process.features.require_module ? ["--no-experimental-require-module"] : [];
    const script = `const { parse } = require("./src/common.cjs"); ${PRINT}`;
    expect(await node(getApp(), ...flags, "--eval", script)).toBe(PRINTED);
  });

  test("it runs under Jest", async () => {
    writeFiles(getApp(), {
      "parse.test.js": `test("parse", () => expect(require("./src/common.cjs").parse("{")).toBe(null));`,
    });
    const report = await node(getApp(), tool("jest/bin/jest.js"), "--json", "--cacheDirectory=.jest-cache");
    expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: 1 });
  });

  test("it bundles for a browser, with nothing but the core", async () => {
    const { metafile } = await build({
      absWorkingDir: getApp(),
      entryPoints: ["src/module.mjs"],
      outfile: "bundle.js",
      bundle: true,
      metafile: true,
    });
    const inputs = Object.entries(metafile.outputs["bundle.js"].inputs);
    expect(inputs.flatMap(([path, { bytesInOutput }]) => (bytesInOutput > 0 ? [path] : []))).toEqual([
      "node_modules/result-migrate/dist/runtime/esm/core.js",
      "src/module.mjs",
    ]);
    expect(await node(getApp(), "bundle.js")).toBe(PRINTED);
  });

  test.each([
    ["node", "commonjs", "typescript-4.7"],
    ["node16", "node16", "typescript-7"],
    ["bundler", "esnext", "typescript-7"],
  ])("it type-checks with moduleResolution %s", async (moduleResolution, module, compiler) => {
    const options = { strict: true, noEmit: true, skipDefaultLibCheck: true, lib: ["es2020"], types: [] };
    const config = `tsconfig.${moduleResolution}.json`;
    writeFiles(getApp(), {
      [config]: { compilerOptions: { ...options, module, moduleResolution }, files: ["src/typed.ts"] },
    });
    expect(await node(getApp(), tool(`${compiler}/bin/tsc`), "-p", config)).toBe("");
  });
}
