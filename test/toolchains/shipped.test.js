// Functions whose text runs elsewhere, and callees that only have the name of one that sends it there.
import { GUARD, testPackages, TRY } from "./packages.js";

const FN = `(text) => { ${TRY} }`;
const SHIPPED = "shipped-function";
const inOneFile = (name, dependencies, text, outcome) => [
  name,
  dependencies,
  { "src/a.js": `${text}\nexport {};` },
  outcome,
];

const library = (name, declarations) => ({
  [`node_modules/${name}/package.json`]: { name, types: "index.d.ts" },
  [`node_modules/${name}/index.d.ts`]: declarations,
});

testPackages(
  [
    ...[
      [
        "by name",
        `export function cart(text) { ${TRY} }`,
        `import { cart as read } from "./b.js"; page.evaluate(read);`,
      ],
      ["as the default", `export default ${FN};`, `import read from "./b.js"; page.evaluate(read);`],
      ["in a namespace", `export const bag = ${FN};`, `import * as all from "./b.js"; tab.$eval("p", all.bag);`],
      [
        "as a static method",
        `export class S { static all(text) { ${TRY} } }`,
        `import { S } from "./b.js"; page.evaluate(S.all);`,
      ],
      [
        "in an object",
        `export const s = { one(text) { ${TRY} } };`,
        `import { s } from "./b.js"; page.evaluate(s.one);`,
      ],
      ["into a template", `export const boot = ${FN};`, 'import { boot } from "./b.js"; send(`(${boot})()`);'],
      ["lazily", `export const late = ${FN};`, `const { late } = await import("./b.js"); page.evaluate(late);`],
      ["by an unknown alias", `export const far = ${FN};`, `import { far } from "@/b"; page.evaluate(far);`],
    ].map(([how, b, a]) => [`imported ${how}`, "", { "src/a.js": a, "src/b.js": b }, SHIPPED]),
    [
      "renamed by a barrel",
      "",
      {
        "src/b.js": `export default function (text) { ${TRY} }`,
        "src/all.js": `export { default as scrape } from "./b.js";`,
        "src/a.js": `import { scrape } from "./all.js"; const script = scrape; page.addInitScript(script);`,
      },
      SHIPPED,
    ],
    [
      "required",
      "",
      { "src/b.cjs": `module.exports = ${FN};`, "src/a.cjs": `const read = require("./b.cjs"); page.evaluate(read);` },
      SHIPPED,
    ],
    [
      "handed to the project's own wrapper",
      "",
      {
        "src/b.js": `export class Tab { run(...all) { return this.page.evaluate(...all); } }`,
        "src/a.js": `import { Tab } from "./b.js"; new Tab().run(${FN});`,
      },
      SHIPPED,
    ],
    [
      "a namesake in another file",
      "",
      {
        "src/a.js": `import { twin } from "./b.js"; page.evaluate(twin);`,
        "src/b.js": `export const twin = () => 1;`,
        "src/c.js": `export const twin = ${FN};`,
      },
      "converted",
    ],
    inOneFile("workerpool", "workerpool", `import w from "workerpool"; const p = w.pool(); p.exec(${FN});`, SHIPPED),
    inOneFile("greenlet", "greenlet", `import inWorker from "greenlet"; inWorker(${FN});`, SHIPPED),
    inOneFile("a Blob of functions", "", `const a = ${FN}; new Blob([[a].map(String).join(";")]);`, SHIPPED),
    inOneFile("an extension's script", "", `chrome.scripting.executeScript({ func: ${FN} });`, SHIPPED),
    inOneFile("WebdriverIO's global", "", `browser.execute(${FN});`, SHIPPED),
    inOneFile("cy.origin", "", `cy.origin("a.example", ${FN});`, SHIPPED),
    inOneFile("MongoDB's $function", "", `db.aggregate([{ $function: { body: ${FN} } }]);`, SHIPPED),
    inOneFile("a worklet file", "", `"worklet"; export const f = ${FN};`, SHIPPED),
    inOneFile("a worklet class", "", `class A { __workletClass = true; f(text) { ${TRY} } }`, SHIPPED),
    inOneFile("a worklet by its hook", "", `useAnimatedScrollHandler({ onScroll(text) { ${TRY} } });`, SHIPPED),
    inOneFile(
      "a renamed scheduler",
      "",
      `import { runOnUI as ui } from "react-native-worklets"; ui(${FN})();`,
      SHIPPED,
    ),
    inOneFile(
      "a gesture's callback, and a form's of the same name",
      "react-native-gesture-handler",
      `import { Gesture } from "react-native-gesture-handler";
      Gesture.Pan().minDistance(1).onChange(${FN});
      form.onChange(${FN});`,
      `${SHIPPED} converted`,
    ),
    inOneFile(
      "one of the options of the project's own worker",
      "",
      `function spawn({ work, done }) { new Worker(work.toString(), { eval: true }).on("message", done); }
      spawn({ work: ${FN},
        done: ${FN} });`,
      `${SHIPPED} converted`,
    ),
    inOneFile(
      "a method whose name an untyped value shares",
      "",
      `class Store { key(text) { ${TRY} } }
      export const label = ({ key }, row) => key.toString() + String(row.key);`,
      "converted",
    ),
    inOneFile("a configured call", "", `sandbox.runRemotely(${FN});`, SHIPPED),
    inOneFile("a throw in a shipped function", "", `export function check${GUARD} page.evaluate(check);`, SHIPPED),

    inOneFile("a database's execute", "", `db.transaction().execute(${FN});`, "converted"),
    inOneFile(
      "a typed execute beside WebDriver",
      "webdriverio sql",
      `import { db } from "sql"; db.execute(${FN});`,
      "converted",
    ),
    inOneFile(
      "another library's evaluate",
      "rules",
      `import { engine } from "rules"; engine.evaluate(${FN});`,
      "converted",
    ),
    inOneFile(
      "a page from a library that wraps one",
      "rules",
      `import { page } from "rules"; page.evaluate(${FN});`,
      SHIPPED,
    ),
    inOneFile(
      "the project's own evaluate",
      "",
      `const page = { evaluate: (f) => f() }; page.evaluate(${FN});`,
      "converted",
    ),
    inOneFile("an array's map beside Puppeteer", "puppeteer", `["1"].map(${FN});`, "converted"),
    inOneFile("a function that is exposed to a page", "puppeteer", `page.exposeFunction("f", ${FN});`, "converted"),
    inOneFile("text for a message", "", `const f = ${FN}; console.log(\`calling \${f}\`);`, "converted"),

    inOneFile("useAccount without React", "vue", `export function useAccount${GUARD} useAccount(1);`, "converted"),
    inOneFile("useAccount with React", "react", `export function useAccount${GUARD}`, "react"),
    inOneFile(
      "a hook by its import",
      "",
      `import { use } from "preact/compat"; try { use(a); } catch { b(); }`,
      "react",
    ),
    [
      "a Solid component",
      "solid-js",
      { "src/a.jsx": `export function A(p) { if (!p) throw new Error(); return <b />; }` },
      "framework",
    ],
  ],
  {
    options: { shipped: ["runRemotely"] },
    sharedFiles: library("sql", "export const db: { execute(work: (text: string) => unknown): void };"),
  },
);
