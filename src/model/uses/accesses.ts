// The places that read a member by its name, and what the types say of them.
import { ts } from "#ts-morph";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import type { Obstacle } from "../../analysis/obstacle.js";
import { isAccess, isFunction, isTypeScript, keyText } from "../../analysis/syntax/nodes.js";
import { partsOf } from "../../analysis/types/values.js";
import type { Project } from "../../project/project.js";
import { isUnknown } from "../values/objects.js";
import { valuesOf } from "../values/values.js";
import { onlyLooksAt } from "./references.js";
import { isSlot, type Slot } from "./slots.js";

type Access = ts.AccessExpression | ts.BindingElement;

/** The access, or the element of a pattern, that has this name as its key. */
export function accessAt(name: ts.Node): Access | undefined {
  const { parent } = name;
  if (isAccess(parent))
    return parent.expression !== name && (ts.isPropertyAccessExpression(parent) || !ts.isIdentifier(name))
      ? parent
      : undefined;
  const isKey =
    ts.isBindingElement(parent) &&
    ts.isObjectBindingPattern(parent.parent) &&
    (parent.propertyName ?? parent.name) === name;
  return isKey ? parent : undefined;
}

export function symbolAt(checker: ts.TypeChecker, node: Access): ts.Symbol | undefined {
  if (isAccess(node))
    return checker.getSymbolAtLocation(ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression);
  const source = checker.getApparentType(checker.getTypeAtLocation(node.parent).getNonNullableType());
  return source.getProperty(keyText(node.propertyName ?? node.name) ?? "");
}

/** Whether the types leave open whose member it is. A library's or a class's is that one's. */
export function isUntold(project: Project, access: Access): boolean {
  const declarations = symbolAt(project.checkerOf(access), access)?.declarations ?? [];
  return declarations.every(
    (node) =>
      ts.isIndexSignatureDeclaration(node) ||
      (!!project.sourceOf(node) && (!isTypeScript(access) || ts.isTypeElement(node))),
  );
}

/** The accesses with this name for which the graph finds nothing, or finds an unknown object. */
export function untracedAccesses(project: Project, name: string): Access[] {
  return mentionsOf(project, name)
    .flatMap((mention) => accessAt(mention) ?? [])
    .filter((access) => {
      const flow = valuesOf(project).flowAt(access);
      return !!flow?.base && !onlyLooksAt(access) && (flow.tokens.length === 0 || flow.base.tokens.some(isUnknown));
    });
}

/** The declarations that the compiler takes an access to reach. */
export function typeAt(project: Project, at: Access): { slots: Slot[]; obstacle?: Obstacle } {
  const checker = project.checkerOf(at);
  const symbol = symbolAt(checker, at);
  const declarations = symbol?.declarations ?? [];
  if (!symbol || declarations.length === 0 || declarations.some(ts.isIndexSignatureDeclaration)) {
    const [detail, remedy] = ["is called through a value whose type is lost", "Give that value a type."];
    return { slots: [], obstacle: { reason: "dynamic-call", detail, at, remedy, isCertain: true } };
  }
  // A mapped type keeps the declaration of a member, and may give it another type, as mocks and proxies do.
  const isWritten = ({ declaration: each }: ts.Signature): boolean =>
    !!each && (isFunction(each) || declarations.includes(each) || declarations.includes(each.parent as ts.Declaration));
  const isAsWritten = (type: ts.Type): boolean =>
    type.getCallSignatures().length > 0 && type.getCallSignatures().every(isWritten);
  const slots = declarations.filter(isSlot);
  if (slots.length === 0 || partsOf(checker.getTypeOfSymbol(symbol).getNonNullableType()).every(isAsWritten))
    return { slots };
  const detail = "is called through a type that is computed from its own";
  return { slots, obstacle: { reason: "typed-elsewhere", detail, at, isCertain: true } };
}
