import { describe, expect, test } from "vitest";
import { MAX_CHAIN_LENGTH, MAX_FILE_BYTES, MAX_NESTING } from "../../../src/project/limits.js";
import { CHECKOUT, read, snapshot } from "../../project/temp-project.js";
import { exits, fates, migrate } from "./command.js";
import { APP, callerOfPort, PARSE, project } from "./samples.js";

/** A try/catch around `expression`. */
const attempting = (expression: string): string => PARSE.replace("JSON.parse(text)", expression);
const nestedCalls = (depth: number): string => `${"String(".repeat(depth)}text${")".repeat(depth)}`;

describe.concurrent("bad input", () => {
  test("a file that does not parse is named and left, with what it may call, and the others go on", async () => {
    const broken = `${callerOfPort("./port")}${PARSE}const = ;\n`;
    const root = project({ ...APP, "src/main.ts": broken });
    const report = await migrate(root);
    expect(report.skippedFiles).toEqual([{ file: "src/main.ts", message: expect.stringContaining("Line 13") }]);
    expect(fates(report)).toEqual({ "src/parse.ts": ["try converted"], "src/port.ts": ["throw kept"] });
    expect(read(root, "src/main.ts")).toBe(broken);
  });

  test.each(["tsconfig.json", "package.json"])("a broken %s exits 2 and is named", async (name) => {
    const root = project({ ...APP, [name]: '{ "name": ' });
    const before = snapshot(root);
    expect((await exits(2, root, [])).stderr).toMatch(new RegExp(`^error: ${name}.*\n$`));
    expect(snapshot(root)).toEqual(before);
  });

  test("files past the limits are named and left, even when they are imported", async () => {
    const root = project({
      "src/deep.ts": attempting(nestedCalls(50_000)),
      "src/large.ts": PARSE + "// Padding.\n".repeat(MAX_FILE_BYTES / 10),
      "src/long.ts": attempting(`text${" + text".repeat(50_000)}`),
      "src/parse.ts": `import "./deep";\nimport "./large";\nimport "./long";\n\n${PARSE}`,
    });
    const { skippedFiles, changedFiles } = await migrate(root);
    expect(skippedFiles).toEqual([
      { file: "src/deep.ts", message: expect.stringContaining(`${MAX_NESTING} levels`) },
      { file: "src/large.ts", message: expect.stringContaining("larger than") },
      { file: "src/long.ts", message: expect.stringContaining(`${MAX_CHAIN_LENGTH} operators`) },
    ]);
    expect(changedFiles).toEqual(["src/parse.ts", "src/result.ts"]);
  });

  test("files just within the limits overflow no stack", async () => {
    const depth = MAX_NESTING - 20;
    const root = project({
      "src/blocks.ts": PARSE.replace(/return JSON.*/, (body) => `${"{".repeat(depth)}${body}${"}".repeat(depth)}`),
      "src/calls.ts": attempting(nestedCalls(depth)),
      "src/chain.ts": attempting(`text${".trim()".repeat(depth / 2)}`),
      "src/sum.ts": attempting(`text${" + text".repeat(MAX_CHAIN_LENGTH - 40)}`),
    });
    const { sites, skippedFiles } = JSON.parse((await exits(1, root, ["--check", "--json"])).stdout);
    expect(skippedFiles).toEqual([]);
    expect(sites).toMatchObject(Array.from({ length: 4 }, () => ({ status: "converted" })));
  });

  test("the manual states the limits", () => {
    const manual = read(CHECKOUT, "docs/projects.md");
    expect(manual).toContain(`${MAX_FILE_BYTES / 2 ** 20} MB`);
    expect(manual).toContain(`${MAX_NESTING} levels`);
    expect(manual).toContain(`${MAX_CHAIN_LENGTH} links`);
  });

  test.skipIf(process.platform === "win32")("names and source text cannot send escapes to the terminal", async () => {
    const root = project({
      "src/\x1b[2Jbroken.ts": "const = ;\n",
      "src/\x1b]0;title\x07.ts": 'export const store = {\n  get "\x1b[2J\x9b"() {\n    throw new Error();\n  },\n};\n',
    });
    const { stderr } = await exits(0, root, ["--verbose"]);
    expect(stderr).toContain("src/\\x1b[2Jbroken.ts");
    expect(stderr).toContain("src/\\x1b]0;title\\x07.ts:3:5");
    expect(stderr).not.toMatch(/(?!\n)\p{Cc}/u);
  });
});
