// Makes the expression around a call give a Result too: a choice, a `map` or a `Promise.all`.
import { ts } from "#ts-morph";
import { hasComments } from "../../analysis/syntax/comments.js";
import { isPromiseCall } from "../../analysis/syntax/throw-sites.js";
import { isArrayMap, type MapCall } from "../../analysis/types/list-calls.js";
import { awaitOf, isAsync, withoutParentheses, withParentheses } from "../../analysis/syntax/nodes.js";
import { choiceAround, isReadTwice, MAPPED_VALUE, operatorOf, testAround } from "../../plan/functions/arms.js";
import { passesErrOn, type CallPlan } from "../../plan/plan.js";
import type { FileContext } from "../file-context.js";
import { asArgument, codeOf, operand } from "../spelling.js";
import { rangeOf } from "../text/editor.js";

export function rewriteEnclosingExpressions(context: FileContext, calls: readonly CallPlan[]): void {
  const gatherings = new Map<ts.CallExpression, ts.Node>();
  const choices = new Map<ts.Expression, ts.Node>();
  const tests = new Map<ts.Expression, ts.Node>();
  const results = new Set<ts.Node>();
  for (const use of calls) {
    const { call, callee, gathering, outcome } = use;
    if (isArrayMap(context.project, call)) rewriteMap(context, call, callee);
    if (isPromiseCall(call, "all")) gatherings.set(call, callee);
    if (!passesErrOn(use)) continue;
    if (gathering) gatherings.set(gathering, callee);
    let node: ts.Expression | undefined = (isAsync(callee) && awaitOf(gathering ?? call)) || (gathering ?? call);
    while (node) {
      results.add(node);
      if (node === outcome) break;
      const test: ts.Expression | undefined = testAround(node);
      if (test) tests.set(node, callee);
      results.add(test ?? node);
      node = choiceAround(test ?? node);
      if (node) choices.set(node, callee);
    }
  }
  // Promise.all(promises)  →  allResults(promises)
  for (const [{ expression }, owner] of gatherings) {
    context.layout.editor.wrap(expression, owner, () => context.imports.name("allResults"));
    context.layout.editor.insist();
  }
  for (const [result, owner] of tests) rewriteTest(context, result, owner);
  for (const [choice, owner] of choices) rewriteChoice(context, choice, results, owner);
}

// cells.map(parse)  →  mapResults(cells, parse)
function rewriteMap({ layout, imports, file }: FileContext, call: MapCall, owner: ts.Node): void {
  const { editor } = layout;
  const { expression: receiver } = call.expression;
  editor.replace({ pos: call.getStart(), end: call.arguments.pos }, owner, () => {
    const isBare =
      !editor.isReplaced(receiver) && !hasComments(receiver) && !receiver.getLastToken()?.getFullText().includes("\n");
    const items = isBare ? withoutParentheses(receiver) : receiver;
    const [gap] = /^\r?\n[ \t]*/.exec(file.text.slice(call.arguments.pos, call.end)) ?? [];
    return `${imports.name("mapResults")}(${gap ?? ""}${asArgument(items, editor.textOf(items))},${gap ? "" : " "}`;
  });
  editor.insist();
}

// width(n) > 9  →  width(n).map((value) => value > 9)
function rewriteTest({ layout }: FileContext, result: ts.Expression, owner: ts.Node): void {
  const { editor, style } = layout;
  const test = withParentheses(result).parent;
  editor.replace(rangeOf(test), owner, () => {
    const body = ts.isBinaryExpression(test)
      ? `${MAPPED_VALUE} ${operatorOf(test)} ${editor.textOf(test.right)}`
      : `!${MAPPED_VALUE}`;
    const parameter = style.wrapsSoleParameter ? `(${MAPPED_VALUE})` : MAPPED_VALUE;
    return `${operand(codeOf(result, editor.textOf(result)))}.map(${parameter} => ${body})`;
  });
  editor.insist();
}

// given ? parse(given) : 80  →  given ? parse(given) : Ok(80)
// cached || load()           →  cached ? Ok(cached) : load()
// n === 0 || isOdd(n)        →  n === 0 ? Ok(true) : isOdd(n)
function rewriteChoice(
  { layout, imports }: FileContext,
  choice: ts.Expression,
  results: ReadonlySet<ts.Node>,
  owner: ts.Node,
): void {
  const { editor } = layout;
  const ok = (text: string): string => `${imports.name("Ok")}(${text})`;
  if (ts.isConditionalExpression(choice)) {
    for (const arm of [choice.whenTrue, choice.whenFalse].filter((each) => !results.has(withoutParentheses(each)))) {
      editor.wrap(arm, owner, ok);
      editor.insist();
    }
    return;
  }
  const { left, right } = choice as ts.BinaryExpression;
  editor.replace({ pos: left.getStart(), end: right.end }, owner, () => {
    const [first, second] = [editor.textOf(left), editor.text({ pos: right.pos, end: right.end }).trim()];
    if (!isReadTwice(choice as ts.BinaryExpression))
      return operatorOf(choice) === "&&"
        ? `${first} ? ${second} : ${ok("false")}`
        : `${first} ? ${ok("true")} : ${second}`;
    if (operatorOf(choice) === "&&") return `${first} ? ${second} : ${ok(first)}`;
    const test = operatorOf(choice) === "||" ? first : `${first} !== undefined && ${first} !== null`;
    return `${test} ? ${ok(first)} : ${second}`;
  });
}
