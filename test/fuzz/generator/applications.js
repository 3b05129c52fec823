import { simple, statements, throwStatement } from "./blocks.js";
import { call, givesNumber, isSync, thrownValue, worldCall } from "./calls.js";
import { COLLECTION_EXPRESSIONS } from "./collections.js";
import { expression } from "./expressions.js";
import { KEPT_CALLEE_EXPRESSIONS, KEPT_CALLEE_STATEMENTS } from "./kept-callees.js";
import { POSITION_EXPRESSIONS, POSITION_STATEMENTS } from "./positions.js";
import { choose } from "./scope.js";
import { SELECTIVE_STATEMENTS, selectiveTry } from "./selective-handlers.js";
import { sideRoute } from "./side-routes.js";

// The constructs that only an application has: a program with error classes of its own.

const BUG_MESSAGES = ["This should never happen", "Unreachable", "Not implemented", "Invariant violated"];

/** Holds for one input in four, which leaves the others to reach the code below. */
function seldom(scope, pick, write) {
  return `if (n % 4 === ${pick % 4}) ${scope.file.layout.body([write(scope.nested())], pick >> 2)}`;
}

function rejection(scope, [input, value, form]) {
  return seldom(scope, input, (inner) => {
    if (!scope.owner.canAwait || scope.owner.canYield) return throwStatement(inner, value);
    return simple(inner, `return ${form % 6 === 5 ? "await " : ""}Promise.reject(${thrownValue(inner, value)})`);
  });
}

/** A block that may fail on purpose before it first awaits. Its handler then runs in the caller's turn. */
function failsBeforeAwait(scope, picks, block) {
  const [which, how, input] = picks.map((pick) => pick >> 9);
  return selectiveTry(scope, picks, (inner) => {
    const callee = how % 2 === 1 && inner.callee(which, (it) => isSync(it) && givesNumber(it));
    const failure = callee
      ? simple(inner, worldCall(inner, "see", call(inner, callee, "n", 0)))
      : seldom(inner, input, (branch) => throwStatement(branch, picks[1]));
    const wait = inner.owner.canAwait ? [simple(inner, `await ${worldCall(inner, "later", "n")}`)] : [];
    return [failure, ...wait, ...statements(inner, block)];
  });
}

export const APPLICATION_EXPRESSIONS = {
  input: { parts: "", write: () => "n" },
  ...KEPT_CALLEE_EXPRESSIONS,
  ...POSITION_EXPRESSIONS,
  ...COLLECTION_EXPRESSIONS,
};

export const APPLICATION_STATEMENTS = {
  failure: { parts: "", write: (scope, [input, value]) => seldom(scope, input, (it) => throwStatement(it, value)) },
  bug: {
    parts: "",
    write: (scope, [input, message]) =>
      seldom(scope, input, (it) => simple(it, `throw new Error("${choose(message, BUG_MESSAGES)}")`)),
  },
  rejection: { parts: "", write: rejection },
  shown: { parts: "c", write: (scope, _, value) => simple(scope, worldCall(scope, "see", expression(scope, value))) },
  sideRoute: { parts: "", write: sideRoute },
  failsBeforeAwait: { parts: "b", write: failsBeforeAwait },
  ...KEPT_CALLEE_STATEMENTS,
  ...POSITION_STATEMENTS,
  ...SELECTIVE_STATEMENTS,
};
