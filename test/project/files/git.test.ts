import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { refuseUncommitted } from "../../../src/project/files/git.js";
import { commitAll, git, tempProject, writeFiles } from "../temp-project.js";

afterEach(() => vi.unstubAllEnvs());

function rewriting(cwd: string, ...names: string[]): () => void {
  const changes = names.map((name) => ({ path: join(cwd, name), before: "old", after: "new" }));
  return () => refuseUncommitted(changes, cwd);
}

function repositoryWithEdit(): string {
  const root = tempProject({ "app/clean.ts": "1", "app/edited 日本.ts": "1", "app/staged.ts": "1" });
  commitAll(root);
  writeFiles(root, { "app/edited 日本.ts": "2", "app/staged.ts": "2", "app/untracked.ts": "2" });
  git(root, ["add", "app/staged.ts"]);
  return root;
}

test("names the edited and staged files, and --force", () => {
  const app = join(repositoryWithEdit(), "app");
  expect(rewriting(app, "clean.ts", "edited 日本.ts", "staged.ts")).toThrow(
    /changes:\n {2}edited 日本\.ts\n {2}staged\.ts\n.*--force/,
  );
});

test("accepts clean and untracked files, whatever else is edited", () => {
  expect(rewriting(repositoryWithEdit(), "app/clean.ts", "app/untracked.ts")).not.toThrow();
});

test("asks the repository that holds the file", () => {
  const root = tempProject({ "a.ts": "1" });
  commitAll(root);
  writeFiles(root, { "inner/b.ts": "1" });
  commitAll(join(root, "inner"));
  writeFiles(root, { "inner/b.ts": "2" });
  vi.stubEnv("GIT_DIR", join(root, ".git"));
  expect(rewriting(root, "a.ts", "inner/b.ts")).toThrow("inner/b.ts");
});

test("accepts a folder outside git, and a machine without git", () => {
  expect(rewriting(tempProject({ "a.ts": "1" }), "a.ts")).not.toThrow();
  const root = repositoryWithEdit();
  vi.stubEnv("PATH", tempProject());
  expect(rewriting(root, "app/staged.ts")).not.toThrow();
});

test("refuses when git cannot tell", () => {
  const root = repositoryWithEdit();
  writeFiles(root, { ".git/index": "damaged" });
  expect(rewriting(root, "app/clean.ts")).toThrow(/Cannot ask git[^]*--force/);
});
