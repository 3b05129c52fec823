import { describe, expect, test } from "vitest";
import { CHECKOUT, link, read, tempProject } from "../../project/temp-project.js";
import { fates, migrate, printedBy } from "./command.js";
import { APP, callerOfPort, MANIFEST, OPTIONS, PARSE, PARSE_JS, PORT, project } from "./samples.js";

describe.concurrent("what is migrated", () => {
  test.each([
    ["try", ["src/parse.ts", "src/result.ts"]],
    ["throw", ["src/main.ts", "src/port.ts", "src/result.ts"]],
  ])("--only %s", async (half, changedFiles) => {
    expect(await migrate(project(APP), "--only", half)).toMatchObject({ changedFiles });
  });

  test("only the given paths, and a caller outside them is named", async () => {
    const root = project({ ...APP, "src/other.ts": PARSE });
    const { changedFiles, sites } = await migrate(root, "src/parse.ts", "src/port.ts");
    expect(changedFiles).toEqual(["src/parse.ts", "src/result.ts"]);
    expect(sites.at(-1)).toMatchObject({ file: "src/port.ts", message: expect.stringContaining("src/main.ts") });
  });

  test("in a test file only the calls, until --tests", async () => {
    const root = project({ "src/port.ts": PORT, "src/port.test.ts": callerOfPort("./port") + PARSE });
    await migrate(root);
    expect(read(root, "src/port.test.ts")).toContain('port("80").unwrap()');
    expect(read(root, "src/port.test.ts")).toContain(PARSE);
    expect(fates(await migrate(root, "--tests"))).toEqual({ "src/port.test.ts": ["try converted"] });
  });

  test("a try/catch that gains nothing only with --every-try, or its key", async () => {
    const files = {
      "src/log.ts":
        "export function log(step: () => void) {\n  try {\n    step();\n    step();\n  } catch (error) {\n    step();\n    throw error;\n  }\n}\n",
    };
    const fateIn = async (root: string, ...flags: string[]) => (await migrate(root, ...flags)).sites[0];
    expect(await fateIn(project(files))).toMatchObject({ reason: "clean-up-and-rethrow" });
    expect(await fateIn(project(files), "--every-try")).toMatchObject({ status: "converted" });
    const configured = project({ ...files, "result-migrate.config.json": { everyTry: true } });
    expect(await fateIn(configured)).toMatchObject({ status: "converted" });
  });

  test("a package's entry point only with --public", async () => {
    const root = project({ "package.json": { ...MANIFEST, exports: "./src/port.ts" }, "src/port.ts": PORT });
    expect((await migrate(root)).sites).toMatchObject([{ status: "kept", reason: "public-api" }]);
    expect(fates(await migrate(root, "--public"))).toEqual({ "src/port.ts": ["throw converted"] });
  });

  test("nothing under an ignore comment", async () => {
    const ignored = {
      "src/file.ts": `// result-migrate-ignore-file\n${PARSE}`,
      "src/function.ts": `// result-migrate-ignore: callers expect it to throw.\n${PORT}`,
      "src/statement.ts": PARSE.replace("try", "// result-migrate-ignore\n  try"),
    };
    const root = project({ ...ignored, "src/next.ts": `// result-migrate-ignore\nexport const one = 1;\n${PARSE}` });
    expect((await migrate(root)).changedFiles).toEqual(["src/next.ts", "src/result.ts"]);
  });

  test("--project chooses the config", async () => {
    const root = project({
      "tsconfig.json": "{ broken",
      "config/app.json": { compilerOptions: { ...OPTIONS, paths: { "#app/*": ["../src/*"] } }, include: ["../src"] },
      "src/port.ts": PORT,
      "src/main.ts": callerOfPort("#app/port"),
    });
    await migrate(root, "--project", "config/app.json");
    expect(read(root, "src/main.ts")).toContain('port("80").unwrap()');
  });

  test("a folder with no tsconfig.json or package.json", async () => {
    const root = tempProject({
      "parse.mjs": `${PARSE_JS}console.log(parse("{"), parse("1"));\n`,
      "parse-typed.ts": PARSE,
    });
    expect(fates(await migrate(root))).toEqual({ "parse.mjs": ["try converted"], "parse-typed.ts": ["try converted"] });
    expect(printedBy(root, "parse.mjs")).toBe("null 1");
  });
});

describe.concurrent("the runtime", () => {
  test("is imported from the package where the project depends on it", async () => {
    const root = project({ ...APP, "package.json": { ...MANIFEST, dependencies: { "result-migrate": "*" } } });
    link(root, "node_modules/result-migrate", CHECKOUT);
    const { runtimes, changedFiles } = await migrate(root);
    expect(runtimes).toEqual([{ from: "result-migrate/runtime", status: "imported" }]);
    expect(changedFiles).toEqual(["src/main.ts", "src/parse.ts", "src/port.ts"]);
    expect(printedBy(root, "src/main.ts")).toBe("80");
  });

  test("is not written over someone else's file", async () => {
    const theirs = "export const score = 1;\n";
    const root = project({ ...APP, "src/result.ts": theirs });
    expect((await migrate(root)).runtimes).toMatchObject([{ status: "written" }]);
    expect(read(root, "src/result.ts")).toBe(theirs);
    expect(printedBy(root, "src/main.ts")).toBe("80");
  });

  test("is written to the file that --runtime names", async () => {
    const root = project(APP);
    const { runtimes } = await migrate(root, "--runtime", "src/lib/outcome.ts");
    expect(runtimes).toEqual([{ from: "src/lib/outcome.ts", status: "written" }]);
    expect(printedBy(root, "src/main.ts")).toBe("80");
  });

  test("is imported from the specifier that --runtime names", async () => {
    const root = project({
      ...APP,
      "tsconfig.json": { compilerOptions: { ...OPTIONS, paths: { "@acme/result": ["./shared/result.ts"] } } },
      "shared/result.ts": read(CHECKOUT, "runtime/core.ts"),
    });
    const { runtimes } = await migrate(root, "--runtime", "@acme/result");
    expect(runtimes).toEqual([{ from: "@acme/result", status: "imported" }]);
    expect(read(root, "src/parse.ts")).toContain('import { safe } from "@acme/result";');
  });
});
