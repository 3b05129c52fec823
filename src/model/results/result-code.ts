// Reads code that already uses Results, from an earlier run or written by hand.
import { ts } from "#ts-morph";
import { calleeName, callTaking, isAccess, statementsOf, withoutWrappers } from "../../analysis/syntax/nodes.js";
import { declarationOf, referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import { isWord } from "./runtime-imports.js";

export interface Unwrap {
  readonly call: ts.CallExpression;
  /** The Result, or the promise of one, that the call unwraps. */
  readonly operand: ts.Expression;
  /** It has the form `promise.then(unwrap)`. */
  readonly isPromised: boolean;
}

/** `x.unwrap()`, `unwrap(x)`, `x.then(unwrap)` and their like. */
export function unwrapAt(call: ts.CallExpression): Unwrap | undefined {
  const { expression: callee, arguments: [first, second] = [] } = call;
  if (!isAccess(callee))
    return first && isWord(callee, "unwrap") ? { call, operand: first, isPromised: false } : undefined;
  const name = calleeName(call);
  if (name === "_unsafeUnwrap" || (name === "unwrap" && !first))
    return { call, operand: callee.expression, isPromised: false };
  if (name !== "then" || !first || second) return undefined;
  const inner = ts.isArrowFunction(first) && ts.isCallExpression(first.body) ? unwrapAt(first.body) : undefined;
  const unwrapsParameter =
    inner && ts.isIdentifier(inner.operand) && variableOf(inner.operand)?.name.parent.parent === first;
  return isWord(first, "unwrap") || unwrapsParameter
    ? { call, operand: callee.expression, isPromised: true }
    : undefined;
}

/** An unwrap that throws the error itself, which neverthrow's `_unsafeUnwrap` does not. */
export function isUnwrap(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && calleeName(node) !== "_unsafeUnwrap" && unwrapAt(node) !== undefined;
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

export function isArrayCallback(fn: ts.Node): boolean {
  const call = callTaking(fn);
  return !!call && ts.isPropertyAccessExpression(call.expression) && ARRAY_METHODS.test(call.expression.name.text);
}

/** The name in `if (name.isErr()) return name;`. */
export function earlyReturnIn(statement: ts.Node): string | undefined {
  if (!ts.isIfStatement(statement) || statement.elseStatement) return undefined;
  const { expression: test, thenStatement } = statement;
  const [exit, ...more] = statementsOf(thenStatement) ?? [thenStatement];
  const name = ts.isCallExpression(test) ? ownerOf(test.expression, "isErr") : undefined;
  const value = exit && more.length === 0 && ts.isReturnStatement(exit) ? exit.expression : undefined;
  if (!value) return undefined;
  const isRemade = ts.isCallExpression(value) && isWord(value.expression, "Err");
  const returned = isRemade ? ownerOf(value.arguments[0], "error") : ts.isIdentifier(value) && value.text;
  return returned === name ? name : undefined;
}

/** The name in `name.key`. */
function ownerOf(node: ts.Node | undefined, key: string): string | undefined {
  const isRead = node && ts.isPropertyAccessExpression(node) && !node.questionDotToken && node.name.text === key;
  return isRead && ts.isIdentifier(node.expression) ? node.expression.text : undefined;
}
