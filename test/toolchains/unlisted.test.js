// Files, calls and settings that no list of ours names.
import { GUARD, testPackages, TRY } from "./packages.js";

const DEFAULT = `export default function ${GUARD}`;
const NAMED = `export function admit${GUARD}`;
const used = (path) => ({ [path]: NAMED, "src/main.js": `import { admit } from "../${path}";\nadmit(1);` });
const script = (text) => ({ "src/a.js": `${text.replace("FN", `(text) => { ${TRY} }`)}\nexport {};` });
const kit = (files, head = "") => ({ "svelte.config.js": `${head}\nexport default { kit: { files: ${files} } };` });
const loading = (text) => ({ ...used("src/services/gate.js"), "src/load.cjs": text });

testPackages([
  ["a default export that nothing imports", "nitro", { "gateway.js": DEFAULT }, "framework"],
  ["the same without a framework", "", { "gateway.js": DEFAULT }, "converted"],
  ["a file that nothing imports", "astro", { "src/guards.js": NAMED }, "framework"],
  ["the same where imports wire everything", "@nestjs/core", { "src/guards.js": NAMED }, "converted"],
  ["a file that is imported", "astro", used("src/guards.js"), "converted"],
  [
    "a file that only a test imports",
    "astro",
    { "src/gateway.js": DEFAULT, "src/gateway.test.js": `import admit from "./gateway.js";\nadmit(1);` },
    "framework",
  ],
  [
    "the default export of a file that is imported for another",
    "next",
    { "src/a.js": `${DEFAULT}\nexport const size = 1;`, "src/b.js": `import { size } from "./a.js";` },
    "framework",
  ],

  [
    "a folder in a constant",
    "@sveltejs/kit",
    { ...used("src/m/a.js"), ...kit("{ params }", `const params = "src/m";`) },
    "framework",
  ],
  [
    "a folder in pieces",
    "@sveltejs/kit",
    { ...used("src/m/a.js"), ...kit(`{ params: join(root, "m") }`) },
    "framework",
  ],
  ["another folder", "@sveltejs/kit", { ...used("src/n/a.js"), ...kit(`{ params: join(root, "m") }`) }, "converted"],
  [
    "a folder that cannot be read",
    "@sveltejs/kit",
    { ...used("src/n/a.js"), ...kit("{ params: env.PARAMS }") },
    "framework",
  ],
  ["folders that cannot be read", "@sveltejs/kit", { ...used("src/n/a.js"), ...kit("pickFolders()") }, "framework"],
  [
    "a folder in a comment",
    "@sveltejs/kit",
    { ...used("src/m/a.js"), ...kit(`{ /* params: "src/m" */ }`) },
    "converted",
  ],
  [
    "folders from another file",
    "nuxt",
    {
      ...used("src/aids/a.js"),
      "nuxt.config.js": `import { dirs } from "./folders.js";\nexport default { imports: { dirs: [...dirs] } };`,
      "folders.js": `export const dirs = ["aids"];`,
    },
    "framework",
  ],

  [
    "a new method of a driver",
    "playwright",
    script(`import { selectors } from "playwright";\nselectors.teach(FN);`),
    "shipped-function",
  ],
  [
    "the same on an untyped page",
    "puppeteer",
    script("const run = (page) => page.runInRealm(FN);"),
    "shipped-function",
  ],
  ["a page model's selector", "testcafe", script("const run = (model) => model.rows.child(FN);"), "shipped-function"],
  ["a driver's global", "@wdio/cli", script("const run = () => $$(FN);"), "shipped-function"],
  ["an untyped page without a driver", "", script("const run = (page) => page.runInRealm(FN);"), "converted"],
  ["a listener of a page", "playwright", script(`const run = (page) => page.on("console", FN);`), "converted"],
  [
    "a list that a driver returns",
    "playwright",
    script(`import { chromium } from "playwright";\n(await chromium.launch()).contexts().map(FN);`),
    "converted",
  ],
  [
    "another library beside a driver",
    "playwright p-retry",
    script(`import retry from "p-retry";\nretry(FN);`),
    "converted",
  ],

  ...[
    `require("require-all")({ dirname: __dirname + "/services" });`,
    `const dir = path.join(__dirname, "services");\nrequire("auto-load")(dir);`,
    `require("require-dir")("./services");`,
    "loadAll(`${__dirname}/services`);",
    `module.parent.require("./src/services/gate");`,
    `const load = require.main.require.bind(require.main);\nload("./services/" + name);`,
    `const load = createRequire(process.cwd());\nload("./gate");`,
  ].map((text) => [text, "require-all auto-load require-dir", loading(text), "dynamic-import"]),
  ...[
    `require("fs").existsSync(path.join(__dirname, "services"));`,
    `require("express").static(path.join(__dirname, "pictures"));`,
  ].map((text) => [text, "express", loading(text), "converted"]),

  ["a JSX factory in a comment", "", script(`/** @jsx make */\nfunction make${GUARD}\nmake(1);`), "framework"],
  [
    "one in a tsconfig",
    "",
    {
      ...script(`function el${GUARD}\nel(1);`),
      "tsconfig.json": { compilerOptions: { allowJs: true, jsxFactory: "el" } },
    },
    "framework",
  ],

  [
    "a provider's useFactory",
    "react",
    script(`const provider = { useFactory${GUARD} };\nprovider.useFactory(1);`),
    "converted",
  ],
  [
    "a member that calls a hook",
    "react",
    script(`const api = { useUser(id) { if (!useId()) throw new Error(id); } };`),
    "react",
  ],
  [
    "a hook of React under another name",
    "react",
    script(`import r from "react";\nfunction f() { try { r.useId(); } catch { g(); } }`),
    "react",
  ],
]);
