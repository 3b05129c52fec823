import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { discover } from "../../../src/project/files/discover.js";
import { commitAll, type Files, git, tempProject, writeFiles } from "../temp-project.js";

const APP = { "package.json": { name: "app", dependencies: { guard: "1" } }, "lib/guard.js": "" };

function roles(cwd: string): Record<string, string> {
  const { sources } = discover({ cwd, paths: ["."], ignore: [] });
  const found = sources.map(({ path, role }) => [relative(cwd, path), role]);
  return Object.fromEntries(found.filter(([path]) => path !== "lib/guard.js"));
}

function committed(files: Files): string {
  const root = tempProject({ ...APP, ...files });
  git(root, ["init"]);
  git(root, ["add", "--force", "."]);
  commitAll(root);
  return root;
}

test.each([
  ["dist/a.js", "../lib/guard.js", "generated"],
  ["coverage/a.js", "../lib/guard", "generated"],
  [".cache/a.js", "@/guard", "generated"],
  ["node_modules/mine/a.js", "../../lib/guard.js", "generated"],
  ["app/api/dist/a.js", "../../../lib/guard.js", "editable"],
])("a committed %s that imports %s is read, with its neighbours", (path, specifier, role) => {
  const neighbour = path.replace("a.js", "b.js");
  const root = committed({ [path]: `export * from "${specifier}";`, [neighbour]: "" });
  expect(roles(root)).toEqual({ [path]: role, [neighbour]: role });
});

test("committed output that loads only itself and dependencies is not", () => {
  const text = `import "guard"; import "../b.js"; import "../../package.json";`;
  expect(roles(committed({ "dist/lib/a.js": text, "dist/b.js": "", "vendor/x/dist/a.js": "" }))).toEqual({});
});

test("an ignore file says nothing about a tracked file", () => {
  const root = committed({
    ".gitignore": "build/\nscratch/\n",
    "scratch/a.js": "",
    "build/a.js": `import "../lib/guard.js";`,
  });
  writeFiles(root, { "scratch/b.js": "", "build/b.js": "" });
  expect(roles(root)).toEqual({ "scratch/a.js": "editable", "scratch/b.js": "ignored", "build/a.js": "generated" });
});

test("an inner ignore file brings a folder back, and the outer one still holds inside it", () => {
  const root = committed({ ".gitignore": "build\n*.local.js\n", "[id]/.gitignore": "!build\n" });
  writeFiles(root, { "[id]/build/deep/a.js": "", "[id]/build/a.local.js": "", "other/build/a.js": "" });
  expect(roles(root)).toEqual({ "[id]/build/deep/a.js": "editable", "[id]/build/a.local.js": "ignored" });
});

test("a linked worktree has its repository's excludes, and is no part of the checkout around it", () => {
  const root = committed({});
  git(root, ["worktree", "add", "trees/next"]);
  writeFiles(root, { ".git/info/exclude": "mine.js", "trees/next/mine.js": "" });
  expect(roles(join(root, "trees/next"))).toEqual({ "mine.js": "ignored" });
  expect(roles(root)).toEqual({});
});
