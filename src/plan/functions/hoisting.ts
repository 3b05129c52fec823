// Whether a call can move above its statement without changing what happens, or in which order.
import { ts } from "#ts-morph";
import { certainOperands } from "../../analysis/syntax/awaits.js";
import { hasLineDirective } from "../../analysis/syntax/comments.js";
import { isInFinally } from "../../analysis/syntax/flow.js";
import { assignableVariable, isConstant, isInert } from "../../analysis/syntax/inert.js";
import {
  callOf,
  findAll,
  isAccess,
  isAssignment,
  isPlainAssignment,
  isTypeScript,
  isUsing,
  isWrapper,
  isWritten,
  keyText,
  withoutWrappers,
  withWrappers,
} from "../../analysis/syntax/nodes.js";
import { isStableCallee, isStableField } from "../../analysis/types/stable-reads.js";
import { isPrimitiveType, typeOf } from "../../analysis/types/values.js";
import type { Project } from "../../project/project.js";
import type { Place } from "../plan.js";
import { isArrowBody, statementWithArm } from "./arms.js";

/** Where `outcome` can be evaluated and checked. `isHoisted` tells the operands that move there before it. */
export function placeToHoist(
  project: Project,
  outcome: ts.Expression,
  isHoisted: (node: ts.Node) => boolean,
): Place | undefined {
  const outer = withWrappers(outcome);
  // `result.value()` would be called with another `this`.
  if (callOf(outer) || ts.isTaggedTemplateExpression(outer.parent)) return undefined;
  const assigns = findAll(outcome, (node) => ts.isIdentifier(node) && isWritten(node)).length > 0;
  const canWait = (node: ts.Node): boolean => {
    // Making text of an object runs its code.
    if (ts.isTemplateSpan(node))
      return isTypeScript(node) && canWait(node.expression) && isPrimitiveType(typeOf(project, node.expression));
    if (!ts.isExpression(node) && !ts.isObjectLiteralElement(node)) return !ts.isVariableDeclaration(node);
    if (ts.isObjectLiteralElement(node)) {
      const value = ts.isPropertyAssignment(node)
        ? node.initializer
        : ts.isShorthandPropertyAssignment(node)
          ? node.name
          : undefined;
      return value !== undefined && keyText(node.name) !== undefined && canWait(value);
    }
    const inner = withoutWrappers(node);
    if (isHoisted(inner) || inner.kind === ts.SyntaxKind.ThisKeyword || ts.isFunctionLike(inner)) return true;
    if (isPlainAssignment(node.parent) && node.parent.left === node) {
      return isAccess(inner)
        ? certainOperands(inner).every((part) => part === (inner as ts.PropertyAccessExpression).name || canWait(part))
        : ts.isIdentifier(inner) && !!assignableVariable(inner);
    }
    if (ts.isCallOrNewExpression(node.parent) && node.parent.expression === node && isStableCallee(project, inner))
      return true;
    return (assigns ? isConstant(inner) : isInert(inner)) || isStableField(project, inner);
  };

  for (let node: ts.Node = outcome; ; node = node.parent) {
    const { parent } = node;
    const split = ts.isExpression(node) ? statementWithArm(project, node) : undefined;
    if (split) return isInFinally(split) ? undefined : { statement: split, arm: node as ts.Expression };
    if (isArrowBody(node)) return hasLineDirective(parent) ? undefined : { statement: node };
    if (ts.isStatement(parent))
      return startsWith(parent, node) && canSplit(parent, outer) ? { statement: parent } : undefined;
    const operands = certainOperands(parent);
    if (!isTransparent(parent) || !operands.includes(node)) return undefined;
    const earlier = operands
      .slice(0, operands.indexOf(node))
      .filter((operand) => !(ts.isPropertyAssignment(parent) && keyText(operand) !== undefined));
    if (ts.isPropertyAssignment(parent) ? earlier.length > 0 : !earlier.every(canWait)) return undefined;
  }
}

function isTransparent(node: ts.Node): boolean {
  return (
    isWrapper(node) ||
    isAccess(node) ||
    ts.isCallOrNewExpression(node) ||
    ts.isAwaitExpression(node) ||
    (ts.isBinaryExpression(node) && (ts.isIdentifier(node.left) || !isAssignment(node) || isPlainAssignment(node))) ||
    ts.isConditionalExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isTypeOfExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isSpreadElement(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isSpreadAssignment(node) ||
    ts.isTemplateSpan(node) ||
    (ts.isTemplateExpression(node) && !ts.isTaggedTemplateExpression(node.parent)) ||
    ts.isVariableDeclaration(node) ||
    (ts.isVariableDeclarationList(node) && !isUsing(node))
  );
}

/** Whether `first` is evaluated once, as the first thing that the statement does. */
function startsWith(statement: ts.Statement, first: ts.Node): boolean {
  const { parent } = statement;
  if (ts.isLabeledStatement(parent)) return false;
  if (ts.isIfStatement(statement)) {
    // An `else if` gets braces, which would indent the rest of a longer chain too.
    const isInChain = ts.isIfStatement(parent) && parent.elseStatement === statement;
    return !isInChain || !statement.elseStatement || !ts.isIfStatement(statement.elseStatement);
  }
  if (ts.isForOfStatement(statement)) return statement.expression === first;
  return (
    ts.isExpressionStatement(statement) ||
    ts.isVariableStatement(statement) ||
    ts.isReturnStatement(statement) ||
    ts.isThrowStatement(statement) ||
    ts.isSwitchStatement(statement)
  );
}

/** Linters refuse a `return` in `finally`, and a comment about one line must stay with what it excuses. */
function canSplit(statement: ts.Statement, { parent }: ts.Node): boolean {
  if (isInFinally(statement)) return false;
  const isWhole = parent === statement || ts.isVariableDeclaration(parent);
  return isWhole || !hasLineDirective(statement);
}
