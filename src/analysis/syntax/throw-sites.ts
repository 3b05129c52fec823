// The statements by which a function fails on purpose.
import { ts } from "#ts-morph";
import { indexOf } from "./file-index.js";
import { catchersOf, isAfterUsing, isBeforeFinally } from "./flow.js";
import { functionOf, isAsync, withoutParentheses, withParentheses } from "./nodes.js";
import { isGlobal } from "./scopes.js";

/** A `throw`, or `return Promise.reject(…)` in an async function. */
export type ThrowSite = ts.ThrowStatement | (ts.ReturnStatement & { readonly expression: ts.Expression });

export function thrownBy(site: ThrowSite): ts.Expression {
  if (ts.isThrowStatement(site)) return site.expression;
  return (withoutParentheses(site.expression) as ts.CallExpression).arguments[0] as ts.Expression;
}

/** In source order. */
export function throwSitesIn(file: ts.SourceFile): readonly ThrowSite[] {
  const { throws, calls } = indexOf(file);
  if (!file.text.includes("reject")) return throws;
  return [...throws, ...calls.flatMap((call) => rejectionBy(call) ?? [])].sort((a, b) => a.pos - b.pos);
}

export function isPromiseCall(node: ts.Node, method: string): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const [argument, ...more] = node.arguments;
  const hasOneArgument = argument !== undefined && more.length === 0 && !ts.isSpreadElement(argument);
  return hasOneArgument && node.expression.name.text === method && isGlobal(node.expression.expression, "Promise");
}

/** A rejection passes the function's own handlers, and is unhandled during its clean-up, so there it is no throw. */
function rejectionBy(call: ts.CallExpression): ThrowSite | undefined {
  const { parent } = withParentheses(call);
  if (!ts.isReturnStatement(parent) || !isPromiseCall(call, "reject")) return undefined;
  const fn = functionOf(call);
  const isGuarded = catchersOf(call).length > 0 || isBeforeFinally(call) || isAfterUsing(call);
  return fn && isAsync(fn) && !fn.asteriskToken && !isGuarded ? (parent as ThrowSite) : undefined;
}
