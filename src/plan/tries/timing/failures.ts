// Whether code may throw, as opposed to giving a promise that rejects.
import { ts } from "#ts-morph";
import { catchersOf } from "../../../analysis/syntax/flow.js";
import {
  awaitOf,
  boundaryOf,
  callOf,
  isAccess,
  isAsync,
  isFunction,
  isWritten,
  ownNodesOf,
  withoutWrappers,
  withWrappers,
} from "../../../analysis/syntax/nodes.js";
import { variableOf } from "../../../analysis/syntax/scopes.js";
import { declarationsAt, hasReliableType } from "../../../analysis/types/reliance.js";
import { hasThen, isLoose, partsOf, typeOf } from "../../../analysis/types/values.js";
import type { Project } from "../../../project/project.js";
import { MAX_CALL_DEPTH, onlyCalleeOf, summaryOf } from "./calls.js";

/** Whether what a `throw` throws is of no concern. With such a test, nor are the errors of the language itself. */
export type Ignored = (thrown: ts.Expression) => boolean;

/** Judges `node` itself, apart from its operands. `depth` counts the calls that were followed to it. */
export function mayThrow(project: Project, node: ts.Node, ignored?: Ignored, depth = 0): boolean {
  if (ts.isThrowStatement(node)) return !ignored?.(node.expression);
  if (ts.isTaggedTemplateExpression(node)) return true;
  if (ts.isCallOrNewExpression(node)) return callMayThrow(project, node, ignored, depth);
  if (isAccess(node)) {
    // A library's member may be a setter, whatever it is declared as.
    const runsFailingCode = (member: ts.Node): boolean =>
      project.sourceOf(member)
        ? ts.isAccessor(member) && bodyMayThrow(project, member, ignored, depth)
        : isWritten(node);
    if (declarationsAt(project, node).some(runsFailingCode)) return true;
    return !ignored && !node.questionDotToken && !callOf(withWrappers(node)) && mayBeMissing(project, node.expression);
  }
  if (ts.isForOfStatement(node) || ts.isSpreadElement(node)) return !isArray(project, node.expression);
  if (!ts.isObjectBindingPattern(node) && !ts.isArrayBindingPattern(node)) return false;
  const { initializer } = node.parent;
  return !initializer || isLoose(typeOf(project, initializer)) || !hasReliableType(project, initializer);
}

function callMayThrow(
  project: Project,
  call: ts.CallExpression | ts.NewExpression,
  ignored: Ignored | undefined,
  depth: number,
): boolean {
  const fails = (fn: ts.Node): boolean => bodyMayThrow(project, fn, ignored, depth);
  const summary = summaryOf(project, call);
  if (summary) {
    const callsBack = (value: ts.Expression): boolean =>
      isFunction(value) ? fails(value) : typeOf(project, value).getCallSignatures().length > 0;
    return (!ignored && !!summary.mayFail) || summary.operands.some(callsBack);
  }
  const callee = onlyCalleeOf(project, call);
  if (callee) return fails(callee);
  const type = typeOf(project, call);
  if (!hasThen(type) && !(isLoose(type) && awaitOf(call))) return true;
  // What gives a promise is trusted to fail through it, unless its code shows otherwise.
  return declarationsAt(project, call).some(fails);
}

function bodyMayThrow(project: Project, fn: ts.Node, ignored: Ignored | undefined, depth: number): boolean {
  if (!isFunction(fn) || isAsync(fn) || !project.sourceOf(fn)) return false;
  const leavesIt = (node: ts.Node): boolean =>
    mayThrow(project, node, ignored, depth + 1) && catchersOf(node).length === 0;
  return depth >= MAX_CALL_DEPTH || ownNodesOf(fn).some(leavesIt);
}

/** Data that the function was given or has fetched, for which no checked type vouches. */
function mayBeMissing(project: Project, owner: ts.Expression): boolean {
  let root = withoutWrappers(owner);
  while (isAccess(root)) root = withoutWrappers(root.expression);
  const variable = ts.isIdentifier(root) ? variableOf(root) : undefined;
  if (!variable || ts.isCatchClause(variable.scope) || ts.isSourceFile(boundaryOf(variable.name))) return false;
  const isUnsure = (type: ts.Type): boolean =>
    isLoose(type) || (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) !== 0;
  return partsOf(typeOf(project, withoutWrappers(owner))).some(isUnsure) || !hasReliableType(project, owner);
}

function isArray(project: Project, value: ts.Expression): boolean {
  const type = typeOf(project, value);
  return !isLoose(type) && project.checkerOf(value).isArrayLikeType(type);
}
