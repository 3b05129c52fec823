// What one expression does with the function that it gives.
import { ts } from "#ts-morph";
import { commonJsExportsIn } from "../../analysis/modules/module-syntax.js";
import type { Obstacle } from "../../analysis/obstacle.js";
import {
  accessedKey,
  callOf,
  callTaking,
  isAccess,
  isFunction,
  isPlainAssignment,
  isShortCircuit,
  isTypeScript,
  isWritten,
} from "../../analysis/syntax/nodes.js";
import { variableOf } from "../../analysis/syntax/scopes.js";
import { listCallTaking } from "../../analysis/types/list-calls.js";
import type { Project } from "../../project/project.js";
import { passedTo } from "../values/calls.js";
import type { Slot } from "./slots.js";

export type Reference =
  | { readonly kind: "call"; readonly call: ts.CallExpression }
  | { readonly kind: "member"; readonly slot: Slot }
  /** It only gives the function another name, or tests that it is there. */
  | { readonly kind: "harmless" }
  | { readonly kind: "obstacle"; readonly obstacle: Obstacle };

const { SyntaxKind } = ts;
const HARMLESS: Reference = { kind: "harmless" };
const COMPARISONS = new Set([
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
]);

function blocked(reason: Obstacle["reason"], detail: string, at: ts.Node, remedy?: string): Reference {
  return { kind: "obstacle", obstacle: { reason, detail, at, remedy, isCertain: true } };
}

function typedAt(at: ts.Node): Reference {
  return blocked("typed-elsewhere", "must fit a type that is written apart from it", at);
}

/** Parentheses, `!` and `as const` leave the value and its signature as they are. */
function outermost(node: ts.Node): ts.Node {
  const { parent } = node;
  const isSame =
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    (ts.isAssertionExpression(parent) && ts.isConstTypeReference(parent.type));
  return isSame ? outermost(parent) : node;
}

/** A method needs its object, so it can only be called in place. */
export function classify(project: Project, given: ts.Node, fn: { isMethod: boolean; isAsync: boolean }): Reference {
  if (ts.isImportSpecifier(given.parent) || ts.isImportClause(given.parent)) return HARMLESS;
  if (ts.isObjectLiteralElement(given) && !isFunction(given))
    return blocked("used-as-value", "is taken out by destructuring", given);
  if (ts.isBindingElement(given)) {
    const isPlain =
      !given.initializer &&
      ts.isIdentifier(given.name) &&
      !(given.propertyName && ts.isComputedPropertyName(given.propertyName));
    return isPlain && !fn.isMethod
      ? named(given.name, false)
      : blocked("used-as-value", "is taken out by destructuring", given);
  }
  if (ts.isElementAccessExpression(given) && accessedKey(given) === undefined)
    return { kind: "obstacle", obstacle: pickedAt(given) };

  const node = outermost(given);
  const { parent } = node;
  const isBorrowed = !fn.isMethod && isAccess(parent) && /^(call|apply)$/.test(accessedKey(parent) ?? "");
  const call =
    callOf(isBorrowed ? parent : node) ?? (fn.isMethod ? undefined : listCallTaking(project, node, fn.isAsync));
  if (call && !ts.isDecorator(call.parent)) return { kind: "call", call };
  if (isWritten(node)) return isExportAssignment(parent) ? HARMLESS : blocked("used-as-value", "is replaced", node);
  if (onlyLooksAt(node)) return HARMLESS;
  if (ts.isTypeQueryNode(parent) || ts.isQualifiedName(parent))
    return blocked("typed-elsewhere", "has its type read", parent);
  if (!fn.isMethod || isFunction(given)) {
    if (ts.isAssertionExpression(parent) || ts.isSatisfiesExpression(parent)) return typedAt(parent);
    if (ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) || isExportAssignment(parent)) return HARMLESS;
    if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) return named(parent.name, true);
    const isMember = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
    if (isMember || (ts.isPropertyDeclaration(parent) && isFunction(node))) return { kind: "member", slot: parent };
  }
  const taker = callTaking(node);
  if (taker) return { kind: "obstacle", obstacle: passedTo(taker.expression, node) };
  return blocked(
    "used-as-value",
    isPlainAssignment(parent) ? "is assigned to a property or variable" : "is used as a value",
    node,
  );
}

export function pickedAt(at: ts.Node): Obstacle {
  return {
    reason: "dynamic-call",
    detail: "may be called by a computed name",
    at,
    remedy: "Give the key a type that lists the members it can be, or call each by its name.",
  };
}

/** For the variable that the function goes into. A write to it is a reference of its own. */
export function named(name: ts.Identifier, mayBeTyped: boolean): Reference {
  if ((variableOf(name)?.declarations.length ?? 1) > 1)
    return blocked("used-as-value", "has a name that is declared twice", name);
  const { parent } = name;
  const isTyped = (parent as ts.VariableDeclaration).type || (!isTypeScript(name) && ts.getJSDocTypeTag(parent));
  return mayBeTyped && isTyped ? typedAt(parent) : HARMLESS;
}

/** `module.exports = …` or `exports.key = …`, at the top level of a file. */
function isExportAssignment(node: ts.Node): boolean {
  if (!isPlainAssignment(node) || !ts.isExpressionStatement(node.parent) || !ts.isSourceFile(node.parent.parent))
    return false;
  const holders = commonJsExportsIn(node.getSourceFile());
  const { left } = node;
  return holders.has(left) || (isAccess(left) && holders.has(left.expression) && accessedKey(left) !== undefined);
}

/** Whether the value is neither called nor passed on. */
export function onlyLooksAt(given: ts.Node): boolean {
  const node = outermost(given);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    if (COMPARISONS.has(kind) || (kind === SyntaxKind.AmpersandAmpersandToken && parent.left === node)) return true;
    return isShortCircuit(parent) && onlyLooksAt(parent);
  }
  if (ts.isPropertyAccessExpression(parent)) return /^(name|length|default)$/.test(parent.name.text);
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  return (
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isExpressionStatement(parent)
  );
}
