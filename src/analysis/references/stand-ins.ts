// Types are structural, so a call may reach a method of a class that its type does not name.
import { ts } from "#ts-morph";
import { isFunction, isTypeScript, keyText, withoutWrappers } from "../syntax/nodes.js";
import { isLoose, partsOf } from "../types/values.js";
import { sideOf, type Member, type Method } from "./classes.js";
import type { Escape } from "./escape.js";
import { handlingOf } from "./handed-over.js";

/** An object may stand in for an instance, and would not return a Result. */
export function standInEscape(
  { project, member, name, isPrivate }: Method,
  at: ts.ObjectLiteralElementLike,
  literal: ts.ObjectLiteralExpression,
): Escape | undefined {
  const value = ts.isPropertyAssignment(at) ? withoutWrappers(at.initializer) : at;
  if (isPrivate || ts.isLiteralExpression(value) || ts.isObjectLiteralExpression(value)) return undefined;
  const checker = project.checkerOf(at);
  const expected = checker.getContextualType(literal)?.getNonNullableType().getProperty(name)?.declarations;
  if (expected && !expected.includes(member) && !expected.includes(at)) return undefined;
  const type = checker.getTypeAtLocation(value);
  const isCallable =
    isFunction(value) ||
    type.getCallSignatures().length > 0 ||
    (type.flags & ts.TypeFlags.Any && (project.sourceOf(at)?.isTest || !isTypeScript(at)));
  return isCallable
    ? { reason: "polymorphic", detail: "has the name of a member of an object that may stand in for its class", at }
    : undefined;
}

/** The class passes for any type whose required members it has, and the other way round. */
export function signatureEscape(method: Method, at: ts.Node, checker: ts.TypeChecker): Escape | undefined {
  const { project, member, shapes } = method;
  const holder = at.parent;
  if (holder === member.parent || !mayHoldFunction(checker, at)) return undefined;
  const isClass = ts.isClassLike(holder);
  const other = isClass ? sideOf(project, holder, at as Member) : checker.getTypeAtLocation(holder);
  const requiredOf = (type: ts.Type): string[] =>
    type
      .getProperties()
      .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional))
      .map(({ name }) => name);
  const required = requiredOf(other);
  const own = sideOf(project, member.parent, member);
  const fits = !isNominal(other) && shapes.some((shape) => required.every((name) => shape.has(name)));
  const isFitted =
    isClass &&
    (isUnchecked(method, holder) || (!isNominal(own) && requiredOf(own).every((name) => other.getProperty(name))));
  if (!fits && !isFitted) return undefined;
  const typeName = keyText((holder as ts.NamedDeclaration).name) ?? "a type literal";
  return { reason: "polymorphic", detail: `could be called through ${typeName}`, at: project.sourceOf(at) && at };
}

/** Whether the other class could pass for ours with no checker to object: in JavaScript, as a fake, or as a mixin. */
function isUnchecked({ project, member }: Method, other: ts.ClassLikeDeclaration): boolean {
  const isMixin = other.heritageClauses !== undefined && ts.findAncestor(other, isFunction) !== undefined;
  if (!isTypeScript(member) || !isTypeScript(other) || project.sourceOf(other)?.isTest || isMixin) return true;
  return [member.parent, other].some((node) => handlingOf(project, node).isImitable);
}

export function mayHoldFunction(checker: ts.TypeChecker, member: ts.Node): boolean {
  if (ts.isMethodDeclaration(member) || ts.isMethodSignature(member)) return true;
  return partsOf(checker.getTypeAtLocation(member)).some(
    (type) =>
      isLoose(type) ||
      type.flags & ts.TypeFlags.Instantiable ||
      type.getCallSignatures().length > 0 ||
      type.symbol?.name === "Function",
  );
}

/** With a private or protected member, only a subclass passes for a class. */
function isNominal(type: ts.Type): boolean {
  const isHidden = ({ name, valueDeclaration: node }: ts.Symbol): boolean =>
    name.startsWith("#") ||
    (node !== undefined && (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0);
  return type.getProperties().some(isHidden);
}
