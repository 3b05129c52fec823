import { join } from "node:path";
import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { globMatcher } from "../../../src/project/files/ignore-rules.js";
import { CONFIG_NAME, KEYS } from "../../../src/project/settings/keys.js";
import { withConfig } from "../../../src/project/settings/settings.js";
import { tempProject } from "../temp-project.js";

const withFile = (content, given = {}) =>
  withConfig({ cwd: tempProject({ [CONFIG_NAME]: content, "src/a.ts": "" }), ...given });

describe("the file", () => {
  const text = `// Ours.\r\n{\r\n  "$schema": "x",\r\n  "only": "try", /* for now */\r\n  "bugs": ["Bug",],\r\n}\r\n`;

  test.each([
    ["UTF-8", text],
    ["a BOM", `\uFEFF${text}`],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ])("may have comments and trailing commas, in %s", (_, content) => {
    expect(withFile(content)).toEqual({ cwd: expect.any(String), only: "try", bugs: ["Bug"] });
  });

  test.each([
    [`{\n"ignroe": []}`, `:2: "ignroe" is not a key. The nearest one is "ignore".`],
    [`{"patch-lines": 1}`, `The nearest one is "patchLines".`],
    [`{"__proto__": {}}`, `"__proto__" is not a key`],
    [`{"verify": "touch x"}`, `"verify" is not a key, so that a cloned repository cannot run a command`],
    [`{"only": "catch"}`, `"only" must be "try" or "throw", not "catch".`],
    [`{"public": "true"}`, `"public" must be true or false`],
    [`{"ignore": "a"}`, `"ignore" must be a list of globs`],
    [`{"bugs": [1]}`, `"bugs" must be a list of names`],
    [`{"patchLines": 1.5}`, `"patchLines" must be a whole number above 0`],
    [`{"baseline": ""}`, `"baseline" must be a string that is not empty`],
    [`{"report": "../.profile"}`, `"report" must be a name that ends in .html`],
    [`{"baseline": "../.profile"}`, `"baseline" must be a name that ends in .json`],
    [`{"paths": ["src",\n"lib"]}`, `:2: "paths" has "lib", which does not exist.`],
    [`{"tests": true, "tests": false}`, `"tests" is given twice`],
    [`{"tests": true\n"public": true}`, ":2: It is not valid JSON: comma expected."],
    ["[]", "must be a JSON object"],
    ["[".repeat(100_000), "nests too deeply"],
    ["export default {}", "not valid JSON"],
  ])("is refused by name and cause (%#)", (content, message) => {
    expect(() => withFile(content)).toThrow(message);
    expect(() => withFile(content)).toThrow(/^result-migrate\.config\.json:\d/);
  });

  test("that --config names must exist, and `false` reads none", () => {
    expect(() => withFile({}, { config: "other.json" })).toThrow("Cannot read other.json: no such file");
    expect(withFile("broken", { config: false }).only).toBeUndefined();
  });
});

describe("the search", () => {
  test("goes upwards, and paths and globs start from the file's folder", () => {
    const settings = { paths: ["src\\api"], ignore: ["src/api/gen/**", "*.min.js"], runtime: "src/result.ts" };
    const files = { [`a (1)/${CONFIG_NAME}`]: { ...settings, baseline: "b.json" }, "a (1)/src/api/a.ts": "" };
    const root = join(tempProject(files), "a (1)");
    const cwd = join(root, "src");
    const found = withConfig({ cwd });
    expect(found).toMatchObject({ paths: ["api"], baseline: "../b.json", runtime: join(root, "src/result.ts") });
    const names = ["api/gen/a.ts", "api/b.min.js", "api/a.ts", "src/api/gen/a.ts"];
    expect(names.filter((name) => globMatcher(found.ignore!, cwd)(join(cwd, name)))).toEqual(names.slice(0, 2));
  });

  test("ends at the top of a repository", () => {
    const root = tempProject({ [CONFIG_NAME]: { only: "try" }, "inner/.git/HEAD": "" });
    expect(withConfig({ cwd: join(root, "inner") }).only).toBeUndefined();
  });
});

test("a flag wins, and one that says what the run is for replaces the file's", () => {
  const configured = { only: "try", paths: ["src"], ignore: ["a"], patches: "out", tests: true };
  expect(withFile(configured, { only: "throw", paths: [], ignore: ["b"], check: true, tests: undefined })).toEqual({
    cwd: expect.any(String),
    ...{ only: "throw", paths: ["src"], ignore: ["b"], check: true, tests: true },
  });
});

test("config.schema.json has every key", async () => {
  const text = { type: "string", minLength: 1 };
  const list = { type: "array", items: text };
  const types = {
    boolean: { type: "boolean" },
    seconds: { type: "number", exclusiveMinimum: 0 },
    count: { type: "integer", minimum: 1 },
    path: text,
    module: text,
    paths: { ...list, minItems: 1 },
    globs: list,
    names: list,
  };
  const keys = Object.entries(KEYS).map(([key, [kind, description]]) => [
    key,
    { description, ...(typeof kind === "string" ? types[kind] : { enum: kind }) },
  ]);
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: CONFIG_NAME,
    type: "object",
    allowComments: true,
    allowTrailingCommas: true,
    additionalProperties: false,
    properties: { $schema: { type: "string" }, ...Object.fromEntries(keys) },
  };
  const formatted = await format(JSON.stringify(schema, undefined, 2), { parser: "json", printWidth: 120 });
  await expect(formatted).toMatchFileSnapshot("../../../config.schema.json");
});
