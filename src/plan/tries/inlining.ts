// Whether a try block can give up its `try`, with the handler moved to the one call whose Err it is for.
import { ts } from "#ts-morph";
import { selectionOf } from "../../model/failures/handlers.js";
import { indexOf, occurrencesOf } from "../../analysis/syntax/file-index.js";
import { canComplete, catchersOf } from "../../analysis/syntax/flow.js";
import { contains, findOwn, isAsync, isUsing, within, type TryCatch } from "../../analysis/syntax/nodes.js";
import { isBinding, lexicalNames, mentions, reachOf } from "../../analysis/syntax/scopes.js";
import type { Project } from "../../project/project.js";
import { placeToHoist } from "../functions/hoisting.js";
import type { Call, CallPlan, TryShape } from "../plan.js";
import type { Kept } from "../kept.js";
import type { Reason } from "../reasons.js";
import { isNested } from "./shape.js";

/** These keep a block out of a closure, and here there is none. */
const CLOSURE_REASONS = new Set<Reason>([
  "yield",
  "jumps",
  "await-skipped",
  "split-step",
  "unawaited-promise",
  "long-block",
]);

/** Only the syntax is judged here. Whether the handler's errors all come as this call's Err depends on the plan. */
export function catchingUse(
  project: Project,
  described: Call,
  keptFor: (statement: TryCatch) => Kept | undefined,
): CallPlan | undefined {
  const { call, callee, outcome } = described;
  const [attempt] = catchersOf(call);
  if (!attempt || ts.isOptionalChain(call) || (isAsync(callee) && outcome === call)) return undefined;
  const kept = keptFor(attempt);
  if ((kept && !CLOSURE_REASONS.has(kept.reason)) || !selectionOf(project, attempt)) return undefined;
  const place = placeToHoist(project, outcome, () => false);
  if (!place || place.arm || place.statement.parent !== attempt.tryBlock || !canLoseItsTry(project, attempt))
    return undefined;
  const statement = place.statement as ts.Statement;
  // After a handler that goes on, the rest of the block stands in an `else`.
  if (canComplete(attempt.catchClause.block) && usesLaterName(attempt.tryBlock, statement, outcome)) return undefined;
  return { ...described, kind: "caught", attempt, statement };
}

/** Whether the call, or code above it, uses a name that the block declares in `step` or below. */
function usesLaterName(block: ts.Block, step: ts.Statement, call: ts.Node): boolean {
  const above = block.statements.filter(({ pos }) => pos < step.pos);
  return block.statements
    .slice(above.length)
    .flatMap(lexicalNames)
    .some(({ text }) => [...above, call].some((node) => mentions(node, text)));
}

function canLoseItsTry(project: Project, statement: TryCatch): boolean {
  const { tryBlock: block, parent } = statement;
  const file = block.getSourceFile();
  const isOwn = (node: ts.Node): boolean =>
    isUsing(node) || ts.isThrowStatement(node) || ts.isFunctionDeclaration(node);
  if (ts.isLabeledStatement(parent) || isNested(project, statement) || findOwn(block, isOwn).length > 0) return false;
  if (within(indexOf(file).tries, block).length > 0) return false;
  return canJoinScope(statement, block.statements);
}

/** Whether the names that these steps of a try block declare would clash with none around the statement. */
export function canJoinScope(statement: TryCatch, steps: readonly ts.Statement[]): boolean {
  const { tryBlock: block } = statement;
  const [file, scope] = [block.getSourceFile(), reachOf(statement)];
  return steps
    .flatMap(lexicalNames)
    .every(({ text }) =>
      within(occurrencesOf(text, file), scope).every((each) => contains(block, each) || !isBinding(each)),
    );
}

/** All of the block stays outside a closure. */
export function inlineShapeOf(statement: TryCatch): TryShape {
  const tail = [...statement.tryBlock.statements];
  return { statement, isAsync: false, channel: { kind: "none" }, body: [], tail, skips: [], sole: undefined };
}
