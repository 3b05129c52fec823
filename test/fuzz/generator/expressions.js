import { call, fallibleCall, givesNumber, isSync, promise, worldCall } from "./calls.js";
import { RAW_LINE_BREAK } from "./layout.js";
import { choose } from "./scope.js";

export const isNumber = ({ type }) => type === "number";
export const isWritable = ({ type, isMutable }) => type === "number" && isMutable;
export const isOptional = ({ type }) => type === "optional";

export function expression(scope, node) {
  return scope.file.expressionKinds[node.kind].write(scope, node.picks, ...node.parts);
}

export function condition(scope, node, pick) {
  return `${operand(scope, node)} ${choose(pick, ["> 1", "% 2 === 0", "< 1", "% 3 === 1"])}`;
}

/** Every expression is written so that it binds tighter than a binary operator, except for a sum. */
function operand(scope, node) {
  return node.kind === "sum" ? `(${expression(scope, node)})` : expression(scope, node);
}

function variable(scope, pick) {
  return scope.variable(pick, isNumber)?.name ?? "1";
}

/**
 * Expressions of type number. `parts` lists the children: `e` for an expression, `c` for one that is usually a call
 * that may fail, and, in statements, `b` for a block.
 */
export const EXPRESSIONS = {
  literal: { weight: 4, parts: "", write: (_, [pick]) => `${pick % 4}` },
  variable: { weight: 22, parts: "", write: (scope, [pick]) => variable(scope, pick) },
  getter: { weight: 2, parts: "", write: () => "gauge.level" },
  increment: {
    weight: 1,
    parts: "",
    write: (scope, [pick]) => `${scope.variable(pick, isWritable)?.name ?? "gauge.level"}++`,
  },
  context: {
    weight: 2,
    parts: "",
    write: (scope, [pick]) => choose(pick, scope.owner.contextReads) ?? variable(scope, pick),
  },
  call: { weight: 12, parts: "e", write: (scope, picks, a) => fallibleCall(scope, expression(scope, a), picks) },
  effect: { weight: 4, parts: "e", write: (scope, _, a) => worldCall(scope, "see", expression(scope, a)) },
  sum: { weight: 5, parts: "ec", write: (scope, _, a, b) => `${expression(scope, a)} + ${operand(scope, b)}` },
  shortCircuit: {
    weight: 3,
    parts: "ec",
    write(scope, [pick, which], a, b) {
      const [left, right] = [operand(scope, a), operand(scope, b)];
      return choose(pick, [
        () => `(${left} % 2 || ${right})`,
        () => `(${left} % 2 && ${right})`,
        () => `(${scope.variable(which, isOptional)?.name ?? `perhaps(${left})`} ?? ${right})`,
        () => `(perhapsGauge(${left})?.add(${right}) ?? 0)`,
      ])();
    },
  },
  conditional: {
    weight: 2,
    parts: "ece",
    write: (scope, [pick], a, b, c) =>
      `(${condition(scope, a, pick)} ? ${expression(scope, b)} : ${expression(scope, c)})`,
  },
  ordered: {
    weight: 5,
    parts: "ec",
    write(scope, [pick], a, b) {
      const [first, second] = [expression(scope, a), expression(scope, b)];
      return choose(pick, [
        () => `Math.max(${first}, ${second})`,
        () => `[${first}, ${second}][1]`,
        () => `({ first: ${first}, second: ${second} }).second`,
        () => `\`\${${first}}-\${${second}}\`.length`,
        () => `(${worldCall(scope, "see", first)}, ${second})`,
        () => `gauge.self.add(${second})`,
        () => `gauge.pick(${first})(${second})`,
        () => `\`\${${second}}${RAW_LINE_BREAK}  end\`.length`,
      ])();
    },
  },
  assignment: {
    weight: 2,
    parts: "c",
    write(scope, [which, how], a) {
      const target = scope.variable(which, isWritable)?.name ?? "gauge.level";
      return `(${target} ${choose(how, ["=", "+=", "||="])} ${expression(scope, a)})`;
    },
  },
  callback: {
    weight: 2,
    parts: "ce",
    write(scope, [pick], body, argument) {
      const inner = scope.insideFunction({ ...scope.owner, canAwait: false });
      inner.declare("k", "number");
      return `${choose(pick, ["apply", "attempt"])}((k) => ${expression(inner, body)}, ${expression(scope, argument)})`;
    },
  },
  functionAsValue: {
    weight: 1,
    parts: "e",
    write(scope, [which], a) {
      const callee = scope.callee(which, (it) => isSync(it) && givesNumber(it) && !it.isMember);
      if (!callee) return operand(scope, a);
      const { owner, name } = callee.referenceFrom(scope.file);
      return `attempt(${owner ? `${owner}.` : ""}${name}, ${expression(scope, a)})`;
    },
  },
  chainedPromise: {
    weight: 2,
    parts: "e",
    write(scope, [which, how, form], a) {
      if (!scope.owner.canAwait) return worldCall(scope, "risky", expression(scope, a));
      const started = (isAwaitedAtOnce) => promise(scope, expression(scope, a), [which, how], { isAwaitedAtOnce });
      return choose(form, [
        () => `await ${started(true)}.catch((reason${scope.file.layout.typed(": unknown")}) => seeError(reason))`,
        () =>
          `await ${started(true)}.then((k${scope.file.layout.typed(": number")}) => ${worldCall(scope, "see", "k")})`,
        () => `(await Promise.all([${started(false)}, ${worldCall(scope, "later", 1)}]))[0]`,
        () => `seeError(await Promise.allSettled([${started(false)}, ${started(false)}]))`,
      ])();
    },
  },
  recursion: {
    weight: 1,
    parts: "e",
    write(scope, [how], a) {
      const { self, canAwait } = scope.owner;
      if (!self || !givesNumber(self) || !(canAwait || isSync(self))) return operand(scope, a);
      self.needsAnnotation = true;
      return `(hasFuel() ? ${isSync(self) ? "" : "await "}${call(scope, self, expression(scope, a), how)} : 0)`;
    },
  },
};
