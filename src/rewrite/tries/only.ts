// Writes the second argument of `safe` or `until`, and takes out of the handler what that makes needless.
import { ts } from "#ts-morph";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import type { TryPlan } from "../../plan/plan.js";
import type { Cut, Only } from "../../plan/tries/filters/filter.js";
import { mustDeclarePredicate } from "../../plan/tries/filters/moved-tests.js";
import type { FileContext } from "../file-context.js";
import { asArrowBody, codeOf, operand } from "../spelling.js";
import { rangeOf } from "../text/editor.js";
import { endOf, indent, insideOf } from "../text/layout.js";
import { lines } from "../text/seams.js";

const { SyntaxKind } = ts;
const OPPOSITES = new Map([
  [SyntaxKind.EqualsEqualsEqualsToken, "!=="],
  [SyntaxKind.ExclamationEqualsEqualsToken, "==="],
  [SyntaxKind.EqualsEqualsToken, "!="],
  [SyntaxKind.ExclamationEqualsToken, "=="],
]);

export function onlyText(context: FileContext, { statement }: TryPlan, only: Only): string {
  const { project, layout, imports, file } = context;
  if (only.kind === "codes") return `${imports.name("hasCode")}(${only.names.join(", ")})`;
  if (only.kind === "classes" && !only.isLate) return `[${only.names.join(", ")}]`;

  const error = statement.catchClause.variableDeclaration?.name.getText() ?? "";
  const loose = isTypeScript(file) ? `${error}: any` : `/** @type {any} */ ${error}`;
  const parameter = only.kind === "test" && only.needsAny ? loose : error;
  const type = only.kind === "classes" ? only.names.join(" | ") : only.typeName;
  const predicate = type !== undefined && mustDeclarePredicate(project, statement) ? `: ${error} is ${type}` : "";
  const isBare = parameter === error && !predicate && !layout.style.wrapsSoleParameter;
  const head = `${isBare ? parameter : `(${parameter})${predicate}`} =>`;
  if (only.kind === "classes") return `${head} ${only.names.map((name) => `${error} instanceof ${name}`).join(" || ")}`;
  if (only.guard) return only.guard.text;
  const body = only.isNegated ? negated(context, only.test) : asArrowBody(only.test, layout.fragment(only.test));
  return head + indent(body.includes("\n") ? `\n${body}` : ` ${body}`, layout.style.indent);
}

function negated({ layout }: FileContext, test: ts.Expression): string {
  const opposite = ts.isBinaryExpression(test) && OPPOSITES.get(test.operatorToken.kind);
  if (!opposite) return `!${operand(codeOf(test, layout.fragment(test)))}`;
  return asArrowBody(test, `${layout.fragment(test.left)} ${opposite} ${layout.fragment(test.right)}`);
}

/** The edits inside a handler. A whole decision is cut where the handler's text is put together. */
export function trimHandler({ layout, imports, file }: FileContext, { statement, filter }: TryPlan): void {
  // if (error instanceof HttpError && error.status === 404)  →  if (error.status === 404)
  if (filter?.cut?.kind === "operand") {
    const { condition } = filter.cut;
    const { parent, right } = condition;
    // With the line breaks that only the long condition needed.
    const gap = /^\s*(?=\))/.exec(file.text.slice(condition.end, parent.end))?.[0];
    const isWhole = ts.isIfStatement(parent) && gap !== undefined && !right.getText().includes("\n");
    const range = isWhole ? { pos: condition.pos, end: condition.end + gap.length } : rangeOf(condition);
    layout.editor.replace(range, statement, () => layout.editor.textOf(right));
  }
  // throw error;  →  return Err(error);
  if (filter?.rest === "returned") {
    const { rethrow } = filter;
    layout.replaceStatement(rethrow, statement, () =>
      layout.statement(`return ${imports.name("Err")}(${layout.fragment(rethrow.expression)})`),
    );
  }
}

// if (error instanceof Missing) {
//   return null;                    →  return null;
// }
// throw error;
export function textWithout(
  { layout, file }: FileContext,
  handler: ts.Block,
  { decision, branch, after }: Cut & { kind: "decision" },
): string {
  const { pos, end } = insideOf(handler);
  const withRemark = (step: ts.Statement): number =>
    ts.getTrailingCommentRanges(file.text, step.end)?.at(-1)?.end ?? endOf(step);
  const textOf = (step: ts.Statement): string =>
    ts.isBlock(step)
      ? layout.contents(insideOf(step), step.statements[0])
      : layout.contents({ pos: step.getStart(), end: withRemark(step) }, step);
  return lines(
    // A comment above the test for the other errors goes above the wrapper, which now makes that test.
    branch === decision.thenStatement && layout.contents({ pos, end: decision.getStart() }, decision),
    branch && textOf(branch),
    after.length > 0 && layout.contents({ pos: withRemark(decision), end }, after[0]),
  );
}
