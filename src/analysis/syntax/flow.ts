// Where control can go. Syntax only: a type can be wrong, so no switch counts as exhaustive and every call may return.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import { indexOf } from "./file-index.js";
import {
  ancestorsInBody,
  boundaryOf,
  contains,
  findOwn,
  isFunction,
  isTryCatch,
  siblingOf,
  statementsOf,
  withoutParentheses,
  type FunctionNode,
  type TryCatch,
} from "./nodes.js";
import { isVoidType } from "./type-nodes.js";

export type Jump = ts.ReturnStatement | ts.BreakOrContinueStatement;

export function isJump(node: ts.Node): node is Jump {
  return ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
}

/** The statement that a `break` leaves or a `continue` repeats. Undefined for a `return`. */
export function targetOf(jump: Jump): ts.Node | undefined {
  if (ts.isReturnStatement(jump)) return undefined;
  for (const node of ancestorsInBody(jump)) {
    if (jump.label) {
      if (ts.isLabeledStatement(node) && node.label.text === jump.label.text) return withoutLabels(node);
    } else if (ts.isIterationStatement(node, false) || (ts.isSwitchStatement(node) && ts.isBreakStatement(jump)))
      return node;
  }
  return undefined;
}

function withoutLabels(statement: ts.Statement): ts.Statement {
  return ts.isLabeledStatement(statement) ? withoutLabels(statement.statement) : statement;
}

/** The jumps that leave `root`. */
export function jumpsOutOf(root: ts.Node): Jump[] {
  return findOwn(root, isJump).filter((jump) => {
    const target = targetOf(jump);
    return !target || !contains(root, target);
  });
}

export function isBareReturn(node: ts.Node): boolean {
  return ts.isReturnStatement(node) && !node.expression;
}

export function goSameWay(a: Jump, b: Jump): boolean {
  return (
    a.kind === b.kind && (ts.isReturnStatement(a) ? isBareReturn(a) && isBareReturn(b) : targetOf(a) === targetOf(b))
  );
}

/** Whether running off the end of `statement` does the same as the jump; with no jump given, the same as `return;`. */
export function fallsInto(statement: ts.Node, jump?: Jump): boolean {
  const isReturn = !jump || ts.isReturnStatement(jump);
  const target = jump && targetOf(jump);
  for (const node of ancestorsInBody(statement)) {
    if (node === target) return jump !== undefined && ts.isBreakStatement(jump);
    const { parent } = node;
    const next = ts.isStatement(node) ? siblingOf(node, 1) : undefined;
    if (next) return isReturn ? isBareReturn(next) : isJump(next) && goSameWay(next, jump);
    if (isFunction(parent)) return isReturn;
    if (ts.isIterationStatement(parent, false))
      return parent === target && jump !== undefined && ts.isContinueStatement(jump);
    if (ts.isCaseBlock(parent) && parent.clauses.at(-1) !== node) return false;
    // A jump out of `finally` cancels the pending return or exception; running off its end does not.
    if (ts.isTryStatement(parent) && parent.finallyBlock === node) return false;
  }
  return false;
}

export function isEndless(loop: ts.IterationStatement): boolean {
  if (ts.isForInStatement(loop) || ts.isForOfStatement(loop)) return false;
  const condition = ts.isForStatement(loop) ? loop.condition : (loop as ts.WhileStatement).expression;
  return !condition || withoutParentheses(condition).kind === ts.SyntaxKind.TrueKeyword;
}

/** Whether control can run off the end of `node`. `known` may answer for some statements. */
export function canComplete(node: ts.Node, known?: (statement: ts.Node) => boolean | undefined): boolean {
  const completes = (child: ts.Node): boolean => canComplete(child, known);
  const isLeftBy = (kind: ts.SyntaxKind, target: ts.Node): boolean =>
    findOwn(target, isJump).some((jump) => jump.kind === kind && targetOf(jump) === target);
  const isBrokenOutOf = (target: ts.Node): boolean => isLeftBy(ts.SyntaxKind.BreakStatement, target);

  const answer = known?.(node);
  if (answer !== undefined) return answer;
  if (isJump(node) || ts.isThrowStatement(node)) return false;
  if (ts.isBlock(node)) return node.statements.every(completes);
  if (ts.isIfStatement(node))
    return !node.elseStatement || completes(node.thenStatement) || completes(node.elseStatement);
  if (ts.isLabeledStatement(node)) return completes(node.statement) || isBrokenOutOf(withoutLabels(node));
  if (ts.isDoStatement(node) && !completes(node.statement) && !isLeftBy(ts.SyntaxKind.ContinueStatement, node))
    return isBrokenOutOf(node);
  if (ts.isIterationStatement(node, false)) return !isEndless(node) || isBrokenOutOf(node);
  if (ts.isSwitchStatement(node)) {
    const { clauses } = node.caseBlock;
    return (
      !clauses.some(ts.isDefaultClause) || (clauses.at(-1)?.statements.every(completes) ?? true) || isBrokenOutOf(node)
    );
  }
  if (ts.isTryStatement(node)) {
    if (node.finallyBlock && !completes(node.finallyBlock)) return false;
    return completes(node.tryBlock) || (node.catchClause !== undefined && completes(node.catchClause.block));
  }
  return true;
}

/** The try/catch statements that would catch an exception at `node`, innermost first, within its function. */
export function catchersOf(node: ts.Node): TryCatch[] {
  return [...ancestorsInBody(node)].flatMap((block) =>
    block.parent && isTryCatch(block.parent) && block.parent.tryBlock === block ? [block.parent] : [],
  );
}

/** Whether a `finally` runs on the way from `node` out of its function. */
export function isBeforeFinally(node: ts.Node): boolean {
  return [...ancestorsInBody(node)].some(
    (child) => child.parent && ts.isTryStatement(child.parent) && (child.parent.finallyBlock ?? child) !== child,
  );
}

export function isInFinally(node: ts.Node): boolean {
  return [...ancestorsInBody(node)].some(
    (block) => block.parent && ts.isTryStatement(block.parent) && block.parent.finallyBlock === block,
  );
}

/** Whether a `using` is disposed of on the way from `node` out of its function. */
export function isAfterUsing(node: ts.Node): boolean {
  return indexOf(node.getSourceFile()).usings.some((list) => {
    const scope = ts.isVariableStatement(list.parent) ? list.parent.parent : list.parent;
    return list.pos < node.pos && contains(scope, node) && boundaryOf(list) === boundaryOf(node);
  });
}

const firstDeadEndIn = memoizeWeakly((list: ts.Node) =>
  statementsOf(list)?.find((statement) => !canComplete(statement)),
);

/** Whether `node` comes after a statement that control never gets past. */
export function isDeadCode(node: ts.Node): boolean {
  return [...ancestorsInBody(node)].some(({ parent, pos }) => (firstDeadEndIn(parent)?.end ?? Infinity) <= pos);
}

/** Whether a function gives no value, by its code and by its signature. */
export function returnsNothing({ type, body }: FunctionNode): boolean {
  return (!type || isVoidType(type)) && ts.isBlock(body) && findOwn(body, ts.isReturnStatement).every(isBareReturn);
}
