import { execFileSync } from "node:child_process";
import { join, relative } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { discover, packageOf } from "../../../src/project/files/discover.js";
import { MAX_FILE_BYTES } from "../../../src/project/limits.js";
import { MigrateError } from "../../../src/project/migrate-error.js";
import { SAVED_FORMS } from "./encodings.js";
import { type Files, link, tempProject } from "../temp-project.js";

const PACKAGE = { "package.json": { name: "app" } };

function find(cwd: string, paths?: string[], ignore: string[] = []) {
  return discover({ cwd, paths, ignore });
}

function roles(cwd: string, paths?: string[], ignore?: string[]): Record<string, string> {
  return Object.fromEntries(find(cwd, paths, ignore).sources.map(({ path, role }) => [relative(cwd, path), role]));
}

function emptyFiles(...names: string[]): Files {
  return Object.fromEntries(names.map((name) => [name, ""]));
}

afterEach(() => vi.unstubAllEnvs());

describe("the paths", () => {
  test("default to src, and the rest of the package is read for callers", () => {
    const root = tempProject({ ...PACKAGE, ...emptyFiles("src/a.ts", ".storybook/main.js", ".github/ci.mjs") });
    expect(roles(root)).toEqual({
      "src/a.ts": "editable",
      ".storybook/main.js": "outside-paths",
      ".github/ci.mjs": "outside-paths",
    });
  });

  test("default to the current folder without src, and cover every extension", () => {
    const names = ["a.cjs", "b.cts", "c.js", "d.jsx", "e.mjs", "f.mts", "g.ts", "h.tsx"];
    const others = ["i.d.ts", "j.d.mts", "k.d.css.ts", "l.vue"];
    const root = tempProject(emptyFiles(...names, ...others));
    expect(roles(root)).toEqual(Object.fromEntries(names.map((name) => [name, "editable"])));
    expect(find(root).otherFiles).toEqual(others.map((name) => join(root, name)));
  });

  test("may be files", () => {
    const root = tempProject(emptyFiles("a.ts", "b.ts"));
    expect(roles(root, ["b.ts"])).toEqual({ "a.ts": "outside-paths", "b.ts": "editable" });
  });

  test("must exist", () => {
    expect(() => find(tempProject(), ["scr"])).toThrow(new MigrateError("scr does not exist."));
  });
});

describe("the root", () => {
  const members = { "packages/a/package.json": { name: "a" }, ...emptyFiles("packages/a/src/a.ts") };

  test.each<[string, Files]>([
    ["npm", { "package.json": { workspaces: ["./packages/*/"] } }],
    ["Yarn", { "package.json": { workspaces: { packages: ["packages/**"] } } }],
    ["pnpm", { "pnpm-workspace.yaml": "# All\r\npackages:\r\n  - 'apps/*' # apps\r\n\r\n  - packages/*\r\nx: 1" }],
    ["pnpm in flow style", { "pnpm-workspace.yaml": 'packages: ["apps/*", "packages/*"]' }],
  ])("is the workspace's under %s, from a member or from the top", (_, files) => {
    const root = tempProject({ ...files, ...members });
    expect(find(join(root, "packages/a")).root).toBe(root);
    expect(find(root, ["packages"]).root).toBe(root);
  });

  test.each<[string, Files]>([
    ["is not listed", { "package.json": { workspaces: ["apps/*"] } }],
    ["is excluded", { "pnpm-workspace.yaml": "packages:\n- packages/*\n- '!packages/a'\n" }],
    ["is in another list", { "pnpm-workspace.yaml": "packages:\n- apps/*\nother:\n- packages/*\n" }],
  ])("is the package's if that %s", (_, files) => {
    const member = join(tempProject({ ...files, ...members }), "packages/a");
    expect(find(member).root).toBe(member);
  });

  test("is not a folder that only sets its module type", () => {
    const root = tempProject({ ...PACKAGE, "src/package.json": { type: "module" } });
    expect(find(root).root).toBe(root);
  });

  test("without a package is the current folder if it holds the paths, else their common folder", () => {
    const root = tempProject(emptyFiles("here/src/a.ts", "there/a/a.ts", "there/b/b.ts"));
    expect(find(join(root, "here")).root).toBe(join(root, "here"));
    expect(find(join(root, "here"), ["../there/a", "../there/b/b.ts"]).root).toBe(join(root, "there"));
  });

  test("is not a home folder with a stray package.json", () => {
    const home = tempProject({ "package.json": "{ broken", ...emptyFiles("code/app/a.ts") });
    vi.stubEnv("HOME", home);
    expect(find(join(home, "code/app")).root).toBe(join(home, "code/app"));
  });

  test("a lone file in the home folder does not have the whole of it read", () => {
    const home = tempProject(emptyFiles("a.js", "code/app/b.js"));
    vi.stubEnv("HOME", home);
    expect(roles(home, ["a.js"])).toEqual({ "a.js": "editable" });
  });

  test("a file belongs to the innermost package", () => {
    const root = tempProject({ "package.json": { name: "top", workspaces: ["packages/*"] }, ...members });
    const ownerOf = (name: string) => packageOf(find(root), join(root, name))?.manifest.name;
    expect(["packages/a/src/a.ts", "packages/ab/x.ts", "../x.ts"].map(ownerOf)).toEqual(["a", "top", undefined]);
  });
});

describe("ignored files are read but not edited", () => {
  test("by .gitignore, at any level, with negation", () => {
    const root = tempProject({
      ".gitignore": SAVED_FORMS["bom-crlf"]!("*.local.ts\nscratch/\n"),
      ".git/info/exclude": "mine.ts",
      "app/package.json": { name: "app" },
      "app/b/.gitignore": "!kept.local.ts\n/top.ts",
      ...emptyFiles("app/a.local.ts", "app/mine.ts", "app/scratch/a.ts"),
      ...emptyFiles("app/b/kept.local.ts", "app/b/top.ts", "app/b/c/top.ts"),
    });
    expect(roles(join(root, "app"))).toEqual({
      "a.local.ts": "ignored",
      "mine.ts": "ignored",
      "scratch/a.ts": "ignored",
      "b/kept.local.ts": "editable",
      "b/top.ts": "ignored",
      "b/c/top.ts": "editable",
    });
  });

  test("but not by a repository that ignores the whole project", () => {
    const root = tempProject({ ".git/HEAD": "", ".gitignore": "*", "app/package.json": {}, "app/a.ts": "" });
    expect(roles(join(root, "app"))).toEqual({ "a.ts": "editable" });
  });

  test.each(["src/old", "./src/old/", "src/old/**", "old", "*.old.ts", "**/*.old.ts", "src/{old,older}/*"])(
    "by --ignore %s",
    (glob) => {
      const root = tempProject(emptyFiles("src/new.ts", "src/old/a.old.ts"));
      expect(roles(root, ["src"], [glob])).toEqual({ "src/new.ts": "editable", "src/old/a.old.ts": "ignored" });
    },
  );

  test("by --ignore with a path that looks like a glob", () => {
    const root = tempProject(emptyFiles("app/(shop)/[id]/page.tsx"));
    expect(roles(root, ["app"], ["./app/(shop)/[id]"])).toEqual({ "app/(shop)/[id]/page.tsx": "ignored" });
  });
});

describe("generated files", () => {
  test.each([
    ["a.ts", "// @generated\n"],
    ["a.ts", "/* eslint-disable */\n// Code generated by protoc. DO NOT EDIT.\n"],
    ["a.js", '#!/usr/bin/env node\n"use strict";\n/**\n * This file was auto-generated by a tool.\n */'],
    ["a.ts", "// AUTO-GENERATED\n"],
    ["a.js", "run();\n//# sourceMappingURL=a.js.map\n"],
    ["routeTree.gen.ts", ""],
    ["__generated__/query.ts", ""],
  ])("%s with %j is generated", (name, text) => {
    expect(roles(tempProject({ [name]: text }))).toEqual({ [name]: "generated" });
  });

  test.each(["// Checks auto-generated ids.\n", 'const header = "// @generated";', "run();\n// @generated"])(
    "%j is not",
    (text) => expect(roles(tempProject({ "a.ts": text }))).toEqual({ "a.ts": "editable" }),
  );

  test("minified and oversized files keep their text but are not parsed", () => {
    const root = tempProject({
      "a.min.js": "run()",
      "bundle.js": "function a(b){return b}".repeat(200),
      "data.js": `export const image = "${"QUJD".repeat(5000)}";`,
      "huge.ts": "run();".padEnd(MAX_FILE_BYTES + 1),
    });
    expect(find(root).unread.map(({ path, problem, text }) => [relative(root, path), problem, text[0]])).toEqual([
      ["a.min.js", "minified", "r"],
      ["bundle.js", "minified", "f"],
      ["huge.ts", "too-large", "r"],
    ]);
    expect(roles(root)).toEqual({ "data.js": "editable" });
  });
});

describe("build output", () => {
  test("is not read, and neither are dependencies and caches", () => {
    const root = tempProject({
      ...PACKAGE,
      ".gitignore": "/build",
      "base.json": { compilerOptions: { outDir: "${configDir}/compiled" } },
      "tsconfig.json": '{ /* comment */ "extends": "./base.json", }',
      "src/tsconfig.app.json": { compilerOptions: { outDir: "../public/js" } },
      "src/a.js": 'Object.defineProperty(exports, "__esModule", { value: true });',
      ...emptyFiles("src/a.ts", "node_modules/x/a.js", "src/node_modules/a.js", ".git/a.js", ".next/a.js", ".pnp.cjs"),
      ...emptyFiles("dist/a.js", "coverage/a.js", "build/a.js", "compiled/a.js", "public/js/a.js"),
      ...emptyFiles("lib/a.js", "lib/a.js.map"),
    });
    expect(roles(root, ["."])).toEqual({ "src/a.ts": "editable" });
  });

  test("is not confused with source folders of the same names", () => {
    const names = ["build/a.js", "lib/a.js", "out/a.ts", "src/coverage/a.js", "src/dist/a.js"];
    const root = tempProject({
      ...PACKAGE,
      "tsconfig.json": { compilerOptions: { outDir: "lib", emitDeclarationOnly: true } },
      "tsconfig.in-place.json": { compilerOptions: { outDir: "out" } },
      ...emptyFiles(...names),
    });
    expect(Object.keys(roles(root, ["."]))).toEqual(names);
  });

  test("is read when it is named as a path", () => {
    expect(roles(tempProject({ ...PACKAGE, "dist/a.js": "" }), ["dist"])).toEqual({ "dist/a.js": "editable" });
  });
});

test("no link is followed, and a named pipe is not opened", () => {
  const elsewhere = tempProject(emptyFiles("b.ts"));
  const root = tempProject(emptyFiles("src/a.ts"));
  link(root, "src/folder", elsewhere);
  link(root, "src/b.ts", join(elsewhere, "b.ts"));
  link(root, "src/loop", "..");
  link(root, "src/self.ts", "self.ts");
  execFileSync("mkfifo", [join(root, "src/pipe.ts")]);
  expect(roles(root)).toEqual({ "src/a.ts": "editable" });
  expect(find(root).unread).toEqual([]);
});

test("test files are told by their place in their own package", () => {
  const tests = [
    ...["test/a.ts", "tests/a.ts", "src/__tests__/a.ts", "src/__mocks__/a.ts", "e2e/a.ts", "cypress/a.ts", "test.js"],
    ...["src/a.test.tsx", "src/a.spec.js", "src/a.test-d.ts", "src/a.e2e-spec.ts", "src/a.cy.ts"],
  ];
  const root = tempProject({
    "test/app/package.json": { name: "app" },
    "test/app/test/package.json": { type: "module" },
    ...emptyFiles(...[...tests, "src/latest.ts", "src/contest/a.ts", "src/spec.ts"].map((name) => `test/app/${name}`)),
  });
  const app = join(root, "test/app");
  const found = find(app).sources.filter((source) => source.isTest);
  expect(found.map(({ path }) => relative(app, path)).sort()).toEqual(tests.sort());
});

describe("package.json", () => {
  test.each(["{ broken", "", "[]", "null"])("%j is refused by name", (text) => {
    expect(() => find(tempProject({ "package.json": text }))).toThrow(/^package\.json (is not valid JSON|must hold)/);
  });

  test("of a sibling package is refused too", () => {
    const root = tempProject({
      "package.json": { workspaces: ["*"] },
      "a/package.json": { name: "a" },
      "b/package.json": "{",
    });
    expect(() => find(join(root, "a"))).toThrow("../b/package.json is not valid JSON");
  });

  test("may be broken in test data and templates", () => {
    const root = tempProject({ ...PACKAGE, "src/__tests__/bad/package.json": "{", "template/package.json": "{{a}}" });
    expect(find(root).packages).toHaveLength(1);
  });

  test.each(Object.keys(SAVED_FORMS))("is read when saved as %s", (form) => {
    const root = tempProject({ "package.json": SAVED_FORMS[form]!('{\n"name": "app", "author": "René"\n}\n') });
    expect(find(root).packages[0]?.manifest.name).toBe("app");
  });
});
