import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CHECKOUT, commitAll, git, read, snapshot, writeFiles } from "../../project/temp-project.js";
import { exits } from "./command.js";
import { APP, PARSE, PORT, project } from "./samples.js";

const SAMPLE = read(CHECKOUT, "test/report/samples/baseline-version-1.json");
const CHECK = ["--check", "--baseline", "baseline.json"];
const UPDATE = ["--update-baseline", "--baseline", "baseline.json"];

/** What the stored sample accepts. */
const FILES = {
  ...APP,
  "src/result.ts": read(CHECKOUT, "runtime/core.ts"),
  "src/cart.ts": `import { Ok } from "./result";

Ok(1);
export class Cart {
  __proto__(texts: string[]) {
    texts.forEach((text) => {
      Ok(text);
      Ok(text);
    });
  }
}
`,
};

describe.concurrent("a baseline", () => {
  test("is written in the stored form, and no source changes", async () => {
    const root = project(FILES);
    const before = snapshot(root);
    expect((await exits(0, root, UPDATE)).stderr).toContain("Wrote baseline.json, which accepts 5 findings.");
    expect(snapshot(root)).toEqual({ ...before, "baseline.json": SAMPLE });
  });

  test("accepts old findings wherever they move, from any folder, however it was saved", async () => {
    const saved = `\uFEFF// Shrink it.\r\n${SAMPLE.replaceAll("\n", "\r\n")}`;
    const root = project({ ...FILES, "src/parse.ts": `\n\n// Moved.\n${PARSE}`, "baseline.json": saved });
    const { stderr } = await exits(0, join(root, "src"), ["--check", "--baseline", "../baseline.json"]);
    expect(stderr).toBe("No new finding. ../baseline.json accepts 5 findings.\n");
  });

  test("fails on new findings, annotates only those, and points out what is no longer needed", async () => {
    const root = project({
      ...FILES,
      "baseline.json": SAMPLE,
      "src/parse.ts": PARSE.replace("parse(", "renamed("),
      "src/port.ts": PORT.replace("  return", `  if (text === "0") throw new RangeError("zero");\n  return`),
    });
    const { stdout, stderr } = await exits(1, root, CHECK, { env: { GITHUB_ACTIONS: "true" } });
    expect(stderr).toContain("1 entry is no longer needed. Run with --update-baseline:\n  src/parse.ts  parse  1 try");
    expect(stderr).toContain("3 findings are beyond the baseline:\n  src/parse.ts:2:3  This try/catch could be");
    expect(stdout.match(/file=[^,]+,line=\d/g)).toEqual([
      "file=src/parse.ts,line=2",
      "file=src/port.ts,line=2",
      "file=src/port.ts,line=3",
    ]);
  });

  test("that has entries to spare passes, and an update clears only those that it looked for", async () => {
    const root = project({ ...FILES, "baseline.json": SAMPLE });
    writeFiles(root, { "src/parse.ts": "export {};\n", "src/cart.ts": "export {};\n" });
    const { stdout } = await exits(0, root, [...CHECK, "--json", "src/parse.ts"]);
    expect(JSON.parse(stdout).baseline.unneeded).toEqual([
      { file: "src/parse.ts", function: "parse", kind: "try", count: 1 },
    ]);
    await exits(0, root, [...UPDATE, "src/parse.ts"]);
    const cleared = SAMPLE.replace(`"try": 1`, `"try": 0`);
    expect(read(root, "baseline.json")).toBe(cleared);
    writeFiles(root, { "src/port.ts": "export {};\n" });
    await exits(0, root, UPDATE);
    expect(JSON.parse(read(root, "baseline.json")).findings).toEqual({});
  });

  test("merges where two branches clear neighbouring files", async () => {
    const root = project(Object.fromEntries([..."abc"].map((name) => [`src/${name}.ts`, PARSE])));
    await exits(0, root, UPDATE);
    commitAll(root);
    git(root, ["tag", "start"]);
    for (const name of "bc") {
      git(root, ["checkout", "-b", name, "start"]);
      writeFiles(root, { [`src/${name}.ts`]: "export {};\n" });
      await exits(0, root, UPDATE);
      git(root, ["commit", "-am", name]);
    }
    git(root, ["merge", "--no-edit", "b"]);
    const { baseline } = JSON.parse((await exits(0, root, [...CHECK, "--json"])).stdout);
    expect(baseline).toMatchObject({ accepted: 1, unneeded: [] });
  });

  const sorted = (text: string) => JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(text)).sort()));
  const long = (text: string) => text.replace(`"src/cart.ts"`, `"${"gone/".repeat(1000)}.ts": {}, $&`);
  test.each([
    ["baseline.json", sorted(long(SAMPLE))],
    ["baseline.js", SAMPLE],
    [".baselinerc", `// Shrink it.\n${SAMPLE}`],
    ["baseline.yml", Buffer.from(`\uFEFF${sorted(long(SAMPLE))}`, "utf16le")],
  ])("keeps no function by naming it, as %s, in use or not", async (name, text) => {
    const port = PORT.replace("  return", `  if (text === "0") throw new RangeError("zero");\n  return`);
    const root = project({ ...FILES, [name]: text, "src/port.ts": port });
    expect((await exits(1, root, ["--check", "--baseline", name])).stderr).toContain("2 findings are beyond");
    expect((await exits(0, root, ["--dry-run"])).stdout).toContain("Err(new RangeError");
  });

  test.each([
    [CHECK, undefined, "baseline.json does not exist. Write it with --update-baseline."],
    [CHECK, SAMPLE.replace(`"version": 1`, `"version": 2`), "baseline.json:3: Its version is not 1"],
    [CHECK, SAMPLE.replace(`"try": 1`, `"try": "1"`), "A count must be a whole number."],
    [CHECK, SAMPLE.slice(0, 100), "not valid JSON"],
    [
      UPDATE,
      `<<<<<<< ours\n${SAMPLE}`,
      "baseline.json:1: It has a merge conflict. Take either side, as with git checkout --ours baseline.json",
    ],
    [UPDATE, `{ "version": 1 }`, "It is not a baseline of result-migrate."],
    [["--update-baseline"], SAMPLE, "needs --baseline"],
    [["--baseline", "baseline.json"], SAMPLE, "needs --check or --update-baseline"],
  ])("%j exits 2 on bad input, and changes nothing (%#)", async (args, text, message) => {
    const root = project({ ...APP, ...(text && { "baseline.json": text }) });
    const before = snapshot(root);
    expect((await exits(2, root, args)).stderr).toContain(message);
    expect(snapshot(root)).toEqual(before);
  });
});
