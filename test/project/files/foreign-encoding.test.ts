import { expect, test } from "vitest";
import { migrate } from "../../../src/index.js";
import { tempProject } from "../temp-project.js";

const bytes = (text: string): Buffer => Buffer.from(text, "latin1");
const utf32 = (text: string, order: "LE" | "BE"): Buffer => {
  const buffer = Buffer.alloc(text.length * 4);
  [...text].forEach((character, index) => buffer[`writeUInt32${order}`](character.charCodeAt(0), index * 4));
  return buffer;
};
const CALLER = 'import { guard } from "./guard.js";\nguard();\n';

test.each([
  ["UTF-32", utf32(`\uFEFF${CALLER}`, "LE")],
  ["UTF-32", utf32(`\uFEFF${CALLER}`, "BE")],
  ["UTF-32", utf32(CALLER, "LE")],
  ["UTF-16", Buffer.concat([Buffer.from(`\uFEFF${CALLER}`, "utf16le"), bytes("\n")])],
  ["Shift JIS", bytes(`${CALLER}const title = "\x95\x5c";\n`)],
  ["Windows-1252", bytes(`${CALLER}const gr\xf6\xdfe = 1;\n`)],
])("a source in %s is named with its encoding, and what it calls keeps throwing", async (name, source) => {
  const guard = 'export function guard(user) {\n  if (!user) throw new Error("no");\n}\n';
  const cwd = tempProject({ "package.json": { type: "module" }, "src/a.js": source, "src/guard.js": guard });
  const { skippedFiles, changedFiles } = await migrate({ cwd });
  expect(skippedFiles).toEqual([{ file: "src/a.js", message: expect.stringMatching(`encoding.*${name}`) }]);
  expect(changedFiles).toEqual([]);
});

test.each(["package.json", "tsconfig.json"])("so is %s", async (name) => {
  const cwd = tempProject({ [name]: utf32('\uFEFF{ "name": "app" }', "LE"), "src/a.ts": "" });
  await expect(migrate({ cwd })).rejects.toThrow(new RegExp(`${name}.*encoding.*UTF-32`));
});

test("a plain syntax error is not put down to the encoding", async () => {
  const { skippedFiles } = await migrate({ cwd: tempProject({ "src/a.js": "const größe = ;" }) });
  expect(skippedFiles).toEqual([{ file: "src/a.js", message: "Line 1: Expression expected." }]);
});
