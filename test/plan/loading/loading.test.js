// A file is given only an import that works in the way in which it is loaded.
import { spawnSync } from "node:child_process";
import { beforeAll, describe, expect, test } from "vitest";
import { withInstalled } from "../../fixtures/install.js";
import { CONVERTED, kept, migrateCopy, STRICT, treeOf } from "../../support/cases.js";

const PARSE = `function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return "unset";
  }
}
`;
const SCRIPT = `${PARSE}console.log(parse("{"));\n`;
const MODULE = `export ${PARSE}`;
const MODULE_JS = MODULE.replace(/: \w+/g, "");
const REQUIRING = `require("node:fs");\n${SCRIPT}`;
const NO_EMIT = { ...STRICT, noEmit: true };

/** Each case is a package of one workspace. */
function migrateAll(cases) {
  const files = Object.entries(cases).flatMap(([name, own]) =>
    Object.entries({ ...own, "package.json": { name, private: true, ...own["package.json"] } }).map(([path, text]) => [
      `packages/${name}/${path}`,
      text,
    ]),
  );
  const tree = treeOf({ "package.json": { private: true, workspaces: ["packages/*"] }, ...Object.fromEntries(files) });
  const outcome = {
    sitesOf: (name) => outcome.report.sites.filter(({ file }) => file.startsWith(`packages/${name}/`)),
    textOf: (path) => outcome.tree.get(`packages/${path}`),
    isUntouched: (name) =>
      [...outcome.tree].every(([path, text]) => !path.includes(`/${name}/`) || tree.get(path) === text),
  };
  beforeAll(async () => void Object.assign(outcome, await migrateCopy(tree, { paths: ["."] })));
  return outcome;
}

describe("TypeScript that Node.js runs by stripping its types", () => {
  const esm = (scripts, fields) => ({ type: "module", scripts, ...fields });
  const outcome = migrateAll({
    script: { "package.json": esm({ seed: "node --env-file=.env seed.ts" }), "seed.ts": SCRIPT },
    unnamed: { "package.json": esm(), "seed.ts": SCRIPT },
    imported: {
      "package.json": esm({}, { devDependencies: { "ts-node": "*" } }),
      Dockerfile: 'CMD ["node", "/app/src/main.ts"]',
      "src/main.ts": 'import { parse } from "./parse.ts";\nconsole.log(parse("{"));',
      "src/parse.ts": MODULE,
    },
    apart: {
      "package.json": esm(),
      "tsconfig.json": { compilerOptions: { ...STRICT, outDir: "dist" }, include: ["src"] },
      "src/main.ts": 'import { parse } from "./parse.js";\nconsole.log(parse("{"));',
      "src/parse.ts": MODULE,
      "scripts/seed.ts": `import type { parse as Parse } from "../src/parse.js";\n${SCRIPT}`,
    },
    mts: { "package.json": { type: "commonjs", scripts: { seed: "node seed.mts" } }, "seed.mts": SCRIPT },
    loader: {
      "package.json": { scripts: { seed: "node -r ts-node/register seed.ts" }, devDependencies: { "ts-node": "*" } },
      "seed.ts": `import "node:fs";\n${SCRIPT}`,
    },
    built: {
      "package.json": esm(),
      "tsconfig.json": { compilerOptions: { ...STRICT, outDir: "dist" } },
      "cli.ts": `#!/usr/bin/env node\n${SCRIPT}`,
    },
    cts: { "package.json": esm({ seed: "node seed.cts" }), "seed.cts": SCRIPT },
    commonjs: { "package.json": { type: "commonjs" }, "ci.yml": "steps:\n  - run: node seed.ts", "seed.ts": SCRIPT },
    typeless: { "seed.ts": REQUIRING },
    required: {
      "package.json": { scripts: { start: "node main.js" }, devDependencies: { typescript: "*" } },
      "main.js": 'require("./parse.ts");',
      "parse.ts": `${PARSE}module.exports = { parse };`,
    },
    forbidden: {
      "package.json": esm({ seed: "node --experimental-strip-types seed.ts" }),
      "tsconfig.json": { compilerOptions: NO_EMIT },
      "seed.ts": SCRIPT,
    },
    ...Object.fromEntries(
      Object.entries({
        folder: { "package.json": esm({ start: "node ." }, { main: "seed.ts" }) },
        variable: { "package.json": esm({ start: "node $INIT_CWD/seed.ts" }) },
        forked: { "package.json": esm(), "main.js": 'import { fork } from "node:child_process";\nfork("seed.ts");' },
        spawned: {
          "package.json": esm(),
          "main.js": 'import cp from "child_process";\ncp.spawnSync(process.execPath, ["--no-warnings", "./seed.ts"]);',
        },
      }).map(([name, files]) => [name, { ...files, "tsconfig.json": { compilerOptions: NO_EMIT }, "seed.ts": SCRIPT }]),
    ),
    shebang: {
      "package.json": esm(),
      "tsconfig.json": { compilerOptions: NO_EMIT },
      "cli.ts": `#!/usr/bin/env node\n${SCRIPT}`,
    },
  });

  test.each([
    ["that a script names", "script/seed.ts", "./result.ts"],
    ["that nothing names or builds", "unnamed/seed.ts", "./result.ts"],
    ["that the entry of an image imports", "imported/src/parse.ts", "./result.ts"],
    ["beside a build", "apart/scripts/seed.ts", "../src/result.ts"],
    ["in that build", "apart/src/parse.ts", "./result.js"],
    ["that is a module in a CommonJS package", "mts/seed.mts", "./result.mts"],
    ["that a loader compiles", "loader/seed.ts", "./result"],
    ["whose shebang is for its build", "built/cli.ts", "./result.js"],
  ])("a file %s", (_, path, specifier) => {
    expect(outcome.textOf(path)).toContain(`import { safe } from "${specifier}";`);
  });

  test.each([
    ["cts", "It is CommonJS"],
    ["commonjs", "ci.yml"],
    ["typeless", "may run it"],
    ["required", "required/package.json"],
    ["forbidden", "forbidden/tsconfig.json does not allow"],
    ["shebang", "shebang/cli.ts"],
    ["folder", "folder/package.json"],
    ["variable", "variable/package.json"],
    ["forked", "forked/main.js"],
    ["spawned", "spawned/main.js"],
  ])("%s is kept", (name, words) => {
    expect(outcome.sitesOf(name)).toMatchObject([kept("type-stripping", words)]);
  });

  // STRIPPING_NODE names a Node.js of 22.18 or later, for a run of the tests on an earlier one.
  const node = process.env.STRIPPING_NODE ?? (process.features.typescript ? process.execPath : undefined);
  test.runIf(node)("Node.js still runs them", async () => {
    const entries = ["script/seed.ts", "imported/src/main.ts", "apart/scripts/seed.ts", "mts/seed.mts", "cts/seed.cts"];
    await withInstalled(outcome.tree, (root) => {
      for (const entry of entries) {
        const { stdout, stderr } = spawnSync(node, [`${root}/packages/${entry}`], { encoding: "utf8" });
        expect(stdout, stderr).toBe("unset\n");
      }
    });
  });
});

describe("a source that is taken as text", () => {
  const using = (main) => ({ "package.json": { type: "module" }, "main.js": main, "demo/sample.js": MODULE_JS });
  const asText = {
    raw: using('import text from "./demo/sample.js?raw";'),
    url: using('export const load = () => import("./demo/sample.js?url");'),
    attribute: using('import text from "./demo/sample.js" with { type: "text" };'),
    "dynamic-attribute": using('await import("./demo/sample.js", { with: { type: "bytes" } });'),
    webpack: using('import text from "!!raw-loader?esModule=false!./demo/sample.js";'),
    "unknown-query": using('import text from "./demo/sample?highlighted";'),
    glob: using('export const all = import.meta.glob("./demo/*.js", { query: "?raw", import: "default" });'),
    "old-glob": using('export const all = import.meta.glob(["/demo/**/*.js"], { as: "raw" });'),
    read: using(
      'import fs from "node:fs";\nconst url = new URL("demo/sample.js", import.meta.url);\nfs.readFileSync(url);',
    ),
    "renamed-reader": using('import { readFile as slurp } from "node:fs/promises";\nawait slurp("demo/sample.js");'),
    helper: using(
      'import fs from "node:fs";\nconst read = (name) => fs.readFileSync(`demo/${name}`);\nconst show = (name) => read(name);\nshow("sample.js");',
    ),
    bun: using('await Bun.file("demo/sample.js").text();'),
    injected: using('export const open = (page) => page.addScriptTag({ path: "demo/sample.js" });'),
    computed: using("export const load = (name) => import(`./demo/${name}.js?raw`);"),
    context: using('export const all = require.context("!!raw-loader!./demo");'),
    rule: {
      ...using('import text from "./demo/sample.js";'),
      "demo/sample.js": `${SCRIPT.replace(/: \w+/g, "")}export {};`,
    },
    page: { ...using(""), "guide.mdx": 'import text from "./demo/sample.js?raw";' },
    component: {
      "main.js": 'import text from "./Demo.vue?raw";',
      "Demo.vue": `<script>\n${MODULE_JS}</script>`,
    },
  };
  const asModule = {
    worker: using('import url from "./demo/sample.js?worker&url";'),
    reloaded: using('await import("./demo/sample.js?v=2");'),
    "computed-module": using("export const load = (name) => import(`./demo/${name}.js?v=${Date.now()}`);"),
    globbed: using('export const all = import.meta.glob("./demo/*.js", { eager: true });'),
    patched: {
      ...using('import fs from "node:fs";\nfs.readFileSync("demo/sample.js");'),
      "demo/sample.js": `import "../main.js";\n${MODULE_JS}`,
    },
  };
  const outcome = migrateAll({
    ...asText,
    ...asModule,
    caller: {
      ...using('import text from "./demo/sample.js?raw";'),
      "demo/sample.js": 'import { port } from "../port.js";\nconsole.log(port("80"));',
      "port.js": 'export function port(text) {\n  if (!text) throw new RangeError("empty");\n  return 1;\n}',
    },
  });

  test.each(Object.keys(asText))("%s stays as it is", (name) => {
    expect(outcome.sitesOf(name)).toMatchObject([kept("read-as-text", `packages/${name}/`)]);
    expect(outcome.isUntouched(name)).toBe(true);
  });

  test.each(Object.keys(asModule))("%s is still a module", (name) => {
    expect(outcome.sitesOf(name)).toMatchObject([CONVERTED]);
  });

  test("what it calls keeps throwing", () => {
    expect(outcome.sitesOf("caller")).toMatchObject([{ status: "kept" }]);
    expect(outcome.isUntouched("caller")).toBe(true);
  });
});

describe("an Astro script", () => {
  const page = (astro, markup) => ({ "package.json": { dependencies: { astro } }, "src/Page.astro": markup });
  const outcome = migrateAll({
    four: page("^4.16.0", `{true && <script>\n${SCRIPT}</script>}`),
    five: page("^5.0.0", `{true && <script>\n${SCRIPT}</script>}`),
    deferred: {
      ...page("^5.0.0", '<script src="./menu.js" type="module"></script>'),
      "src/menu.js": SCRIPT.replace(/: \w+/g, ""),
    },
  });

  test("in an expression is bundled only from version 5", () => {
    expect(outcome.sitesOf("four")).toMatchObject([kept("in-markup", "Before Astro 5")]);
    expect(outcome.sitesOf("five")).toMatchObject([CONVERTED]);
  });

  test("with a second attribute loads its `src` as it is", () => {
    expect(outcome.sitesOf("deferred")).toMatchObject([{ reason: "classic-script" }]);
  });
});
