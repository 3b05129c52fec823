// What a function that already deals in Results would do with one more Err.
import { ts } from "#ts-morph";
import { catchersOf } from "../../analysis/syntax/flow.js";
import {
  awaitOf,
  calleeName,
  callOf,
  callTaking,
  findAll,
  findOwn,
  functionOf,
  isAsync,
  isFunction,
  siblingOf,
  withParentheses,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { fixedValueOf, referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import { earlyReturnIn, isArrayCallback, isErrorOfResult, isUnwrap } from "../../model/results/result-code.js";
import { isSelectivelyWrapped, wrapperTaking } from "../../model/results/runtime-imports.js";
import type { Project } from "../../project/project.js";

/** The function, and those of whose own code it is part as the callback of `forEach` and its like. */
export function withEnclosingLoops(fn: FunctionNode): FunctionNode[] {
  const outer = isArrayCallback(fn) && catchersOf(fn).length === 0 ? functionOf(fn) : undefined;
  return outer ? [fn, ...withEnclosingLoops(outer)] : [fn];
}

/** Whether `fn` throws on what a wrapper caught, or has a wrapper that does so itself. */
export function rethrowsResult(project: Project, fn: FunctionNode): boolean {
  return (
    findOwn(fn.body, ts.isThrowStatement).some(({ expression }) => isErrorOfResult(expression)) ||
    findOwn(fn.body, isFunction).some((closure) => isSelectivelyWrapped(project, closure))
  );
}

/** What a `.catch(…)` that throws the error on has become. */
function isThrowingFallback(callback: FunctionNode): boolean {
  const call = callTaking(callback);
  const isFallback = !!call && /^(unwrapOrElse|match)$/.test(calleeName(call) ?? "");
  return isFallback && findOwn(callback.body, ts.isThrowStatement).length > 0;
}

/** Whether `fn` turns an Err back into an exception, or throws on what one of its wrappers may have caught from one. */
export function restoresFailure(project: Project, fn: FunctionNode): boolean {
  const unwraps = (each: FunctionNode): boolean =>
    findOwn(each.body, isUnwrap).length > 0 || findOwn(each.body, isFunction).filter(isArrayCallback).some(unwraps);
  if (unwraps(fn) || findOwn(fn.body, isFunction).some(isThrowingFallback)) return true;
  const rethrown = findOwn(fn.body, ts.isThrowStatement).filter(({ expression }) => isErrorOfResult(expression));
  const closures = findOwn(fn.body, isFunction).filter((closure) => wrapperTaking(project, closure));
  const mayRaise = (closure: FunctionNode): boolean =>
    findAll(closure, (node) => ts.isThrowStatement(node) || isUnwrap(node)).length > 0;
  if (closures.some((closure) => isSelectivelyWrapped(project, closure) && mayRaise(closure))) return true;
  if (rethrown.length === 0) return false;
  const checks = findOwn(fn.body, ts.isCallExpression).filter((call) => /^is(Ok|Err)$/.test(calleeName(call) ?? ""));
  const isWrapperCheck = ({ expression }: ts.CallExpression): boolean => {
    const made = ts.isPropertyAccessExpression(expression) ? fixedValueOf(expression.expression) : undefined;
    const call = made && ts.isAwaitExpression(made) ? made.expression : made;
    return closures.some((closure) => callTaking(closure) === call);
  };
  return !checks.every(isWrapperCheck) || closures.some(mayRaise);
}

/** What a caller does with the Err of a call: throws it, handles it as it would an exception, or returns it. */
export function treatmentOf(
  project: Project,
  call: ts.CallExpression,
  callee: FunctionNode,
): "as-exception" | "returned" | undefined {
  const outcome = withParentheses((isAsync(callee) && awaitOf(call)) || call);
  const { parent } = outcome;
  const consumer = callOf(parent) ?? callTaking(outcome);
  if (consumer && isUnwrap(consumer)) return "as-exception";
  if (ts.isReturnStatement(parent)) return "returned";
  if (ts.isArrowFunction(parent)) {
    const wrapper = wrapperTaking(project, parent)?.call;
    const result = wrapper && withParentheses(awaitOf(wrapper) ?? wrapper);
    const taker = result && (callOf(result.parent) ?? callTaking(result));
    return taker && calleeName(taker) === "flatten" ? "as-exception" : undefined;
  }
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return undefined;
  const next = siblingOf(parent.parent.parent, 1);
  if (next && earlyReturnIn(next) === parent.name.text) return "returned";
  return isUnwrappedNext(parent.name, next) ? "as-exception" : undefined;
}

/** `const userResult = await load(); const user = userResult.unwrap();`, which is how a long call is unwrapped. */
function isUnwrappedNext(name: ts.Identifier, next: ts.Statement | undefined): boolean {
  const variable = variableOf(name);
  const [read, ...more] = variable ? referencesTo(variable) : [];
  const consumer = read && more.length === 0 ? (callOf(read.parent) ?? callTaking(read)) : undefined;
  if (!consumer || !isUnwrap(consumer)) return false;
  const { parent } = consumer;
  const isAlone = (node: ts.Node): boolean => ts.isVariableDeclarationList(node) && node.declarations.length === 1;
  const isWhole = ts.isExpressionStatement(parent) || ts.isReturnStatement(parent);
  return isAlone(name.parent.parent) && (isWhole ? parent : isAlone(parent.parent) && parent.parent.parent) === next;
}
