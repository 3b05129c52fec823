// The functions of one class or module that a reader takes for a set, such as `validateCanView` and `validateCanEdit`.
// If only one returns a Result, a call that is modelled on the other drops its failure.
import { ts } from "#ts-morph";
import { returnsNothing } from "../../analysis/syntax/flow.js";
import { functionName, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { groupBy } from "../../project/collections.js";

/**
 * Their names start alike, and one of them gives no value, so that the compiler would not notice the slip.
 * Each group has at least two.
 */
export function siblingGroups(functions: Iterable<FunctionNode>): FunctionNode[][] {
  const homeOf = (fn: FunctionNode): ts.Node | undefined =>
    ts.findAncestor(fn.parent, (node) => ts.isClassLike(node) || ts.isFunctionLike(node) || ts.isSourceFile(node));
  const stemOf = (fn: FunctionNode): string =>
    (functionName(fn)?.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).slice(0, -1).slice(0, 2).join("");
  return [...groupBy(functions, homeOf).values()]
    .flatMap((own) => [...groupBy(own, stemOf)])
    .flatMap(([stem, group]) => (stem && group.length > 1 && group.some(returnsNothing) ? [group] : []));
}
