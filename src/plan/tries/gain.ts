// The try/catch statements that a Result would only make longer. What is kept must look the same to a second run, when
// the code in it has changed.
import { ts } from "#ts-morph";
import { jumpsOutOf, type Jump } from "../../analysis/syntax/flow.js";
import { findAll, findOwn, isFunction, isTryCatch, type TryCatch } from "../../analysis/syntax/nodes.js";
import { onlyLogsAndRethrows, rethrowsOf } from "../../model/failures/handlers.js";
import { earlyReturnIn } from "../../model/results/result-code.js";
import { makesKnownResult, wrapperTaking } from "../../model/results/runtime-imports.js";
import type { Project } from "../../project/project.js";
import type { TryShape } from "../plan.js";
import { keep, type Kept } from "../kept.js";
import { filterOf } from "./filters/choice.js";
import { withoutHead } from "./head.js";

const MAX_LINES = 25;
/** About as many lines as a try/catch gains when it is converted. */
const LINES_OF_TRY = 3;
/** More than it can have lost. */
const LINES_OF_WRAPPER = 15;

/** `narrower` gives the shape with the longest tail, if statements may move. */
export function gainfulShape(
  project: Project,
  shape: TryShape,
  narrower: () => TryShape | Kept | undefined,
): TryShape | Kept {
  const { statement } = shape;
  if (hasSeveralSteps(project, statement) && handlesNothing(project, statement))
    return keep(onlyLogsAndRethrows(statement) ? "log-and-rethrow" : "clean-up-and-rethrow");
  if (linesOf(project, shape) <= MAX_LINES) return shape;
  const shorter = narrower();
  const narrow = shorter && !("reason" in shorter) ? withoutHead(project, shorter) : undefined;
  return narrow && linesOf(project, narrow) <= MAX_LINES ? narrow : keep("long-block");
}

function wrappersIn(project: Project, root: ts.Node): ts.Node[] {
  return findAll(root, (node) => isFunction(node) && wrapperTaking(project, node) !== undefined);
}

/** A block of one step may be a call whose Err goes on, so it is converted all the same. */
function hasSeveralSteps(project: Project, { tryBlock }: TryCatch): boolean {
  const steps = findOwn(tryBlock, (node) => ts.isStatement(node) && !ts.isBlock(node));
  return steps.length > 1 || wrappersIn(project, tryBlock).length > 0;
}

function handlesNothing(project: Project, statement: TryCatch): boolean {
  const { block } = statement.catchClause;
  const rethrows = new Set<ts.Node | undefined>(rethrowsOf(statement));
  return (
    rethrows.has(block.statements.at(-1)) &&
    findOwn(block, ts.isThrowStatement).every((site) => rethrows.has(site)) &&
    jumpsOutOf(block).every((jump) => returnsErr(project, jump)) &&
    !filterOf(project, statement)
  );
}

/** What an earlier run has made of an exception that left the handler. */
function returnsErr(project: Project, jump: Jump): boolean {
  const value = ts.isReturnStatement(jump) ? jump.expression : undefined;
  if (!value) return false;
  if (ts.isCallExpression(value) && makesKnownResult(project, value)) return /^err$/i.test(value.expression.getText());
  return earlyReturnIn(ts.isBlock(jump.parent) ? jump.parent.parent : jump.parent) !== undefined;
}

function linesOf(project: Project, { statement, body, tail, sole }: TryShape): number {
  const { tryBlock: block } = statement;
  const file = block.getSourceFile();
  const lineAt = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  const last = tail.length > 0 ? lineAt(body.at(-1)?.end ?? block.end) : lineAt(block.end) - 1;
  const above = lineAt(body[0]?.pos ?? block.getStart());
  const lines = sole ? lineAt(sole.end) - lineAt(sole.getStart()) + 2 : last - above;
  const tries = findAll(block, isTryCatch).length;
  return lines + LINES_OF_TRY * tries + LINES_OF_WRAPPER * wrappersIn(project, block).length;
}
