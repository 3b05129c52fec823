import { execFileSync } from "node:child_process";
import { appendFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  CHECKOUT,
  commitAll,
  type Files,
  git,
  read,
  snapshot,
  tempProject,
  writeFiles,
} from "../../project/temp-project.js";
import { exits, migrate, printedBy } from "./command.js";
import { APP, PARSE, project } from "./samples.js";
import { SHOP } from "./shop.js";

/** Applies the series, which must leave what a plain run does, and gives its report. */
async function applySeries(files: Files, args: string[], afterEach?: (root: string) => void) {
  const [patched, plain, folder] = [project(files), project(files), tempProject()];
  commitAll(patched);
  const before = snapshot(patched);
  const [{ patches }] = await Promise.all([migrate(patched, "--patches", folder, ...args), migrate(plain)]);
  expect(snapshot(patched)).toEqual(before);
  expect(patches!.map(({ file }) => join(patched, file))).toEqual(readdirSync(folder).map((it) => join(folder, it)));
  for (const { file } of patches!) {
    git(patched, ["am", file]);
    afterEach?.(patched);
  }
  expect(snapshot(patched)).toEqual(snapshot(plain));
  const log = execFileSync("git", ["log", "--reverse", "--format=%B"], { cwd: patched, encoding: "utf8" });
  return { patches: patches!, log };
}

describe.concurrent("--patches", () => {
  test("groups by folder, keeps a function with its callers, and says what each patch converts", async () => {
    const { patches, log } = await applySeries(SHOP, []);
    expect(patches.map(({ subject }) => subject)).toEqual([
      "Add the Result runtime",
      "Convert 1 try/catch in src/orders/parse.ts to Results",
      "Convert 1 try/catch and 2 throws in src/orders/book.ts and 2 more to Results",
      "Convert 2 try/catch in src/text to Results",
    ]);
    expect(log).toContain("return a Result:\n- src/orders/book.ts: book\n- src/payment/charge.ts: charge\n");
  });

  test("cuts a long group, and every prefix builds and behaves the same", async () => {
    const printed = printedBy(project(SHOP), "src/main.ts");
    const { patches } = await applySeries(SHOP, ["--patch-lines", "1"], (root) => {
      execFileSync(process.execPath, [join(CHECKOUT, "node_modules/typescript-7/bin/tsc")], { cwd: root });
      expect(printedBy(root, "src/main.ts")).toBe(printed);
    });
    expect(patches).toHaveLength(6);
  });

  test("every prefix builds and behaves the same where groups share files and functions", async () => {
    const thrower = (name: string) => `export class No${name} extends Error {}
export function ${name}(size: number): number {
  if (size > 1) throw new No${name}("${name}");
  return size;
}
`;
    const attempt = (name: string) => `try {\n    size += ${name}(size);\n  } catch {\n    size = -size;\n  }`;
    const user = (...names: string[]) =>
      `export function use${names.join("")}(size: number): number {\n  ${names.map(attempt).join("\n  ")}\n  return size;\n}\n`;
    const names = [..."ABCDE"];
    const files = {
      ...Object.fromEntries(names.map((name) => [`src/${name}/index.ts`, thrower(name)])),
      "src/main.ts": `${names.map((name) => `import { ${name} } from "./${name}/index";\n`).join("")}
declare const console: { log(...values: unknown[]): void };
${user("A")}${user("B", "D")}${user("C")}${user("E")}console.log(useA(2), useBD(1), useC(1), useE(3));
`,
    };
    const printed = printedBy(project(files), "src/main.ts");
    const { patches } = await applySeries(files, [], (root) => {
      execFileSync(process.execPath, [join(CHECKOUT, "node_modules/typescript-7/bin/tsc")], { cwd: root });
      expect(printedBy(root, "src/main.ts")).toBe(printed);
    });
    expect(patches.slice(1).map(({ subject }) => subject)).toEqual(
      names.map((name) => `Convert 1 try/catch and 1 throw in src/${name}/index.ts and 1 more to Results`),
    );
  });

  test("converts what surrounds a much-used function first, and that function last", async () => {
    const user = (id: number) => `import { need } from "./need";
function own(size: number): number {
  if (size > ${id}) throw new RangeError("large");
  return size;
}
export function run${id}(size: number): number {
  try {
    return own(size) + need(size);
  } catch {
    return -1;
  }
}
`;
    const ids = Array.from({ length: 10 }, (_, id) => id);
    const files = {
      ...Object.fromEntries(ids.map((id) => [`src/user${id}.ts`, user(id)])),
      "src/need.ts": `export function need(size: number): number {\n  if (!size) throw new TypeError("none");\n  return size;\n}\n`,
      "src/main.ts": `${ids.map((id) => `import { run${id} } from "./user${id}";\n`).join("")}
declare const console: { log(...values: unknown[]): void };
console.log([0, 4].map((size) => [${ids.map((id) => `run${id}(size)`)}]));
`,
    };
    const printed = printedBy(project(files), "src/main.ts");
    const { patches } = await applySeries(files, ["--patch-lines", "35"], (root) => {
      execFileSync(process.execPath, [join(CHECKOUT, "node_modules/typescript-7/bin/tsc")], { cwd: root });
      expect(printedBy(root, "src/main.ts")).toBe(printed);
    });
    expect(patches.slice(1, -1).filter(({ lines }) => lines > 35)).toEqual([]);
    expect(patches.length).toBeGreaterThan(4);
    expect(patches.at(-1)!.subject).toContain("src/need.ts");
  });

  test("converts the branches of a large tree of calls before its trunk", async () => {
    const ids = Array.from({ length: 15 }, (_, id) => id);
    const step = (
      id: number,
      callee = (id - 1) >> 1,
    ) => `${id ? `import { step${callee} } from "./step${callee}";` : ""}
export function step${id}(size: number): number {
  if (size === ${id}) throw new RangeError("${id}");
  return ${id ? `step${callee}(size)` : "size"};
}
export function run${id}(size: number): number {
  try {
    return step${id}(size);
  } catch {
    return -1;
  }
}
`;
    const files = {
      ...Object.fromEntries(ids.map((id) => [`src/step${id}.ts`, step(id)])),
      "src/main.ts": `${ids.map((id) => `import { run${id} } from "./step${id}";\n`).join("")}
declare const console: { log(...values: unknown[]): void };
console.log([0, 1, 5, 20].map((size) => [${ids.map((id) => `run${id}(size)`)}]));
`,
    };
    const printed = printedBy(project(files), "src/main.ts");
    const isConverted: boolean[][] = [];
    await applySeries(files, ["--patch-lines", "55"], (root) => {
      execFileSync(process.execPath, [join(CHECKOUT, "node_modules/typescript-7/bin/tsc")], { cwd: root });
      expect(printedBy(root, "src/main.ts")).toBe(printed);
      isConverted.push(ids.map((id) => read(root, `src/step${id}.ts`).includes("Err(")));
    });
    const beforeTrunk = isConverted.findLast((tree) => !tree[1] && !tree[2])!;
    expect(beforeTrunk.slice(7)).not.toContain(false);
  });

  test("fills each patch up to --patch-lines", async () => {
    const files = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`src/parse${index}.ts`, PARSE]));
    const [, ...patches] = (await applySeries(files, ["--patch-lines", "50"])).patches;
    expect(patches.filter(({ lines }) => lines > 50)).toEqual([]);
    expect(patches.slice(0, -1).filter(({ lines }) => lines < 35)).toEqual([]);
  });

  test("gives each owner a patch", async () => {
    const owners = "* @all\nsrc/text/ @words # Both.\nsecond.ts @numbers\n";
    const files = { "src/text/first.ts": PARSE, "src/text/second.ts": PARSE, ".github/CODEOWNERS": owners };
    const { patches, log } = await applySeries(files, []);
    expect(patches.map(({ owners }) => owners)).toEqual([["@all"], ["@words"], ["@numbers"]]);
    expect(log).toContain("Owners: @numbers");
  });

  test("applies to files however they were saved or named", async () => {
    const { log } = await applySeries(
      {
        "src/a/crlf.ts": `\uFEFF${PARSE.replaceAll("\n", "\r\n")}`,
        "src/b/latin.ts": Buffer.from(PARSE.replace("null;", "null; // café = "), "latin1"),
        "src/c/wide.ts": Buffer.from(`\uFEFF${PARSE}`, "utf16le"),
        "src/é =?x?q?y?= d/unended.ts": PARSE.trimEnd(),
        "src/d/Form.vue": `<script lang="ts">\n${PARSE}</script>\n<template><p /></template>\n`,
        "src/line\n---\nbreak/parse.ts": PARSE,
      },
      [],
    );
    expect(log).toContain("in src/é =?x?q?y?= d/unended.ts to Results");
  });

  test.each([
    ["*.ts text eol=crlf", "false"],
    ["*.ts eol=crlf ident", "false"],
    ["*.ts ident", "false"],
    ["", "true"],
    ["*.ts -text", "true"],
    ["parse.ts text eol=crlf working-tree-encoding=UTF-16LE-BOM", "false"],
  ])("applies, and stores what git would, with the attributes %j and autocrlf %s", async (attributes, autocrlf) => {
    const root = project({ ...APP, "src/parse.ts": `// $Id$\n${PARSE}` });
    const ask = (...args: string[]) => execFileSync("git", args, { cwd: root, encoding: "utf8", stdio: "pipe" });
    commitAll(root);
    writeFiles(root, { ".git/info/attributes": attributes });
    for (const setting of [`core.autocrlf ${autocrlf}`, "user.name Test", "user.email test@example.com"])
      ask("config", ...setting.split(" "));
    rmSync(join(root, "src"), { recursive: true });
    ask("checkout", ".");
    const { patches } = await migrate(root, "--patches", tempProject());
    ask("am", "--no-gpg-sign", ...patches!.map(({ file }) => file));
    expect(ask("show", "HEAD:src/parse.ts")).toMatch(/\$Id\$\n[^]*safe\(/);
    expect(ask("ls-files", "--eol", "src").match(/^i\/\w+/gm)).toEqual(Array(4).fill("i/lf"));
  });

  test("refuses a file that a filter changes on its way into git", async () => {
    const root = project({ ...APP, ".gitattributes": "parse.ts filter=upper" });
    git(root, ["init"]);
    git(root, ["config", "filter.upper.clean", "tr a-z A-Z"]);
    commitAll(root);
    expect((await exits(2, root, ["--patches", "out"])).stderr).toContain("git stores src/parse.ts in another form");
  });

  test("refuses a submodule, with a remedy that works", async () => {
    const root = project({ ...APP, "src/inner/parse.ts": PARSE });
    commitAll(join(root, "src/inner"));
    commitAll(root);
    const { stderr } = await exits(2, root, ["--patches", tempProject()]);
    const { patches } = await migrate(root, "--patches", tempProject(), ...stderr.match(/(--ignore) (\S+),/)!.slice(1));
    git(root, ["am", ...patches!.map(({ file }) => file)]);
    expect(read(root, "src/parse.ts")).toContain("safe(");
  });

  test("warns of uncommitted changes, on which git am would stop", async () => {
    const root = project(APP);
    commitAll(root);
    appendFileSync(join(root, "src/port.ts"), "// Edited.\n");
    const { warnings } = await migrate(root, "--patches", "series");
    expect(warnings).toEqual(["Before git am, commit your changes to src/port.ts."]);
  });

  test("replaces its own series, and nothing else", async () => {
    const root = project({ ...SHOP, "my series/notes.txt": "mine" });
    await migrate(root, "--patches", "my series");
    const { stderr } = await exits(0, root, ["--patches", "my series", "src/text"]);
    expect(stderr).toContain("Wrote 2 patches. To apply: git am 'my series'/*.patch");
    const names = readdirSync(join(root, "my series"));
    expect(names).toEqual([expect.stringMatching(/^0001-/), expect.stringMatching(/^0002-/), "notes.txt"]);

    appendFileSync(join(root, "my series", names[1]), "edited");
    const before = snapshot(root);
    expect((await exits(2, root, ["--patches", "my series"])).stderr).toContain(`${names[1]} is not from`);
    expect(snapshot(root)).toEqual(before);
  });

  test.each([
    [["--patches", "package.json"], "Cannot write patches to package.json"],
    [["--patches", "package.json/out"], "Cannot write package.json/out"],
    [["--patches", "out", "--patch-lines", "many"], "whole number"],
    [["--patches", "out", "--dry-run"], "cannot be used with"],
    [["--patch-lines", "5"], "needs --patches"],
  ])("%j exits 2", async (args, message) => {
    expect((await exits(2, project(APP), args)).stderr).toContain(message);
  });
});
