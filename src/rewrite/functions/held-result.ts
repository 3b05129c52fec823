// Moves a call out of its statement, into a variable that holds its Result.
import { ts } from "#ts-morph";
import { hasLineDirective } from "../../analysis/syntax/comments.js";
import {
  callOf,
  isLogicalAssignment,
  isPlainAssignment,
  isWritten,
  keyText,
  withParentheses,
  withWrappers,
} from "../../analysis/syntax/nodes.js";
import { isConst, referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import type { FileContext } from "../file-context.js";
import { nounsOfCall } from "../nouns.js";
import { applied, tight } from "../spelling.js";
import { rangeOf, type Range } from "../text/editor.js";
import { indent } from "../text/layout.js";

export interface HeldResult {
  readonly name: string;
  /** Whether nothing is left of the statement, or of its arm, once the call has moved. */
  readonly isWhole: boolean;
  /** It needs no check, since it is unwrapped where the call stood. */
  readonly isUnwrapped?: true;
  /** Ask for it after the text that held the call has been rendered. */
  declaration(): string;
}

export function holdResult(
  context: FileContext,
  outcome: ts.Expression,
  statement: ts.Node,
  owner: ts.Node,
  scope: ts.Node,
): HeldResult {
  const { layout, names } = context;
  const place = withParentheses(outcome);
  const constant = constantTaking(outcome);
  const takesName = constant !== undefined && readOnce(context, constant, constant.parent.parent, owner);
  const name = takesName ? constant.getText() : names.declareIn(scope, [receiverOf(outcome), ...nounsOfCall(outcome)]);
  let call = "";
  layout.editor.replace(rangeToReplace(outcome), owner, () => {
    call = layout.fragment(outcome, statement);
    return `${name}.value`;
  });
  layout.editor.insist();
  return {
    name,
    isWhole: takesName || (ts.isExpressionStatement(statement) && statement.expression === place),
    declaration: () => layout.statement(`const ${name} = ${call}`),
  };
}

// const page = await load(…);  →  const pageResult = await load(…);
//                                 const page = pageResult.unwrap();
export function holdToUnwrap(context: FileContext, outcome: ts.Expression, owner: ts.Node, scope: ts.Node): HeldResult {
  const { layout, names } = context;
  const fitsWith = (name: string): boolean => layout.fits(`const ${name} = ${outcome.getText()};`, outcome);
  // The name is read only on the next line, so it gives way where it would break this one.
  const hints = [receiverOf(outcome), ...nounsOfCall(outcome)];
  const isTooLong = !fitsWith(`${hints.find(Boolean)}Result`) && fitsWith("result");
  const name = names.declareIn(scope, isTooLong ? [] : hints, () => hints);
  // The value may have had a line of its own, after the `=`.
  const isBelow =
    !ts.isExpressionStatement(outcome.parent) &&
    /^\s*\n\s*$/.test(context.file.text.slice(outcome.pos, outcome.getStart()));
  let call = "";
  layout.editor.replace({ pos: isBelow ? outcome.pos : rangeOf(outcome).pos, end: outcome.end }, owner, () => {
    call = layout.fragment(outcome);
    return (isBelow ? " " : "") + applied(context, "unwrap", tight(name));
  });
  layout.editor.insist();
  const declaration = (): string => {
    const isBroken = isBelow && !layout.fits(`const ${name} = ${call};`, outcome.parent);
    return layout.statement(`const ${name} =${isBroken ? indent(`\n${call}`, layout.style.indent) : ` ${call}`}`);
  };
  return { name, isWhole: false, isUnwrapped: true, declaration };
}

/** The name in `const name = outcome;`. */
export function constantTaking(outcome: ts.Expression): ts.Identifier | undefined {
  const { parent } = withParentheses(outcome);
  if (!ts.isVariableDeclaration(parent) || parent.type || !ts.isIdentifier(parent.name)) return undefined;
  const { declarations, parent: statement } = parent.parent as ts.VariableDeclarationList;
  const variable = variableOf(parent.name);
  const isAlone = declarations.length === 1 && ts.isVariableStatement(statement) && !statement.modifiers;
  return isAlone && variable && isConst(variable) && !ts.getJSDocTypeTag(parent) ? parent.name : undefined;
}

/** Where a variable is read just once below `after`, makes that read `name.value`, so that the Result can have its name. */
export function readOnce(
  { layout, project }: FileContext,
  name: ts.Identifier,
  after: ts.Node,
  owner: ts.Node,
): boolean {
  const variable = variableOf(name);
  const [read, ...more] = variable ? referencesTo(variable).filter((use) => !isAssignedIn(after, use)) : [];
  if (
    !read ||
    more.length > 0 ||
    read.pos < after.end ||
    project.sourceOf(name)?.script ||
    ts.isSourceFile(variable?.scope ?? name)
  )
    return false;
  const { parent } = read;
  const isPlainRead =
    !isWritten(read) &&
    !callOf(withWrappers(read)) &&
    !ts.isTaggedTemplateExpression(parent) &&
    !ts.isJsxOpeningLikeElement(parent) &&
    !hasLineDirective(ts.findAncestor(read, ts.isStatement) ?? read);
  // The checker forgets there that the Result is an Ok.
  const forgets = (node: ts.Node): boolean =>
    ts.isFunctionDeclaration(node) || ts.isClassLike(node) || ts.isTypeNode(node);
  if (!isPlainRead || ts.findAncestor(read, (node) => node === variable?.scope || forgets(node)) !== variable?.scope)
    return false;
  const key = ts.isShorthandPropertyAssignment(parent) ? `${read.text}: ` : "";
  layout.editor.rename(read, owner, `${key}${read.text}.value`);
  layout.editor.insist();
  return true;
}

function isAssignedIn(root: ts.Node, use: ts.Identifier): boolean {
  return use.pos >= root.pos && use.end <= root.end && isPlainAssignment(use.parent) && use.parent.left === use;
}

/** The variable or property that takes the value. */
function receiverOf(outcome: ts.Expression): string | undefined {
  const { parent } = withWrappers(outcome);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent)) return keyText(parent.name);
  if (!isPlainAssignment(parent) && !isLogicalAssignment(parent)) return undefined;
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
