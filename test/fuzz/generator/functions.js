import { returnStatement, simple, statements } from "./blocks.js";
import { call, isSync, worldCall } from "./calls.js";
import { expression } from "./expressions.js";
import { choose } from "./scope.js";

export const TIMINGS = ["sync", "sync", "async", "sync", "gated", "async", "sync", "sync", "gated", "promise"];

export function signatureOf([timingPick, resultPick]) {
  const timing = choose(timingPick, TIMINGS);
  const results = ["number", "number", "void", "number", "number", "boolean"];
  return { timing, result: timing === "promise" ? "number" : choose(resultPick, results) };
}

/**
 * The pieces that every form of function is made from. `contextReads` are the expressions, such as `this.size`, that
 * mean something else in another function.
 */
export function functionPieces(outer, callee, { pick, block, last, contextReads, canRecurse = true }) {
  const { layout } = outer.file;
  const { timing, result } = callee;
  const isAsync = timing === "async" || timing === "gated";
  const owner = { timing, result, contextReads, canAwait: false, self: canRecurse ? callee : undefined };
  const scope = outer.insideFunction(owner);
  scope.declare("n", "number", { isMutable: true });

  const parameters = [`n${layout.typed(": number")}`];
  if (pick % 11 === 10) {
    const initial = expression(scope.insideFunction({ contextReads: [] }), {
      kind: "call",
      picks: last.picks,
      parts: [N],
    });
    parameters.push(`extra${layout.typed(": number")} = ${initial}`);
    scope.declare("extra", "number");
  }

  const lines = [];
  if (timing === "gated") {
    lines.push(...statements(scope, block.slice(0, 1)));
    if (!scope.hasExited) lines.push(simple(scope, pick % 3 === 0 ? "await turn()" : "await turn(n)"));
  }
  owner.canAwait = isAsync;
  lines.push(...statements(scope, timing === "gated" ? block.slice(1) : block));
  if (!scope.hasExited) {
    const isVoid = result === "void";
    lines.push(
      isVoid
        ? simple(scope, worldCall(scope, "see", expression(scope, last)))
        : returnStatement(scope, last, last.picks.toReversed()),
    );
  }

  const type = isSync(callee) ? result : `Promise<${result}>`;
  const isAnnotated = (pick >> 1) % 2 === 0 || callee.needsAnnotation || !owner.hasReturn;
  return {
    prefix: isAsync ? "async " : "",
    head: `(${parameters.join(", ")})${isAnnotated ? layout.typed(`: ${type}`) : ""}`,
    type,
    body: layout.braces(lines),
    concise: lines.length === 1 ? /^return (.*?);?$/.exec(lines[0])?.[1] : undefined,
  };
}

const N = { kind: "variable", picks: [0], parts: [] };

export function localFunction(scope, [timing, result, pick], block, last) {
  const name = `local${scope.file.nextId()}`;
  const callee = { ...signatureOf([timing, result]), referenceFrom: () => ({ name }) };
  const isArrow = pick % 2 === 0;
  const contextReads = isArrow ? scope.owner.contextReads : ["arguments.length"];
  const { prefix, head, body } = functionPieces(scope, callee, { pick: pick >> 1, block, last, contextReads });
  scope.declare(name, "function", { callee });
  const declaration = isArrow
    ? simple(scope, `const ${name} = ${prefix}${head} => ${body}`)
    : `${prefix}function ${name}${head} ${body}`;
  if (!isSync(callee) && !scope.owner.canAwait) return declaration;
  return [declaration, simple(scope, `seeError(${isSync(callee) ? "" : "await "}${call(scope, callee, "n", 0)})`)];
}
