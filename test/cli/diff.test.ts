import { join } from "node:path";
import picocolors from "picocolors";
import { expect, test } from "vitest";
import { formatDiffForTerminal, formatWhereToApply } from "../../src/cli/diff.js";
import { formatPatch } from "../../src/report/diff.js";
import type { FileChange } from "../../src/project/codebase.js";
import { readText } from "../../src/project/files/text.js";
import { SAVED_FORMS } from "../project/files/encodings.js";
import { CHECKOUT, git, read, snapshot, tempProject } from "../project/temp-project.js";

const TEXT = `old(); // café\n${"same();\n".repeat(10)}old();\n`;
const renew = (text: string): string => text.replaceAll("old", "renewed");

function changeOf(root: string, name: string): FileChange {
  const before = readText(join(root, name))!;
  return { path: join(root, name), before, after: renew(before) };
}

test.each(Object.entries(SAVED_FORMS))("git apply takes the patch of a file saved as %s", (_, save) => {
  const root = tempProject({ "a.ts": save(TEXT) });
  git(root, ["apply"], formatPatch([changeOf(root, "a.ts")], root));
  expect(snapshot(root)).toEqual({ "a.ts": save(renew(TEXT)).toString("latin1") });
});

test.each(["my file.ts", "日本/größe.ts", 'say "hi".ts', "tab\tand\nline.ts", "\x1b[2J é.ts", "a b/ b/c.ts"])(
  "git apply takes the name %j, changed or new",
  (name) => {
    const root = tempProject({ [name]: TEXT });
    const created = { path: join(root, "new", name), before: undefined, after: "created();\n" };
    const patch = formatPatch([changeOf(root, name), created], root);
    git(root, ["apply"], patch);
    expect([read(root, name), read(root, `new/${name}`)]).toEqual([renew(TEXT), created.after]);
    expect(patch.includes("\x1b")).toBe(false);
  },
);

test("git apply takes the patch in a folder below the repository's top", () => {
  const root = tempProject({ "app/app/page.ts": TEXT });
  git(root, ["init"]);
  const cwd = join(root, "app");
  git(cwd, ["apply"], formatPatch([changeOf(cwd, "app/page.ts")], cwd));
  expect(read(cwd, "app/page.ts")).toBe(renew(TEXT));
});

test("a terminal gets colours, and none of the source's own controls", () => {
  const root = tempProject({ "a.ts": "old('\x1b[2J');\r\n" });
  const lines = formatDiffForTerminal([changeOf(root, "a.ts")], root, picocolors.createColors(true)).split("\n");
  expect(lines.slice(4)).toEqual(["\x1b[31m-old('\\x1b[2J');\x1b[39m", "\x1b[32m+renewed('\\x1b[2J');\x1b[39m", ""]);
});

test.each(["in git", "outside git"])("a diff with a file above the folder says where to apply it, %s", (where) => {
  const root = tempProject({ "package.json": {}, "src/api/a.ts": TEXT });
  if (where === "in git") git(root, ["init"]);
  const cwd = join(root, "src/api");
  const changes = [changeOf(cwd, "a.ts"), { path: join(root, "src/result.ts"), before: undefined, after: "new();\n" }];

  expect(formatWhereToApply(changes, cwd)).toMatch(/Apply it in \.\.\/\.\.\n/);
  expect(formatWhereToApply(changes, root)).toBe("");
  git(root, ["apply"], formatPatch(changes, cwd));
  expect([read(cwd, "a.ts"), read(root, "src/result.ts")]).toEqual([renew(TEXT), "new();\n"]);
});

test("the runtime comes last", () => {
  const root = tempProject({ "z.ts": TEXT });
  const runtime = { path: join(root, "result.ts"), before: undefined, after: read(CHECKOUT, "runtime/core.ts") };
  const names = String(formatPatch([runtime, changeOf(root, "z.ts")], root)).match(/^\+\+\+ .*/gm);
  expect(names).toEqual(["+++ b/z.ts", "+++ b/result.ts"]);
});
