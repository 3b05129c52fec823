import { exit, returnStatement, simple, statements, throwStatement } from "./blocks.js";
import { fallibleCall, worldCall } from "./calls.js";
import { errorClass } from "./error-classes.js";
import { expression } from "./expressions.js";
import { choose } from "./scope.js";
import { tryStatement } from "./try-statements.js";

// Handlers that deal with some classes and throw on the rest. They seldom hand the error itself to the world, which
// could then throw it.

const constant = (pick) => ({ kind: "literal", picks: [pick], parts: [] });
const caughtIn = (scope) => scope.variable(0, ({ type }) => type === "caught").name;

/** What a handler does about an error that it knows. With `mustLeave`, it ends in a jump. */
function reaction(outer, pick, { mustLeave = false, isUntyped = false } = {}) {
  const scope = outer.nested();
  const [error, id] = [caughtIn(scope), scope.file.nextId()];
  const message = isUntyped ? `String(typeof ${error})` : `${error}.message`;
  const lines = choose(pick, [
    () => [`see(${id}, Number(${message}.slice(1)) || 0)`],
    () => [`see(${id}, ${message}.length)`],
    () => [`const size${id} = ${message}.length`, `see(${id}, size${id})`],
    () => [`see(${id}, n)`],
    () => [],
    () => [fallibleCall(scope, "1", [pick >> 3, 0, pick >> 5], { anyResult: true })],
    () => [
      choose(pick >> 3, [`see(${id}, 0)`, isUntyped ? `see(${id}, 0)` : `${message} = "e9"`, `seeError(${error})`]),
    ],
  ])().map((line) => simple(scope, line));
  const how = (pick >> 6) % 8;
  if (how === 7) lines.push(throwStatement(scope, pick >> 2));
  else if (how === 6) lines.push(exit(scope, [pick >> 1, pick >> 2, pick >> 3]));
  else if (mustLeave || how > 3) lines.push(returnStatement(scope, constant(pick >> 2), [0, pick, 0]));
  return { lines, hasExited: scope.hasExited };
}

/** Each gives a handler's statements. `on` writes a branch that leaves, and `maybe` one that may go on. */
const HANDLERS = [
  ({ A, on, rethrow }) => [on(A), rethrow()],
  ({ A, on, rethrow }) => [on(A), rethrow()],
  ({ A, B, on, rethrow }) => [on(A), on(B), rethrow()],
  ({ A, unless, rest }) => [unless(`!(${A})`), ...rest()],
  ({ A, unless, rest }) => [unless(`!(${A})`), ...rest()],
  ({ A, maybe, otherwise }) => [`${maybe(A)} else ${otherwise()}`],
  ({ A, B, maybe, otherwise }) => [`${maybe(A)} else ${maybe(B)} else ${otherwise()}`],
  ({ A, B, on, rethrow }) => [on(`${A} || ${B}`), rethrow()],
  ({ A, B, unless, rest, pick }) => [unless(choose(pick, [`!(${A} || ${B})`, `!(${A}) && !(${B})`])), ...rest()],
  ({ A, test, on, rethrow }) => [on(`${A} && ${test}`), rethrow()],
  ({ A, test, unless, rest }) => [unless(`!(${A}) || ${test}`), ...rest()],
  ({ A, maybe, rethrow }) => [maybe(A), rethrow()],
  ({ A, on, rethrow }) => [on(`n !== 2 && ${A}`), rethrow()],
  // The rest act on errors that they do not know.
  ({ A, test, on, rethrow }) => [on(`${test} && ${A}`), rethrow()],
  ({ A, effect, on, rethrow, pick }) => [
    ...choose(pick, [
      [effect, on(A)],
      [on(A), effect],
    ]),
    rethrow(),
  ],
  ({ effect, log, rethrow, pick }) => [choose(pick, [effect, log]), rethrow()],
  ({ A, unless, effect }) => [unless(A), effect],
  ({ A, on, effect }) => [on(A), effect],
  ({ A, test, when, rethrow }) => [when(`${A} || ${test}`), rethrow()],
];

function instanceTest(scope, pick) {
  const other = { 14: "Error", 15: "Failure" }[pick % 16];
  return `${caughtIn(scope)} instanceof ${other ?? errorClass(scope, pick >> 4).nameIn(scope.file)}`;
}

/** A type guard, which may show each time that it is asked. */
function guardTest(scope, pick) {
  const { file } = scope;
  const { layout } = file;
  const [id, known] = [file.nextId(), errorClass(scope, pick >> 4).nameIn(file)];
  const steps = [...(pick % 2 === 0 ? [`see(${id}, 0)`] : []), `return problem instanceof ${known}`];
  const signature = `(problem${layout.typed(": unknown")})${layout.typed(`: problem is InstanceType<typeof ${known}>`)}`;
  const body = layout.braces(steps.map((step) => layout.statement(step)));
  const isMethod = (pick >> 1) % 3 === 2;
  file.add(`is${id}`, () =>
    isMethod
      ? `class is${id} ${layout.braces([`static it${signature} ${body}`])}`
      : `function is${id}${signature} ${body}`,
  );
  return `is${id}${isMethod ? ".it" : ""}(${caughtIn(scope)})`;
}

/** Fails on a thrown `null`, unless it has `?.`. */
function memberTest(scope, pick, code) {
  const cast = scope.file.layout.typed(" as { code?: unknown; name: string }");
  const error = cast ? `(${caughtIn(scope)}${cast})` : caughtIn(scope);
  const ofCode = `${error}.code === "${code}"`;
  return choose(pick, [ofCode, ofCode, ofCode, `${error}?.code === "${code}"`, `${error}.name !== "Named"`]);
}

/** The statements of a handler, whose variable `scope` has declared. */
export function selectiveHandler(scope, [form, first, second]) {
  const { layout } = scope.file;
  const error = caughtIn(scope);
  const throwOn = simple(scope, `throw ${error}`);
  let branches = 0;
  const by = choose(first >> 7, ["class", "class", "class", "class", "guard", "member"]);
  const isUntyped = by === "member";
  const react = (options) => reaction(scope, (first + second) >> branches++, { ...options, isUntyped });
  const testBy = { class: instanceTest, guard: guardTest, member: memberTest }[by];
  const lines = choose(
    form,
    HANDLERS,
  )({
    pick: form >> 5,
    A: testBy(scope, first, "A"),
    B: testBy(scope, second, "B"),
    test: choose(second >> 2, ["n > 1", `${worldCall(scope, "see", "n")} % 2 === 0`, "gauge.level < 1"]),
    effect: simple(scope, worldCall(scope, "see", "n")),
    log: simple(scope, `seeError(${error})`),
    on: (test) => `if (${test}) ${layout.body(react({ mustLeave: true }).lines, form >> 6)}`,
    when: (test) => `if (${test}) ${returnStatement(scope.nested(), constant(first), [0, second, 0])}`,
    maybe: (test) => `if (${test}) ${layout.braces(react().lines)}`,
    unless: (test) => `if (${test}) ${layout.body([throwOn], form >> 6)}`,
    otherwise: () => layout.body([throwOn], form >> 6),
    rest() {
      const { lines, hasExited } = react();
      scope.hasExited = hasExited;
      return lines;
    },
    rethrow() {
      scope.hasExited = true;
      return throwOn;
    },
  });
  return lines.map((line, index) => layout.withComment(line, second >> (index + 3)));
}

/** The body of a function that takes an error, and gives a number for those that it knows. */
export function classifierBody(outer, parameter, picks) {
  const scope = outer.insideFunction({ timing: "sync", result: "number", contextReads: [] });
  scope.declare(parameter, "caught");
  const lines = selectiveHandler(scope, picks);
  if (!scope.hasExited) lines.push(simple(scope, "return 3"));
  return scope.file.layout.braces(lines);
}

/** Declares such a function at the top level, and gives its name. */
function classifier(scope, picks) {
  const { file } = scope;
  const { layout } = file;
  const name = `classify${file.nextId()}`;
  const body = classifierBody(scope.outermost(), "problem", picks);
  const parameters = `problem${layout.typed(": unknown")}, n${layout.typed(": number")}`;
  const onlyError = `problem${layout.typed(": unknown")}`;
  const needsInput = /\bn\b/.test(body);
  file.add(name, () => `function ${name}(${needsInput ? parameters : onlyError})${layout.typed(": number")} ${body}`);
  return (error) => `${name}(${error}${needsInput ? ", n" : ""})`;
}

function handlerOf(scope, picks) {
  const how = (picks[0] >> 8) % 12;
  if (how < 9) return selectiveHandler(scope, picks);
  const { file } = scope;
  const error = caughtIn(scope);
  if (how === 11) {
    const name = `isKnown${file.nextId()}`;
    const test = simple(scope, `return problem instanceof ${errorClass(scope, picks[1]).nameIn(file)}`);
    file.add(name, () => `function ${name}(problem${file.layout.typed(": unknown")}) ${file.layout.braces([test])}`);
    return [simple(scope, `if (!${name}(${error})) throw ${error}`), simple(scope, worldCall(scope, "see", "n"))];
  }
  const classified = classifier(scope, picks)(error);
  if (how === 10 || scope.owner.result !== "number" || scope.owner.timing === "promise") {
    return [simple(scope, picks[1] % 2 === 0 ? classified : worldCall(scope, "see", classified))];
  }
  scope.hasExited = scope.owner.hasReturn = true;
  return [simple(scope, `return ${classified}`)];
}

/** A try statement with a selective handler, and now and then a finally. */
export function selectiveTry(scope, picks, writeBlock) {
  return tryStatement(scope, picks[3], {
    readsError: true,
    leavesReadsToHandler: true,
    writeBlock,
    writeHandler: (inner) => handlerOf(inner, picks),
    writeFinally: (picks[3] >> 8) % 6 === 5 ? (inner) => [simple(inner, worldCall(inner, "see", 0))] : undefined,
  });
}

/** Calls a function that always throws. */
function halt(scope, pick) {
  const { file } = scope;
  const name = `halt${file.nextId()}`;
  const body = file.layout.braces([throwStatement(scope.outermost().nested(), pick)]);
  file.add(name, () => `function ${name}()${file.layout.typed(": never")} ${body}`);
  scope.hasExited = true;
  return simple(scope, `${name}()`);
}

export const SELECTIVE_STATEMENTS = {
  selectiveReturn: {
    parts: "c",
    write: (scope, picks, value) => selectiveTry(scope, picks, (inner) => [returnStatement(inner, value, [0, 0, 0])]),
  },
  selectiveCall: {
    parts: "e",
    write: (scope, picks, argument) =>
      selectiveTry(scope, picks, (inner) => [
        simple(inner, fallibleCall(inner, expression(inner, argument), [picks[1] >> 7, 0, 1], { anyResult: true })),
      ]),
  },
  selectiveAssign: {
    parts: "c",
    write(scope, picks, value) {
      const name = `found${scope.file.nextId()}`;
      const statement = selectiveTry(scope, picks, (inner) => [simple(inner, `${name} = ${expression(inner, value)}`)]);
      const declaration = choose(picks[1] >> 7, [
        `${name} = 0`,
        name + scope.file.layout.typed(": number | undefined"),
      ]);
      return [simple(scope, `let ${declaration}`), statement, simple(scope, `seeError(${name})`)];
    },
  },
  selectiveBlock: {
    parts: "bb",
    write: (scope, picks, first, second) =>
      selectiveTry(scope, picks, (inner) => statements(inner, [...first, ...second])),
  },
  neverSucceeds: {
    parts: "b",
    write: (scope, picks, block) =>
      selectiveTry(scope, picks, (inner) => {
        const lines = statements(inner, block);
        if (inner.hasExited) return lines;
        return [...lines, choose(picks[2] >> 7, [throwStatement, halt])(inner, picks[1] >> 3)];
      }),
  },
};
