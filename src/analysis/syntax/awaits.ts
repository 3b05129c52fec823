import { ts } from "#ts-morph";
import { isEndless, isJump, targetOf, type Jump } from "./flow.js";
import {
  findOwn,
  isAccess,
  isAssignment,
  isBoundary,
  isLogicalAssignment,
  isPattern,
  isShortCircuit,
  isTryCatch,
  statementsOf,
  type TryCatch,
} from "./nodes.js";

const { SyntaxKind } = ts;

export function isAwait(node: ts.Node): boolean {
  if (ts.isForOfStatement(node)) return node.awaitModifier !== undefined;
  if (ts.isVariableDeclarationList(node)) return (node.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.AwaitUsing;
  return ts.isAwaitExpression(node);
}

export function awaits(root: ts.Node): boolean {
  return findOwn(root, isAwait).length > 0;
}

/** The operands of `node` that are evaluated whenever it is, in the order of the text. */
export function certainOperands(node: ts.Node): ts.Node[] {
  if (isBoundary(node) || ts.isClassLike(node)) return [];
  if (ts.isConditionalExpression(node)) return [node.condition];
  if (isLogicalAssignment(node)) return [node.left];
  if (ts.isBinaryExpression(node)) return isShortCircuit(node) ? [node.left] : operandsOfBinary(node);
  if ((isAccess(node) || ts.isCallExpression(node)) && ts.isOptionalChain(node)) return [node.expression];
  if (ts.isVariableDeclaration(node)) return node.initializer ? [node.initializer] : [];
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

/** The defaults of a destructuring assignment are evaluated only sometimes. */
function operandsOfBinary(node: ts.BinaryExpression): ts.Node[] {
  return isAssignment(node) && isPattern(node.left) ? [node.right] : [node.left, node.right];
}

function surelyAwaits(node: ts.Node | undefined): boolean {
  if (node && ts.isConditionalExpression(node) && [node.whenTrue, node.whenFalse].every(surelyAwaits)) return true;
  return node !== undefined && (isAwait(node) || certainOperands(node).some(surelyAwaits));
}

/** The ways out of a block that pass no `await`. Exceptions count only if an inner try that `stays` catches them. */
export function exitsWithoutAwait(
  block: ts.Statement,
  stays: (inner: TryCatch) => boolean,
): { fallsThrough: boolean; jumps: Jump[] } {
  let jumps: Jump[] = [];

  const absorb = (target: ts.Node, kind: ts.SyntaxKind): boolean => {
    const before = jumps.length;
    jumps = jumps.filter((jump) => jump.kind !== kind || targetOf(jump) !== target);
    return jumps.length < before;
  };

  /** Whether the end of `node` can be reached without an `await`. */
  const passes = (node: ts.Node): boolean => {
    if (ts.isThrowStatement(node)) return false;
    if (isJump(node)) {
      if (!surelyAwaits(node)) jumps.push(node);
      return false;
    }
    if (ts.isBlock(node)) return node.statements.every(passes);
    if (ts.isIfStatement(node)) {
      if (surelyAwaits(node.expression)) return false;
      return [passes(node.thenStatement), !node.elseStatement || passes(node.elseStatement)].includes(true);
    }
    if (ts.isLabeledStatement(node))
      return [passes(node.statement), absorb(node.statement, SyntaxKind.BreakStatement)].includes(true);
    if (ts.isIterationStatement(node, false)) return passesLoop(node);
    if (ts.isSwitchStatement(node)) {
      if (surelyAwaits(node.expression)) return false;
      const { clauses } = node.caseBlock;
      const passesLast = clauses.map((clause) => clause.statements.every(passes)).at(-1) ?? true;
      return absorb(node, SyntaxKind.BreakStatement) || passesLast || !clauses.some(ts.isDefaultClause);
    }
    if (ts.isTryStatement(node)) {
      // The handler of a block that awaits is late once it comes after an `until`.
      const handler = isTryCatch(node) && (!awaits(node.tryBlock) || stays(node)) ? node.catchClause.block : undefined;
      const passesBody = [passes(node.tryBlock), handler !== undefined && passes(handler)].includes(true);
      return (!node.finallyBlock || passes(node.finallyBlock)) && passesBody;
    }
    return !surelyAwaits(node);
  };

  const passesLoop = (loop: ts.IterationStatement): boolean => {
    const { initializer, condition, expression } = loop as Partial<ts.ForStatement> & { expression?: ts.Node };
    const isDo = ts.isDoStatement(loop);
    const head = ts.isForStatement(loop) ? [initializer, condition] : isDo ? [] : [expression];
    if (isAwait(loop) || head.some(surelyAwaits)) return false;
    const repeats = [passes(loop.statement), absorb(loop, SyntaxKind.ContinueStatement)].includes(true);
    const ends = !isEndless(loop) && (!isDo || (repeats && !surelyAwaits(expression)));
    return absorb(loop, SyntaxKind.BreakStatement) || ends;
  };

  const fallsThrough = passes(block);
  return { fallsThrough, jumps };
}

/** Whether every path from the start of `root` awaits before `node` has its effect. */
export function isAfterAwait(node: ts.Node, root: ts.Node, stays: (inner: TryCatch) => boolean): boolean {
  if (!ts.isBlock(node) && certainOperands(node).some(surelyAwaits)) return true;
  for (let child = node; child !== root; child = child.parent) {
    const { parent } = child;
    const earlier = (nodes: readonly ts.Node[]): ts.Node[] => nodes.filter(({ end }) => end <= child.pos);
    // The handler of a block that awaits is late once it comes after an `until`.
    if (isTryCatch(parent) && child === parent.catchClause && awaits(parent.tryBlock) && !stays(parent)) return true;
    const statements = statementsOf(parent);
    if (statements) {
      const mustAwait = (each: ts.Node): boolean =>
        awaits(each) && !exitsWithoutAwait(each as ts.Statement, stays).fallsThrough;
      if (earlier(statements).findLast(mustAwait)) return true;
    } else if (ts.isStatement(parent)) {
      const { expression: head } = parent as Partial<ts.IfStatement>;
      if (head && head.end <= child.pos && (isAwait(parent) || surelyAwaits(head))) return true;
    } else if (ts.isExpression(parent) && earlier(certainOperands(parent)).some(surelyAwaits)) return true;
  }
  return false;
}
