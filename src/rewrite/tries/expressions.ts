// The try/catch statements that become one expression, such as `safe(…).unwrapOr(null)`.
import { ts } from "#ts-morph";
import { awaits } from "../../analysis/syntax/awaits.js";
import { hasComments } from "../../analysis/syntax/comments.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { isInert } from "../../analysis/syntax/inert.js";
import { findOwn, isPlainAssignment, isTypeScript, within, withoutWrappers } from "../../analysis/syntax/nodes.js";
import { isSameReference } from "../../analysis/syntax/scopes.js";
import { passesErrOn, type TryPlan } from "../../plan/plan.js";
import { callsHook } from "../../plan/scope.js";
import { attemptOf } from "./attempt.js";
import { catchParameter, type CatchVariable } from "./catch-variable.js";
import { handlerStepsOf } from "../../plan/tries/filters/filter.js";
import type { FileContext } from "../file-context.js";
import { indent } from "../text/layout.js";
import { asArgument, asArrowBody, operand, resultFunctionAt } from "../spelling.js";

export type ExpressionForm =
  | { readonly method: "isOk" | "isErr"; readonly value?: undefined }
  | { readonly method: "unwrapOr" | "unwrapOrElse" | "mapErr"; readonly value: ts.Expression };

export function expressionFormOf(
  context: FileContext,
  plan: TryPlan,
  variable: CatchVariable | undefined,
): ExpressionForm | undefined {
  const { statement, channel, sole, tail } = plan;
  const [handler, ...more] = handlerStepsOf(plan);
  // A block of several statements reads well before `.unwrapOr`. No async closure does inside `(await …)`.
  if (
    (sole ? awaits(sole) : plan.isAsync || plan.call || plan.aids.has("plain")) ||
    !handler ||
    more.length > 0 ||
    !canBeCallback(context, statement.catchClause)
  )
    return undefined;
  if (variable?.needsAny && !isTypeScript(statement)) return undefined;

  if (sole && channel.kind === "none" && tail.length === 1 && !variable) {
    const [success, failure] = [tail[0], handler].map(
      (each) => each && ts.isReturnStatement(each) && each.expression?.kind,
    );
    if (success === ts.SyntaxKind.TrueKeyword && failure === ts.SyntaxKind.FalseKeyword) return { method: "isOk" };
    if (success === ts.SyntaxKind.FalseKeyword && failure === ts.SyntaxKind.TrueKeyword) return { method: "isErr" };
  }
  if (tail.length > 0) return undefined;
  if (sole && channel.kind === "return" && ts.isThrowStatement(handler)) {
    const isConverted = resultFunctionAt(context.plan, statement)?.throws.includes(handler);
    return isConverted ? { method: "mapErr", value: handler.expression } : undefined;
  }
  // `return Promise.reject(…)` has become an Err, and is no fallback.
  if (resultFunctionAt(context.plan, statement)?.throws.some((site) => site === handler)) return undefined;
  const value = fallbackOf(plan, handler);
  // These take their name from the variable that they are assigned to.
  if (!value || ts.isFunctionLike(withoutWrappers(value)) || ts.isClassExpression(withoutWrappers(value)))
    return undefined;
  if (!variable && isInert(value)) return { method: "unwrapOr", value };
  return sole && context.target.hasOwnMethods ? { method: "unwrapOrElse", value } : undefined;
}

/** What a handler that does nothing else returns in the place of the block's value, if it can be evaluated first. */
export function returnedFallbackOf(
  context: FileContext,
  plan: TryPlan,
  variable: CatchVariable | undefined,
): ts.Expression | undefined {
  const { statement, channel, tail, aids } = plan;
  const [handler, ...more] = handlerStepsOf(plan);
  if (channel.kind !== "return" || variable || tail.length + more.length > 0 || aids.has("plain")) return undefined;
  if (resultFunctionAt(context.plan, statement) || !canBeCallback(context, statement.catchClause)) return undefined;
  const value = handler && fallbackOf(plan, handler);
  return value && isInert(value) ? value : undefined;
}

function fallbackOf({ channel }: TryPlan, handler: ts.Statement): ts.Expression | undefined {
  if (channel.kind === "return") return ts.isReturnStatement(handler) ? handler.expression : undefined;
  if (channel.kind !== "assign" || !ts.isExpressionStatement(handler) || !isPlainAssignment(handler.expression))
    return undefined;
  const { left, right } = handler.expression;
  return isSameReference(left, channel.assignment.left) ? right : undefined;
}

function canBeCallback({ plan, file }: FileContext, handler: ts.CatchClause): boolean {
  const returnsEarly = within(indexOf(file).calls, handler).some((call) => {
    const use = plan.calls.get(call);
    return use !== undefined && passesErrOn(use);
  });
  const needsItsFunction =
    findOwn(handler, (node) => ts.isYieldExpression(node) || node.kind === ts.SyntaxKind.SuperKeyword).length > 0;
  return !returnsEarly && !needsItsFunction && !awaits(handler) && !callsHook(handler) && !hasComments(handler);
}

/** `before` is the start of its line. */
export function renderExpression(
  context: FileContext,
  plan: TryPlan,
  { method, value }: ExpressionForm,
  variable: CatchVariable | undefined,
  before: string,
): string {
  const { layout } = context;
  const text = value && layout.fragment(value);
  let argument = "";
  if (value && text)
    argument =
      method === "unwrapOr"
        ? asArgument(value, text)
        : `${catchParameter(context, variable)} => ${asArrowBody(value, text)}`;
  const isRethrow =
    method === "mapErr" && variable !== undefined && ts.isIdentifier(variable.name) && text === variable.name.text;
  const attempt = attemptOf(context, plan, before, isRethrow ? "" : `.${method}(`);
  if (isRethrow) return attempt.text;
  const [receiver, call] = [operand(attempt), `.${method}(${argument})`];
  const lastLine = receiver.includes("\n") ? receiver.slice(receiver.lastIndexOf("\n") + 1) : before + receiver;
  return layout.fits(`${lastLine}${call};`, plan.statement)
    ? receiver + call
    : receiver + indent(`\n${call}`, layout.style.indent);
}
