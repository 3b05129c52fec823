// The parts of a statement that run only sometimes, or many times, and can be given statements of their own.
import { ts } from "#ts-morph";
import { hasComments, hasLineDirective } from "../../analysis/syntax/comments.js";
import { assignableVariable, isInert } from "../../analysis/syntax/inert.js";
import {
  findAll,
  isShortCircuit,
  statementsOf,
  withoutParentheses,
  withParentheses,
} from "../../analysis/syntax/nodes.js";
import { isReference, lexicalNames, mentions } from "../../analysis/syntax/scopes.js";
import type { Project } from "../../project/project.js";
import type { Place } from "../plan.js";

const { SyntaxKind } = ts;

/** The parameter of the callback that `testAround` stands for. */
export const MAPPED_VALUE = "value";

export function operatorOf(node: ts.Node): string | undefined {
  return ts.isBinaryExpression(node) ? ts.tokenToString(node.operatorToken.kind) : undefined;
}

export function isArrowBody(node: ts.Node): node is ts.Expression {
  return ts.isArrowFunction(node.parent) && node.parent.body === node && !ts.isBlock(node);
}

/** The statement that can be split so that `node` starts one of its own. */
export function statementWithArm(project: Project, node: ts.Expression): Place["statement"] | undefined {
  const statement = returnWithArm(node) ?? stepWithArm(project, node) ?? ifWithArm(node) ?? loopWithArm(node);
  return statement && !ts.isLabeledStatement(statement.parent) && !hasLineDirective(statement) ? statement : undefined;
}

/** `return a ? node : b`, or `return a > b && node`, at any depth of such arms. */
function returnWithArm(node: ts.Node): Place["statement"] | undefined {
  const { parent } = node;
  const isArm = ts.isConditionalExpression(parent)
    ? node !== parent.condition
    : ts.isBinaryExpression(parent) && node === parent.right && isLogical(parent) && isBoolean(parent.left);
  if (!isArm) return undefined;
  const outer = withParentheses(parent);
  if (isArrowBody(outer)) return outer;
  return ts.isReturnStatement(outer.parent) ? outer.parent : returnWithArm(outer);
}

/** `a && node;` or `a ??= node;` */
function stepWithArm(project: Project, node: ts.Node): ts.Statement | undefined {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || node !== parent.right || !ts.isExpressionStatement(parent.parent))
    return undefined;
  const assigns = /^(\?\?|\|\||&&)=$/.test(operatorOf(parent) ?? "");
  return isLogical(parent) || (assigns && isPlainTarget(project, parent.left)) ? parent.parent : undefined;
}

/** `if (a && node && b)`, with no `else`. */
function ifWithArm(node: ts.Node): ts.Statement | undefined {
  let chain = node.parent;
  if (operatorOf(chain) !== "&&" || node !== (chain as ts.BinaryExpression).right) return undefined;
  while (operatorOf(chain.parent) === "&&" && (chain.parent as ts.BinaryExpression).left === chain)
    chain = chain.parent;
  return ts.isIfStatement(chain.parent) && !chain.parent.elseStatement ? chain.parent : undefined;
}

/** `while (node)`, unless a name of the body would hide one of the condition. */
function loopWithArm(node: ts.Node): ts.Statement | undefined {
  const { parent } = node;
  if (!ts.isWhileStatement(parent)) return undefined;
  const declared = (statementsOf(parent.statement) ?? []).flatMap(lexicalNames).map(({ text }) => text);
  return findAll(node, isReference).some(({ text }) => declared.includes(text)) ? undefined : parent;
}

function isLogical(node: ts.Node): boolean {
  return operatorOf(node) === "&&" || operatorOf(node) === "||";
}

function isBoolean(expression: ts.Expression): boolean {
  const node = withoutParentheses(expression);
  if (ts.isPrefixUnaryExpression(node)) return node.operator === SyntaxKind.ExclamationToken;
  if (!ts.isBinaryExpression(node)) return false;
  if (isLogical(node)) return isBoolean(node.left) && isBoolean(node.right);
  return /^([!=]==?|[<>]=?|instanceof|in)$/.test(operatorOf(node) ?? "");
}

/** A variable or a field, which can be read twice with no effect. */
function isPlainTarget(project: Project, target: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(target)) return assignableVariable(target) !== undefined;
  const field = project.checkerOf(target).getSymbolAtLocation(target.name)?.valueDeclaration;
  const isField = !!field && ts.isPropertyDeclaration(field) && !ts.getDecorators(field);
  return isField && target.expression.kind === SyntaxKind.ThisKeyword && !ts.isAutoAccessorPropertyDeclaration(field);
}

/** The `a ? node : b` or `a ?? node` that can give a Result, once its other side is wrapped in `Ok`. */
export function choiceAround(node: ts.Expression): ts.Expression | undefined {
  const outer = withParentheses(node);
  const { parent } = outer;
  if (ts.isConditionalExpression(parent)) return outer === parent.condition ? undefined : parent;
  if (!ts.isBinaryExpression(parent) || !isShortCircuit(parent) || outer !== parent.right) return undefined;
  return isReadTwice(parent) || (isLogical(parent) && (isBoolean(parent.left) || isTested(parent)))
    ? parent
    : undefined;
}

/** The `!node` or `node > 9` that `map` can compute, where that lets a choice around it give a Result. */
export function testAround(node: ts.Expression): ts.Expression | undefined {
  const outer = withParentheses(node);
  const { parent } = outer;
  const isNegation = ts.isPrefixUnaryExpression(parent) && parent.operator === SyntaxKind.ExclamationToken;
  const isComparison =
    ts.isBinaryExpression(parent) &&
    parent.left === outer &&
    !isLogical(parent) &&
    isBoolean(parent) &&
    isInert(parent.right) &&
    !mentions(parent.right, MAPPED_VALUE);
  return (isNegation || isComparison) && !hasComments(parent) && choiceAround(parent) ? parent : undefined;
}

/** Whether the left side can be repeated as the value. Any other is a boolean, or counts only as one. */
export function isReadTwice({ left }: ts.BinaryExpression): boolean {
  return ts.isIdentifier(left) && isInert(left);
}

/** Whether only the truth of an expression matters. */
function isTested(node: ts.Node): boolean {
  const outer = withParentheses(node);
  const { parent } = outer;
  if (ts.isConditionalExpression(parent)) return parent.condition === outer;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === SyntaxKind.ExclamationToken;
  return ts.isIfStatement(parent) || (isLogical(parent) && isTested(parent));
}
