import fs from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import type { FileChange } from "../../../src/project/codebase.js";
import { readText } from "../../../src/project/files/text.js";
import { writeAll } from "../../../src/project/files/write.js";
import { SAVED_FORMS } from "./encodings.js";
import { read, snapshot, tempProject, writeFiles } from "../temp-project.js";

afterEach(() => vi.restoreAllMocks());

function threeChanges() {
  const root = tempProject({ "a.ts": "a", "b.ts": "b" });
  const changes: FileChange[] = [
    { path: join(root, "a.ts"), before: "a", after: "A" },
    { path: join(root, "new/folder/result.ts"), before: undefined, after: "R" },
    { path: join(root, "b.ts"), before: "b", after: "B" },
  ];
  return { root, changes, original: snapshot(root) };
}

/** Runs `fault` after the file system has taken the nth write. */
function afterWrite(nth: number, fault: () => void): void {
  const { writeFile } = fs.promises;
  let writes = 0;
  vi.spyOn(fs.promises, "writeFile").mockImplementation(async (...args) => {
    await writeFile(...args);
    if (++writes === nth) fault();
  });
}

function failRenames(fails: (nth: number) => boolean): void {
  const { renameSync } = fs;
  let renames = 0;
  vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (fails(++renames)) throw new Error("resource busy");
    renameSync(from, to);
  });
}

test("writes changed and new files, and nothing else", async () => {
  const { root, changes } = threeChanges();
  await writeAll(changes);
  expect(Object.keys(snapshot(root))).toEqual(["a.ts", "b.ts", "new", "new/folder", "new/folder/result.ts"]);
  expect(changes.map(({ path }) => readText(path))).toEqual(["A", "R", "B"]);
});

test.each(Object.entries(SAVED_FORMS))("keeps a file saved as %s that way", async (_, save) => {
  const path = join(tempProject({ "a.ts": save("// café\nold();\n") }), "a.ts");
  const before = readText(path)!;
  await writeAll([{ path, before, after: before.replace("old", "new") }]);
  expect(fs.readFileSync(path)).toEqual(save("// café\nnew();\n"));
});

test.each([0o777, 0o600])("keeps mode %i", async (mode) => {
  const { changes } = threeChanges();
  fs.chmodSync(changes[0]!.path, mode);
  await writeAll(changes);
  expect(fs.statSync(changes[0]!.path).mode & 0o777).toBe(mode);
});

test.runIf(process.getuid?.() === 0)("keeps the owner when run by root", async () => {
  const { changes } = threeChanges();
  fs.chownSync(changes[0]!.path, 1234, 5678);
  await writeAll(changes);
  expect(fs.statSync(changes[0]!.path)).toMatchObject({ uid: 1234, gid: 5678 });
});

describe("leaves the tree as it was", () => {
  test.each([1, 2, 3])("when the disk fills up at file %i", async (nth) => {
    const { root, changes, original } = threeChanges();
    afterWrite(nth, () => {
      throw new Error("no space left on device");
    });
    await expect(writeAll(changes)).rejects.toThrow(`${changes[nth - 1]!.path}: no space left on device`);
    expect(snapshot(root)).toEqual(original);
  });

  test.each([1, 2, 3])("when aborted at file %i", async (nth) => {
    const { root, changes, original } = threeChanges();
    const controller = new AbortController();
    afterWrite(nth, () => controller.abort());
    await expect(writeAll(changes, controller.signal)).rejects.toHaveProperty("name", "AbortError");
    expect(snapshot(root)).toEqual(original);
  });

  test("when a file is read-only", async () => {
    const { root, changes, original } = threeChanges();
    fs.chmodSync(join(root, "b.ts"), 0o444);
    await expect(writeAll(changes)).rejects.toThrow("b.ts: it is read-only");
    expect(snapshot(root)).toEqual(original);
  });

  test.each(["with", "without"])("when the last file cannot be replaced, %s hard links", async (links) => {
    const { root, changes, original } = threeChanges();
    if (links === "without") vi.spyOn(fs.promises, "link").mockRejectedValue(new Error("not supported"));
    failRenames((nth) => nth === 3);
    await expect(writeAll(changes)).rejects.toThrow("b.ts: resource busy. No file was changed.");
    expect(snapshot(root)).toEqual(original);
  });
});

test("keeps the original, and says where, when even undoing fails", async () => {
  const { changes } = threeChanges();
  failRenames((nth) => nth >= 3);
  const message = await writeAll(changes).catch((error: Error) => error.message);
  expect(readText(/rename (.*) to .*a\.ts/.exec(String(message))![1]!)).toBe("a");
});

describe("does not overwrite", () => {
  test("a file that changed since it was read", async () => {
    const { root, changes, original } = threeChanges();
    writeFiles(root, { "b.ts": "edited" });
    await expect(writeAll(changes)).rejects.toThrow("b.ts: it changed on disk");
    expect(snapshot(root)).toEqual({ ...original, "b.ts": "edited" });
  });

  test("a file that changes while the others are written", async () => {
    const { root, changes, original } = threeChanges();
    afterWrite(3, () => writeFiles(root, { "b.ts": "edited" }));
    await expect(writeAll(changes)).rejects.toThrow("b.ts: it changed on disk");
    expect(snapshot(root)).toEqual({ ...original, "b.ts": "edited" });
  });

  test("a file that has appeared in the place of a new one", async () => {
    const { root, changes } = threeChanges();
    writeFiles(root, { "new/folder/result.ts": "mine" });
    await expect(writeAll(changes)).rejects.toThrow("result.ts: it already exists");
    expect([read(root, "a.ts"), read(root, "new/folder/result.ts")]).toEqual(["a", "mine"]);
  });
});
