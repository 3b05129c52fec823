// Rewrites one try/catch statement.
import { ts } from "#ts-morph";
import { rethrowsOf } from "../../model/failures/handlers.js";
import { commentsIn, isLineDirective, startWithMarks } from "../../analysis/syntax/comments.js";
import { canComplete, jumpsOutOf } from "../../analysis/syntax/flow.js";
import { findOwn } from "../../analysis/syntax/nodes.js";
import { mentions } from "../../analysis/syntax/scopes.js";
import type { Channel, TryPlan } from "../../plan/plan.js";
import { handlerStepsOf } from "../../plan/tries/filters/filter.js";
import { headOf } from "../../plan/tries/head.js";
import type { FileContext } from "../file-context.js";
import { readOnce } from "../functions/held-result.js";
import { asArgument, isAdopted, okOfNothing, okOfPromise, passedOn, resultFunctionAt, tight } from "../spelling.js";
import { lines } from "../text/seams.js";
import { attemptOf, endsItsLine, splitOf, withTrailingComment } from "./attempt.js";
import {
  failureElseJump,
  failureElseSuccess,
  failureLeaves,
  onlySuccess,
  remarkThenSuccess,
  successElseFailure,
  successLeaves,
  type Branches,
} from "./branches.js";
import { catchVariableOf, handlerText, inlineError, type CatchVariable } from "./catch-variable.js";
import { expressionFormOf, renderExpression, returnedFallbackOf, type ExpressionForm } from "./expressions.js";
import { canShareScope } from "./handler-scope.js";
import { asInlined } from "./inlined.js";
import { assignmentHead, mergeableDeclaration, removeDeclaration } from "./merged-declaration.js";
import { trimHandler } from "./only.js";
import { declareResult } from "./result-name.js";

/** Returns the declaration that it has merged into the new code, if any. */
export function rewriteTry(context: FileContext, plan: TryPlan): ts.VariableDeclaration | undefined {
  const { layout } = context;
  const { statement } = plan;
  const variable = catchVariableOf(context, plan);
  const candidate = expressionFormOf(context, plan, variable);
  const form = candidate?.method === "mapErr" && returnsPromise(context, plan) ? undefined : candidate;
  const merged = form || !handlerGoesOn(plan) ? mergeableDeclaration(plan) : undefined;
  if (form) for (const each of handlerStepsOf(plan)) context.absorbed.add(each);
  if (merged) removeDeclaration(context, merged, statement);
  rewriteWaysOut(context, plan);
  trimHandler(context, plan);

  const [first] = headOf(plan);
  if (first && !statement.finallyBlock) layout.needScope(statement, statement);
  const renderRest =
    plan.call === "inline"
      ? asInlined(context, plan, variable)
      : form
        ? () =>
            withTrailingComment(
              context,
              plan,
              asExpression(context, plan, form, variable, assignmentHead(context, plan, merged)),
            )
        : (asLoneAttempt(context, plan, variable) ??
          asPassedThrough(context, plan) ??
          asFallback(context, plan, variable) ??
          asBranches(context, plan, variable, merged));
  const render = (): string => lines(first && layout.contents(splitOf(context, plan).head, first), renderRest());
  layout.replaceStatement(statement, statement, () => {
    const { finallyBlock } = statement;
    if (!finallyBlock) return render();
    const beforeFinally = layout.editor.text({ pos: statement.catchClause.end, end: finallyBlock.getStart() });
    return `try ${layout.block(render())}${/^\s*\n/.test(beforeFinally) ? "\n" : " "}finally ${layout.fragment(finallyBlock, statement)}`;
  });
  return merged;
}

function handlerGoesOn(plan: TryPlan): boolean {
  return handlerStepsOf(plan).every((step) => canComplete(step));
}

/** The jumps and the assignment that become the closure's returns. */
function rewriteWaysOut({ layout }: FileContext, { statement, channel, skips, sole }: TryPlan): void {
  for (const skip of skips.filter(ts.isBreakOrContinueStatement))
    layout.replaceStatement(skip, statement, () => layout.statement("return"));
  if (channel.kind === "signal")
    for (const jump of channel.jumps) layout.replaceStatement(jump, statement, () => layout.statement("return true"));
  if (channel.kind === "assign" && !sole) {
    const { left, right } = channel.assignment;
    layout.editor.replace({ pos: left.getStart(), end: startWithMarks(right) }, statement, () => "return ");
  }
}

/** Whether a converted async function waited for what the block returned. */
function returnsPromise(context: FileContext, { statement, isAsync, body }: TryPlan): boolean {
  const values = body.flatMap((part) => findOwn(part, ts.isReturnStatement)).map(({ expression }) => expression);
  return !isAsync && isAdopted(context, statement, values);
}

// try { return parse(text); }
// catch { return null; }       →  return safe(() => parse(text)).unwrapOr(null);
function asExpression(
  context: FileContext,
  plan: TryPlan,
  form: ExpressionForm,
  variable: CatchVariable | undefined,
  assignTo: string,
): string {
  const { layout, imports } = context;
  const { statement } = plan;
  const render = (before: string): string => renderExpression(context, plan, form, variable, before);
  if (assignTo) return layout.statement(assignTo + render(assignTo));
  if (form.method === "mapErr" || !resultFunctionAt(context.plan, statement))
    return layout.statement(`return ${render("return ")}`);
  const value = render("return Ok(");
  const isPromise = returnsPromise(context, plan) || isAdopted(context, statement, [form.value]);
  return layout.statement(
    `return ${isPromise ? okOfPromise(context, statement, tight(value)) : `${imports.name("Ok")}(${value})`}`,
  );
}

// try { close(); }
// catch { /* It is closed. */ }  →  safe(() => close()); /* It is closed. */
function asLoneAttempt(
  context: FileContext,
  plan: TryPlan,
  variable: CatchVariable | undefined,
): (() => string) | undefined {
  const { layout, file } = context;
  const { statement, channel, tail } = plan;
  const { block } = statement.catchClause;
  if (handlerStepsOf(plan).length > 0 || variable || channel.kind !== "none" || tail.length > 0) return undefined;
  const comments = commentsIn(block);
  const remark = comments.map(({ pos, end }) => file.text.slice(pos, end)).join("\n");
  const attempt = (): string => withTrailingComment(context, plan, layout.statement(attemptOf(context, plan, "").text));
  // A remark that is left out goes above the statement, where one of several lines reads best.
  if (!remark || comments.some((each) => isLineDirective(file, each)) || remark.includes("\n")) return attempt;
  return endsItsLine(statement) ? () => `${attempt()} ${remark}` : attempt;
}

// try { return admit(age); }                  const result = admit(age);
// catch (error) { log(error); throw error; }  →  if (result.isErr()) {
//                                                  log(result.error);
//                                                }
//                                                return result;
function asPassedThrough(context: FileContext, plan: TryPlan): (() => string) | undefined {
  const { layout } = context;
  const { statement, channel, call } = plan;
  const { block } = statement.catchClause;
  const rethrow = rethrowsOf(statement).find((site) => site === block.statements.at(-1));
  const isConverted = rethrow && resultFunctionAt(context.plan, statement)?.throws.includes(rethrow);
  if (!isConverted || call !== "direct" || channel.kind !== "return" || returnsPromise(context, plan)) return undefined;
  if (jumpsOutOf(block).length > 0 || findOwn(block, ts.isThrowStatement).length > 1) return undefined;

  const variable = catchVariableOf(context, plan, rethrow);
  const result = declareResult(context, plan);
  context.absorbed.add(rethrow);
  inlineError(context, statement, variable, result);
  return () =>
    lines(
      declarationOf(context, plan, result),
      `if (${result}.isErr()) ${layout.block(handlerText(context, plan, variable, result, rethrow.getStart()))}`,
      layout.statement(`return ${result}`),
    );
}

// try { await open(); return await read(); }      const result = await until(async () => { … });
// catch { return null; }                       →  return result.unwrapOr(null);
function asFallback(
  context: FileContext,
  plan: TryPlan,
  variable: CatchVariable | undefined,
): (() => string) | undefined {
  const { layout } = context;
  const value = returnedFallbackOf(context, plan, variable);
  if (!value) return undefined;
  const result = declareResult(context, plan);
  return () =>
    lines(
      declarationOf(context, plan, result),
      layout.statement(`return ${result}.unwrapOr(${asArgument(value, layout.fragment(value))})`),
    );
}

/** The shapes are in `branches.ts`. */
function asBranches(
  context: FileContext,
  plan: TryPlan,
  variable: CatchVariable | undefined,
  merged: ts.VariableDeclaration | undefined,
): () => string {
  const { layout } = context;
  const { statement, tail } = plan;
  const name = merged && !merged.type ? (merged.name as ts.Identifier) : undefined;
  // The handler reads the Result, which a variable of its own could hide.
  const takesName =
    name !== undefined &&
    !mentions(statement.catchClause, name.text) &&
    readOnce(context, name, statement.tryBlock, statement);
  const result = takesName ? name.text : declareResult(context, plan);
  inlineError(context, statement, variable, result);

  return () => {
    const declaration = declarationOf(context, plan, result);
    const success = lines(
      !takesName && successOf(context, plan, result, assignmentHead(context, plan, merged)),
      tail.length > 0 && layout.contents(splitOf(context, plan).tail, tail[0]),
    );
    const failure = handlerText(context, plan, variable, result);
    const shape = shapeOfBranches(context, plan, variable, success, failure);
    return lines(declaration, shape(branchesOf(context, plan, result, success, failure)));
  };
}

function declarationOf(context: FileContext, plan: TryPlan, result: string): string {
  const head = `const ${result} = `;
  return withTrailingComment(context, plan, context.layout.statement(head + attemptOf(context, plan, head, ";").text));
}

function shapeOfBranches(
  context: FileContext,
  plan: TryPlan,
  variable: CatchVariable | undefined,
  success: string,
  failure: string,
): (branches: Branches) => string {
  const { channel, tail } = plan;
  if (!failure) return onlySuccess;
  if (!success || !handlerGoesOn(plan)) return failureLeaves;
  const successLeavesAlways = channel.kind === "return" || !tail.every((each) => canComplete(each));
  if (handlerStepsOf(plan).length === 0 && !variable && !successLeavesAlways) return remarkThenSuccess;
  if (channel.kind === "early-return" || channel.kind === "signal") return failureElseJump;
  if (!successLeavesAlways) return successElseFailure;
  return canShareScope(context, plan, variable) ? successLeaves : failureElseSuccess;
}

function branchesOf(
  { layout, file }: FileContext,
  { statement, channel }: TryPlan,
  result: string,
  success: string,
  failure: string,
): Branches {
  const beforeCatch = file.text.slice(statement.tryBlock.end, statement.catchClause.getStart());
  const jumpTests: Partial<Record<Channel["kind"], string>> = {
    signal: `${result}.value`,
    "early-return": `${result}.value !== undefined`,
  };
  return {
    result,
    success,
    failure,
    jumpTest: jumpTests[channel.kind],
    otherwise: /^\s*\n/.test(beforeCatch) ? "\nelse" : " else",
    when: (test, body) => `if (${test}) ${layout.block(body)}`,
    guard: (test, jump) => layout.conditional(test, jump, statement),
    block: (body) => layout.block(body),
  };
}

function successOf(context: FileContext, plan: TryPlan, result: string, assignTo: string): string {
  const { layout } = context;
  const { statement, channel } = plan;
  const value = `${result}.value`;
  const converted = resultFunctionAt(context.plan, statement);
  if (channel.kind === "signal") {
    const [jump] = channel.jumps;
    if (ts.isReturnStatement(jump))
      return layout.statement(converted ? `return ${okOfNothing(context, converted.fn)}` : "return");
    return layout.statement(
      `${ts.isBreakStatement(jump) ? "break" : "continue"}${jump.label ? ` ${jump.label.text}` : ""}`,
    );
  }
  if (channel.kind === "none") return "";
  if (channel.kind === "assign") return layout.statement(assignTo + value);
  if (!converted) return layout.statement(`return ${value}`);
  if (returnsPromise(context, plan)) return layout.statement(`return ${okOfPromise(context, statement, tight(value))}`);
  return layout.statement(
    `return ${channel.kind === "return" ? passedOn(context, result, "Ok") : `${context.imports.name("Ok")}(${value})`}`,
  );
}
