import { join } from "node:path";
import { expect, test } from "vitest";
import { migrate } from "../../../src/index.js";
import { discover } from "../../../src/project/files/discover.js";
import { read, tempProject } from "../temp-project.js";

const PARSE = "export function parse(t) {\n  try {\n    return JSON.parse(t);\n  } catch {\n    return null;\n  }\n}\n";

test("paths, --project and --runtime may have backslashes", async () => {
  const cwd = tempProject({ "package.json": { type: "module" }, "src/api/a.js": PARSE, "conf/tsconfig.json": {} });
  const options = { paths: [".\\src\\api\\"], project: "conf\\tsconfig.json", runtime: "src\\lib\\result.js" };
  expect((await migrate({ cwd, ...options })).changedFiles).toEqual(["src/api/a.js", "src/lib/result.js"]);
  expect(read(cwd, "src/api/a.js")).toContain('from "../lib/result.js"');
});

test.each(["src\\api\\**", ".\\src\\api\\", "src\\*\\[id].js", "src/api/\\[id\\].js", "src\\api\\[id].js", "**\\api"])(
  "--ignore %s",
  (glob) => {
    const cwd = tempProject({ "package.json": {}, "src/api/[id].js": "", "src/b.js": "" });
    const { sources } = discover({ cwd, paths: undefined, ignore: [glob] });
    expect(sources.filter(({ role }) => role === "editable").map(({ path }) => path)).toEqual([join(cwd, "src/b.js")]);
  },
);

test.each([
  { "package.json": { workspaces: ["packages\\*"] } },
  { "package.json": { workspaces: { packages: [".\\packages\\app"] } } },
  { "pnpm-workspace.yaml": "packages:\n  - packages\\*\n" },
  { "pnpm-workspace.yaml": 'packages: ["packages\\\\*"]\n' },
])("a workspace is found by %j", (files) => {
  const root = tempProject({ ...files, "packages/app/package.json": {}, "packages/app/src/a.js": "" });
  expect(discover({ cwd: join(root, "packages/app"), paths: undefined, ignore: [] }).root).toBe(root);
});
