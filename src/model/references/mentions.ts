// Mentions of a member's name that may reach it without saying so.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import { relativePath } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { signsIn } from "../../surroundings/signs.js";
import {
  callTaking,
  isPlainAssignment,
  isShortCircuit,
  isTypeScript,
  keyText,
  withoutWrappers,
  withWrappers,
} from "../../analysis/syntax/nodes.js";
import { isLoose, partsOf } from "../../analysis/types/values.js";
import type { Method } from "../../analysis/types/classes.js";
import { computedMembersOf } from "./computed-members.js";
import type { Escape } from "../../analysis/escape.js";
import { mentionInUnread, mentionsOf } from "../../analysis/modules/mentions.js";
import { openOriginsOf, takesAnything } from "./receivers.js";
import { mayHoldFunction } from "./stand-ins.js";

const MIN_WORD_LIST = 10;

/** What may call any member of this name. */
export function nameEscape(project: Project, name: string): Escape | undefined {
  const computed = computedMembersOf(project).byName.get(name);
  if (computed) return { reason: "dynamic-call", detail: "may be called by a computed name", at: computed };
  const template = signsIn(project.codebase).mentionOfMember(name);
  if (template)
    return {
      reason: "named-elsewhere",
      detail: `may be called because of ${relativePath(project.codebase.cwd, template)}`,
    };

  return mentionInUnread(project, name);
}

/** For an access that the checker takes for another member's, or for none. */
export function untoldAccessEscape(
  { project, name, relatives, isPrivate }: Pick<Method, "project" | "name" | "relatives" | "isPrivate">,
  access: ts.AccessExpression,
  at: ts.Node,
): Escape | undefined {
  const checker = project.checkerOf(at);
  const { parent, expression: receiver } = access;
  const isDefined = isPlainAssignment(parent) && parent.left === access && mayHoldFunction(checker, parent.right);
  if (isDefined && ![at, ...relatives].every(isTypeScript))
    return { reason: "polymorphic", detail: "has the name of a member that JavaScript assigns", at };
  // Seen through a link or through build output, our class is another declaration of the same name.
  const isTwin = (node: ts.Node): boolean =>
    ts.isClassLike(node.parent) &&
    !project.sourceOf(node) &&
    [...relatives].some(
      (own) => keyText((own.parent as ts.NamedDeclaration).name) === keyText((node.parent as ts.NamedDeclaration).name),
    ) &&
    !node.getSourceFile().fileName.includes("/node_modules/");
  const isUntold = !checker
    .getSymbolAtLocation(at)
    ?.declarations?.some((node) => !ts.isIndexSignatureDeclaration(node) && !isTwin(node));
  const viaCast = checker
    .getApparentType(checker.getTypeAtLocation(withoutWrappers(receiver)))
    .getProperty(name)
    ?.declarations?.some((node) => relatives.has(node));
  const isGuessed = (): boolean =>
    !isPrivate &&
    !isTypeScript(at) &&
    openOriginsOf(project, [receiver]).some((origin) => takesAnything(project, origin));
  return ((isUntold || isGuessed()) && !onlyLooksAt(checker, access)) || viaCast
    ? { reason: "dynamic-call", detail: "may be reached through a value of unknown type", at }
    : undefined;
}

/** Whether an access is sure neither to call a method, nor to take it out, nor to replace it. */
export function onlyLooksAt(checker: ts.TypeChecker, access: ts.Expression): boolean {
  const use = withWrappers(access);
  const { parent } = use;
  if (!mayHoldFunction(checker, access)) return true;
  if (isPlainAssignment(parent)) return parent.left === use && !mayHoldFunction(checker, parent.right);
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    if (/^([!=]==?|[<>]=?|[-+*/%])$/.test(operator) || (parent.left === use && operator === "&&")) return true;
    return isShortCircuit(parent) && onlyLooksAt(checker, parent);
  }
  if (ts.isPropertyAccessExpression(parent)) return !/^(call|apply|bind|mock.*)$/.test(parent.name.text);
  if (ts.isConditionalExpression(parent)) return parent.condition === use;
  return (
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isTemplateSpan(parent)
  );
}

/** `Pick<Store, "save">` lets more objects pass for a `Store`. Any other string may be the key of a call. */
export function stringEscape(
  project: Project,
  text: ts.StringLiteralLike,
  relatives: ReadonlySet<ts.Node>,
): Escape | undefined {
  const named: Escape = { reason: "dynamic-call", detail: "is named by a string", at: text };
  const selection = selectionAround(text);
  if (!selection || computedMembersOf(project).reachesAnything) return mayBeKey(project, text) ? named : undefined;
  const type = project.checkerOf(text).getTypeFromTypeNode(selection.from);
  const isOurs = partsOf(project.checkerOf(text).getApparentType(type)).some(
    (part) => isLoose(part) || part.getProperty(text.text)?.declarations?.some((node) => relatives.has(node)),
  );
  if (!isOurs || selection.by === "Omit" || selection.by === "Parameters") return undefined;
  return selection.by === "Pick" ? { reason: "polymorphic", detail: "is picked into another type", at: text } : named;
}

function selectionAround({ parent }: ts.StringLiteralLike): { from: ts.TypeNode; by: string } | undefined {
  if (!ts.isLiteralTypeNode(parent)) return undefined;
  const keys = ts.isUnionTypeNode(parent.parent) ? parent.parent : parent;
  const holder = keys.parent;
  if (ts.isIndexedAccessTypeNode(holder)) {
    const readsParameters = ts.isTypeReferenceNode(holder.parent) && holder.parent.typeName.getText() === "Parameters";
    return { from: holder.objectType, by: readsParameters ? "Parameters" : "index" };
  }
  if (!ts.isTypeReferenceNode(holder) && !ts.isExpressionWithTypeArguments(holder)) return undefined;
  const by = (ts.isTypeReferenceNode(holder) ? holder.typeName : holder.expression).getText();
  const [from, second] = holder.typeArguments ?? [];
  return from && second === keys && /^(Pick|Omit)$/.test(by) ? { from, by } : undefined;
}

/**
 * `spyOn(store, "save")` and `["save", "load"]` may pick a method. `on("save", …)`, `kind === "save"` and an enum's
 * value do not, unless some code calls members of unknown objects by computed names.
 */
function mayBeKey(project: Project, text: ts.StringLiteralLike): boolean {
  const { parent } = withWrappers(text);
  const { reachesAnything } = computedMembersOf(project);
  if (ts.isLiteralTypeNode(parent)) {
    const holder = ts.isUnionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
    if (ts.isParameter(holder)) return reachesAnything;
    return !ts.isPropertySignature(holder) && !ts.isPropertyDeclaration(holder);
  }
  if (reachesAnything) return !ts.isImportDeclaration(parent);
  const [first] = callTaking(text)?.arguments ?? [];
  if (first) return !ts.isStringLiteralLike(first);
  if (ts.isArrayLiteralExpression(parent)) return !wordListsIn(project)(parent);
  return ts.isVariableDeclaration(parent) || ts.isConditionalExpression(parent);
}

/** A long list in which most strings name nothing in the project is data, and no list of methods. */
const wordListsIn = memoizeWeakly((project: Project) =>
  memoizeWeakly(({ elements }: ts.ArrayLiteralExpression): boolean => {
    const words = elements.filter(ts.isStringLiteralLike);
    const names = words.filter(({ text }) => mentionsOf(project, text).some(ts.isIdentifier));
    return words.length >= MIN_WORD_LIST && 2 * names.length < words.length;
  }),
);
