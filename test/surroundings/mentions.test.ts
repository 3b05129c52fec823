import { describe, expect, test } from "vitest";
import { findOutsideSigns } from "../../src/surroundings/signs.js";
import { codebaseOf, keptExports, modules, type Files } from "./project.js";

describe("components", () => {
  const sources = {
    ...modules("src/lib/money.ts", "src/other/money.ts", "src/cart/index.ts"),
    "src/client.ts": "export function request() {}",
    "package.json": { dependencies: { money: "1" } },
  };

  test.each<[string, Record<string, string>]>([
    ['import { add, round as r } from "./lib/money.js"', { "src/lib/money.ts": "add round" }],
    ["import cart, {\n  // it's needed\n  total,\n} from './cart'", { "src/cart/index.ts": "default total" }],
    ['import * as money from "./lib/money"', { "src/lib/money.ts": "all" }],
    ['export { add } from "./lib/money"', { "src/lib/money.ts": "add" }],
    ['import { add } from "@/lib/money"', { "src/lib/money.ts": "add" }],
    ['import { add } from "$lib/money"', { "src/lib/money.ts": "add", "src/other/money.ts": "add" }],
    ['import { request } from "@api"', { "src/client.ts": "request" }],
    ['import { add } from "money"', {}],
    ['const money = await import("./lib/money")', { "src/lib/money.ts": "all" }],
    ["await import(`./${name}/money.js`)", { "src/lib/money.ts": "all", "src/other/money.ts": "all" }],
    ['import.meta.glob(["./other/*.ts"])', { "src/other/money.ts": "all" }],
  ])("%s", (script, expected) => {
    expect(keptExports({ ...sources, "src/App.riot": `<script>\n${script}\n</script>` })).toEqual(expected);
  });

  test("an alias in tsconfig.json is exact", () => {
    expect(
      keptExports({
        ...sources,
        "tsconfig.json": { compilerOptions: { paths: { "$lib/*": ["./src/lib/*"], api: ["./src/client.ts"] } } },
        "src/a.astro":
          '<script type="module">\nimport { add } from "$lib/money"\nimport * as api from "api"\n</script>',
      }),
    ).toEqual({ "src/lib/money.ts": "add", "src/client.ts": "all" });
  });

  test("a code sample in MDX imports nothing", () => {
    const page = 'import { add } from "./lib/money"\n\n```js\nimport { request } from "./client"\n```\n';
    expect(keptExports({ ...sources, "src/page.mdx": page })).toEqual({ "src/lib/money.ts": "add" });
  });

  test("members in templates", () => {
    const codebase = codebaseOf({
      "a.vue":
        '<script setup>store.other()</script><template><p @click="reset">unused {{ store.save(1) }}</p></template>',
      "b.html": '<script>const { load } = store</script><button (click)="submit()">',
      "c.ts": "@Component({ template: `<p>{{ cart.total() }}</p>` }) class C { m() { this.other(); } }",
    });
    const { mentionOfMember } = findOutsideSigns(codebase);
    const names = ["load", "reset", "save", "submit", "total", "unused", "other"];
    const files = names.map((name) => mentionOfMember(name)?.slice(codebase.root.length + 1));
    expect(files).toEqual(["b.html", "a.vue", "a.vue", "b.html", "c.ts", undefined, undefined]);
  });

  test("files that browsers get as they are", () => {
    const codebase = codebaseOf({
      ...modules("js/old.js", "js/new.js", "public/sw.js", "src/public/api.ts", "ext/content.js"),
      "index.html": '<script src="js/old.js?v=2"></script><script type="module" src="/js/new.js"></script>',
      "ext/manifest.json": { content_scripts: [{ js: ["content.js"] }] },
    });
    const { isServedAsIs } = findOutsideSigns(codebase);
    const served = codebase.sources.filter(({ path }) => isServedAsIs(path));
    const names = served.map(({ path }) => path.slice(codebase.root.length + 1));
    expect(names.sort()).toEqual(["ext/content.js", "js/old.js", "public/sw.js"]);
  });
});

describe("configuration", () => {
  const job = "src/jobs/nightly.ts";
  const sources = { ...modules("src/jobs/index.ts"), [job]: "export function run() {}" };

  test.each<[string, Files[string], string | undefined]>([
    ["serverless.yml", "functions:\n  a:\n    handler: src/jobs/nightly.run", "run"],
    ["stack.yaml", "CodeUri: dist/jobs\nHandler: nightly.run", "run"],
    ["folded.yaml", "handler: >-\n  nightly.run", "run"],
    ["infra/main.tf", 'handler = "nightly.run"', "run"],
    ["infra/gcp.tf", 'entry_point = "run"', "run"],
    ["Dockerfile", 'CMD ["dist/jobs/nightly.run"]', "run"],
    ["Dockerfile", 'CMD ["node", "/app/dist/jobs/nightly.js"]', "all"],
    ["worker.toml", 'main = "./src/jobs/nightly.ts"', "all"],
    ["tool.json", { plugins: ["./dist/jobs/nightly"] }, "all"],
    ["package.json", { scripts: { job: "tsx src/jobs/nightly.ts --now" } }, "all"],
    ["package.json", { scripts: { job: "functions-framework --target=run" } }, "run"],
    ["package.json", { scripts: { lint: "eslint src/jobs 'src/**/*.ts'" }, files: [job] }, undefined],
    ["tsconfig.json", { files: [job] }, undefined],
    ["en.json", { title: "nightly.run" }, undefined],
    ["infra/cdk.ts", 'new Fn(this, "A", { handler: "nightly.run" });', "run"],
    ["infra/cdk.ts", 'new NodejsFunction(this, "A", { entry, handler: "run" });', "run"],
    ["infra/api.ts", 'import "sst"; api.route("GET /", "src/jobs/nightly.run");', "run"],
  ])("%s: %j", (path, content, expected) => {
    const kept = keptExports({ ...sources, [path]: content });
    expect(kept[job]?.replace(/handler|lambdaHandler/g, "").trim()).toBe(expected);
    expect(kept["src/jobs/index.ts"]).not.toBe("all");
  });

  test("a sign names the file that gave it", () => {
    const codebase = codebaseOf({ ...sources, "deploy/jobs.yml": "handler: src/jobs/nightly.run" });
    expect(findOutsideSigns(codebase).ofFile(`${codebase.root}/${job}`)).toEqual([
      { reason: "named-elsewhere", detail: "named in deploy/jobs.yml", exports: new Set(["run"]) },
    ]);
  });
});
