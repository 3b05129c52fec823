import fc from "fast-check";
import { Layout } from "./layout.js";
import { ModuleFile } from "./module-file.js";
import { nodeOfKind, picks } from "./nodes.js";
import { choose } from "./scope.js";

// One function, which three callers run side by side on shared state. All three wait for the same promise, so `until`
// delays them alike: only a step that it splits can change what they see.

/** A number that the callers share: how it is declared, read and written. `key` makes a member's name unique. */
const CELLS = [
  () => ({ declaration: "let count = 1", read: "count", write: (value) => `count = ${value}` }),
  ({ key }) => member(`const state = { ${key}: 1 }`, `state.${key}`),
  ({ key }) => ({ ...member(undefined, `this.${key}`), field: `${key} = 1` }),
  ({ key }) => ({ ...member(`const state = { ${key}: 1 }`, `alias.${key}`), prologue: "const alias = state" }),
  ({ key }) => ({
    ...member(`const state = { ${key}: 1 }`, `state.${key}`),
    write: (value) => `Object.assign(state, { ${key}: ${value} })`,
  }),
  ({ key, layout }) => ({
    ...member(`const state = { ${key}: 1 }, name = "${key}"${layout.typed(" as const")}`, `state.${key}`),
    write: (value) => `state[name] = ${value}`,
  }),
  ({ layout }) => ({
    declaration: `const table = new Map${layout.typed("<string, number>")}()`,
    read: '(table.get("a") ?? 1)',
    write: (value) => `table.set("a", ${value})`,
  }),
  ({ layout }) => ({
    declaration: `const queue${layout.typed(": number[]")} = []`,
    read: "queue.length",
    write: (value) => `queue.push(${value})`,
  }),
  ({ layout }) => ({
    declaration: `let count = 1, get = () => count, set = (to${layout.typed(": number")}) => void (count = to)`,
    read: "get()",
    write: (value) => `set(${value})`,
  }),
  () => member(undefined, "gauge.level", (value) => `gauge.add(${value})`),
];

function member(declaration, read, write = (value) => `${read} = ${value}`) {
  return { declaration, read, write };
}

/** Each gives one statement. `mine` is a variable of the call's own, which it returns. */
const STEPS = {
  local: (_, [pick]) => choose(pick, ["mine += n", "mine = mine * 2 + 1", "mine = Math.max(mine, n)"]),
  read: ({ read }) => `mine += ${read}`,
  write: ({ read, write }, [pick]) => write(choose(pick, [`${read} + 1`, "n", "0", "mine"])),
  check: ({ read }, [pick]) => `if (${read} % 2 === ${pick % 2}) throw new Failure(n)`,
  leave: ({ read }, [pick]) => `if (${read} % 3 === ${pick % 3}) return mine`,
  parse: (_, [pick]) =>
    choose(pick, [
      'JSON.parse(n % 2 === 0 ? "{" : "1")',
      "decode(n)",
      "mine += JSON.parse(texts[n % 2])",
      "BigInt(n / 2)",
    ]),
  library: (_, [pick]) => `risky(${pick % 4}, n)`,
};

const stepsOf = (weights, minLength, maxLength) =>
  fc.array(
    fc.oneof(...Object.entries(weights).map(([kind, weight]) => ({ weight, arbitrary: nodeOfKind(kind, []) }))),
    { minLength, maxLength },
  );
const quietSteps = stepsOf({ local: 3, read: 1, write: 2 }, 1, 1);
const earlySteps = stepsOf({ local: 1, write: 1, check: 1, parse: 3, library: 1 }, 0, 1);
const lateSteps = stepsOf({ local: 3, read: 2, write: 2, check: 2, leave: 1, parse: 1, library: 1 }, 0, 2);

export const concurrentTree = fc
  .tuple(picks(12), quietSteps, earlySteps, lateSteps, quietSteps, quietSteps, quietSteps)
  .map(([chosen, ...parts]) => ({ kind: "concurrent", picks: chosen, parts }));

export function writeConcurrent({ picks, parts }, { isTyped, isCommonJs }, programName) {
  const layout = new Layout(picks, isTyped);
  const [cellPick, waitPick, gate, frame, ending] = picks.slice(7);
  const cell = choose(cellPick, CELLS)({ layout, key: `left${programName}` });
  const lines = (...texts) => texts.flatMap((text) => (text ? layout.statement(text) : []));
  const [above, early, late, handler, cleanUp, below] = parts.map((steps) =>
    lines(...steps.map((step) => STEPS[step.kind](cell, step.picks))),
  );

  const promise = `together(${gate % 6})`;
  const wait = choose(waitPick, [`await ${promise}`, `mine = await ${promise}`, cell.write(`await ${promise}`)]);
  // Either every caller skips the `await`, or none does.
  const maybeWait = (waitPick >> 2) % 4 === 3 ? `if (n ${gate % 2 === 0 ? ">" : "<"} 99) ${wait}` : wait;
  // A step that has used nothing shared may run later as a whole, which would reorder the callers.
  const firstWait = frame % 4 === 3 ? lines("await together(7).catch(() => 0)", cell.write(`${cell.read} + 1`)) : [];
  const statement = [
    `try ${layout.braces([...early, ...lines(maybeWait), ...late])}`,
    `catch ${layout.braces([...handler, ...lines(choose(ending, ["", "return -1", "mine = -2"]))])}`,
    ...(frame % 3 === 1 ? [`finally ${layout.braces(cleanUp)}`] : []),
  ].join(layout.beforeClause);
  const body = layout.braces([
    ...lines("let mine = 0", cell.prologue),
    ...firstWait,
    ...above,
    statement,
    ...below,
    ...lines("return mine"),
  ]);

  const parameter = `n${layout.typed(": number")}`;
  const run = `run${programName}`;
  // The caller looks at the state as soon as it has its promise.
  const peek = `peek() ${layout.braces(lines(cell.prologue, `see(0, ${cell.read})`))}`;
  const callAndPeek = lines(`const done = service.${run}(n)`, "service.peek()", "return done");
  const file = new ModuleFile("main", { layout, isCommonJs }, picks[6]);
  const declarations = [
    ...lines(cell.declaration, 'const texts = ["1", "{"]', `const decode = (${parameter}) => JSON.parse(texts[n % 2])`),
    `class Service ${layout.braces([...lines(cell.field), `async ${run}(${parameter}) ${body}`, peek])}`,
    ...lines("const service = new Service()", `traceAtOnce((n) => ${layout.braces(callAndPeek)})`),
  ];
  file.add(undefined, () => declarations.join("\n"));
  return { [`main.${isTyped ? "ts" : "js"}`]: file.texts().main };
}
