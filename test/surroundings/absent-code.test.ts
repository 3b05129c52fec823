import { execFileSync } from "node:child_process";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { discover } from "../../src/project/files/discover.js";
import { absentCodeIn } from "../../src/surroundings/callers/absent-code.js";
import { codebaseOf, keptExports, modules, type Files } from "./project.js";

const submodule = (path: string) => ({
  ".gitmodules": `[submodule "paid"]\r\n\tpath = ${path}\r\n\turl = ../paid\r\n`,
});
const optional = (path: string) => ({ "src/main.js": `try { require("${path}"); } catch {}` });

test.each<[string, Files, string[]]>([
  ["a missing submodule", submodule("src/paid"), ["src/paid"]],
  ["a quoted path", submodule('"paid #2"'), ["paid #2"]],
  ["a submodule with nothing but its marker", { ...submodule("paid"), "paid/.git": "gitdir: x" }, ["paid"]],
  ["a submodule that is checked out", { ...submodule("paid"), ...modules("paid/a.js") }, []],
  ["a submodule's own", { ...submodule("a"), ...modules("a/a.js"), "a/.gitmodules": "path = b" }, ["a/b"]],
  ["an optional folder", optional("./paid/sso/login"), ["src/paid"]],
  ["one that is imported", { "src/main.js": `import("../paid/a.js").catch(() => {});` }, ["paid"]],
  ["an optional file", optional("./local"), []],
  ["optional build output", optional("../build/Release/addon"), []],
  ["a plain import of a missing folder", { "src/main.js": `require("./generated/client"); // catch` }, []],
])("%s", (_, files, expected) => {
  const codebase = codebaseOf(files);
  expect(absentCodeIn(codebase).map(({ path }) => posix.relative(codebase.root, path))).toEqual(expected);
});

test("it reaches its package, and the open packages that this one depends on", () => {
  const kept = keptExports({
    ...submodule("server/src/paid"),
    ...modules("server/src/a.ts", "open/a.ts", "closed/a.ts", "client/a.ts"),
    "server/package.json": { dependencies: { open: "*", closed: "*" } },
    "open/package.json": { name: "open" },
    "closed/package.json": { name: "closed", exports: "./main.js" },
    "client/package.json": { name: "client" },
  });
  expect(kept).toEqual({ "server/src/a.ts": "all", "open/a.ts": "all" });
});

test.each([
  [["/*", "!/src/paid/"], ["src/paid/a.js"]],
  [["/*", "!/other/", "!/docs/"], []],
])("a sparse checkout of %j", (patterns, expected) => {
  const files = modules("src/a.js", "src/paid/a.js", "other/a.js");
  const { root } = codebaseOf({ ...files, "other/package.json": { name: "other" }, "docs/a.md": "" });
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", ...args], { cwd: root, stdio: "pipe" });
  git("init");
  git("add", ".");
  git("commit", "-m", "all");
  git("sparse-checkout", "set", "--no-cone", ...patterns);
  const absent = absentCodeIn(discover({ cwd: root, paths: ["src"], ignore: [] }));
  expect(absent.map(({ path }) => posix.relative(root, path))).toEqual(expected);
});

test.each([
  ["a submodule that only the index knows", "160000", "src/paid", ["src/paid"]],
  ["a link to another checkout", "120000", "src/paid", ["src/paid"]],
  ["a link to a picture", "120000", "src/logo.png", []],
  ["a link outside the paths", "120000", "tools/paid", []],
])("%s", (_, mode, path, expected) => {
  const { root } = codebaseOf(modules("src/a.js"));
  execFileSync("git", ["init"], { cwd: root, stdio: "pipe" });
  execFileSync("git", ["update-index", "--add", "--cacheinfo", `${mode},${"1".repeat(40)},${path}`], { cwd: root });
  const absent = absentCodeIn(discover({ cwd: root, paths: ["src"], ignore: [] }));
  expect(absent.map(({ path }) => posix.relative(root, path))).toEqual(expected);
});

test(
  "exports and their methods keep throwing with a warning, unless they are public",
  { timeout: 60_000 },
  async () => {
    const guard = `(on: boolean): void { if (on) throw new Error("use SSO"); }`;
    const { root } = codebaseOf({
      ...submodule("src/paid"),
      "src/policy.ts": `export function check${guard}\nexport class Policy { allow${guard} }\nfunction own${guard}\nown(false);`,
    });
    const outcomesOf = ({ sites }: Awaited<ReturnType<typeof migrate>>) =>
      sites.map((site) => (site.status === "kept" ? site.reason : site.status));
    const report = await migrate({ cwd: root, dryRun: true });
    expect(outcomesOf(report)).toEqual(["absent-code", "absent-code", "converted"]);
    expect(report.warnings).toEqual([expect.stringContaining("src/paid, a submodule that is not checked out")]);
    expect(outcomesOf(await migrate({ cwd: root, dryRun: true, public: true }))).not.toContain("absent-code");
  },
);
