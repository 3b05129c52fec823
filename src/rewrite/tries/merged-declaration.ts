// `let user; try { user = … }` becomes one declaration, below the handler.
import { ts } from "#ts-morph";
import { commentsAt, hasComments } from "../../analysis/syntax/comments.js";
import { canComplete } from "../../analysis/syntax/flow.js";
import { contains, isVar, siblingOf } from "../../analysis/syntax/nodes.js";
import { referencesTo, variableOf, writesTo } from "../../analysis/syntax/scopes.js";
import type { TryPlan } from "../../plan/plan.js";
import { handlerStepsOf } from "../../plan/tries/filters/filter.js";
import type { FileContext } from "../file-context.js";

/** A `let name;` close above the statement, which nothing uses before the Ok branch assigns it. */
export function mergeableDeclaration(plan: TryPlan): ts.VariableDeclaration | undefined {
  const { statement, channel } = plan;
  if (channel.kind !== "assign" || statement.finallyBlock) return undefined;
  const target = channel.assignment.left;
  const variable = ts.isIdentifier(target) ? variableOf(target) : undefined;
  const declaration = variable?.name.parent;
  if (!variable || !declaration || !ts.isVariableDeclaration(declaration) || declaration.initializer) return undefined;
  const above = declaration.parent.parent;
  if (!ts.isVariableStatement(above) || above.modifiers || !isCloseAbove(above, statement)) return undefined;
  if (above.declarationList.declarations.length > 1 || isVar(above.declarationList)) return undefined;
  const { text } = statement.getSourceFile();
  if (hasComments(above) || commentsAt(text, above.pos).some(({ pos, end }) => /@|eslint/.test(text.slice(pos, end))))
    return undefined;
  const isAssignedHere = (use: ts.Identifier): boolean =>
    use === target ||
    (handlerStepsOf(plan).some((step) => step === use.parent.parent) &&
      use.pos === use.parent.pos &&
      writesTo(variable).includes(use) &&
      handlerStepsOf(plan).every((step) => canComplete(step)));
  const isLater = (use: ts.Identifier): boolean =>
    use.pos >= statement.end &&
    ts.findAncestor(use, (node) => node === variable.scope || ts.isFunctionDeclaration(node)) === variable.scope;
  return referencesTo(variable).every((use) => isAssignedHere(use) || isLater(use)) && !ts.isCaseBlock(variable.scope)
    ? declaration
    : undefined;
}

const MAX_DISTANCE = 6;

/** Right above it, or with only declarations and try statements in between and no comment that would be left behind. */
function isCloseAbove(declaration: ts.Statement, statement: ts.Statement): boolean {
  const { text } = statement.getSourceFile();
  const hasComment = [declaration.pos, declaration.end].some((pos) => commentsAt(text, pos).length > 0);
  let above = siblingOf(statement, -1);
  for (let distance = 1; above && above !== declaration && distance < MAX_DISTANCE; distance++) {
    if (hasComment || !(ts.isVariableStatement(above) || ts.isTryStatement(above))) return false;
    above = siblingOf(above, -1);
  }
  return above === declaration;
}

export function removeDeclaration(
  { layout, file }: FileContext,
  { parent: list }: ts.VariableDeclaration,
  owner: ts.Node,
): void {
  const { end } = list.parent;
  layout.editor.replace(
    { pos: list.getStart(), end: end + file.text.slice(end, end + 500).search(/\S|$/) },
    owner,
    () => "",
  );
}

/** The start of the statement that gives the block's value to its variable. */
export function assignmentHead(
  { layout }: FileContext,
  { statement, channel }: TryPlan,
  merged: ts.VariableDeclaration | undefined,
): string {
  if (channel.kind !== "assign") return "";
  const name = channel.assignment.left.getText();
  if (!merged) return `${name} = `;
  const assigned = variableOf(merged.name as ts.Identifier);
  const isFinal = assigned && writesTo(assigned).every((write) => contains(statement, write));
  return `${isFinal ? "const" : "let"} ${name}${merged.type ? `: ${layout.fragment(merged.type)}` : ""} = `;
}
