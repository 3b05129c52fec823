// The part of a handler that is needless once it gets only some errors.
import { ts } from "#ts-morph";
import { hasComments } from "../../../analysis/syntax/comments.js";
import { occurrencesOf } from "../../../analysis/syntax/file-index.js";
import { canComplete } from "../../../analysis/syntax/flow.js";
import { contains, findOwn, isUsing, within, type TryCatch } from "../../../analysis/syntax/nodes.js";
import { isBinding, lexicalNames } from "../../../analysis/syntax/scopes.js";
import { rethrowsOf, type Handler } from "../../../model/failures/handlers.js";
import { isAndOr, leadingTestsOf, verdictOf, type Answer } from "./conditions.js";
import { stepsOf, type Cut } from "./filter.js";

/** `cases` has the answers for each kind of error that is caught. Nothing but `rethrow` and answered tests is cut. */
export function cutFor(
  statement: TryCatch,
  handler: Handler,
  cases: readonly Answer[],
  rethrow: ts.ThrowStatement,
): Cut | undefined {
  const [decision, ...below] = statement.catchClause.block.statements;
  if (!decision || !ts.isIfStatement(decision) || hasComments(decision.expression)) return undefined;
  // A classifier keeps its tests.
  if (!rethrowsOf(statement).includes(rethrow)) return undefined;
  const valueOf = (test: ts.Expression): boolean | undefined => {
    const [first, ...others] = cases.map((answer) => verdictOf(test, handler, answer));
    return typeof first === "boolean" && others.every((other) => other === first) ? first : undefined;
  };
  const value = valueOf(decision.expression);
  if (value === undefined) {
    const condition = leadingTestsOf(decision.expression)
      .filter(isAndOr)
      .find(({ left }) => valueOf(left) !== undefined);
    return condition && { kind: "operand", condition };
  }

  const { thenStatement, elseStatement } = decision;
  const [branch, other] = value ? [thenStatement, elseStatement] : [elseStatement, thenStatement];
  const goesOn = !branch || canComplete(branch);
  const dropped = [...stepsOf(other), ...(goesOn ? [] : below)];
  const after = goesOn ? below : [];
  const canCut = dropped.every((step) => step === rethrow) && (!branch || canLoseBraces(statement, branch, after));
  return canCut ? { kind: "decision", decision, branch, after } : undefined;
}

function canLoseBraces({ catchClause }: TryCatch, branch: ts.Statement, after: readonly ts.Statement[]): boolean {
  const steps = stepsOf(branch);
  if (steps.some(ts.isFunctionDeclaration) || (after.length > 0 && findOwn(branch, isUsing).length > 0)) return false;
  return steps
    .flatMap(lexicalNames)
    .every(({ text }) =>
      within(occurrencesOf(text, branch.getSourceFile()), catchClause).every(
        (mention) => contains(branch, mention) || !isBinding(mention),
      ),
    );
}
