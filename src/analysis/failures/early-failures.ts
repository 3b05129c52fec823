// The failures that code raises on purpose before it has awaited anything.
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { isAfterAwait } from "../syntax/awaits.js";
import { catchersOf } from "../syntax/flow.js";
import {
  calleeName,
  contains,
  findOwn,
  isAsync,
  isFunction,
  keyText,
  type FunctionNode,
  type TryCatch,
} from "../syntax/nodes.js";
import { likelyCalleeOf, likelyFunctionOf } from "./callees.js";
import { isUnwrap } from "./result-code.js";
import { mentionsOf } from "../references/names.js";

type Step = ts.ThrowStatement | ts.CallExpression | ts.NewExpression | ts.PropertyAccessExpression | ts.BindingElement;

const accessorsIn = memoizeWeakly((project: Project) =>
  memoize((name: string) =>
    mentionsOf(project, name).flatMap(({ parent }) => (ts.isAccessor(parent) && isFunction(parent) ? [parent] : [])),
  ),
);

function accessorsOf(project: Project, { parent, propertyName, name }: ts.BindingElement): FunctionNode[] {
  return ts.isObjectBindingPattern(parent) ? accessorsIn(project)(keyText(propertyName ?? name) ?? "") : [];
}

/** Those whose exception no handler inside `root` receives. */
function stepsLeaving(project: Project, root: ts.Node): Step[] {
  const isStep = (node: ts.Node): node is Step =>
    ts.isThrowStatement(node) ||
    ts.isCallOrNewExpression(node) ||
    (ts.isBindingElement(node) && accessorsOf(project, node).length > 0) ||
    (ts.isPropertyAccessExpression(node) && accessorsIn(project)(node.name.text).length > 0);
  return findOwn(root, isStep).filter((step) => !catchersOf(step).some((catcher) => contains(root, catcher)));
}

/** `then(unwrap)` fails only later. */
function throwsByItself(step: Step): boolean {
  return ts.isThrowStatement(step) || (isUnwrap(step) && !step.expression.getText().endsWith("then"));
}

/** The functions of the project that a step may run at once: its callee or accessor, and what it hands to a library. */
function runAtOnce(project: Project, step: Step): FunctionNode[] {
  if (ts.isThrowStatement(step)) return [];
  if (ts.isBindingElement(step)) return accessorsOf(project, step);
  if (ts.isPropertyAccessExpression(step)) {
    const declarations = project.checkerOf(step).getSymbolAtLocation(step.name)?.declarations ?? [];
    return declarations.filter(
      (each): each is FunctionNode & ts.AccessorDeclaration => ts.isAccessor(each) && isFunction(each),
    );
  }
  const isDeferring = /^(then|catch|finally|on|once|Promise|set(Timeout|Interval|Immediate))$/.test(
    calleeName(step) ?? "",
  );
  const callbacks = isDeferring
    ? []
    : (step.arguments ?? []).filter((each) => isFunction(each) || ts.isIdentifier(each));
  return [
    likelyCalleeOf(project, step),
    ...implementationsOf(project, step),
    ...callbacks.map((each) => likelyFunctionOf(project, each)),
  ].filter((fn): fn is FunctionNode => !!fn && !isAsync(fn));
}

/** For a call through an interface or an abstract method of the project: every member of that name. */
function implementationsOf(project: Project, { expression }: ts.CallExpression | ts.NewExpression): FunctionNode[] {
  if (!ts.isPropertyAccessExpression(expression)) return [];
  const declared = project.checkerOf(expression).getSymbolAtLocation(expression.name)?.valueDeclaration;
  if (!declared || isFunction(declared) || !project.sourceOf(declared)) return [];
  return mentionsOf(project, expression.name.text).flatMap(({ parent }) => {
    const isHolder = ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent);
    const member = isHolder ? parent.initializer : ts.isMethodDeclaration(parent) ? parent : undefined;
    return member && isFunction(member) ? [member] : [];
  });
}

const answersIn = memoizeWeakly<Project, Map<FunctionNode, boolean>>(() => new Map());

function namesFailure(project: Project, start: FunctionNode): boolean {
  const answers = answersIn(project);
  const reached = new Set([start]);
  // The set grows while it is walked.
  for (const fn of reached) {
    if (answers.get(fn) === false) continue;
    const steps = answers.get(fn)
      ? undefined
      : [...fn.parameters, fn.body].flatMap((part) => stepsLeaving(project, part));
    if (!steps || steps.some(throwsByItself)) return !!answers.set(start, true);
    for (const callee of steps.flatMap((step) => runAtOnce(project, step))) reached.add(callee);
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
  return stepsLeaving(project, block).find(
    (step) =>
      !isAfterAwait(step, block, stays) &&
      (throwsByItself(step) || runAtOnce(project, step).some((callee) => namesFailure(project, callee))),
  );
}
