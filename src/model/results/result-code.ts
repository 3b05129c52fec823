// Reads code that already uses Results, from an earlier run or written by hand.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { importedNameOf, isSelectivelyWrapped, wrapperTaking } from "./runtime-imports.js";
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
  keyText,
  siblingOf,
  withoutWrappers,
  withParentheses,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { declarationOf, fixedValueOf, referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import { catchersOf } from "../../analysis/syntax/flow.js";

function isWord(node: ts.Node | undefined, word: string): boolean {
  return node !== undefined && importedNameOf(node)?.name === word;
}

/** `x.unwrap()`, `unwrap(x)` or `x.then(unwrap)`. */
export function isUnwrap(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const name = calleeName(node);
  if (name === "unwrap" && node.arguments.length === 0) return true;
  return isWord(name === "then" ? node.arguments[0] : node.expression, "unwrap");
}

/** `result.error`, or a variable that took it, where `result` is tested with `isErr()` or `isOk()`. */
export function isErrorOfResult(expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  if (ts.isPropertyAccessExpression(node)) return node.name.text === "error" && isTestedResult(node.expression);
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  const declaration = variable && declarationOf(variable);
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return false;
  const element = variable.name.parent;
  if (ts.isBindingElement(element)) return isTestedResult(declaration.initializer);
  return (
    ts.isPropertyAccessExpression(withoutWrappers(declaration.initializer)) && isErrorOfResult(declaration.initializer)
  );
}

function isTestedResult(node: ts.Expression): boolean {
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  const isTest = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) && /^is(Ok|Err)$/.test(parent.name.text);
  return variable !== undefined && referencesTo(variable).some(isTest);
}

const ARRAY_METHODS = /^(map|flatMap|forEach|filter|reduce|reduceRight|some|every|find|findIndex|findLast|sort)$/;

function isArrayCallback(fn: FunctionNode): boolean {
  const call = callTaking(fn);
  return !!call && ts.isPropertyAccessExpression(call.expression) && ARRAY_METHODS.test(call.expression.name.text);
}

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
  return !checks.every(isWrapperCheck) || closures.some((closure) => /\b(throw|unwrap\w*)\b/.test(closure.getText()));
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
  const next = ts.isVariableDeclaration(parent) ? siblingOf(parent.parent.parent, 1) : undefined;
  return next && earlyReturnIn(next) === keyText((parent as ts.VariableDeclaration).name) ? "returned" : undefined;
}

/** The name in `if (name.isErr()) return name;`. */
export function earlyReturnIn(statement: ts.Node): string | undefined {
  if (!ts.isIfStatement(statement) || statement.elseStatement) return undefined;
  const text = statement.getText().replace(/\s|[;{}]/g, "");
  return /^if\(([\w$]+)\.isErr\(\)\)return(?:\1|(?:err|Err)\(\1\.error\))$/.exec(text)?.[1];
}
