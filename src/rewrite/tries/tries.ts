// Rewrites one try/catch statement.
import { ts } from "#ts-morph";
import { startWithMarks } from "../../analysis/syntax/comments.js";
import { canComplete } from "../../analysis/syntax/flow.js";
import { findOwn } from "../../analysis/syntax/nodes.js";
import { boundNames, lexicalNames } from "../../analysis/syntax/scopes.js";
import type { Channel, TryPlan } from "../../plan/plan.js";
import { returnedConstantOf } from "../../plan/tries/shape.js";
import { attemptOf, splitOf, withTrailingComment } from "./attempt.js";
import {
  failureElseJump,
  failureLeaves,
  onlySuccess,
  successElseFailure,
  successLeaves,
  type Branches,
} from "./branches.js";
import { catchVariableOf, declareCatchVariable, inlineError, type CatchVariable } from "./catch-variable.js";
import type { FileContext } from "../file-context.js";
import { canShareScope } from "./handler-scope.js";
import { insideOf } from "../text/layout.js";
import { assignmentHead, mergeableDeclaration, removeDeclaration } from "./merged-declaration.js";
import { nameOfCall } from "../names.js";
import { lines } from "../text/seams.js";
import { asArgument, isAdopted, okOfNothing, okOfPromise, passedOn, resultFunctionAt, tight } from "../spelling.js";
import { expressionFormOf, renderExpression, type ExpressionForm } from "./expressions.js";

const BOX_KEY = "unawaited";

/** Returns the declaration that it has merged into the new code, if any. */
export function rewriteTry(context: FileContext, plan: TryPlan): ts.VariableDeclaration | undefined {
  const { layout } = context;
  const { statement, channel, skips, sole } = plan;
  const variable = catchVariableOf(context, plan);
  const candidate = expressionFormOf(context, plan, variable);
  const form = candidate?.method === "mapErr" && returnsPromise(context, plan) ? undefined : candidate;
  const merged = form || !canComplete(statement.catchClause.block) ? mergeableDeclaration(plan) : undefined;

  if (form) for (const each of statement.catchClause.block.statements) context.absorbed.add(each);
  for (const skip of skips.filter(ts.isBreakOrContinueStatement))
    layout.replaceStatement(skip, statement, () => layout.statement("return"));
  if (channel.kind === "signal")
    for (const jump of channel.jumps) layout.replaceStatement(jump, statement, () => layout.statement("return true"));
  if (channel.kind === "return" && channel.boxed) {
    const { boxed } = channel;
    const pad = layout.style.bracePadding;
    layout.editor.wrap(boxed, statement, (text) => `{${pad}${BOX_KEY}: ${asArgument(boxed, text)}${pad}}`);
  }
  if (channel.kind === "assign" && !sole) {
    const { left, right } = channel.assignment;
    layout.editor.replace({ pos: left.getStart(), end: startWithMarks(right) }, statement, () => "return ");
  }
  if (merged) removeDeclaration(context, merged, statement);

  const assignTo = (): string => assignmentHead(context, plan, merged);
  const render = form
    ? () => withTrailingComment(context, plan, asExpression(context, plan, form, variable, assignTo()))
    : asStatements(context, plan, variable, assignTo);
  layout.replaceStatement(statement, statement, () => {
    const { finallyBlock } = statement;
    if (!finallyBlock) return render();
    const beforeFinally = layout.editor.text({ pos: statement.catchClause.end, end: finallyBlock.getStart() });
    return `try ${layout.block(render())}${/^\s*\n/.test(beforeFinally) ? "\n" : " "}finally ${layout.fragment(finallyBlock, statement)}`;
  });
  return merged;
}

/** Whether a converted async function waited for what the block returned. */
function returnsPromise(context: FileContext, { statement, isAsync, body, channel }: TryPlan): boolean {
  const values = body.flatMap((part) => findOwn(part, ts.isReturnStatement)).map(({ expression }) => expression);
  return (!isAsync || (channel.kind === "return" && !!channel.boxed)) && isAdopted(context, statement, values);
}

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

function asStatements(
  context: FileContext,
  plan: TryPlan,
  variable: CatchVariable | undefined,
  assignTo: () => string,
): () => string {
  const { layout, names } = context;
  const { statement, channel, tail, sole } = plan;
  const isHandled = statement.catchClause.block.statements.length > 0 || variable !== undefined;
  if (!isHandled && channel.kind === "none" && tail.length === 0)
    return () => withTrailingComment(context, plan, layout.statement(attemptOf(context, plan, "").text));

  if (!statement.finallyBlock) layout.needScope(statement, statement);
  const result = names.declareAt(statement, [
    receiverOf(plan),
    nameOfCall(sole),
    nameOfCall(sole && ts.isCallExpression(sole) ? sole.arguments[0] : undefined),
  ]);
  if (variable?.soleUse) inlineError(context, statement, variable.soleUse, result);

  return () => {
    const head = `const ${result} = `;
    const attempt = layout.statement(head + attemptOf(context, plan, head, ";").text);
    const success = lines(
      successOf(context, plan, result, assignTo()),
      tail.length > 0 && layout.contents(splitOf(context, plan).tail, tail[0]),
    );
    const failure = lines(
      variable && !variable.soleUse && declareCatchVariable(context, variable, result),
      isHandled && handlerOf(context, plan, variable),
    );
    const shape = shapeOfBranches(context, plan, variable, isHandled, success);
    return lines(
      withTrailingComment(context, plan, attempt),
      shape(branchesOf(context, plan, result, success, failure)),
    );
  };
}

function shapeOfBranches(
  context: FileContext,
  { statement, channel, tail }: TryPlan,
  variable: CatchVariable | undefined,
  isHandled: boolean,
  success: string,
): (branches: Branches) => string {
  if (!isHandled) return onlySuccess;
  if (!success || !canComplete(statement.catchClause.block)) return failureLeaves;
  if (channel.kind === "early-return" || channel.kind === "signal") return failureElseJump;
  const exits = channel.kind === "return" || !tail.every((each) => canComplete(each));
  return exits && canShareScope(context, statement, variable) ? successLeaves : successElseFailure;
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
    block: (body) => layout.block(body),
  };
}

function successOf(context: FileContext, plan: TryPlan, result: string, assignTo: string): string {
  const { layout } = context;
  const { statement, channel } = plan;
  const isBoxed = channel.kind === "return" && channel.boxed !== undefined;
  const value = `${result}.value${isBoxed ? `.${BOX_KEY}` : ""}`;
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

function handlerOf({ layout }: FileContext, { statement }: TryPlan, variable: CatchVariable | undefined): string {
  const { block } = statement.catchClause;
  const contents = layout.contents(insideOf(block), block.statements[0]);
  // A pattern's defaults do not see the handler's own declarations.
  const hasDefaults =
    variable && boundNames(variable.name).some(({ parent }) => (parent as ts.BindingElement).initializer);
  return hasDefaults && block.statements.some((each) => lexicalNames(each).length > 0)
    ? layout.block(contents)
    : contents;
}

/** What the block's value stands for. */
function receiverOf({ channel, body, sole }: TryPlan): string | undefined {
  if (channel.kind === "assign") return channel.assignment.left.getText().replace("this.", "");
  if (channel.kind !== "signal") return sole && returnedConstantOf(body)?.name.getText();
  const [jump] = channel.jumps;
  return ts.isReturnStatement(jump) ? "done" : ts.isBreakStatement(jump) ? "stop" : "skip";
}
