// The declarations that give a type a member of some name, and which of them must fit each other.
import { ts } from "#ts-morph";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import { hasModifier, isTypeScript, keyText } from "../../analysis/syntax/nodes.js";
import { familyOf } from "../../analysis/types/classes.js";
import { partsOf } from "../../analysis/types/values.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";

/** A member of a class, an interface, a type literal or an object literal. */
export type Slot = ts.NamedDeclaration;

/** Where the type of a member without a body is written. */
export type Signature = (ts.MethodSignature | ts.MethodDeclaration | ts.FunctionTypeNode) & {
  readonly type: ts.TypeNode;
};

export function isSlot(node: ts.Node): node is Slot {
  return (
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    (!!node.parent &&
      (ts.isObjectLiteralExpression(node.parent) || ts.isParameterPropertyDeclaration(node, node.parent)))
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

export function holderNameOf(slot: ts.Node): string | undefined {
  const holder = holderOf(slot);
  return keyText(((ts.isTypeLiteralNode(holder) ? holder.parent : holder) as ts.NamedDeclaration).name);
}

/** Undefined where the slot has a body, or its type is written elsewhere or not at all. */
export function signatureIn(slot: ts.Node): Signature | undefined {
  const isAbstract = hasModifier(slot, ts.SyntaxKind.AbstractKeyword);
  const isProperty = ts.isPropertySignature(slot) || (isAbstract && ts.isPropertyDeclaration(slot));
  const isMethod = ts.isMethodSignature(slot) || (isAbstract && ts.isMethodDeclaration(slot));
  const node = isProperty ? slot.type && ts.isFunctionTypeNode(slot.type) && slot.type : isMethod && slot;
  return node && node.type && isTypeScript(node) ? (node as Signature) : undefined;
}

/** The declarations that a slot must fit: by `extends`, `implements`, or the type that is expected of its object. */
export function modelsOf(project: Project, slot: Slot): readonly ts.Node[] {
  return modelsBy(project)(slot);
}

const modelsBy = memoizeWeakly((project: Project) =>
  memoize((slot: Slot): ts.Node[] => {
    const holder = holderOf(slot);
    const name = keyText(slot.name) ?? "";
    const isStatic = hasModifier(slot, ts.SyntaxKind.StaticKeyword);
    const heirs = ts.isClassLike(holder) ? familyOf(project, holder) : [holder as ts.InterfaceDeclaration];
    const bases = heirs
      .flatMap(({ heritageClauses }) => heritageClauses?.flatMap(({ types }) => types) ?? [])
      .map((base) => project.checkerOf(base).getTypeAtLocation(isStatic ? base.expression : base));
    const isTyped = ts.isObjectLiteralExpression(holder) && isTypeScript(holder);
    const expected = isTyped ? project.checkerOf(holder).getContextualType(holder) : undefined;
    const declarationsIn = (type: ts.Type): readonly ts.Node[] => {
      const declared = type.getProperty(name)?.declarations;
      if (declared || !type.getStringIndexType()?.getCallSignatures().length) return declared ?? [];
      // A table such as `Record<string, () => void>` has the member with no declaration of it.
      return [holder];
    };
    return [...bases, ...(expected ? [expected] : [])]
      .flatMap(partsOf)
      .flatMap(declarationsIn)
      .filter((each) => each !== slot && !ts.isBindingElement(each));
  }),
);

export function holdsData(slot: Slot): boolean {
  const { initializer: value } = slot as ts.PropertyAssignment;
  return (
    !!value &&
    (ts.isLiteralExpression(value) || ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value))
  );
}
