// The trace of a family skips the statements that cannot see its types. In each case, the type gets to the statement
// that gives it an `any` by one way only.
import { CONVERTED, kept, STRICT, testCases } from "../../support/cases.js";

/** `$` is a member name of the case's own. */
const PORT = `
  export interface Port { $(n: number): number }
  export class Real implements Port {
    $(n: number): number {
      if (!n) throw new RangeError("zero");
      return n;
    }
  }
  export const use = (port: Port): void => console.log(port.$(1) + 1);
  export const made: any = { [["$-"].join().slice(0, -1)]: Math.abs };
  use(new Real());`;

const USE = 'import { use } from "./port.js";';
const TYPE = 'import type { Port } from "./port.js";';
const UNSURE = `${USE} function sure(_: unknown): asserts _ is typeof use {} const go: unknown = 0;`;

/** A name, the code of `main.ts`, and any other files. */
const LEAKS = [
  ["a renamed import", 'import { use as go } from "./port.js"; go(made);'],
  ["a namespace import", 'import * as all from "./port.js"; all.use(made);'],
  ["a required module", 'import all = require("./port.js"); all.use(made);'],
  ["an import type", 'export const port: import("./port.js").Port = made;'],
  ["a dynamic import", 'void import("./port.js").then(({ use }) => use(made));'],
  ["a barrel", 'import { use } from "./via.js"; use(made);', { "via.ts": 'export * from "./port.js";' }],
  [
    "a renamed re-export",
    'import { go } from "./via.js"; go(made);',
    { "via.ts": 'export { use as go } from "./port.js";' },
  ],
  [
    "a re-exported namespace",
    'import { all } from "./via.js"; all.use(made);',
    { "via.ts": 'export * as all from "./port.js";' },
  ],
  ["an export list", 'import { go } from "./via.js"; go(made);', { "via.ts": `${USE} export { use as go };` }],
  ["a default value", 'import go from "./via.js"; go(made);', { "via.ts": `${USE} export default use;` }],
  [
    "a default function",
    'import go from "./via.js"; go(made);',
    { "via.ts": `${TYPE} export default function (_: Port): void {}` },
  ],
  ["the default of a CommonJS module", "", { "use.mts": 'import all, { made } from "./port.js"; all.use(made);' }],
  ["`export =`", 'import { go } from "./via.js"; go(made);', { "via.ts": `${USE} export = { go: use };` }],
  ["an alias of a type", `${TYPE} type Held = { port: Port }; export const held: Held = made;`],
  ["an inferred return type", `${USE} function pick() { return use; } pick()(made);`],
  ["a destructured variable", `${USE} const { go } = { go: use }; go(made);`],
  ["a variable of a block", `${USE} { var go = use; } go(made);`],
  ["a property that a constructor types", `${USE} class A { go; constructor() { this.go = use; } } new A().go(made);`],
  ["an inherited method", `${TYPE} class A { go(_: Port): void {} } class B extends A {} new B().go(made);`],
  ["a namespace", `${USE} namespace Tools { export const go = use; } Tools.go(made);`],
  ["a member that is added to a function", `${USE} function tools(): void {} tools.go = use; tools.go(made);`],
  ["a narrowed variable", `${UNSURE} sure(go); go(made);`],
  ["one that a function narrows where it is written", `${UNSURE} ((): void => { sure(go); })(); go(made);`],
  ["one that a static block narrows", `${UNSURE} class A { static { sure(go); } } go(made);`],
  ["a global", `${TYPE} declare global { interface Held$ { port: Port } } export const held: Held$ = made;`],
  [
    "a declaration file",
    'import type { Held } from "./via.js"; export const held: Held = made;',
    { "via.d.ts": `${TYPE} export interface Held { port: Port }` },
  ],
  [
    "a JSDoc comment",
    'import { go } from "./via.js"; go(made);',
    { "via.js": '/** @param {import("./port.js").Port} _ */\nexport function go(_) {}' },
  ],
  [
    "JavaScript",
    'import { go } from "./via.js"; go(made);',
    { "via.js": 'const { use } = require("./port.js");\nexports.go = use;' },
  ],
];

function caseOf(name, index, site, main, others = {}) {
  const files = { "port.ts": PORT, "main.ts": `import { made } from "./port.js";\n${main}`, ...others };
  return {
    name,
    folder: `case-${index}`,
    files: Object.fromEntries(
      Object.entries(files).map(([path, text]) => [path, text.replaceAll("$", `work${index}`)]),
    ),
    sites: [site],
  };
}

testCases(
  [
    ...LEAKS.map(([name, ...files], index) => caseOf(name, index, kept("polymorphic", "an `any` is given"), ...files)),
    caseOf("an `any` that meets none of it", LEAKS.length, CONVERTED, `${USE} export const size: number = made;`),
  ],
  { "tsconfig.json": { compilerOptions: { ...STRICT, allowJs: true, esModuleInterop: true, noEmit: true } } },
);
