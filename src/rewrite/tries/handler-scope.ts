// Whether a handler can follow `if (result.isOk()) return …` with no `else` around it.
import { ts } from "#ts-morph";
import { boundNames } from "../../project/programs/bound-names.js";
import { indexOf, occurrencesOf } from "../../analysis/syntax/file-index.js";
import { contains, isTryCatch, isUsing, within, type TryCatch } from "../../analysis/syntax/nodes.js";
import { isBinding, lexicalNames, reachOf } from "../../analysis/syntax/scopes.js";
import type { CatchVariable } from "./catch-variable.js";
import type { TryPlan } from "../../plan/plan.js";
import { handlerStepsOf } from "../../plan/tries/filters/filter.js";
import type { FileContext } from "../file-context.js";

export function canShareScope(context: FileContext, attempt: TryPlan, variable: CatchVariable | undefined): boolean {
  return declaresNothing(context, attempt, variable) || endsItsScopeWithoutClash(context, attempt.statement);
}

/** Now and once it is rewritten. */
function declaresNothing({ plan, file }: FileContext, attempt: TryPlan, variable: CatchVariable | undefined): boolean {
  const { block } = attempt.statement.catchClause;
  const { tries, calls } = indexOf(file);
  const hasSites =
    within(tries, block).length > 0 ||
    within(calls, block).some((call) => plan.calls.get(call)?.kind === "early-return");
  return (
    (!variable || variable.inlined.length > 0) &&
    !hasSites &&
    handlerStepsOf(attempt).every((each) => lexicalNames(each).length === 0)
  );
}

function endsItsScopeWithoutClash(context: FileContext, statement: TryCatch): boolean {
  const { parent, catchClause, finallyBlock } = statement;
  // With a `finally`, the new code has a try block to itself.
  if (!finallyBlock && !(ts.isBlock(parent) && parent.statements.at(-1) === statement)) return false;
  const scope = finallyBlock ? statement : reachOf(statement);
  const isPlainVariable = ({ parent: declaration }: ts.Identifier): boolean =>
    ts.isBindingElement(declaration) || (ts.isVariableDeclaration(declaration) && !isUsing(declaration.parent));
  return namesOfHandler(context, statement).every(
    (name) =>
      isPlainVariable(name) &&
      within(occurrencesOf(name.text, name.getSourceFile()), scope).every(
        (mention) => contains(catchClause, mention) || !isBinding(mention),
      ),
  );
}

/** With those that may join its scope in turn: of a block that gives up its `try`, and of a handler at its end. */
function namesOfHandler(context: FileContext, statement: TryCatch): ts.Identifier[] {
  const { variableDeclaration } = statement.catchClause;
  const steps = handlerStepsOf(context.plan.tries.get(statement) ?? { statement });
  const statements = steps.flatMap((each) => {
    const inner = context.plan.tries.get(each);
    return inner?.call === "inline" ? inner.tail : [each];
  });
  const last = steps.at(-1);
  return [
    ...(variableDeclaration ? boundNames(variableDeclaration.name) : []),
    ...statements.flatMap(lexicalNames),
    ...(last && isTryCatch(last) ? namesOfHandler(context, last) : []),
  ];
}
