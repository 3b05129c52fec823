// Makes every way out of a converted function give a Result.
import { ts } from "ts-morph";
import { canComplete } from "../analysis/syntax/flow.js";
import { findOwn, isAsync, withoutParentheses, type FunctionNode } from "../analysis/syntax/nodes.js";
import type { FunctionPlan } from "../plan/plan.js";
import type { FileContext } from "./file-context.js";
import { indent } from "./layout.js";
import { asArgument, codeOf, isAdopted, okOfPromise, resultFunctionAt } from "./spelling.js";

export function rewriteExits(context: FileContext, { fn, throws, passesOn }: FunctionPlan): void {
  const { editor } = context.layout;
  // An arrow with no block is converted only to forward its one call.
  if (!ts.isBlock(fn.body)) return;
  for (const site of throws.filter((each) => !context.absorbed.has(each))) {
    editor.replace({ pos: site.getStart(), end: site.getStart() + "throw".length }, fn, () => "return");
    editor.wrap(site.expression, fn, (text) => wrapped(context, "Err", site.expression, text));
  }

  const returns = findOwn(fn.body, ts.isReturnStatement);
  const forwarded = new Set(passesOn.filter(({ kind }) => kind === "forward").map(({ outcome }) => outcome));
  // An inferred `Ok<void>` would make `void` of what was `undefined`.
  const isVoid =
    context.target.isLenient &&
    (fn.type ? /^(Promise<)?void>?$/.test(fn.type.getText()) : returns.every(({ expression }) => !expression));
  const nothing = (): string => `${context.imports.name("Ok")}(${isVoid ? "" : "undefined"})`;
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
    else if (!forwarded.has(withoutParentheses(expression))) {
      editor.wrap(expression, fn, (text) =>
        isAsync(fn) && isAdopted(context, statement, [expression])
          ? okOfPromise(context, statement, codeOf(expression, text), expression)
          : wrapped(context, "Ok", expression, text),
      );
    }
  }
  if (runsOffItsEnd(context, fn.body)) appendReturn(context, fn, fn.body, nothing);
}

function wrapped(
  { layout, imports, file }: FileContext,
  word: "Ok" | "Err",
  value: ts.Expression,
  text: string,
): string {
  const name = imports.name(word);
  if (
    ts.isParenthesizedExpression(value) &&
    text.startsWith("(") &&
    text.endsWith(")") &&
    asArgument(value.expression, "") === ""
  )
    return name + text;
  const argument = asArgument(value, text);
  const start = value.parent.getStart();
  const lineStart = file.text.slice(file.text.lastIndexOf("\n", start) + 1, start).trimStart();
  const isCommented = /@ts-|-line\b/.test(file.text.slice(value.parent.pos, value.parent.end + 40));
  const becomesTooLong =
    !layout.fits(`${lineStart}return ${name}(${argument});`, value) &&
    layout.fits(lineStart + value.parent.getText(), value);
  if (!becomesTooLong || isCommented || text.includes("\n")) return `${name}(${argument})`;
  return indent(layout.broken(`${name}(`, argument), layout.indentAt(start));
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
    return isOneLine ? ` ${statement} }` : `\n${margin}${layout.style.indent}${statement}\n${margin}}`;
  });
}
