// Rewrites the calls whose Err is not passed on.
import { ts } from "#ts-morph";
import { hasLineDirective, isCast } from "../../analysis/syntax/comments.js";
import {
  ancestorsInBody,
  functionOf,
  isAccess,
  isPlainAssignment,
  siblingOf,
  statementsOf,
  withParentheses,
} from "../../analysis/syntax/nodes.js";
import { wrapperTaking } from "../../model/results/runtime-imports.js";
import { placeToHoist } from "../../plan/functions/hoisting.js";
import { restoresException, type CallPlan } from "../../plan/plan.js";
import { isPinned } from "../../plan/scope.js";
import type { FileContext } from "../file-context.js";
import { applied, codeOf, operand } from "../spelling.js";
import { isClosed } from "../text/seams.js";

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
    if (statementOfLongUnwrap(context, use)) continue;
    if (use.kind === "unwrap") apply(context, "unwrap", use.outcome, use);
    if (use.kind === "flatten") apply(context, "flatten", use.wrapper, use);
    if (use.kind === "recovered") recover(context, use);
    if (restoresException(use) || use.kind === "flatten" || use.kind === "recovered") editor.insist();
  }
}

/**
 * The statement above which a call gets a variable of its own, since `(await f(…)).unwrap()` would not fit on its line.
 * A formatter would move all of it one level in.
 */
export function statementOfLongUnwrap({ layout, project, plan }: FileContext, use: CallPlan): ts.Statement | undefined {
  const { call, outcome, kind } = use;
  if (kind !== "unwrap" || ts.isOptionalChain(call)) return undefined;
  const { parent } = outcome;
  const statement =
    ts.isVariableDeclaration(parent) || isPlainAssignment(parent) ? ts.findAncestor(parent, ts.isStatement) : parent;
  if (!statement || !ts.isStatement(statement) || !statementsOf(statement.parent)) return undefined;
  const isSimple =
    ts.isVariableStatement(statement) || ts.isExpressionStatement(statement) || ts.isReturnStatement(statement);
  if (!isSimple || !functionOf(call) || wrapperTaking(project, functionOf(call) as ts.Node)) return undefined;
  // The rewrite of a try statement may take its statements apart.
  if ([...ancestorsInBody(call)].some(ts.isTryStatement) || plan.tries.has(siblingOf(statement, 1) ?? call))
    return undefined;
  const text = statement.getText();
  const isAwaited = ts.isAwaitExpression(outcome);
  const fits = text.includes("\n") ? false : layout.fits(`${text}${isAwaited ? "()" : ""}.unwrap()`, statement);
  // With no `await`, `.unwrap()` can follow broken arguments, so a variable helps only if it keeps them on one line.
  const isLong =
    !fits && (isAwaited || (!text.includes("\n") && layout.fits(`const result = ${call.getText()};`, statement)));
  if (!isLong || hasLineDirective(statement) || isPinned(project, call)) return undefined;
  const place = placeToHoist(project, outcome, () => false);
  return place?.statement === statement && !place.arm ? statement : undefined;
}

// await load().catch(orZero)  →  (await until(() => load())).flatten().unwrapOrElse(orZero)
function recover(context: FileContext, { call, callee, recovery }: CallPlan & { kind: "recovered" }): void {
  const { layout, imports, target } = context;
  const { editor } = layout;
  editor.replace({ pos: recovery.parent.getStart(), end: recovery.arguments.pos }, callee, () => {
    const attempt = { text: `await ${imports.name("until")}(() => ${editor.textOf(call)})`, isTight: false };
    const guard = target.hasOwnMethods && wouldJoinLineAbove(context, recovery.parent) ? ";" : "";
    const taker = target.hasOwnMethods ? "unwrapOrElse(" : "match((value) => value, ";
    return `${guard}${applied(context, "flatten", attempt)}${linkBreakAfter(call)}.${taker}`;
  });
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
    return `;${applied(context, word, code)}`;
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
function wouldJoinLineAbove({ layout, plan }: FileContext, node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isStatement);
  if (statement?.getStart() !== node.getStart() || !statementsOf(statement.parent)) return false;
  const above = siblingOf(statement, -1);
  if (!above) return false;
  return layout.style.semicolon ? !isClosed(above) : !above.getText().endsWith(";") || plan.tries.has(above);
}
