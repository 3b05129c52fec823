// A container gives out whatever is bound to a class, so each use of an injected class must be shown to leave it as it is.
import { ts } from "#ts-morph";
import { firstOf, memoize, memoizeWeakly } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import type { Container } from "../../../surroundings/container.js";
import { specifiersIn } from "../../../analysis/modules/module-graph.js";
import { accessedKey, callTaking, isAccess, keyText, withWrappers } from "../../../analysis/syntax/nodes.js";
import { isReference, referencesTo, variableOf } from "../../../analysis/syntax/scopes.js";
import type { ClassNode } from "../../../analysis/types/classes.js";
import { type Escape } from "../../../analysis/escape.js";
import { isExported } from "../../../analysis/modules/module-syntax.js";
import { mentionsOf } from "../../../analysis/modules/mentions.js";
import { containerOf, CONTAINERS } from "./containers.js";
import { reflectionAround } from "./reflection.js";

/** Those that the project imports. */
const containersIn = memoizeWeakly((project: Project): readonly Container[] => {
  const modules = new Set(project.allTrees().flatMap((file) => specifiersIn(file).map(({ text }) => text)));
  return CONTAINERS.filter(({ module }) => modules.has(module));
});

function isListed(project: Project, field: "lists" | "bindingKeys" | "selfBinding", name: string | undefined): boolean {
  return name !== undefined && containersIn(project).some((container) => container[field]?.includes(name));
}

/** Whether a class is named only so that a container makes it, or injects it. */
export function isPlainlyProvided(project: Project, use: ts.Node): boolean {
  const value = withWrappers(use);
  const { parent } = value;
  if (ts.isArrowFunction(parent)) return isPlainlyProvided(project, parent);
  if (ts.isArrayLiteralExpression(parent)) return isProviderList(project, parent, new Set());
  const call = callTaking(value);
  if (!call) return false;
  if (isAccess(call.parent) && isListed(project, "selfBinding", accessedKey(call.parent))) return true;
  // What `forwardRef(() => Class)` gives stands for the class.
  const isDeferred = ts.isArrowFunction(value) && !ts.isDecorator(call.parent);
  return !!containerOf(project, call.expression, "injecting") && (!isDeferred || isPlainlyProvided(project, call));
}

function isProviderList(project: Project, list: ts.Node, seen: Set<ts.Node>): boolean {
  const { parent } = withWrappers(list);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return isListed(project, "lists", keyText(parent.name));
  if (ts.isSpreadElement(parent) || ts.isConditionalExpression(parent) || ts.isArrayLiteralExpression(parent))
    return isProviderList(project, parent, seen);
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return false;
  if (seen.has(parent)) return true;
  seen.add(parent);
  const variable = variableOf(parent.name);
  const uses = isExported(parent)
    ? mentionsOf(project, parent.name.text).filter((name) => isReference(name) || isRenamed(name))
    : variable && referencesTo(variable);
  return uses?.every((use) => isProviderList(project, use, seen)) ?? false;
}

function isRenamed(name: ts.Node): boolean {
  return ts.isImportOrExportSpecifier(name.parent) && name.parent.propertyName === name;
}

/** For the mentions of a class and its subclasses. */
export function providerEscape(
  project: Project,
  classes: readonly ClassNode[],
  names: readonly ts.Identifier[],
): Escape | undefined {
  if (containersIn(project).length === 0) return undefined;
  const uses = names.filter(isReference);
  const bound = uses.find((use) => {
    const { parent } = withWrappers(use);
    return ts.isPropertyAssignment(parent) && isListed(project, "bindingKeys", keyText(parent.name));
  });
  if (bound)
    return { reason: "polymorphic", detail: "belongs to a provider that is replaced, or replaces one", at: bound };
  const isInjected =
    classes.some((node) => ts.getDecorators(node)?.length) || uses.some((use) => isPlainlyProvided(project, use));
  if (!isInjected) return undefined;
  const token = uses.find((use) => !isOrdinary(use) && !isPlainlyProvided(project, use));
  if (token)
    return {
      reason: "dynamic-call",
      detail: "belongs to a provider that is looked up or handed on as a token",
      at: token,
    };
  return firstOf(containersIn(project), interceptionsIn(project));
}

/** A use that any class has, with or without a container. */
function isOrdinary(use: ts.Node): boolean {
  const value = withWrappers(use);
  const { parent } = value;
  if (ts.isNewExpression(parent) || isAccess(parent)) return parent.expression === value;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  return (
    ts.isTypeNode(parent) || ts.isQualifiedName(parent) || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent)
  );
}

const interceptionsIn = memoizeWeakly((project: Project) =>
  memoize(({ discovering = [], replacingAny = [] }: Container): Escape | undefined => {
    const at =
      firstOf(replacingAny, (name) => mentionsOf(project, name)[0]) ??
      firstOf(discovering, (name) => reflectionAround(project, name));
    return (
      at && { reason: "dynamic-call", detail: "belongs to a provider, and any provider may be wrapped or replaced", at }
    );
  }),
);
