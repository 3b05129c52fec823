// A block that fails before its first `await` runs its handler at once. After `until`, the handler runs later.
import { ts } from "#ts-morph";
import { earlyFailureIn } from "../../../model/failures/early-failures.js";
import { handlerOf, isError } from "../../../model/failures/handlers.js";
import { hostFunctionOf } from "../../../model/results/runtime-imports.js";
import { awaits, isAfterAwait } from "../../../analysis/syntax/awaits.js";
import { canComplete, fallsInto } from "../../../analysis/syntax/flow.js";
import { isConstant, isPrimitiveLiteral } from "../../../analysis/syntax/inert.js";
import { contains, functionOf, isAssignment, isWrapper, type TryCatch } from "../../../analysis/syntax/nodes.js";
import { isGlobal, variableOf } from "../../../analysis/syntax/scopes.js";
import type { Project } from "../../../project/project.js";
import { keep, type Kept } from "../../kept.js";
import { makesError } from "./calls.js";
import { leavesAtOnce, makesEarlyFailures, passesEarlyFailuresOn } from "./passing-failures.js";
import { usesSharedState } from "./shared-state.js";
import { storeAt } from "./stores.js";

/** Once a function has awaited, its caller has gone on. Only other tasks can then tell a delay, as `splitStep` judges. */
export function hasCallerGoneOn(project: Project, statement: TryCatch, stays: (earlier: TryCatch) => boolean): boolean {
  const fn = functionOf(statement);
  const isOwnBody = !!fn && !fn.asteriskToken && fn === hostFunctionOf(project, statement);
  return isOwnBody && isAfterAwait(statement.tryBlock, fn.body, stays);
}

/** `staysInside` tells the try statements in the block that are kept. */
export function delayedHandler(
  project: Project,
  statement: TryCatch,
  staysInside: (inner: TryCatch) => boolean,
): Kept | undefined {
  if (!awaits(statement.tryBlock) || onlyEndsItsFunction(project, statement, false)) return undefined;
  const failure = earlyFailureIn(project, statement.tryBlock, staysInside);
  if (!failure || passesEarlyFailuresOn(project, statement, staysInside)) return undefined;
  if (onlyEndsItsFunction(project, statement, true) && makesEarlyFailures(project, statement, staysInside))
    return undefined;
  return keep(
    "await-skipped",
    `The block can fail before its first await (${project.placeOf(failure)}), and its handler would then run later than now.`,
  );
}

/**
 * Whether all that follows a failure is that the function's promise settles, with a value that cannot change. An error
 * that `isNew` may be filled in first, since nobody else has it yet.
 */
function onlyEndsItsFunction(project: Project, statement: TryCatch, isNew: boolean): boolean {
  const { catchClause } = statement;
  if (!leavesAtOnce(project, statement)) return false;

  const isCaught = (node: ts.Expression): boolean => {
    if (isWrapper(node) || ts.isPropertyAccessExpression(node)) return isCaught(node.expression);
    return ts.isIdentifier(node) && contains(catchClause, variableOf(node)?.name ?? statement.parent);
  };
  const handler = handlerOf(statement);
  const isThrown = (node: ts.Expression): boolean => !!handler && isError(handler, node);
  const isQuiet = (node: ts.Node): boolean => {
    const all = (parent: ts.Node): boolean => !ts.forEachChild(parent, (child) => !isQuiet(child));
    if (ts.isTypeNode(node) || ts.isTemplateLiteralToken(node)) return true;
    if (ts.isExpressionStatement(node)) {
      const store = isNew ? storeAt(project, node.expression) : undefined;
      return !!store && isThrown(store.owner) && store.values.every(isQuiet);
    }
    if (ts.isCallOrNewExpression(node)) {
      const isPure = makesError(project, node) || isGlobal(node.expression, "String");
      return isPure && (node.arguments ?? []).every(isQuiet);
    }
    if (ts.isBinaryExpression(node)) {
      const isClassTest = node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
      return isQuiet(node.left) && (isClassTest || isQuiet(node.right)) && !isAssignment(node);
    }
    if (ts.isPropertyAssignment(node)) return !ts.isComputedPropertyName(node.name) && isQuiet(node.initializer);
    if (ts.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse].every(isQuiet);
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) return all(node);
    if (ts.isPropertyAccessExpression(node))
      return (
        isCaught(node) ||
        (ts.isIdentifier(node.expression) && ![node, node.expression].some((each) => usesSharedState(project, each)))
      );
    if (ts.isIdentifier(node)) return isCaught(node) || isConstant(node);
    return HOLDERS.has(node.kind) ? all(node) : ts.isExpression(node) && isPrimitiveLiteral(node);
  };
  return isQuiet(catchClause.block) && (!canComplete(catchClause.block) || fallsInto(statement));
}

const { SyntaxKind } = ts;
/** Syntax that does nothing but evaluate its parts. */
const HOLDERS = new Set([
  SyntaxKind.Block,
  SyntaxKind.IfStatement,
  SyntaxKind.ReturnStatement,
  SyntaxKind.ThrowStatement,
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.TemplateExpression,
  SyntaxKind.TemplateSpan,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.ObjectLiteralExpression,
  SyntaxKind.ShorthandPropertyAssignment,
]);
