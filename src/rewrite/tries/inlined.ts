// Rewrites a try statement whose handler is only for the Err of one call in its block.
import type { ts } from "#ts-morph";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { canComplete } from "../../analysis/syntax/flow.js";
import { within } from "../../analysis/syntax/nodes.js";
import type { CallPlan, TryPlan } from "../../plan/plan.js";
import type { FileContext } from "../file-context.js";
import { holdResult } from "../functions/held-result.js";
import { endOf, insideOf } from "../text/layout.js";
import { lines } from "../text/seams.js";
import { handlerText, inlineError, type CatchVariable } from "./catch-variable.js";
import { scopeAt } from "../names.js";

// try {                                        const result = await book(seats);
//   return `booked ${await book(seats)}`;      if (result.isErr()) {
// } catch (error) {                        →     const { error } = result;
//   if (error instanceof Full) return "no";      if (error instanceof Full) return "no";
//   throw error;                                 throw error satisfies never;
// }                                            }
//                                              return `booked ${result.value}`;
export function asInlined(context: FileContext, plan: TryPlan, variable: CatchVariable | undefined): () => string {
  const { layout, file } = context;
  const { statement } = plan;
  const { tryBlock: block, catchClause } = statement;
  const { outcome, statement: step } = within(indexOf(file).calls, block)
    .map((call) => context.plan.calls.get(call))
    .find((use) => use?.kind === "caught") as CallPlan & { statement: ts.Statement };
  if (!statement.finallyBlock) layout.needScope(statement, statement);
  layout.dropGuard(step, statement);
  const held = holdResult(context, outcome, step, statement, scopeAt(statement));
  inlineError(context, statement, variable, held.name);

  return () => {
    const { pos, end } = insideOf(block);
    const whole = layout.contents({ pos: step.getStart(), end }, step);
    const rest = held.isWhole ? layout.contents({ pos: endOf(step), end }, step) : whole;
    const failure = `if (${held.name}.isErr()) ${layout.block(handlerText(context, plan, variable, held.name))}`;
    return lines(
      layout.contents({ pos, end: step.getStart() }, step),
      held.declaration(),
      rest && canComplete(catchClause.block) ? `${failure} else ${layout.block(rest)}` : lines(failure, rest),
    );
  };
}
