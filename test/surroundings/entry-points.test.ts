import { describe, expect, test } from "vitest";
import { sourceOfBuiltFile, sourceOfPackageImport } from "../../src/project/configs/package-imports.js";
import { codebaseOf, keptExports, modules } from "./project.js";

describe("entry points", () => {
  const sources = modules("src/index.ts", "src/cli.ts", "src/extra/a.ts", "src/extra/private/b.ts", "src/inner.ts");

  test.each<[string, object, string[]]>([
    ["none", {}, []],
    ["main", { main: "dist/index.js" }, ["src/index.ts"]],
    ["main without an extension", { main: "./lib" }, ["src/index.ts"]],
    ["module in a format's folder", { module: "dist/esm/cli.mjs" }, ["src/cli.ts"]],
    ["a format's suffix", { browser: "build/cli.umd.min.js" }, ["src/cli.ts"]],
    ["types", { types: "dist/types/cli.d.ts" }, ["src/cli.ts"]],
    ["bin", { bin: { tool: "dist/cli.js" } }, ["src/cli.ts"]],
    ["a renamed bundle", { main: "dist/slugs.bundle.js" }, ["src/index.ts"]],
    ["a flattened bundle", { exports: { "./a": "./dist/a.js" } }, ["src/extra/a.ts", "src/index.ts"]],
    ["nested conditions", { exports: { node: { import: ["./dist/cli.js"] } } }, ["src/cli.ts"]],
    ["assets", { exports: { "./package.json": "./package.json", "./css": "./dist/a.css" } }, []],
    ["a wildcard", { exports: { "./x/*": "./dist/extra/*.js" } }, ["src/extra/a.ts", "src/extra/private/b.ts"]],
    ["an exclusion", { exports: { "./x/*": "./dist/extra/*.js", "./x/private/*": null } }, ["src/extra/a.ts"]],
    ["publishConfig", { publishConfig: { main: "dist/cli.js" } }, ["src/cli.ts"]],
  ])("%s", (_, manifest, expected) => {
    const kept = keptExports({ ...sources, "package.json": manifest });
    expect(
      Object.keys(kept)
        .filter((path) => kept[path] === "all")
        .sort(),
    ).toEqual(expected);
  });

  test("follows outDir and rootDir before it guesses", () => {
    expect(
      keptExports({
        ...modules("code/api.ts", "src/api.ts"),
        "package.json": { main: "dist/api.js" },
        "tsconfig.json": { compilerOptions: { outDir: "dist", rootDir: "code" }, include: ["code"] },
      }),
    ).toEqual({ "code/api.ts": "all" });
  });

  test("takes index.js as the entry only where none is declared", () => {
    expect(keptExports(modules("index.js", "other.js"))).toEqual({ "index.js": "all" });
    const declared = keptExports({ ...modules("index.js", "other.js"), "package.json": { main: "other.js" } });
    expect(declared["other.js"]).toBe("all");
    expect(declared["index.js"]).not.toBe("all");
  });

  test("reads deno.jsonc", () => {
    const manifest = '{ // published\n "exports": { ".": "./mod.ts" }, }';
    expect(keptExports({ ...modules("mod.ts", "inner.ts"), "deno.jsonc": manifest })).toEqual({ "mod.ts": "all" });
  });

  test("keeps files that stand in for each other", () => {
    expect(
      keptExports({
        ...modules("src/fs.ts", "src/web.ts", "src/one.ts", "src/map.ts", "src/map.ios.ts"),
        "package.json": {
          imports: {
            "#io": { node: "./dist/fs.js", default: "./dist/web.js" },
            "#one": { types: "./dist/one.d.ts", default: "./dist/one.js" },
          },
        },
      }),
    ).toEqual({ "src/fs.ts": "all", "src/web.ts": "all", "src/map.ts": "all", "src/map.ios.ts": "all" });
  });
});

describe("from a built file or a package's name to its source", () => {
  const workspace = {
    "package.json": { workspaces: ["packages/*"] },
    "packages/a/package.json": {
      name: "@x/a",
      exports: { ".": { import: "./dist/bundle.js" }, "./tools/*": "./dist/tools/*.js", "./lost": "./dist/lost.js" },
    },
    "packages/b/package.json": { name: "b", main: "lib/start.js" },
    ...modules("packages/a/src/index.ts", "packages/a/src/tools/cut.ts", "packages/b/src/start.ts"),
    ...modules("packages/b/src/deep/index.ts"),
  };

  test.each([
    ["@x/a", "packages/a/src/index.ts"],
    ["@x/a/tools/cut", "packages/a/src/tools/cut.ts"],
    ["@x/a/lost", undefined],
    ["b", "packages/b/src/start.ts"],
    ["b/lib/deep", "packages/b/src/deep/index.ts"],
    ["bb", undefined],
  ])("%s", (specifier, expected) => {
    const codebase = codebaseOf(workspace);
    expect(sourceOfPackageImport(codebase, specifier)).toBe(expected && `${codebase.root}/${expected}`);
  });

  test("a built file", () => {
    const codebase = codebaseOf(workspace);
    const folder = `${codebase.root}/packages/a`;
    expect(sourceOfBuiltFile(codebase, `${folder}/dist/cjs/tools/cut.d.cts`)).toBe(`${folder}/src/tools/cut.ts`);
    expect(sourceOfBuiltFile(codebase, `${folder}/dist/missing.js`)).toBeUndefined();
  });
});
