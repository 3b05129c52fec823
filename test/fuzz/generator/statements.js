import { exit, returnStatement, simple, statements, throwStatement } from "./blocks.js";
import { fallibleCall, promise, worldCall } from "./calls.js";
import { condition, expression, isOptional, isWritable } from "./expressions.js";
import { localFunction } from "./functions.js";
import { localClass, localGenerator } from "./implicit-calls.js";
import { choose } from "./scope.js";
import { TRY_STATEMENTS } from "./try-statements.js";

function declaration(scope, [name, form], value) {
  const { layout } = scope.file;
  const initial = expression(scope, value);
  const declare = (traits) => scope.declare(scope.freeName(name), "number", traits);
  const text = choose(form, [
    () => `const ${declare()} = ${initial}`,
    () => `const ${declare()} = ${layout.gap(form >> 3)}${initial}`,
    () => `const ${declare()}${layout.typed(": number")} = ${initial}`,
    () => `let ${declare({ isMutable: true })}${layout.typed(": number")} = ${initial}`,
    () => `let ${declare({ isMutable: true })} = 1 + ${initial}`,
    () => `const { first: ${declare()} } = pair(${initial})`,
    () => `const [${declare()} = gauge.level] = [perhaps(${initial})]`,
    () => `const ${declare()} = gauge.level, ${declare()} = ${initial}`,
  ])();
  return simple(scope, text);
}

function assignment(scope, [which, form], value) {
  const target = scope.variable(which, isWritable)?.name ?? "gauge.level";
  const assigned = expression(scope, value);
  const text = choose(form, [
    `${target} = ${assigned}`,
    `${target} = ${assigned}`,
    `${target} += ${assigned}`,
    `gauge.self.level = ${assigned}`,
    `gauge.level += ${assigned}`,
    `[${target}] = [${assigned}]`,
    `({ first: ${target} } = pair(${assigned}))`,
  ]);
  return simple(scope, text);
}

function ifStatement(scope, [test, form], subject, consequent, alternative) {
  const { layout } = scope.file;
  const head = `if (${condition(scope, subject, test)})`;
  const [yes, no] = [scope.nested(), scope.nested()];
  if (form % 3 !== 2) return `${head} ${layout.body(statements(yes, consequent), form >> 2)}`;
  const first = layout.braces(statements(yes, consequent));
  if (form % 2 === 1) {
    const secondHead = `if (${condition(scope, subject, test >> 2)})`;
    return `${head} ${first}${layout.beforeClause}else ${secondHead} ${layout.braces(statements(no, alternative))}`;
  }
  const second = layout.body(statements(no, alternative), form >> 2);
  scope.hasExited = yes.hasExited && no.hasExited;
  return `${head} ${first}${layout.beforeClause}else ${second}`;
}

/** Declares a variable that may be undefined, and narrows it for the block that follows. */
function narrowing(scope, [pick, form, how], value, block) {
  const { layout } = scope.file;
  const initial = expression(scope, value);
  const name = scope.declare(scope.freeName(pick), "optional");
  // A later assignment is what makes a closure forget the narrowing.
  const lines = choose(how, [
    [`const ${name} = perhaps(${initial})`],
    [`let ${name} = perhaps(0)`, `if (gauge.level > -1) ${name} = perhaps(${initial})`],
  ]).map((line) => simple(scope, line));
  if (form % 2 === 0) {
    const guard = `if (${name} === undefined) ${layout.body([exit(scope.nested(), [how >> 1, form >> 1, pick])], how >> 3)}`;
    scope.narrow(name);
    return [...lines, guard, ...statements(scope, block)];
  }
  const inner = scope.nested();
  inner.narrow(name);
  lines.push(`if (typeof ${name} === "number") ${layout.braces(statements(inner, block))}`);
  return how % 2 === 1 ? [...lines, simple(scope, `${name} = undefined`)] : lines;
}

function loop(scope, [form, labelled, braces], bound, block) {
  const { layout } = scope.file;
  const id = scope.file.nextId();
  const [index, label] = [`i${id}`, labelled % 3 === 2 ? `loop${id}` : undefined];
  const outerJumps = scope.jumps.filter((jump) => jump.includes(" "));
  const jumps = ["continue", "break", ...(label ? [`continue ${label}`, `break ${label}`] : []), ...outerJumps];
  // Leaving the loop closes its iterator, which is an effect.
  const inner = scope.nested({ jumps, beforeFinally: true });
  inner.declare(index, "number");
  const limit = () => `Math.min(2, ${expression(scope, bound)} + 1)`;
  const body = () => layout.body(statements(inner, block), braces);
  const counter = simple(scope, `let ${index} = 0`);
  const prefix = label ? `${label}: ` : "";
  return choose(form, [
    () => `${prefix}for (const ${index} of [0, ${expression(scope, bound)}]) ${body()}`,
    () => `${prefix}for (let ${index} = 0; ${index} < ${limit()}; ${index}++) ${body()}`,
    () => [counter, `${prefix}while (${index}++ < ${limit()}) ${body()}`],
    () => [counter, `${prefix}while (${condition(scope, bound, 0)} && ${index}++ < 2) ${body()}`],
    () => [counter, simple(scope, `${prefix}do ${layout.braces(statements(inner, block))} while (++${index} < 2)`)],
    () => `${prefix}for ${scope.owner.canAwait ? "await " : ""}(const ${index} of steps(${id})) ${body()}`,
  ])();
}

function switchStatement(scope, [form], subject, first, second) {
  const { layout } = scope.file;
  const head = `switch ((${expression(scope, subject)}) % 3)`;
  const jumps = ["break", ...scope.jumps.filter((jump) => jump !== "break")];
  const clause = (label, block, breaks) => {
    const inner = scope.nested({ jumps });
    const lines = statements(inner, block);
    if (breaks && !inner.hasExited) lines.push(simple(scope, "break"));
    // Clauses without braces share one scope.
    const declares = lines.some((line) => /^(\/\*.*\*\/ )?(const|let|function|async|class)\b/m.test(line));
    return declares ? `${label} ${layout.braces(lines)}` : `${label}\n${layout.indented(lines.join("\n"))}`;
  };
  const clauses = [
    clause("case 0:", first, form % 3 !== 2),
    clause(choose(form >> 2, ["default:", "case 1:"]), second),
  ];
  return `${head} ${layout.braces(clauses)}`;
}

function labelledBlock(scope, _, block) {
  const label = `block${scope.file.nextId()}`;
  const inner = scope.nested({ jumps: [`break ${label}`, ...scope.jumps] });
  return `${label}: ${scope.file.layout.braces(statements(inner, block))}`;
}

function startTask(scope, [which, how, form], argument, meanwhile) {
  const started = promise(scope, expression(scope, argument), [which, how], { isAwaitedAtOnce: false });
  if (!scope.owner.canAwait || form % 3 === 0) {
    return simple(scope, choose(form >> 2, [`${started}.catch(seeSoon)`, `void ${started}`, started]));
  }
  const name = scope.declare(`task${scope.file.nextId()}`, "task");
  const lines = [simple(scope, `const ${name} = ${started}`), ...statements(scope, meanwhile)];
  return scope.hasExited ? lines : [...lines, simple(scope, worldCall(scope, "see", `await ${name}`))];
}

function guarded(write) {
  return (scope, picks, subject) => {
    const test = condition(scope, subject, picks[2]);
    return `if (${test}) ${scope.file.layout.body([write(scope.nested(), picks)], picks[2] >> 2)}`;
  };
}

export const STATEMENTS = {
  effect: {
    weight: 8,
    parts: "e",
    write(scope, [pick, form], value) {
      if (scope.owner.canYield && form % 4 !== 0) return simple(scope, `yield ${expression(scope, value)}`);
      const optional = pick % 2 === 1 ? scope.variable(pick >> 1, isOptional)?.name : undefined;
      return simple(scope, worldCall(scope, "see", optional ? `${optional} ?? -1` : expression(scope, value)));
    },
  },
  call: {
    weight: 9,
    parts: "e",
    write: (scope, picks, value) =>
      simple(scope, fallibleCall(scope, expression(scope, value), picks, { anyResult: true })),
  },
  declaration: { weight: 10, parts: "c", write: declaration },
  assignment: { weight: 5, parts: "c", write: assignment },
  guardedThrow: { weight: 9, parts: "e", write: guarded((scope, [pick]) => throwStatement(scope, pick)) },
  guardedExit: { weight: 4, parts: "e", write: guarded(exit) },
  return: { weight: 3, parts: "c", write: (scope, picks, value) => returnStatement(scope, value, picks) },
  exit: { weight: 2, parts: "", write: exit },
  if: { weight: 5, parts: "cbb", write: ifStatement },
  narrowing: { weight: 3, parts: "eb", write: narrowing },
  loop: { weight: 6, parts: "cb", write: loop },
  abandonedLoop: {
    weight: 1,
    parts: "",
    write(scope, [pick]) {
      const body = scope.file.layout.braces([throwStatement(scope.nested(), pick)]);
      return `if (n > 1) for (const _ of steps(${scope.file.nextId()})) ${body}`;
    },
  },
  switch: { weight: 2, parts: "ebb", write: switchStatement },
  labelledBlock: { weight: 1, parts: "b", write: labelledBlock },
  startTask: { weight: 2, parts: "eb", write: startTask },
  localFunction: { weight: 2, parts: "bc", write: localFunction },
  localGenerator: { weight: 1, parts: "bb", write: localGenerator },
  localClass: { weight: 1, parts: "bc", write: localClass },
  ...TRY_STATEMENTS,
};
