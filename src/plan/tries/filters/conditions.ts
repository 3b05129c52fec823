// Follows an error through a handler, given the answers to some of its tests.
import { ts } from "#ts-morph";
import { isInert } from "../../../analysis/syntax/inert.js";
import { withoutParentheses } from "../../../analysis/syntax/nodes.js";
import { firstCallOf, isError, quietDelegateOf, type Handler } from "../../../model/failures/handlers.js";
import type { Project } from "../../../project/project.js";

const { SyntaxKind } = ts;

/** The value of a test of the handler's error, or that it is unknown but has no effect. Undefined for any other code. */
export type Answer = (test: ts.Expression, handler: Handler) => boolean | "either" | undefined;

export function isNot(node: ts.Node): node is ts.PrefixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken;
}

export function isOr(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.BarBarToken;
}

export function isAndOr(node: ts.Node): node is ts.BinaryExpression {
  return isOr(node) || (ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken);
}

export function verdictOf(condition: ts.Expression, handler: Handler, answer: Answer): ReturnType<Answer> {
  const node = withoutParentheses(condition);
  const own = answer(node, handler);
  if (own !== undefined) return own;
  if (isNot(node)) {
    const verdict = verdictOf(node.operand, handler, answer);
    return typeof verdict === "boolean" ? !verdict : verdict;
  }
  if (!isAndOr(node)) return undefined;
  const left = verdictOf(node.left, handler, answer);
  if (left === undefined || left === isOr(node)) return left;
  const right = verdictOf(node.right, handler, answer);
  return left === "either" && right === !isOr(node) ? "either" : right;
}

/** `response` or `repair === undefined`: nothing shows whether it was evaluated. */
export function isQuietTest(node: ts.Expression): boolean {
  if (!ts.isBinaryExpression(node)) return ts.isIdentifier(node) && isInert(node);
  const { kind } = node.operatorToken;
  const convertsNothing =
    kind === SyntaxKind.EqualsEqualsEqualsToken ||
    kind === SyntaxKind.ExclamationEqualsEqualsToken ||
    (node.right.kind === SyntaxKind.NullKeyword &&
      (kind === SyntaxKind.EqualsEqualsToken || kind === SyntaxKind.ExclamationEqualsToken));
  return convertsNothing && isInert(node.left) && isInert(node.right);
}

/** The `throw` that passes the error on, where nothing but answered tests comes before it. It may be in a classifier. */
export function rethrowReached(project: Project, handler: Handler, answer: Answer): ts.ThrowStatement | undefined {
  const run = (current: Handler, node: ts.Node | undefined): ts.ThrowStatement | "goes on" | undefined => {
    if (!node) return "goes on";
    if (ts.isBlock(node)) {
      for (const step of node.statements) {
        const end = run(current, step);
        if (end !== "goes on") return end;
      }
      return "goes on";
    }
    if (ts.isIfStatement(node)) {
      const taken = verdictOf(node.expression, current, answer);
      return typeof taken === "boolean" ? run(current, taken ? node.thenStatement : node.elseStatement) : undefined;
    }
    if (ts.isThrowStatement(node) && isError(current, node.expression)) return node;
    const call = current === handler ? firstCallOf(node) : undefined;
    const classifier = call && quietDelegateOf(project, handler, call);
    const end = classifier && run(classifier, classifier.body);
    return end === "goes on" ? undefined : end;
  };
  const end = run(handler, handler.body);
  return end === "goes on" ? undefined : end;
}

/** A condition and the parts of it that are evaluated first, from the outside in, without `!` and parentheses. */
export function leadingTestsOf(condition: ts.Expression): ts.Expression[] {
  const node = withoutParentheses(condition);
  if (isNot(node)) return leadingTestsOf(node.operand);
  return [node, ...(isAndOr(node) ? leadingTestsOf(node.left) : [])];
}

/** The tests that a condition joins with `&&`, `||` and `!`. */
export function testsIn(condition: ts.Expression): ts.Expression[] {
  const node = withoutParentheses(condition);
  if (isNot(node)) return testsIn(node.operand);
  return isAndOr(node) ? [node.left, node.right].flatMap(testsIn) : [node];
}
