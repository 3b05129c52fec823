// `map` and `Promise.all`, for which the runtime has forms that pass an Err on.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { isPromiseCall } from "../syntax/throw-sites.js";
import { callTaking } from "../syntax/nodes.js";
import { partsOf, typeOf } from "./values.js";

export type MapCall = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };

/** `items.map(fn)` on an array. A typed array or a collection of another kind would not give an array back. */
export function isArrayMap(project: Project, node: ts.Node): node is MapCall {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { name, expression: items } = node.expression;
  if (name.text !== "map" || node.arguments.length !== 1 || node.typeArguments || ts.isOptionalChain(node))
    return false;
  // A comment between the two would have no place in `mapResults(items, fn)`.
  if (node.getSourceFile().text.slice(items.end, node.arguments.pos).includes("/")) return false;
  const checker = project.checkerOf(node);
  return partsOf(typeOf(project, items)).every((type) => checker.isArrayType(type) || checker.isTupleType(type));
}

/** The `Promise.all` that has `list` as its argument. */
export function promiseAllTaking(list: ts.Node): ts.CallExpression | undefined {
  const { parent } = list;
  return isPromiseCall(parent, "all") && !parent.typeArguments && !ts.isOptionalChain(parent) ? parent : undefined;
}

/** The call that runs `callback` for each item, and fails as soon as that does. */
export function listCallTaking(project: Project, callback: ts.Node, isAsync: boolean): ts.CallExpression | undefined {
  const map = callTaking(callback);
  if (!map || callback.parent !== map || !isArrayMap(project, map)) return undefined;
  return isAsync ? promiseAllTaking(map) : map;
}
