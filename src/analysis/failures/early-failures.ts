// The failures that code raises on purpose before it has awaited anything.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { isAfterAwait } from "../syntax/awaits.js";
import { catchersOf } from "../syntax/flow.js";
import { contains, findOwn, isAsync, type FunctionNode, type TryCatch } from "../syntax/nodes.js";
import { likelyCalleeOf } from "./callees.js";
import { isUnwrap } from "./result-code.js";

type Step = ts.ThrowStatement | ts.CallExpression | ts.NewExpression;

/** Those whose exception no handler inside `root` receives. */
function stepsLeaving(root: ts.Node): Step[] {
  return findOwn(root, (node): node is Step => ts.isThrowStatement(node) || ts.isCallOrNewExpression(node)).filter(
    (step) => !catchersOf(step).some((catcher) => contains(root, catcher)),
  );
}

/** `then(unwrap)` fails only later. */
function throwsByItself(step: Step): boolean {
  return ts.isThrowStatement(step) || (isUnwrap(step) && !step.expression.getText().endsWith("then"));
}

function syncCalleeOf(project: Project, step: Step): FunctionNode[] {
  const callee = ts.isThrowStatement(step) ? undefined : likelyCalleeOf(project, step);
  return callee && !isAsync(callee) && !callee.asteriskToken ? [callee] : [];
}

const answersIn = memoizeWeakly<Project, Map<FunctionNode, boolean>>(() => new Map());

function namesFailure(project: Project, start: FunctionNode): boolean {
  const answers = answersIn(project);
  const reached = new Set([start]);
  // The set grows while it is walked.
  for (const fn of reached) {
    if (answers.get(fn) === false) continue;
    const steps = answers.get(fn) ? undefined : stepsLeaving(fn.body);
    if (!steps || steps.some(throwsByItself)) return !!answers.set(start, true);
    for (const callee of steps.flatMap((step) => syncCalleeOf(project, step))) reached.add(callee);
  }
  for (const fn of reached) answers.set(fn, false);
  return false;
}

/** A throw, or a call that names a failure, which a block can get to without an `await`. */
export function earlyFailureIn(
  project: Project,
  block: ts.Block,
  stays: (inner: TryCatch) => boolean,
): ts.Node | undefined {
  return stepsLeaving(block).find(
    (step) =>
      !isAfterAwait(step, block, stays) &&
      (throwsByItself(step) || syncCalleeOf(project, step).some((callee) => namesFailure(project, callee))),
  );
}
