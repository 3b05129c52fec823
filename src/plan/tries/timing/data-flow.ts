// A forward data-flow analysis over one body, in the order of evaluation.
import { ts } from "#ts-morph";
import { certainOperands } from "../../../analysis/syntax/awaits.js";
import { isEndless, isJump, targetOf, type Jump } from "../../../analysis/syntax/flow.js";
import { isAssignment, isBoundary, isPattern, isUsing } from "../../../analysis/syntax/nodes.js";

/** A set of bits, one for each thing that is true on some path. Zero where no path leads. */
export type State = number;

export interface Transfer {
  /** The state after `node` itself has run, once its operands have. */
  after(node: ts.Node, state: State): State;
  /** The state with which `node` may throw, given the state after it. Zero if it cannot. */
  thrown(node: ts.Node, state: State): State;
  /** The state once control has left a try block, in whatever way. */
  leaving(block: ts.Block, state: State): State;
}

type Exits = Map<Jump | "throw", State>;

/** Runs `transfer` along every path through `body`, and gives the state in which the body is left. */
export function flowThrough(body: ts.Node, entry: State, transfer: Transfer): State {
  let exits: Exits = new Map();

  const addExit = (exit: Jump | "throw", state: State): void => void exits.set(exit, (exits.get(exit) ?? 0) | state);

  const takeExits = (test: (exit: Jump | "throw") => boolean): State => {
    let state = 0;
    for (const exit of [...exits.keys()].filter(test)) {
      state |= exits.get(exit) ?? 0;
      exits.delete(exit);
    }
    return state;
  };

  const takeJumps = (target: ts.Node, kind: ts.SyntaxKind): State =>
    takeExits((exit) => exit !== "throw" && exit.kind === kind && targetOf(exit) === target);

  /** Every way out of `run` passes through `cleanUp`. */
  const guarded = (run: () => State, cleanUp: (state: State) => State): State => {
    const outer = exits;
    const inner: Exits = (exits = new Map());
    const end = run();
    exits = outer;
    for (const [exit, state] of inner) addExit(exit, cleanUp(state));
    return cleanUp(end);
  };

  const evaluate = (node: ts.Node, before: State): State => {
    if (!before) return 0;
    const state = transfer.after(node, before);
    addExit("throw", transfer.thrown(node, state));
    return state;
  };

  const visitAll = (nodes: readonly (ts.Node | undefined)[], state: State): State =>
    nodes.reduce((current, node) => visit(node, current), state);

  const visitStatements = (statements: readonly ts.Statement[], state: State): State => {
    const usings = statements.flatMap((each) => (ts.isVariableStatement(each) ? [each.declarationList] : []));
    const dispose = (end: State): State => usings.filter(isUsing).reduceRight((now, list) => evaluate(list, now), end);
    return usings.some(isUsing) ? guarded(() => visitAll(statements, state), dispose) : visitAll(statements, state);
  };

  const visitTry = ({ tryBlock, catchClause }: ts.TryStatement, state: State): State => {
    const end = guarded(
      () => visit(tryBlock, state),
      (left) => transfer.leaving(tryBlock, left),
    );
    if (!catchClause) return end;
    const caught = takeExits((exit) => exit === "throw");
    return end | visitAll([catchClause.variableDeclaration, catchClause.block], caught);
  };

  const visitLoop = (loop: ts.IterationStatement, before: State): State => {
    const { initializer, condition, incrementor } = loop as Partial<ts.ForStatement>;
    const { expression } = loop as Partial<ts.WhileStatement>;
    const isOverItems = ts.isForOfStatement(loop) || ts.isForInStatement(loop);
    const test = (state: State): State => (isOverItems ? evaluate(loop, state) : visit(condition ?? expression, state));
    const runBody = (state: State): State =>
      visitAll([isOverItems ? initializer : undefined, loop.statement], state) |
      takeJumps(loop, ts.SyntaxKind.ContinueStatement);

    const start = visit(isOverItems ? expression : initializer, before);
    let tested = ts.isDoStatement(loop) ? 0 : test(start);
    const repeat = (): State => {
      for (let previous; previous !== tested;) {
        previous = tested;
        tested |= test(visit(incrementor, runBody(ts.isDoStatement(loop) ? start | tested : tested)));
      }
      return 0;
    };
    // Leaving early closes the iterator.
    guarded(repeat, (state) => (ts.isForOfStatement(loop) ? evaluate(loop, state) : state));
    return (isEndless(loop) ? 0 : tested) | takeJumps(loop, ts.SyntaxKind.BreakStatement);
  };

  const visitSwitch = (node: ts.SwitchStatement, before: State): State => {
    const { clauses } = node.caseBlock;
    let tested = visit(node.expression, before);
    for (const clause of clauses) if (ts.isCaseClause(clause)) tested |= visit(clause.expression, tested);
    const end = clauses.reduce((state, clause) => visitStatements(clause.statements, state | tested), 0);
    return end | (clauses.some(ts.isDefaultClause) ? 0 : tested) | takeJumps(node, ts.SyntaxKind.BreakStatement);
  };

  const visitOperands = (node: ts.Node, before: State): State => {
    const certain = certainOperands(node);
    let state = before;
    ts.forEachChild(node, (child) => {
      state = visit(child, state) | (certain.includes(child) ? 0 : state);
    });
    return state;
  };

  const visit = (node: ts.Node | undefined, state: State): State => {
    if (!node || !state) return state;
    if (ts.isBlock(node) || ts.isSourceFile(node)) return visitStatements(node.statements, state);
    if (isBoundary(node) || ts.isTypeNode(node)) return state;
    if (isJump(node) || ts.isThrowStatement(node)) {
      addExit(ts.isThrowStatement(node) ? "throw" : node, evaluate(node, visitOperands(node, state)));
      return 0;
    }
    if (ts.isIfStatement(node)) {
      const tested = visit(node.expression, state);
      return visit(node.thenStatement, tested) | visit(node.elseStatement, tested);
    }
    if (ts.isConditionalExpression(node)) {
      const tested = visit(node.condition, state);
      return visit(node.whenTrue, tested) | visit(node.whenFalse, tested);
    }
    if (ts.isTryStatement(node)) {
      return guarded(
        () => visitTry(node, state),
        (left) => visit(node.finallyBlock, left),
      );
    }
    if (ts.isIterationStatement(node, false)) return visitLoop(node, state);
    if (ts.isSwitchStatement(node)) return visitSwitch(node, state);
    if (ts.isLabeledStatement(node))
      return visit(node.statement, state) | takeJumps(node.statement, ts.SyntaxKind.BreakStatement);
    if (ts.isVariableDeclarationList(node)) return visitAll(node.declarations, state);
    if (ts.isVariableDeclaration(node)) return visitAll([node.initializer, node.name], state);
    // A target is written once its value is there.
    if (isAssignment(node) && isPattern(node.left)) return evaluate(node, visitAll([node.right, node.left], state));
    return evaluate(node, visitOperands(node, state));
  };

  return visit(body, entry) | takeExits(() => true);
}
