import { dirname, basename } from "node:path";
import { describe, expect, test } from "vitest";
import { CHECKOUT, read, snapshot } from "../../project/temp-project.js";
import { exits, migrate } from "./command.js";
import { APP, project } from "./samples.js";

/** Has nothing left to migrate, and drops a Result in each way. */
const DROPPING = {
  "src/result.ts": read(CHECKOUT, "runtime/core.ts"),
  "src/save.ts": `import { Ok, type Result } from "./result";\n\nexport const save = (): Result<number> => Ok(1);\n`,
  "src/a,b.ts": `import { save } from "./save";

save();
export const isSaved = !save();
export const label = \`saved \${save()}\`;
[1].forEach(() => save());
void save();
`,
};

describe.concurrent("--check", () => {
  test("fails and writes nothing before a migration, and passes after it", async () => {
    const root = project(APP);
    const before = snapshot(root);
    const { stdout, stderr } = await exits(1, root, ["--check"]);
    expect(stdout).toBe("");
    expect(stderr).toMatch(/4 files would change.*\n {2}src\/main\.ts/);
    expect(snapshot(root)).toEqual(before);

    await migrate(root);
    expect((await exits(0, root, ["--check"])).stderr).toContain("Nothing to change");
  });

  test("fails on dropped Results, with their places, and annotates them under GitHub Actions", async () => {
    const root = project(DROPPING);
    const env = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: dirname(root) };
    const { stdout, stderr } = await exits(1, root, ["--check"], { env });
    expect(stderr).toContain("4 Results are dropped:\n  src/a,b.ts:3:1  This Result is discarded");
    expect(stdout.trimEnd().split("\n")).toHaveLength(4);
    expect(stdout).toContain(`::error file=${basename(root)}/src/a%2Cb.ts,line=3,col=1,title=Dropped Result::This`);
  });

  test("has them in the JSON, which annotations keep out of", async () => {
    const env = { GITHUB_ACTIONS: "true" };
    const { stdout, stderr } = await exits(1, project(DROPPING), ["--check", "--json"], { env });
    expect(JSON.parse(stdout)).toMatchObject({
      changedFiles: [],
      droppedResults: [
        { file: "src/a,b.ts", line: 3, column: 1, kind: "discarded" },
        { line: 4, column: 25, kind: "truthiness" },
        { line: 5, column: 31, kind: "stringified" },
        { line: 6, column: 19, kind: "void-return" },
      ],
    });
    expect(stderr).toMatch(/^::error file=src\/a%2Cb\.ts/);
  });

  test("does not look into files that --ignore names", async () => {
    expect((await migrate(project(DROPPING), "--check", "--ignore", "a,b.ts")).droppedResults).toEqual([]);
  });
});
