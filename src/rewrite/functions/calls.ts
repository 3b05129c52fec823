// Rewrites the calls of converted functions.
import { ts } from "#ts-morph";
import { isCast } from "../../analysis/syntax/comments.js";
import {
  isAccess,
  isPlainAssignment,
  keyText,
  siblingOf,
  withParentheses,
  withWrappers,
} from "../../analysis/syntax/nodes.js";
import { restoresException, type CallPlan } from "../../plan/plan.js";
import { groupBy } from "../../project/collections.js";
import { rangeOf, type Range } from "../text/editor.js";
import type { FileContext } from "../file-context.js";
import { endOf } from "../text/layout.js";
import { nameOfCall } from "../names.js";
import { isClosed, lines } from "../text/seams.js";
import { applied, codeOf, operand, passedOn } from "../spelling.js";

type Hoisted = CallPlan & { kind: "early-return" };

/** The edits inside expressions. Those of whole statements must come later, to go around them. */
export function unwrapCalls(context: FileContext, calls: readonly CallPlan[]): void {
  const { editor } = context.layout;
  for (const use of calls) {
    if (use.kind === "then-unwrap")
      editor.wrap(
        use.call,
        use.callee,
        (text) => `${text}${linkBreakAfter(use.call)}.then(${context.imports.name("unwrap")})`,
      );
    if (use.kind === "unwrap") apply(context, "unwrap", use.outcome, use);
    if (use.kind === "flatten") apply(context, "flatten", use.wrapper, use);
    if (restoresException(use) || use.kind === "flatten") editor.insist();
  }
}

function apply(
  context: FileContext,
  word: "unwrap" | "flatten",
  result: ts.Expression,
  { call, callee }: CallPlan,
): void {
  const { layout, target, imports } = context;
  const isOptionalAwait = ts.isAwaitExpression(result) && ts.isOptionalChain(call);
  // In `(await a?.f()).b`, a new `?.` would hide the TypeError that the missing value causes.
  const isContinued = ts.isLeftHandSideExpression(withParentheses(result).parent) && withParentheses(result) !== result;
  if (isOptionalAwait && (!target.hasOwnMethods || isContinued || wouldJoinLineAbove(context, result))) {
    return layout.editor.wrap(call, callee, (text) => `${text}.then(${imports.name("unwrap")})`);
  }
  const outer = isCast(withParentheses(result)) ? result : (withParentheses(result) as ts.Expression);
  const node = ts.isAwaitExpression(result) && target.hasOwnMethods && !allowsNoCall(outer) ? outer : result;
  layout.editor.wrap(node, callee, (text) => {
    const code = codeOf(node, text);
    if (isOptionalAwait) return `${operand(code)}?.unwrap()`;
    if (code.isTight && target.hasOwnMethods) return `${text}${linkBreakAfter(node)}.${word}()`;
    if (!target.hasOwnMethods || !wouldJoinLineAbove(context, node)) return applied(context, word, code);
    return word === "unwrap" ? `${imports.name(word)}(${text})` : `;${applied(context, word, code)}`;
  });
}

/** After `new` or `@`, the first call outside parentheses would be taken for theirs. */
function allowsNoCall(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isTaggedTemplateExpression(parent)) return allowsNoCall(parent);
  if ((parent as ts.NewExpression).expression !== node) return false;
  if (isAccess(parent) || ts.isNonNullExpression(parent)) return allowsNoCall(parent);
  return ts.isNewExpression(parent) || ts.isDecorator(parent);
}

/** In a chain that has a line for each link, a new link gets one too. */
function linkBreakAfter(node: ts.Node): string {
  const rest = node.getSourceFile().text.slice(node.end, node.end + 200);
  return /^\r?\n[ \t]*(?=\??\.[^.\d])/.exec(rest)?.[0] ?? "";
}

/** Whether a parenthesis put before `node` would be read as a call of the line above. */
function wouldJoinLineAbove({ layout }: FileContext, node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isStatement);
  if (statement?.getStart() !== node.getStart()) return false;
  const above = siblingOf(statement, -1);
  return !layout.style.semicolon || (above !== undefined && !isClosed(above));
}

/** Replaces each hoisted call by its value, and returns what writes the checks above the statements. */
export function hoistCalls(context: FileContext, calls: readonly CallPlan[]): () => void {
  const { layout, names } = context;
  const hoisted = calls
    .filter((use): use is Hoisted => use.kind === "early-return")
    .sort((a, b) => a.call.end - b.call.end);
  const checks = hoisted.map((use) => {
    const { outcome, statement, callee } = use;
    const result = names.declareAt(statement, [receiverOf(outcome), nameOfCall(outcome)]);
    const place = withParentheses(outcome);
    let call = "";
    layout.editor.replace(rangeToReplace(outcome), callee, () => {
      call = layout.fragment(outcome, statement);
      return `${result}.value`;
    });
    layout.editor.insist();
    const render = (): string => {
      const exit = layout.statement(`return ${passedOn(context, result, "Err")}`);
      const check = `if (${result}.isErr()) `;
      return lines(
        layout.statement(`const ${result} = ${call}`),
        check + (layout.fits(check + exit, statement) ? exit : layout.block(exit)),
      );
    };
    return { statement, callee, place, render };
  });

  return () => {
    for (const [statement, own] of groupBy(checks, (check) => check.statement)) {
      const { callee, place } = own.at(-1) as (typeof checks)[number];
      const isWhole = ts.isExpressionStatement(statement) && statement.expression === place;
      // Only the head of a compound statement is replaced, so that its body keeps edits of its own.
      const { expression: head } = statement as ts.IfStatement;
      const isCompound =
        ts.isIfStatement(statement) || ts.isSwitchStatement(statement) || ts.isForOfStatement(statement);
      const end = isCompound ? head.end : endOf(statement);
      layout.needScope(statement, callee);
      layout.replaceStatement(
        statement,
        callee,
        () => {
          // Rendering the statement is what moves each call's text into its check.
          const rest = layout.contents({ pos: statement.getStart(), end }, statement);
          return lines(...own.map((check) => check.render()), !isWhole && rest);
        },
        end,
      );
    }
  };
}

/** The variable or property that takes the value. */
function receiverOf(outcome: ts.Expression): string | undefined {
  const { parent } = withWrappers(outcome);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent)) return keyText(parent.name);
  if (!isPlainAssignment(parent)) return undefined;
  return keyText(ts.isPropertyAccessExpression(parent.left) ? parent.left.name : parent.left);
}

/** With the parentheses and line breaks that only the long call needed. */
function rangeToReplace(outcome: ts.Expression): Range {
  const place = withParentheses(outcome);
  const { parent } = place;
  const isSoleArgument =
    ts.isCallOrNewExpression(parent) && parent.arguments?.length === 1 && parent.arguments[0] === place;
  const range = isSoleArgument ? { pos: place.pos, end: parent.end - 1 } : rangeOf(place);
  const { text } = outcome.getSourceFile();
  return /\/[/*]/.test(text.slice(range.pos, outcome.getStart()) + text.slice(outcome.end, range.end))
    ? rangeOf(outcome)
    : range;
}
