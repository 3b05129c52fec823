import { describe, expect, test } from "vitest";
import { git, snapshot } from "../../project/temp-project.js";
import { exits, migrate, outcomeOf, printedBy, start } from "./command.js";
import { APP, PARSE, project } from "./samples.js";

const ESC = "\x1b";

const KEPT = `export class Account {
  constructor(id: number) {
    if (id < 0) throw new RangeError("negative");
  }
}
`;

describe.concurrent("output", () => {
  test("a run migrates src, and a dry run prints the patch for just that", async () => {
    const files = { ...APP, "scripts/parse.ts": PARSE };
    const [written, patched] = [project(files), project(files)];
    const before = snapshot(patched);

    const run = await exits(0, written, []);
    expect(run.stdout).toBe("");
    expect(run.stderr).toMatch(/^1 function now names its failures\.\n/);
    expect(run.stderr).toContain("Converted 1 of 1 try/catch and 1 of 1 throw, and wrote 4 files.");
    expect(run.stderr).toContain("Runtime: written to src/result.ts");
    expect(snapshot(written)["scripts/parse.ts"]).toBe(PARSE);
    expect(printedBy(written, "src/main.ts")).toBe("80");

    const dryRun = await exits(0, patched, ["--dry-run"], { env: { CI: "true", FORCE_COLOR: "1" } });
    expect(snapshot(patched)).toEqual(before);
    expect(dryRun.stderr).toContain("Nothing was written.");
    expect(dryRun.stdout + dryRun.stderr).not.toContain(ESC);
    git(patched, ["apply"], Buffer.from(dryRun.stdout));
    expect(snapshot(patched)).toEqual(snapshot(written));
  });

  test("the summary leads with the typed handlers, whose rethrows are not kept sites", async () => {
    const handler = (name: string, tests: string): string =>
      `export function ${name}(text: string) {\n  try {\n    return JSON.parse(text);\n  } catch (error) {\n${tests}    throw error;\n  }\n}\n`;
    const test = (name: string, value: number): string => `    if (error instanceof ${name}) return ${value};\n`;
    const root = project({
      "src/parse.ts":
        handler("one", test("SyntaxError", 0)) + handler("two", test("SyntaxError", 0) + test("RangeError", 1)),
    });
    const { sites } = JSON.parse((await exits(0, root, ["--json", "--dry-run"])).stdout);
    expect(sites).toMatchObject([
      { errorType: "SyntaxError" },
      { isRethrow: true },
      { errorType: "RangeError | SyntaxError" },
      { isRethrow: true },
    ]);
    expect((await exits(0, root, [])).stderr).toMatch(/^2 handlers have a typed error\.\n(?![^]*Kept)/);
    expect((await exits(0, root, [])).stderr).not.toContain("Kept");
  });

  test("a terminal gets a coloured diff and progress", async () => {
    const { stdout, stderr } = await exits(0, project(APP), ["-d"], { preload: "terminal.js" });
    expect(stdout).toContain(`${ESC}[31m-  try {`);
    expect(stdout).toContain(`${ESC}[32m+`);
    expect(stdout).toContain("src/result.ts: a new copy of the runtime.");
    expect(stdout).not.toContain("class");
    expect(stderr.replaceAll(`\r${ESC}[K`, "\n")).toMatch(/^\[\d+s\] \w+/m);
  });

  test("--json prints the report in place of the diff and summary", async () => {
    const root = project({ "src/account.ts": KEPT, "src/parse.ts": PARSE });
    const { stdout, stderr } = await exits(0, root, ["--json", "--dry-run"]);
    expect(stderr).toBe("");
    const why = { reason: "constructor-or-accessor", message: expect.any(String) };
    const kept = { status: "kept", ...why, obstacles: [{ ...why, advice: expect.any(String), certain: true }] };
    expect(JSON.parse(stdout)).toEqual({
      version: 1,
      changedFiles: ["src/parse.ts", "src/result.ts"],
      sites: [
        { file: "src/account.ts", line: 3, column: 17, function: "Account.constructor", kind: "throw", ...kept },
        {
          file: "src/parse.ts",
          line: 2,
          column: 3,
          function: "parse",
          kind: "try",
          status: "converted",
          errorType: "unknown",
        },
      ],
      functions: 0,
      unwraps: 0,
      uncalled: [],
      stillThrowing: [],
      mixed: [],
      runtimes: [{ from: "src/result.ts", status: "written" }],
      skippedFiles: [],
      droppedResults: [],
      warnings: [],
    });
  });

  test("the summary fits one screen with a place and advice for a reason, and --verbose lists each site", async () => {
    const names = Array.from({ length: 40 }, (_, index) => `src/account${index}.ts`);
    const root = project({ ...APP, ...Object.fromEntries(names.map((name) => [name, KEPT])) });

    const { stderr: summary } = await exits(0, root, ["-d"]);
    expect(summary.split("\n").length).toBeLessThanOrEqual(24);
    expect(summary).toMatch(/Kept 40 sites.*\n.*\n +40 {2}[a-z-]+ {2}src\/account0\.ts:3, …\n +\S.*\n +\S/);

    const { stderr: verbose } = await exits(0, root, ["-d", "--verbose"]);
    expect(names.filter((name) => !verbose.includes(`${name}:3:17`))).toEqual([]);
  });

  test("a project with nothing to migrate gains no runtime", async () => {
    const root = project({ "src/one.ts": "export const one = 1;\n" });
    const before = snapshot(root);
    expect(await migrate(root)).toMatchObject({ changedFiles: [], sites: [], runtimes: [] });
    expect(snapshot(root)).toEqual(before);
  });

  test("a closed pipe is quiet", async () => {
    const child = start(project(APP), ["--dry-run"]);
    child.stdout.destroy();
    const { code, stderr } = await outcomeOf(child);
    expect(stderr).toMatch(/^Would convert/m);
    expect(stderr).not.toMatch(/EPIPE|error/);
    expect(code).toBe(0);
  });
});
