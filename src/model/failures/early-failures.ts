// The failures that code raises on purpose before it has awaited anything.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { isAfterAwait } from "../../analysis/syntax/awaits.js";
import { catchersOf } from "../../analysis/syntax/flow.js";
import { contains, findOwn, type TryCatch } from "../../analysis/syntax/nodes.js";
import { isUnwrap, unwrapAt } from "../results/result-code.js";
import { wrapperTaking } from "../results/runtime-imports.js";
import { isStep, runsAtOnce, type Code, type Step } from "./runs-at-once.js";

/** Those whose exception no handler inside `root` receives. */
function stepsLeaving(project: Project, root: ts.Node): Step[] {
  return findOwn(root, (node): node is Step => isStep(project, node)).filter(
    (step) => !catchersOf(step).some((catcher) => contains(root, catcher)) && !catchesAll(project, step),
  );
}

/** `safe(() => …)` throws nothing on, unless it is told what to catch. */
function catchesAll(project: Project, step: Step): boolean {
  const [closure, only] = ts.isCallExpression(step) ? step.arguments : [];
  return !!closure && !only && wrapperTaking(project, closure) !== undefined;
}

function stepsOf(project: Project, code: Code): Step[] {
  const parts = ts.isPropertyDeclaration(code) ? [code.initializer ?? []].flat() : [...code.parameters, code.body];
  return parts.flatMap((part) => stepsLeaving(project, part));
}

/** `then(unwrap)` fails only later. */
function throwsByItself(step: Step): boolean {
  return ts.isThrowStatement(step) || (isUnwrap(step) && !unwrapAt(step)?.isPromised);
}

const answersIn = memoizeWeakly<Project, Map<Code, boolean>>(() => new Map());

function namesFailure(project: Project, start: Code): boolean {
  const answers = answersIn(project);
  const reached = new Set([start]);
  // The set grows while it is walked.
  for (const code of reached) {
    if (answers.get(code) === false) continue;
    const steps = answers.get(code) ? undefined : stepsOf(project, code);
    if (!steps || steps.some(throwsByItself)) return !!answers.set(start, true);
    for (const callee of steps.flatMap((step) => runsAtOnce(project, step))) reached.add(callee);
  }
  for (const code of reached) answers.set(code, false);
  return false;
}

/** Whether a step throws, or runs code of the project that does, before anything is awaited. */
export function failsAtOnce(project: Project, step: Step): boolean {
  if (catchesAll(project, step)) return false;
  return throwsByItself(step) || runsAtOnce(project, step).some((code) => namesFailure(project, code));
}

/** A throw, or a call that names a failure, which a block can get to without an `await`. */
export function earlyFailureIn(
  project: Project,
  block: ts.Block,
  stays: (inner: TryCatch) => boolean,
): ts.Node | undefined {
  return stepsLeaving(project, block).find((step) => !isAfterAwait(step, block, stays) && failsAtOnce(project, step));
}
