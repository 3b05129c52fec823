// Failures that a handler only throws on, straight out of its function. No code can tell that they come later.
import { ts } from "#ts-morph";
import { isAfterAwait } from "../../../analysis/syntax/awaits.js";
import { isAfterUsing, isBeforeFinally } from "../../../analysis/syntax/flow.js";
import {
  ancestorsInBody,
  findOwn,
  functionOf,
  withoutWrappers,
  type TryCatch,
} from "../../../analysis/syntax/nodes.js";
import { isInstanceByType, thrownTypesOf } from "../../../analysis/types/error-types.js";
import { isStandard } from "../../../analysis/types/reliance.js";
import { typeOf } from "../../../analysis/types/values.js";
import { failsAtOnce } from "../../../model/failures/early-failures.js";
import { handlerOf, isError, type ClassTest } from "../../../model/failures/handlers.js";
import { isStep, runsAtOnce, type Step } from "../../../model/failures/runs-at-once.js";
import { isUnwrap } from "../../../model/results/result-code.js";
import type { Project } from "../../../project/project.js";
import { rethrowReached, type Answer } from "../filters/conditions.js";
import { isNested } from "../shape.js";
import type { Ignored } from "./failures.js";

/** Whether nothing of its function runs once the handler has returned or thrown. */
export function leavesAtOnce(project: Project, statement: TryCatch): boolean {
  const isCleanedUp =
    isBeforeFinally(statement.tryBlock) ||
    isAfterUsing(statement) ||
    [...ancestorsInBody(statement)].some(ts.isForOfStatement);
  return !!functionOf(statement) && !isCleanedUp && !isNested(project, statement);
}

/** For a handler that is only for classes which the language never throws: the other throws that it is not for. */
export function ignoredBy(project: Project, statement: TryCatch): Ignored | undefined {
  const isCustom = (tested: ts.Expression): boolean => {
    const declaration = typeOf(project, tested).symbol?.valueDeclaration;
    return !!declaration && ts.isClassLike(declaration) && !isStandard(declaration);
  };
  const passesOthersOn =
    leavesAtOnce(project, statement) &&
    isPassedOn(project, statement, (tested) => (isCustom(tested) ? false : undefined));
  return passesOthersOn ? (thrown) => isThrownOn(project, statement, thrown) : undefined;
}

/** Whether the handler does nothing but throw on each failure that the code names before the block has awaited. */
export function passesEarlyFailuresOn(
  project: Project,
  statement: TryCatch,
  stays: (inner: TryCatch) => boolean,
): boolean {
  const isPassed = (thrown: ts.Expression): boolean => isThrownOn(project, statement, thrown);
  return leavesAtOnce(project, statement) && holdsForEarlyFailures(project, statement, stays, isPassed);
}

/** Whether each of those failures is made where it is thrown. */
export function makesEarlyFailures(
  project: Project,
  statement: TryCatch,
  stays: (inner: TryCatch) => boolean,
): boolean {
  return holdsForEarlyFailures(project, statement, stays, (thrown) => ts.isNewExpression(withoutWrappers(thrown)));
}

function holdsForEarlyFailures(
  project: Project,
  { tryBlock: block }: TryCatch,
  stays: (inner: TryCatch) => boolean,
  test: (thrown: ts.Expression) => boolean,
): boolean {
  const failingSteps = (root: ts.Node): Step[] =>
    findOwn(root, (node): node is Step => isStep(project, node)).filter((step) => failsAtOnce(project, step));
  const steps = new Set(failingSteps(block).filter((step) => !isAfterAwait(step, block, stays)));
  // The set grows while it is walked.
  for (const step of steps) {
    if (isUnwrap(step) || (ts.isThrowStatement(step) && !test(step.expression))) return false;
    for (const code of runsAtOnce(project, step)) {
      const parts = ts.isPropertyDeclaration(code) ? [code.initializer ?? []].flat() : [...code.parameters, code.body];
      for (const inner of parts.flatMap(failingSteps)) steps.add(inner);
    }
  }
  return true;
}

function isPassedOn(project: Project, statement: TryCatch, isInstance: ClassTest): boolean {
  const handler = handlerOf(statement);
  const answer: Answer = (test, current) => {
    const isClassTest = ts.isBinaryExpression(test) && test.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
    return isClassTest && isError(current, test.left) ? isInstance(test.right) : undefined;
  };
  return !!handler && rethrowReached(project, handler, answer) !== undefined;
}

/** `new Error(…)` is of that very class, though its type takes in the subclasses. */
function isThrownOn(project: Project, statement: TryCatch, thrown: ts.Expression): boolean {
  const made = withoutWrappers(thrown);
  if (!ts.isNewExpression(made)) return false;
  const [lineage = [], ...others] = thrownTypesOf(project, made);
  if (others.length > 0 || lineage[0]?.name !== made.expression.getText()) return false;
  return isPassedOn(
    project,
    statement,
    (tested) => isInstanceByType(project, lineage, tested) ?? (isSubclassOf(project, tested, made) ? false : undefined),
  );
}

function isSubclassOf(project: Project, tested: ts.Expression, { expression: base }: ts.NewExpression): boolean {
  const checker = project.checkerOf(tested);
  const prototype = checker.getTypeAtLocation(tested).getProperty("prototype");
  const type = prototype && checker.getTypeOfSymbol(prototype);
  const basesOf = (each: ts.Type): ts.Type[] =>
    each.isClassOrInterface() ? checker.getBaseTypes(each).flatMap((parent) => [parent, ...basesOf(parent)]) : [];
  return !!type && basesOf(type).some(({ symbol }) => symbol?.name === base.getText());
}
