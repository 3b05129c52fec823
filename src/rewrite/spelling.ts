// Small expressions on Results, in the target's vocabulary.
import { ts } from "#ts-morph";
import { catchersOf, isAfterUsing, isBeforeFinally, returnsNothing } from "../analysis/syntax/flow.js";
import { ancestorsInBody, contains, functionOf, isAsync, type FunctionNode } from "../analysis/syntax/nodes.js";
import { isVoidType } from "../analysis/syntax/type-nodes.js";
import { isNativePromise, mayBeThenable } from "../analysis/types/promises.js";
import type { FunctionPlan, Plan } from "../plan/plan.js";
import type { FileContext } from "./file-context.js";

export interface Code {
  readonly text: string;
  /** It can be followed by `.member` as it is. */
  readonly isTight: boolean;
}

export function tight(text: string): Code {
  return { text, isTight: true };
}

export function codeOf(node: ts.Expression, text: string): Code {
  return { text, isTight: ts.isLeftHandSideExpression(node) && !(ts.isNewExpression(node) && !node.arguments) };
}

export function operand({ text, isTight }: Code): string {
  return isTight ? text : `(${text})`;
}

export function isCommaList(node: ts.Expression): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
}

/** The text of an expression as a call's only argument. */
export function asArgument(node: ts.Expression, text: string): string {
  return isCommaList(node) ? `(${text})` : text;
}

export function asArrowBody(node: ts.Expression, text: string): string {
  return text.startsWith("{") || (ts.isConditionalExpression(node) && !text.includes("\n"))
    ? `(${text})`
    : asArgument(node, text);
}

export function applied({ target, imports }: FileContext, word: "unwrap" | "flatten", result: Code): string {
  return target.hasOwnMethods ? `${operand(result)}.${word}()` : `${imports.name(word)}(${result.text})`;
}

/** The expression that returns the Err or Ok in `variable` from a converted function. */
export function passedOn({ target, imports }: FileContext, variable: string, side: "Ok" | "Err"): string {
  return target.isLenient ? variable : `${imports.name(side)}(${variable}.${side === "Ok" ? "value" : "error"})`;
}

/** The converted function that a `return` at `node` leaves. Undefined also where it now leaves a closure. */
export function resultFunctionAt(plan: Plan, node: ts.Node): FunctionPlan | undefined {
  const isInClosure = catchersOf(node).some((statement) =>
    plan.tries.get(statement)?.body.some((part) => contains(part, node)),
  );
  const converted = plan.functions.get(functionOf(node) ?? node.parent);
  return isInClosure || converted?.isWidened ? undefined : converted;
}

/** Whether the async function around `at` would have waited for one of these values, had it returned it. */
export function isAdopted(
  { project }: FileContext,
  at: ts.Node,
  values: readonly (ts.Expression | undefined)[],
): boolean {
  return isAsync(functionOf(at) ?? at) && values.some((value) => value && mayBeThenable(project, value));
}

/** An Ok of what a promise gives. Awaiting it at `at` is wrong where a handler or clean-up would then see its end. */
export function okOfPromise(
  { project, imports, target }: FileContext,
  at: ts.Node,
  promise: Code,
  node?: ts.Expression,
): string {
  const ok = imports.name("Ok");
  const isGuarded =
    catchersOf(at).length > 0 ||
    isBeforeFinally(ts.isTryStatement(at) ? at.tryBlock : at) ||
    [...ancestorsInBody(at)].some(ts.isForOfStatement) ||
    isAfterUsing(at);
  if (!isGuarded) return `${ok}(await ${operand(promise)})`;
  const then = `.then(${target.isLenient ? ok : `(value) => ${ok}(value)`})`;
  const isNative = node && isNativePromise(project, node);
  return isNative
    ? `${operand(promise)}${then}`
    : `Promise.resolve(${node ? asArgument(node, promise.text) : promise.text})${then}`;
}

/** An inferred `Ok<void>` would make `void` of what was `undefined`, so only a function with no value gets `Ok()`. */
export function okOfNothing({ target, imports }: FileContext, fn: FunctionNode): string {
  const isVoid = fn.type ? isVoidType(fn.type) : returnsNothing(fn);
  return `${imports.name("Ok")}(${isVoid && target.isLenient ? "" : "undefined"})`;
}
