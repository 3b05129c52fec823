import { join } from "node:path";
import { expect, test } from "vitest";
import { Formatter } from "../../../src/project/formatters/formatter.js";
import { type Files, install, tempProject } from "../temp-project.js";

const ROUGH = 'run( "b" );\n';

function withPrettier(files: Files = {}): string {
  const root = tempProject(files);
  install(root, "prettier");
  return root;
}

async function format(root: string, before: string | undefined, after = ROUGH): Promise<string | undefined> {
  return (await new Formatter().format({ path: join(root, "src/a.ts"), before, after })).after;
}

test("formats a file that was formatted, and a new one, by the project's config", async () => {
  const root = withPrettier({ ".prettierrc": { semi: false, singleQuote: true } });
  expect(await format(root, "run('a')\n")).toBe("run('b')\n");
  expect(await format(root, undefined)).toBe("run('b')\n");
});

test("follows .editorconfig", async () => {
  const root = withPrettier({ ".editorconfig": "[*]\nindent_style = tab\n" });
  expect(await format(root, "{\n\ta();\n}\n", "{ b() }")).toBe("{\n\tb();\n}\n");
});

test("keeps CRLF", async () => {
  expect(await format(withPrettier(), "a();\r\n", "a( );\r\nb( );\r\n")).toBe("a();\r\nb();\r\n");
});

test("leaves a file that was not formatted", async () => {
  expect(await format(withPrettier(), 'run( "a" );\n')).toBe(ROUGH);
});

test("leaves a file in .prettierignore", async () => {
  expect(await format(withPrettier({ ".prettierignore": "src/a.ts" }), 'run("a");\n')).toBe(ROUGH);
});

test("does not bring a Prettier of its own", async () => {
  expect(await format(tempProject({ ".prettierrc": {} }), 'run("a");\n')).toBe(ROUGH);
});

test.each(["{ broken: [", '{ "plugins": ["not-installed"] }'])("survives the config %s", async (config) => {
  expect(await format(withPrettier({ ".prettierrc": config }), 'run("a");\n')).toBe(ROUGH);
});

test("says that it failed, once", async () => {
  const [root, formatter] = [withPrettier({ ".prettierrc": "{ broken: [" }), new Formatter()];
  for (const name of ["a.ts", "b.ts"]) await formatter.format({ path: join(root, name), before: "", after: ROUGH });
  expect(formatter.warningsFrom(root)).toEqual([expect.stringMatching(/^Prettier failed on a\.ts, so format/)]);
});

test("finds the project's plugins from another working folder", async () => {
  const root = withPrettier({
    ".prettierrc": { plugins: ["shout"], parser: "shout" },
    "node_modules/shout/index.js": `
      exports.parsers = { shout: { parse: (text) => ({ text }), astFormat: "shout", locStart: () => 0, locEnd: () => 0 } };
      exports.printers = { shout: { print: ({ node }) => node.text.toUpperCase() } };`,
  });
  expect(await format(root, "A", "b")).toBe("B");
});

test("works with the CommonJS, synchronous interface of Prettier 2", async () => {
  const root = tempProject({
    "node_modules/prettier/index.js": `module.exports = {
      format: (text) => text.toUpperCase(),
      resolveConfig: async () => null,
    };`,
  });
  expect(await format(root, "A", "b")).toBe("B");
});

test("formats a file's text once, and its next text anew", async () => {
  const root = tempProject({
    "node_modules/prettier/index.js": `let calls = 0;
      module.exports = { format: (text) => (text === "before" ? text : text + ++calls), resolveConfig: async () => null };`,
  });
  const formatter = new Formatter();
  const texts = [];
  for (const after of ["a", "a", "b"])
    texts.push((await formatter.format({ path: join(root, "a.ts"), before: "before", after })).after);
  expect(texts).toEqual(["a1", "a1", "b2"]);
});
