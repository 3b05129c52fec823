// The tools themselves, run on a project before and after its migration.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { compileModule } from "svelte/compiler";
import { createTransformer } from "unctx/transform";
import { beforeAll, expect, test } from "vitest";
import { migrateCopy, treeOf } from "../support/cases.js";
import { writeTempProject } from "../support/file-tree.js";

const PACKAGES = ["svelte", "unctx", "workerpool"];

const before = treeOf({
  "package.json": {
    private: true,
    type: "module",
    dependencies: Object.fromEntries(PACKAGES.map((name) => [name, "*"])),
  },
  "src/parse.js": `
    export function countOf(text) {
      if (!text) throw new Error("no text");
      return text.length;
    }

    export function parseElsewhere(text) {
      try {
        return JSON.parse(text);
      } catch {
        return "bad";
      }
    }`,
  "src/pool.js": `
    import workerpool from "workerpool";
    import { parseElsewhere } from "./parse.js";

    const pool = workerpool.pool({ maxWorkers: 1 });
    console.log(await pool.exec(parseElsewhere, ["1"]), await pool.exec(parseElsewhere, ["{"]));
    await pool.terminate();`,
  "src/context.js": `
    import { createContext, withAsyncContext } from "unctx";
    import { countOf } from "./parse.js";

    const context = createContext();
    const middleware = withAsyncContext(async () => {
      try {
        await new Promise(setImmediate);
        console.log(countOf(context.tryUse()));
      } catch (error) {
        console.log(error.message);
      }
    });
    await context.callAsync("staff", middleware);`,
  "src/field.svelte.js": `
    import { countOf } from "./parse.js";

    function fieldOf(initial) {
      let text = $state(initial);
      const count = $derived(countOf(text));
      return { type: (more) => (text += more), count: () => count };
    }

    function restored(json) {
      try {
        const saved = $state(JSON.parse(json));
        return saved.text;
      } catch {
        return "new";
      }
    }

    const field = fieldOf(restored("{"));
    field.type("er");
    console.log(field.count());`,
});

const COMPILERS = {
  "src/pool.js": (text) => text,
  "src/context.js": (text) => createTransformer().transform(text).code,
  "src/field.svelte.js": (text) => compileModule(text, { generate: "client" }).js.code,
};

function run(tree, entry) {
  const root = writeTempProject(new Map(tree).set(entry, COMPILERS[entry](tree.get(entry))), PACKAGES);
  try {
    return execFileSync(process.execPath, [entry], { cwd: root, encoding: "utf8" }).trim();
  } finally {
    rmSync(root, { recursive: true });
  }
}

let after;
beforeAll(async () => ({ tree: after } = await migrateCopy(before)));

test("what the tools do not read is converted", () => {
  expect(after.get("src/parse.js")).toContain('return Err(new Error("no text"))');
  expect(after.get("src/field.svelte.js")).toContain("$derived(countOf(text).unwrap())");
});

test.each([
  ["workerpool runs a function from another file", "src/pool.js", "1 bad"],
  ["unctx restores its context after an await", "src/context.js", "5"],
  ["Svelte finds its runes, and derives a value anew", "src/field.svelte.js", "5"],
])("%s", (_, entry, printed) => {
  expect([run(before, entry), run(after, entry)]).toEqual([printed, printed]);
});
