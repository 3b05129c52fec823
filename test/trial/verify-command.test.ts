import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { FileChange } from "../../src/project/codebase.js";
import { requirePassing, verifyWithCommand } from "../../src/trial/verify-command.js";
import { read, snapshot, tempProject } from "../project/temp-project.js";
import { isRunning, waitForLine } from "./processes.js";

/** Unit 7 turns src/7 from "old" into "new 7". Any change also needs a new runtime file. */
function project(count: number) {
  const units = Array.from({ length: count }, (_, index) => String(index));
  const cwd = tempProject(Object.fromEntries(units.map((unit) => [`src/${unit}`, "old\n"])));
  const src = join(cwd, "src");
  async function build(withheld: ReadonlySet<string>): Promise<FileChange[]> {
    const changes = units
      .filter((unit) => !withheld.has(unit))
      .map((unit) => ({ path: join(src, unit), before: "old\n", after: `new ${unit}\n` }));
    return changes.length ? [...changes, { path: join(src, "lib/runtime"), before: undefined, after: "" }] : [];
  }
  return { cwd, src, original: snapshot(src), input: { cwd, units, build, timeoutSeconds: undefined } };
}

describe("the first run", () => {
  test("runs in the given folder, without input", async () => {
    const cwd = tempProject();
    await requirePassing({ command: "cat && pwd > where", cwd, timeoutSeconds: 1e12 });
    expect(read(cwd, "where")).toBe(`${cwd}\n`);
  });

  test("fails with the end of the output, without its colours", async () => {
    const command = "{ seq 100000; printf '\\033[31mexpected 1\\033[0m\\n'; } >&2; exit 3";
    const failure = requirePassing({ command, cwd: tempProject(), timeoutSeconds: undefined });
    await expect(failure).rejects.toThrow(
      /already fails.*\n( {2}\| \d+\n){39} {2}\| expected 1\n {2}\| Exited with code 3\.$/,
    );
  });

  test("does not wait for a server left in the background, and ends it", async () => {
    const cwd = tempProject();
    await requirePassing({ command: "sleep 600 & echo $! > pid", cwd, timeoutSeconds: undefined });
    expect(isRunning(read(cwd, "pid"))).toBe(false);
  });
});

test("keeps everything after one run if the command passes", async () => {
  const { cwd, input } = project(5);
  const { culprits, changes } = await verifyWithCommand({ ...input, command: "echo run >> runs" });
  expect([culprits.size, changes.length, read(cwd, "runs"), read(cwd, "src/4")]).toEqual([0, 6, "run\n", "new 4\n"]);
});

test("finds two culprits among 200 changes in few runs, and ends on a run that passed", async () => {
  const { cwd, src, input } = project(200);
  const progress: string[] = [];
  const { culprits, changes } = await verifyWithCommand({
    ...input,
    command: "echo run >> runs; cat src/[0-9]* > seen; ! grep -xE 'new (17|199)' seen",
    onProgress: (message) => progress.push(message),
  });
  expect(Object.fromEntries(culprits)).toEqual({
    17: "new 17\nExited with code 1.",
    199: "new 199\nExited with code 1.",
  });
  expect(changes).toEqual(await input.build(new Set(["17", "199"])));
  expect(Object.entries(snapshot(src)).filter(([, text]) => text === "old\n")).toEqual([
    ["17", "old\n"],
    ["199", "old\n"],
  ]);
  expect(read(cwd, "seen").match(/new/g)).toHaveLength(198);
  expect(progress).toHaveLength(read(cwd, "runs").match(/run/g)!.length);
  expect(progress.length).toBeLessThanOrEqual(2 * 2 * 8);
});

test("keeps out one of two changes that fail only together", async () => {
  const { input } = project(8);
  const { culprits } = await verifyWithCommand({ ...input, command: "grep old src/1 src/6" });
  expect([...culprits.keys()]).toEqual(["6"]);
});

test("leaves no new file or folder when every change fails", async () => {
  const { src, original, input } = project(3);
  const { culprits, changes } = await verifyWithCommand({ ...input, command: "test ! -e src/lib" });
  expect([culprits.size, changes, snapshot(src)]).toEqual([3, [], original]);
});

test("counts a hang as a failure, and ends even a child that detaches and ignores SIGTERM", async () => {
  const { cwd, input } = project(1);
  const command = `grep old src/0 || node -e '
    const child = require("child_process").spawn("sh", ["-c", "trap \\"\\" TERM; exec sleep 600"], { detached: true });
    require("fs").writeFileSync("pid", String(child.pid));'`;
  const { culprits } = await verifyWithCommand({ ...input, command, timeoutSeconds: 5 });
  expect(culprits.get("0")).toContain("Timed out after 5 s");
  await expect.poll(() => isRunning(read(cwd, "pid"))).toBe(false);
});

describe("restores the original files", () => {
  test("on an abort, and ends the command", async () => {
    const { cwd, src, original, input } = project(4);
    const controller = new AbortController();
    const command = "sleep 600 & echo $! > pid; wait";
    const verifying = verifyWithCommand({ ...input, command, signal: controller.signal });
    const pid = await waitForLine(cwd, "pid");
    expect([isRunning(pid), read(src, "0")]).toEqual([true, "new 0\n"]);
    controller.abort();
    await expect(verifying).rejects.toHaveProperty("name", "AbortError");
    expect([isRunning(pid), snapshot(src)]).toEqual([false, original]);
  });

  test("when building a trial fails", async () => {
    const { src, original, input } = project(4);
    const build: typeof input.build = (withheld) =>
      withheld.size > 0 ? Promise.reject(new Error("no plan")) : input.build(withheld);
    await expect(verifyWithCommand({ ...input, build, command: "false" })).rejects.toThrow("no plan");
    expect(snapshot(src)).toEqual(original);
  });

  test("when the command fails on files with which it has passed", async () => {
    const { src, original, input } = project(4);
    // It passes on its second run alone.
    const command = "echo run >> runs; test $(wc -l < runs) -eq 2";
    await expect(verifyWithCommand({ ...input, command })).rejects.toThrow("now fails on files with which it passed");
    expect(snapshot(src)).toEqual(original);
  });

  test("except one that was edited meanwhile, whose original is saved beside it", async () => {
    const { src, original, input } = project(4);
    const message = await verifyWithCommand({ ...input, command: "echo edited > src/3; false" }).catch(String);
    const copy = /src\/3 changed on disk.* is in .*\/(3\.\w+\.orig)/.exec(String(message))![1]!;
    expect(snapshot(src)).toEqual({ ...original, 3: "edited\n", [copy]: "old\n" });
  });
});
