// Each strategy is given an error at a chosen place of a real rewrite, and must name the edit behind it.
import { describe, expect, test } from "vitest";
import { blame } from "../../src/check/blame/blame.js";
import { STRATEGIES } from "../../src/check/blame/strategies.js";
import { syntaxErrorsIn, trace } from "../../src/check/errors/new-errors.js";
import { inferringEdits } from "../../src/check/scope/inferred-types.js";
import { Concessions } from "../../src/plan/plan.js";
import { createPlanner } from "../../src/plan/planner.js";
import { discover } from "../../src/project/files/discover.js";
import { loadProject } from "../../src/project/project.js";
import { createRewriter } from "../../src/rewrite/rewriter.js";
import { tempProject } from "../project/temp-project.js";
import { STRICT, treeOf } from "../support/cases.js";

const PRELUDE = "declare function work(value?: unknown): number;\ndeclare function show(value?: unknown): void;\n";
const PORT = `function port(text: string): number { if (!text) throw new RangeError("empty"); return 1; }`;
const reader = (name) => `export function ${name}() { try { return work("${name}"); } catch { return null; } }`;
const READERS = { "readers.ts": `${reader("first")}\n${reader("second")}` };

/** `at` is the text of the error's span in the edited `main.ts`. `blamed` is a part of each subject's text. */
const CASES = [
  { strategy: "unparsed-file", main: reader("own"), others: READERS, isUnparsed: true, blamed: ['work("own")'] },
  {
    strategy: "changed-type",
    main: 'import { first, second as renamed } from "./readers.js";\nconst value = renamed();\nshow(value); // first',
    others: READERS,
    at: "show(value)",
    hasSuspects: true,
    blamed: ['work("second")'],
  },
  {
    strategy: "method-family",
    main: `interface Store { load(key: string): number }
      class Disk implements Store { load(key: string): number { if (!key) throw new RangeError("key"); return 1; } }
      const store: Store = new Disk();
      show(store.load("a"));`,
    at: "Result<number, RangeError> }",
    blamed: ["load(key: string): number {"],
  },
  {
    strategy: "exhaustive-handler",
    main: `class Empty extends Error {}
      function size(text: string): number { if (!text) throw new Empty(); return 1; }
      function explain(error: unknown): number { if (error instanceof Empty) return 0; throw error; }
      export function run(): number { try { return size("80"); } catch (error) { return explain(error); } }`,
    at: "satisfies never",
    blamed: ['try { return size("80")'],
  },
  {
    strategy: "catch-callback",
    main: `async function load(key: string): Promise<number> { if (!key) throw new RangeError("key"); return 1; }
      export async function run(): Promise<void> { show(await load("a").catch((error) => work(error))); }`,
    at: "work(error)",
    blamed: ['load("a")'],
  },
  {
    strategy: "lost-narrowing",
    main: `export function run(box: { a?: string; b?: string }): void {
        if (!box.a || !box.b) return;
        try { work(box.a); work(box.b); } catch { show(); }
      }`,
    at: "box.b)",
    blamed: ["try {"],
    aids: ["box.b"],
  },
  {
    strategy: "call-in-clause",
    main: `${PORT}\nexport function run(): void { show(port("80").toFixed()); show(port("81")); }`,
    at: "toFixed",
    blamed: ['port("80")'],
  },
  {
    strategy: "enclosing-try",
    main: `export function run(): void { try { work(1); } catch { show(1); } try { work(2); } catch { show(2); } }`,
    at: "work(1)",
    blamed: ["work(1)"],
  },
  {
    strategy: "enclosing-call",
    main: `${PORT}
      function twice(): number { const size = port("80"); return size * 2; }
      export function run(): number { try { return twice(); } catch { return 0; } }`,
    at: "isErr",
    blamed: ['port("80")'],
  },
  {
    strategy: "assigning-try",
    main: `export function run(): void {
        let size = 0;
        try { size = work(1); } catch { show(1); }
        try { work(2); } catch { show(2); }
        show(size);
      }`,
    at: "show(size)",
    blamed: ["size = work(1)"],
  },
  {
    strategy: "initialising-call",
    main: `${PORT}\nexport function run(): void { const a = port("80"); const b = port("81"); show(a /* b */); }`,
    at: "show(a",
    blamed: ['port("80")'],
  },
  { strategy: "function-exit", main: `${PORT}\nshow(port("80"));`, at: "Ok(1)", blamed: ["function port"] },
  {
    strategy: "nearest-edit",
    name: "a variable that only shares its name with an assigned one",
    main: `export function run(): void {
        let size = 0;
        try { size = work(1); } catch { show(1); }
        try { work(2); } catch { show(2); }
        for (const size of [1]) show([size, "size"]);
      }`,
    at: "[size,",
    blamed: ["work(2)"],
  },
  {
    strategy: "enclosing-function",
    main: `function port(text: string): number {
        show("Ok, Err or Result");
        if (!text) throw new RangeError("empty");
        return 1;
      }
      show(port("80"));`,
    at: '"Ok, Err',
    blamed: ["function port"],
  },
  {
    strategy: "upstream-declaration",
    main: `import { first, second } from "./readers.js";
      const all = [second()];
      export function run(): void { for (const each of all) show([each, "first"]); }`,
    others: READERS,
    at: "[each,",
    blamed: ['work("second")'],
  },
  {
    strategy: "same-file",
    main: `${reader("own")}\nexport const run = () => show(7);`,
    others: READERS,
    at: "show(7)",
    blamed: ['work("own")'],
  },
  {
    strategy: "imported-files",
    main: 'import "./middle.js";\nshow(7);',
    others: { "middle.ts": 'import "./near.js";', "near.ts": `import "./readers.js";\n${reader("near")}`, ...READERS },
    at: "show(7)",
    blamed: ['work("near")'],
  },
  {
    strategy: "every-edit",
    main: "show(7);\nexport {};",
    others: READERS,
    at: "show(7)",
    blamed: ['work("first")', 'work("second")'],
  },
];

function blameIn({ main, others = {}, at, isUnparsed, hasSuspects }) {
  const sources = Object.entries({ "main.ts": main, ...others }).map(([name, text]) => [`src/${name}`, text]);
  const compilerOptions = { ...STRICT, lib: ["es2015"] };
  const files = treeOf({
    "tsconfig.json": { compilerOptions },
    "src/globals.d.ts": PRELUDE,
    ...Object.fromEntries(sources),
  });
  const cwd = tempProject(Object.fromEntries(files));
  const project = loadProject(discover({ cwd, paths: ["src"], ignore: [] }));
  const concessions = new Concessions();
  const plan = createPlanner(project, {})(concessions);
  const file = project.treeAt(`${cwd}/src/main.ts`);
  const edited = createRewriter(project, {}, () => {})(plan).files.find((each) => each.file === file);
  const text = edited?.after ?? file.text;
  if (!isUnparsed) expect(text).toContain(at);

  const [error] = isUnparsed
    ? syntaxErrorsIn(file, "(")
    : [trace(file, edited, { path: file.fileName, start: text.lastIndexOf(at), length: 1, code: 2345, message: "" })];
  const suspects = hasSuspects ? inferringEdits(project, plan) : undefined;
  return { ...blame(project, plan, { ...error, suspects }, concessions), concessions };
}

describe.each(CASES)("$strategy", (each) => {
  test(each.name ?? "finds its edit", () => {
    const { strategy, remedies, concessions } = blameIn(each);
    expect(strategy).toBe(each.strategy);
    expect(remedies.map(({ subject }) => subject.getText())).toEqual(
      each.blamed.map((text) => expect.stringContaining(text)),
    );

    for (const remedy of remedies) remedy.apply(concessions);
    const aids = [...concessions.aids.values()].flatMap((own) => [...own]);
    expect(concessions.kept.size + concessions.unwrapped.size + aids.length).toBeGreaterThan(0);
    if (each.aids) expect(aids.map((node) => node.getText())).toEqual(each.aids);
  });
});

test("every strategy has a case", () => {
  expect(CASES.map(({ strategy }) => strategy)).toEqual(STRATEGIES.map(({ name }) => name));
});
