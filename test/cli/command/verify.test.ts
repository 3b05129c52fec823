import { describe, expect, test } from "vitest";
import { read, snapshot, tempProject, writeFiles } from "../../project/temp-project.js";
import { isRunning, waitForLine } from "../../trial/processes.js";
import { exits, migrate, outcomeOf, start } from "./command.js";
import { APP, OPTIONS, project } from "./samples.js";

const STEPS = 64;
const CULPRITS = [11, 46];

const step = (index: number): string => `export async function step${index}(work) {
  try {
    await work();
  } catch {
    return "failed";
  }
  return "done";
}
`;

/** Fails if one of two steps takes more microtasks than a plain `await`, which no analysis can know it to need. */
const ORDER_TEST = `import { appendFileSync } from "node:fs";
import * as steps from "./src/steps.js";

for (const name of ${JSON.stringify(CULPRITS.map((index) => `step${index}`))}) {
  const plain = async () => void (await Promise.resolve());
  const first = await Promise.race([steps[name](async () => {}), plain()]);
  if (first !== "done") {
    console.error(name + " came late");
    process.exitCode = 1;
  }
}
appendFileSync("runs.log", process.exitCode ? "failed\\n" : "passed\\n");
`;

/** Passes on the untouched files. On migrated ones it writes its process id to the given file, and hangs. */
const HANGING_TEST = `import { existsSync, writeFileSync } from "node:fs";

if (existsSync("src/result.ts")) {
  writeFileSync(process.argv[2], process.pid + "\\n");
  setInterval(() => {}, 1000);
}
`;

describe.concurrent("--verify", () => {
  test("keeps out two culprits among many changes in few runs, and the ignore comment makes that last", async () => {
    const root = project({
      "tsconfig.json": { compilerOptions: { ...OPTIONS, allowJs: true }, include: ["src"] },
      "src/steps.js": Array.from({ length: STEPS }, (_, index) => step(index)).join("\n"),
      "order.js": ORDER_TEST,
    });
    const { stderr } = await exits(1, root, ["--verify", "node order.js"], {
      preload: "terminal.js",
      env: { NO_COLOR: "1" },
    });

    const migrated = read(root, "src/steps.js");
    expect(migrated.match(/step\d+(?=\(work\) \{\s+try)/g)).toEqual(["step11", "step46"]);
    const runs = read(root, "runs.log").trimEnd().split("\n");
    expect(runs.length).toBeLessThanOrEqual(CULPRITS.length * 2 * Math.log2(STEPS) + 3);
    expect([runs[0], runs.at(-1)]).toEqual(["passed", "passed"]);

    expect(stderr).toContain("Running the --verify command: run 2");
    expect(stderr).toContain("Converted 62 of 64 try/catch");
    expect(stderr).toContain("  src/steps.js:101:3\n    | step11 came late\n");
    expect(stderr).toContain("  src/steps.js:416:3\n    | step46 came late\n");
    expect(stderr).toContain("// result-migrate-ignore");

    writeFiles(root, { "src/steps.js": migrated.replaceAll("try {", "// result-migrate-ignore\n  try {") });
    expect((await migrate(root, "--check")).changedFiles).toEqual([]);
  });

  test("takes a function back together with its callers, and reports the command's output", async () => {
    const root = project({
      ...APP,
      "test.js": `import { readFileSync } from "node:fs";
        if (readFileSync("src/main.ts", "utf8").includes("unwrap")) process.exit(3);`,
    });
    const { stdout } = await exits(1, root, ["--json", "--verify", "node test.js"]);
    expect(JSON.parse(stdout)).toMatchObject({
      changedFiles: ["src/parse.ts", "src/result.ts"],
      unwraps: 0,
      sites: [
        { file: "src/parse.ts", status: "converted" },
        { file: "src/port.ts", status: "kept", reason: "verify-failed", output: "Exited with code 3." },
      ],
    });
    expect(snapshot(root)).toMatchObject({ "src/main.ts": APP["src/main.ts"], "src/port.ts": APP["src/port.ts"] });
  });

  test("exits 0 with everything migrated if the command passes", async () => {
    const root = project(APP);
    expect((await migrate(root, "--verify", "exit 0")).changedFiles).toHaveLength(4);
    expect(read(root, "src/parse.ts")).toContain("safe(");
  });

  test("writes nothing if the command already fails", async () => {
    const root = project(APP);
    const before = snapshot(root);
    const { stderr } = await exits(2, root, ["--verify", "echo 3 tests failed&& exit 1"]);
    expect(stderr).toContain("already fails, so nothing was written:\n  | 3 tests failed");
    expect(snapshot(root)).toEqual(before);
  });

  test("passes --verify-timeout on", async () => {
    const root = project({ ...APP, "hang.js": "setInterval(() => {}, 1000);" });
    const { stderr } = await exits(2, root, ["--verify", "node hang.js", "--verify-timeout", "0.2"]);
    expect(stderr).toContain("Timed out after 0.2 s");
  });

  test("restores the files on Ctrl-C, and ends the command", async () => {
    const [root, notes] = [project({ ...APP, "test.js": HANGING_TEST }), tempProject()];
    const before = snapshot(root);
    const child = start(root, ["--verify", `node test.js "${notes}/pid"`]);
    const outcome = outcomeOf(child);
    const pid = await waitForLine(notes, "pid");
    child.kill("SIGINT");

    expect(await outcome).toMatchObject({ code: 130, stderr: "Interrupted. The files are as they were.\n" });
    expect(snapshot(root)).toEqual(before);
    expect(isRunning(pid)).toBe(false);
  });
});

test("the summary says that --verify passed", async () => {
  const { stderr } = await exits(0, project(APP), ["--verify", "exit 0"]);
  expect(stderr).toContain("The --verify command passes with all the changes.");
});
