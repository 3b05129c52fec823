import { describe, expect, test } from "vitest";
import { commitAll, read, snapshot, writeFiles } from "../../project/temp-project.js";
import { exits, migrate } from "./command.js";
import { APP, PARSE, project } from "./samples.js";

describe.concurrent("all files or none", () => {
  test.each([
    ["full-disk", 2, "no space left on device. No file was changed."],
    ["ctrl-c", 130, "Interrupted. The files are as they were."],
  ])("on %s midway", async (fault, code, message) => {
    const root = project(APP);
    const before = snapshot(root);
    const { stderr } = await exits(code, root, [], { preload: "write-fault.js", env: { FAULT: fault } });
    expect(stderr).toContain(message);
    expect(snapshot(root)).toEqual(before);
  });
});

describe.concurrent("uncommitted changes", () => {
  function editedRepository(): string {
    const root = project(APP);
    commitAll(root);
    writeFiles(root, { "src/parse.ts": `${PARSE}// Not committed.\n` });
    return root;
  }

  test.each([[[]], [["--verify", "exit 0"]]])("refuse a run with %j", async (args) => {
    const root = editedRepository();
    const before = snapshot(root);
    expect((await exits(2, root, args)).stderr).toMatch(/uncommitted changes:\n {2}src\/parse\.ts\n.*--force/);
    expect(snapshot(root)).toEqual(before);
  });

  test("do not refuse a dry run, --force, or a run with nothing to change", async () => {
    const root = editedRepository();
    expect((await migrate(root, "--dry-run")).changedFiles).toContain("src/parse.ts");
    await migrate(root, "--force");
    expect(read(root, "src/parse.ts")).toMatch(/safe\([^]*Not committed/);
    expect(await migrate(root)).toMatchObject({ changedFiles: [] });
  });
});
