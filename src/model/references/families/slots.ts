// The declarations that give a type a member of some name.
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import { hasModifier, isFunction, isTypeScript, type FunctionNode } from "../../../analysis/syntax/nodes.js";
import { declarationOf, referencesTo, variableOf } from "../../../analysis/syntax/scopes.js";
import { mentionsOf } from "../../../analysis/modules/mentions.js";

/** A member of a class, an interface, a type literal or an object literal. */
export type Slot = ts.NamedDeclaration;

/** Where the type of a member without a body is written. */
export type Signature = (ts.MethodSignature | ts.MethodDeclaration | ts.FunctionTypeNode) & {
  readonly type: ts.TypeNode;
};

function isSlot(node: ts.Node): node is Slot {
  return (
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isObjectLiteralExpression(node.parent) ||
    ts.isParameterPropertyDeclaration(node, node.parent)
  );
}

const slotsByName = memoizeWeakly((project: Project) =>
  memoize((name: string): readonly Slot[] =>
    mentionsOf(project, name).flatMap((mention) => {
      const key = ts.isComputedPropertyName(mention.parent) ? mention.parent : mention;
      return (key.parent as Slot).name === key && isSlot(key.parent) ? [key.parent] : [];
    }),
  ),
);

export function slotsNamed(project: Project, name: string): readonly Slot[] {
  return slotsByName(project)(name);
}

export function holderOf(slot: ts.Node): ts.Node {
  return ts.isParameter(slot) ? slot.parent.parent : slot.parent;
}

/** The function in a slot: written there or, as in `return { save }`, declared in the same file. */
export function functionIn(slot: ts.Node): FunctionNode | undefined {
  if (ts.isMethodDeclaration(slot)) return isFunction(slot) ? slot : undefined;
  if (ts.isPropertyDeclaration(slot))
    return !slot.type && slot.initializer && isFunction(slot.initializer) ? slot.initializer : undefined;
  const value = ts.isPropertyAssignment(slot) ? slot.initializer : ts.isShorthandPropertyAssignment(slot) && slot.name;
  if (!value || isFunction(value)) return value || undefined;
  const variable = ts.isIdentifier(value) ? variableOf(value) : undefined;
  const declaration = variable && declarationOf(variable);
  const fn = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return fn && isFunction(fn) ? fn : undefined;
}

export function slotsHolding(fn: FunctionNode): Slot[] {
  const own = [fn, fn.parent].find((node) => node.parent && isSlot(node) && functionIn(node) === fn);
  if (own) return [own as Slot];
  const name = ts.isVariableDeclaration(fn.parent) ? fn.parent.name : fn.name;
  const variable = name && ts.isIdentifier(name) ? variableOf(name) : undefined;
  return (variable ? referencesTo(variable) : [])
    .map(({ parent }) => parent)
    .filter(isSlot)
    .filter((slot) => functionIn(slot) === fn);
}

/** Undefined where the slot has a body, or its type is written elsewhere or not at all. */
export function signatureIn(slot: ts.Node): Signature | undefined {
  const isAbstract = hasModifier(slot, ts.SyntaxKind.AbstractKeyword);
  const isProperty = ts.isPropertySignature(slot) || (isAbstract && ts.isPropertyDeclaration(slot));
  const isMethod = ts.isMethodSignature(slot) || (isAbstract && ts.isMethodDeclaration(slot));
  const node = isProperty ? slot.type && ts.isFunctionTypeNode(slot.type) && slot.type : isMethod && slot;
  return node && node.type && isTypeScript(node) ? (node as Signature) : undefined;
}
