import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { SAVED_FORMS } from "../../project/files/encodings.js";
import { link, read, snapshot, tempProject } from "../../project/temp-project.js";
import { fates, migrate, printedBy } from "./command.js";
import { callerOfPort, MANIFEST, OPTIONS, PARSE, PARSE_JS, PORT, project } from "./samples.js";

describe("a file gets the same migration as a clean one", () => {
  const clean = `// Größe
export function size(text: string, log: (error: unknown) => void): number {
  try {
    const parts = text.split("é");
    log(parts);
  } catch (error) {
    log(error);
  }
  if (text === "") throw new RangeError("empty");
  return text.length;
}
`;
  const forms: typeof SAVED_FORMS = { ...SAVED_FORMS, tabs: (text) => Buffer.from(text.replaceAll("  ", "\t")) };
  const names = ["with space.ts", "日本語.ts", "größe.ts"];
  let root: string;
  let migrated: string;

  beforeAll(async () => {
    root = project({
      "package.json": SAVED_FORMS["bom-crlf"]!(JSON.stringify(MANIFEST, undefined, 2)),
      "tsconfig.json": SAVED_FORMS["utf-16le"]!(JSON.stringify({ compilerOptions: OPTIONS })),
      ...Object.fromEntries(Object.entries(forms).map(([form, save]) => [`src/${form}.ts`, save(clean)])),
      ...Object.fromEntries(names.map((name) => [`src/${name}`, clean])),
      "src/mixed.ts": clean.replace("length;\n}\n", "length;\n}\r\n").replace("Größe\n", "Größe\r\n"),
      "src/executable.ts": clean,
    });
    chmodSync(join(root, "src/executable.ts"), 0o755);
    await migrate(root);
    migrated = read(root, "src/plain.ts");
    expect(migrated).not.toMatch(/\b(try|throw)\b/);
  });

  test.each(Object.entries(forms))("saved as %s", (form, save) => {
    expect(readFileSync(join(root, `src/${form}.ts`), "latin1")).toBe(save(migrated).toString("latin1"));
  });

  test.each(names)("named %s", (name) => {
    expect(read(root, `src/${name}`)).toBe(migrated);
  });

  test("with mixed line ends", () => {
    const mixed = read(root, "src/mixed.ts");
    expect(mixed.replaceAll("\r", "")).toBe(migrated);
    expect(mixed).toContain("Größe\r\n");
    expect(mixed).toMatch(/;\n\}\r\n$/);
  });

  test.skipIf(process.platform === "win32")("and keeps its mode", () => {
    expect(read(root, "src/executable.ts")).toBe(migrated);
    expect(statSync(join(root, "src/executable.ts")).mode & 0o777).toBe(0o755);
  });
});

test("a caller that imports through a link is not lost", async () => {
  const root = project({ "src/net/port.ts": PORT, "src/main.ts": callerOfPort("./alias/port") });
  link(root, "src/alias", "net");
  await migrate(root);
  expect(printedBy(root, "src/main.ts")).toBe("80");
});

describe.concurrent("files that are left", () => {
  test("ignored, installed, built, declared, minified, generated and linked ones", async () => {
    const elsewhere = tempProject({ "parse.ts": PARSE });
    const root = project({
      ".gitignore": "scratch/\n",
      "src/parse.ts": PARSE,
      "src/scratch/parse.ts": PARSE,
      "src/legacy/parse.ts": PARSE,
      "src/parse.old.ts": PARSE,
      "src/types.d.ts": "export declare function parse(text: string): unknown;\n",
      "src/vendor.min.js": PARSE_JS,
      "src/client.ts": `// @generated\n${PARSE}`,
      "dist/parse.js": PARSE_JS,
      "node_modules/dependency/index.js": PARSE_JS,
    });
    link(root, "src/linked", elsewhere);
    link(root, "src/linked.ts", join(elsewhere, "parse.ts"));
    link(root, "src/loop", root);
    const { changedFiles } = await migrate(root, ".", "--ignore", "src/legacy", "--ignore", "*.old.ts");
    expect(changedFiles).toEqual(["src/parse.ts", "src/result.ts"]);
    expect(snapshot(elsewhere)).toEqual({ "parse.ts": PARSE });
  });

  test("keep what they call throwing", async () => {
    const root = project({
      "src/a.ts": PORT,
      "src/ignored.ts": callerOfPort("./a"),
      "src/b.ts": PORT,
      "src/generated.ts": `// @generated\n${callerOfPort("./b")}`,
    });
    expect(fates(await migrate(root, "--ignore", "ignored.ts"))).toEqual({
      "src/a.ts": ["throw kept"],
      "src/b.ts": ["throw kept"],
    });
    expect(printedBy(root, "src/ignored.ts")).toBe("80");
  });
});
