// Makes every way out of a converted function give a Result.
import { ts } from "#ts-morph";
import { hasLineDirective } from "../../analysis/syntax/comments.js";
import { canComplete } from "../../analysis/syntax/flow.js";
import { findOwn, withoutParentheses, type FunctionNode } from "../../analysis/syntax/nodes.js";
import type { FunctionPlan } from "../../plan/plan.js";
import type { FileContext } from "../file-context.js";
import { keepLiteralTypes } from "../literals.js";
import { dedent, indent } from "../text/layout.js";
import { asArgument, codeOf, isAdopted, isCommaList, okOfNothing, okOfPromise, resultFunctionAt } from "../spelling.js";

const MAX_REINDENTED_LINES = 12;
/** About what `Result<…>`, `Err(…)` and `Ok(…)` take. */
const ADDED_TO_A_LINE = 30;

export function rewriteExits(context: FileContext, { fn, throws, passesOn }: FunctionPlan): void {
  const { layout, imports } = context;
  const { editor } = layout;
  // Where an arrow with no block passes an Err on, the rewrite of that call sees to it.
  if (!ts.isBlock(fn.body)) return passesOn.length > 0 ? undefined : returnOk(context, fn, fn.body, fn.body);
  openIfLong(context, fn, fn.body);
  for (const site of throws.filter((each) => !context.absorbed.has(each))) {
    if (ts.isReturnStatement(site)) {
      const rejection = withoutParentheses(site.expression) as ts.CallExpression;
      editor.replace({ pos: rejection.getStart(), end: rejection.arguments.pos }, fn, () => `${imports.name("Err")}(`);
      context.absorbed.add(site);
      continue;
    }
    editor.replace({ pos: site.getStart(), end: site.getStart() + "throw".length }, fn, () => "return");
    braceIfLong(context, site, fn);
    editor.wrap(site.expression, fn, (text) => wrapped(context, "Err", site.expression, text));
  }

  const returns = findOwn(fn.body, ts.isReturnStatement);
  const forwarded = new Set(passesOn.filter(({ kind }) => kind === "forward").map(({ outcome }) => outcome));
  const nothing = (): string => okOfNothing(context, fn);
  for (const statement of returns.filter(
    (each) => resultFunctionAt(context.plan, each) && !context.absorbed.has(each),
  )) {
    const { expression } = statement;
    if (!expression)
      editor.replace(
        { pos: statement.getStart(), end: statement.getStart() + "return".length },
        fn,
        () => `return ${nothing()}`,
      );
    else if (!forwarded.has(withoutParentheses(expression))) returnOk(context, fn, statement, expression);
  }
  const last = fn.body.statements.at(-1);
  if (last && ts.isExpressionStatement(last) && forwarded.has(withoutParentheses(last.expression))) {
    editor.wrap(last.expression, fn, (text) => `return ${text}`);
    editor.insist();
  } else if (runsOffItsEnd(context, fn.body)) appendReturn(context, fn, fn.body, nothing);
}

function returnOk(context: FileContext, fn: FunctionNode, exit: ts.Node, value: ts.Expression): void {
  keepLiteralTypes(context, fn, value);
  context.layout.editor.wrap(value, fn, (text) =>
    isAdopted(context, exit, [value])
      ? okOfPromise(context, exit, codeOf(value, text), value)
      : wrapped(context, "Ok", value, text),
  );
}

function wrapped(context: FileContext, word: "Ok" | "Err", value: ts.Expression, text: string): string {
  const { layout, imports } = context;
  const name = imports.name(word);
  if (
    ts.isParenthesizedExpression(value) &&
    text.startsWith("(") &&
    !layout.editor.isReplaced(value) &&
    !isCommaList(value.expression)
  )
    return name + text;
  const argument = asArgument(value, text);
  const statement = value.parent;
  const margin = layout.indentAt(statement.getStart());
  // An object or a callback hugs the parentheses. What is already broken reads better one level in.
  const isOperation = ts.isConditionalExpression(value) || ts.isBinaryExpression(value);
  const isBroken =
    /^[^\n]*(\(\r?\n|\n\s*[.?|&+])/.test(text) &&
    !/^[{[`]/.test(text) &&
    (isOperation || text.split("\n").length <= MAX_REINDENTED_LINES);
  const isTooLong =
    !text.includes("\n") &&
    !layout.fits(`return ${name}(${argument});`, statement) &&
    layout.fits(statement.getText(), statement);
  if (!(isBroken || isTooLong) || hasLineDirective(statement)) return `${name}(${argument})`;
  // Without `throw` before it, a call may no longer need the lines that it had.
  const joined = argument.replace(/^(.*\()\r?\n\s*(.*?),?\r?\n\s*\)$/, "$1$2)");
  const canJoin = !/\/[/*]/.test(joined) && layout.fits(`${layout.style.indent}${joined},`, statement);
  return indent(layout.broken(`${name}(`, dedent(canJoin ? joined : argument, margin)), margin);
}

/** `if (…) throw …;` gets braces where its line would grow too long. */
function braceIfLong({ layout, file }: FileContext, statement: ts.Statement, fn: FunctionNode): void {
  const start = statement.getStart();
  const before = file.text.slice(file.text.lastIndexOf("\n", start) + 1, start).trimStart();
  const line = before + statement.getText();
  const isInline = before !== "" && ts.isIfStatement(statement.parent) && !hasLineDirective(statement.parent);
  if (isInline && layout.fits(line, statement) && !layout.fits(`Err() ${line}`, statement))
    layout.needScope(statement, fn);
}

/** A body on one line gets a line for each statement, sooner than be broken in the middle of one. */
function openIfLong({ layout, file }: FileContext, fn: FunctionNode, body: ts.Block): void {
  const [first] = body.statements;
  const line = file.text.slice(file.text.lastIndexOf("\n", body.pos) + 1, body.end).trimStart();
  if (first && !line.includes("\n") && !layout.fits(line + " ".repeat(ADDED_TO_A_LINE), fn))
    layout.needScope(first, fn);
}

function runsOffItsEnd({ plan }: FileContext, body: ts.Block): boolean {
  const afterRewrite = (statement: ts.Node): boolean | undefined => {
    const shape = plan.tries.get(statement);
    if (!shape) return undefined;
    const { catchClause, finallyBlock } = shape.statement;
    const completes = (node: ts.Node): boolean => canComplete(node, afterRewrite);
    const succeeds = shape.channel.kind !== "return" && shape.tail.every(completes);
    return (succeeds || completes(catchClause.block)) && (!finallyBlock || completes(finallyBlock));
  };
  return canComplete(body, afterRewrite);
}

function appendReturn({ layout, file }: FileContext, fn: FunctionNode, body: ts.Block, value: () => string): void {
  const contents = file.text.slice(body.pos, body.end - 1);
  const range = { pos: body.pos + contents.trimEnd().length, end: body.end };
  const isOneLine = !body.getText().includes("\n") && /[;}]$/.test(contents.trimEnd()) && layout.style.semicolon !== "";
  layout.editor.replace(range, fn, () => {
    const statement = layout.statement(`return ${value()}`);
    const margin = layout.indentAt(body.end - 1);
    if (layout.opened.has(body)) return `\n${margin}${statement}}`;
    return isOneLine ? ` ${statement} }` : `\n${margin}${layout.style.indent}${statement}\n${margin}}`;
  });
}
