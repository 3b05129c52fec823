// The run warns exactly where npm would pack a file without the runtime that it imports.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { OPTIONS, PARSE, PARSE_JS } from "../cli/command/samples.js";
import { CHECKOUT, tempProject } from "../project/temp-project.js";

const plain = (fields, files) => ({
  fields: { main: "lib/index.js", ...fields },
  files: { "lib/index.js": PARSE_JS, ...files },
  runtime: "lib/result.js",
});
const built = (fields, files, options = { outDir: "dist" }, flags = []) => ({
  fields: { main: "dist/index.js", ...fields },
  files: {
    "tsconfig.json": { compilerOptions: { ...OPTIONS, noEmit: false, rootDir: "src", ...options } },
    "src/index.ts": PARSE,
    ...files,
  },
  runtime: "dist/result.js",
  flags,
});

test.each([
  ["`files` with a folder", plain({ files: ["lib/"] }), undefined],
  ["`files` with a glob", plain({ files: ["./lib/**/*.js", "!lib/*.test.js"] }), undefined],
  ["`files` with braces", plain({ files: ["lib/*.{js,d.ts}"] }), undefined],
  ["`files` with one file", plain({ files: ["lib/index.js"] }), '"files" in package.json'],
  ["`files` that leaves `main` to npm", plain({ files: ["README.md"] }), '"files" in package.json'],
  ["`files` with a negation", plain({ files: ["lib", "!lib/r*.js"] }), '"files" in package.json'],
  ["`files` over an .npmignore beside it", plain({ files: ["lib"] }, { ".npmignore": "result*" }), undefined],
  [
    "an .npmignore further down",
    plain({ files: ["lib"] }, { "lib/.npmignore": "result*" }),
    "lib/.npmignore leaves out",
  ],
  ["an .npmignore that allows a list", plain({}, { ".npmignore": "lib/*\n!lib/index.js" }), ".npmignore leaves out"],
  ["a .gitignore", plain({}, { ".gitignore": "result*" }), ".gitignore leaves out"],
  ["an .npmignore over a .gitignore", plain({}, { ".gitignore": "result*", ".npmignore": "" }), undefined],
  ["a built folder", built({ files: ["dist"] }), undefined],
  ["built files, one by one", built({ files: ["dist/index.js"] }), 'Add dist/result.js to "files"'],
  ["an .npmignore of the sources", built({}, { ".npmignore": "src" }), undefined],
  [
    "an .npmignore of built files",
    built({}, { ".npmignore": "src\ndist/*\n!dist/index.*" }),
    "leaves out dist/result.js",
  ],
  [
    "an output folder that no config names",
    built({ files: ["dist/index.js"] }, {}, { noEmit: true }, ["--noEmit", "false", "--outDir", "dist"]),
    "Add dist/result.js",
  ],
])("%s", async (_, { fields, files, runtime, flags }, warning) => {
  const cwd = tempProject({ "package.json": { name: "app", version: "1.0.0", type: "module", ...fields }, ...files });
  const { warnings } = await migrate({ cwd, paths: ["."] });
  expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);

  if (flags) execFileSync(process.execPath, [`${CHECKOUT}/node_modules/typescript-7/bin/tsc`, ...flags], { cwd });
  const listing = execFileSync("npm", ["pack", "--dry-run", "--json", "--offline"], { cwd, encoding: "utf8" });
  const packed = JSON.parse(listing)[0].files.map(({ path }) => path);
  expect(packed.includes(runtime)).toBe(warning === undefined);
});

test("a private package gets no warning", async () => {
  const cwd = tempProject({
    "package.json": { private: true, type: "module", files: ["index.js"] },
    "index.js": PARSE_JS,
  });
  expect((await migrate({ cwd, dryRun: true })).warnings).toEqual([]);
});
