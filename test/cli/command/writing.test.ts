import { spawnSync } from "node:child_process";
import { existsSync, openSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CHECKOUT, commitAll, read, snapshot, writeFiles } from "../../project/temp-project.js";
import { exits, migrate, outcomeOf, start } from "./command.js";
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

describe.concurrent("after kill -9", () => {
  async function killed(fault: string): Promise<string> {
    const root = project(APP);
    commitAll(root);
    await outcomeOf(start(root, [], { preload: "write-fault.js", env: { FAULT: fault } }));
    expect(Object.keys(snapshot(root)).join()).toContain(".result-migrate-");
    return root;
  }

  test.each(["kill-before-renames", "kill-after-rename-1", "kill-after-rename-3", "kill-after-rename-4"])(
    "at %s, the next run leaves just what one run does",
    async (fault) => {
      const [root, plain] = [await killed(fault), project(APP)];
      await Promise.all([migrate(root), migrate(plain)]);
      expect(snapshot(root)).toEqual(snapshot(plain));
    },
  );

  test.each([
    ["kill-before-renames", 0, "A killed run left scratch files"],
    ["kill-after-rename-1", 2, "written only some of its files, such as src/main.ts. A plain run undoes that"],
  ])("at %s, a dry run says so and touches nothing", async (fault, code, message) => {
    const root = await killed(fault);
    const before = snapshot(root);
    expect((await exits(code, root, ["--dry-run"])).stderr).toContain(message);
    expect(snapshot(root)).toEqual(before);
  });

  test("an edit that was made since is not undone", async () => {
    const root = await killed("kill-after-rename-2");
    writeFiles(root, { "src/main.ts": `${read(root, "src/main.ts")}// Mine.\n` });
    const before = snapshot(root);
    expect((await exits(2, root, ["--force"])).stderr).toContain("Restore the files that src/.result-migrate-");
    expect(snapshot(root)).toEqual(before);
  });

  test("the only copy of a text stays, and so do the files of a run that is alive", async () => {
    const [draft, twin, only, alive] = ["a.new", "a.old", "b.old", "c.new"].map(
      (end, index) => `src/.result-migrate-${index === 3 ? `${process.pid}-` : ""}00000000000${end}`,
    );
    const root = project({ ...APP, [draft]: "", [twin]: PARSE, [only]: "earlier", [alive]: "" });
    expect((await migrate(root)).warnings).toEqual([expect.stringContaining(only)]);
    expect([draft, twin, only, alive].filter((name) => existsSync(join(root, name)))).toEqual([only, alive]);
  });
});

describe.concurrent("a lack of room", () => {
  test("on the heap exits 2 with a remedy", async () => {
    const root = project(Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`src/a${n}.ts`, PARSE.repeat(30)])));
    const before = snapshot(root);
    const { stderr } = await exits(2, root, [], { env: { NODE_OPTIONS: "--max-old-space-size=60" } });
    expect(stderr).toMatch(/^error: .*out of memory.*--max-old-space-size=\d+/);
    expect(snapshot(root)).toEqual(before);
  });

  test.runIf(existsSync("/dev/full")).each([
    ["--json", 2, "The migration was written all the same, and changed 4 files."],
    ["--dry-run", 2, "The sources are as they were."],
    ["--verbose", 0, "wrote 4 files"],
  ])("for the output of %s says what became of the files", (flag, code, message) => {
    const { status, stderr } = spawnSync(process.execPath, [join(CHECKOUT, "bin/result-migrate.js"), flag], {
      cwd: project(APP),
      env: { ...process.env, GITHUB_ACTIONS: "true" },
      stdio: ["ignore", openSync("/dev/full", "w"), "pipe"],
    });
    expect([status, String(stderr)]).toEqual([code, expect.stringContaining(message)]);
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
