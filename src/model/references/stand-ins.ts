// Types are structural, so a call may reach a method of a class that its type does not name.
import { ts } from "#ts-morph";
import {
  isAccess,
  isFunction,
  isTypeScript,
  isWritten,
  keyText,
  withoutWrappers,
  withWrappers,
} from "../../analysis/syntax/nodes.js";
import { variableOf } from "../../analysis/syntax/scopes.js";
import { isLoose, partsOf, typeOf } from "../../analysis/types/values.js";
import { classesOf, sideOf, type Member, type Method } from "../../analysis/types/classes.js";
import { declaredSignaturesOf } from "./declared-signatures.js";
import type { Escape } from "../../analysis/escape.js";
import { handlingOf } from "./handed-over.js";
import { moduleGraphOf } from "../../analysis/modules/module-graph.js";
import { filesMentioning, mentionsOf } from "../../analysis/modules/mentions.js";
import { openOriginsOf, takesAnything } from "./receivers.js";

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
  const asserted = checker.getTypeAtLocation(withWrappers(literal)).getProperty(name)?.declarations;
  const isTakenForOurs = [expected, asserted].some((declarations) => declarations?.includes(member));
  const isCallable =
    isFunction(value) ||
    type.getCallSignatures().length > 0 ||
    (isLoose(type) && isTakenForOurs) ||
    (type.flags & ts.TypeFlags.Any && (project.sourceOf(at)?.isTest || !isTypeScript(at)));
  return isCallable
    ? { reason: "polymorphic", detail: "has the name of a member of an object that may stand in for its class", at }
    : undefined;
}

/** The class passes for any type whose required members it has, and the other way round. */
export function signatureEscape(method: Method, at: ts.Node, checker: ts.TypeChecker): Escape | undefined {
  const { project, member } = method;
  const holder = at.parent;
  if (holder === member.parent || !mayHoldFunction(checker, at)) return undefined;
  const isClass = ts.isClassLike(holder);
  const other = isClass ? sideOf(project, holder, at as Member) : checker.getTypeAtLocation(holder);
  const isFitted = isClass && (isUnchecked(method, holder) || passesForOurs(method, other));
  if (!fitsType(method, other) && !isFitted && !mayBeTakenFor(method, at)) return undefined;
  return {
    reason: "polymorphic",
    detail: `could be called through ${typeNameOf(holder)}`,
    at: project.sourceOf(at) && at,
  };
}

/** A cast, or a registry with no types, can give an instance an interface that its class does not fit. */
export function mayBeTakenFor({ project, member }: Method, other: ts.Node): boolean {
  if (!ts.isTypeElement(other) || !project.sourceOf(other) || !mayHoldFunction(project.checkerOf(other), other))
    return false;
  const holder = other.parent;
  const { name } = (ts.isTypeAliasDeclaration(holder.parent) ? holder.parent : holder) as ts.NamedDeclaration;
  const written = name ? mentionsOf(project, name.getText()).map(({ parent }) => parent) : [holder];
  const castsOurs = ({ parent }: ts.Node): boolean =>
    ts.isAssertionExpression(parent) &&
    classesOf(project.checkerOf(parent), typeOf(project, withoutWrappers(parent))).includes(member.parent);
  return written.some(castsOurs) || handlingOf(project, member.parent).losesItsType();
}

/** `Partial<Hooks>` or `Omit<Hooks, …>` asks less of an instance than the type that declares the member. */
export function reshapedEscape(method: Method, holder: ts.Node, at: ts.Node): Escape | undefined {
  if (method.isPrivate) return undefined;
  const checker = method.project.checkerOf(at);
  const isFitted = partsOf(checker.getApparentType(checker.getTypeAtLocation(holder).getNonNullableType())).some(
    (type) => {
      const { flags = 0, declarations = [] } = type.getProperty(method.name) ?? {};
      const isComputed = (flags & ts.SymbolFlags.Transient) !== 0;
      return isComputed && fitsType(method, type) && declarations.some((node) => mayHoldFunction(checker, node));
    },
  );
  return isFitted
    ? { reason: "polymorphic", detail: "could be called through a type that is derived from another", at }
    : undefined;
}

/** Where the object of a call is handed in, it may be of any type that has the members of the class. */
export function receiverEscape(method: Method, calls: readonly ts.CallExpression[]): Escape | undefined {
  const { project, member, name } = method;
  if (isTypeScript(member) && isNominal(sideOf(project, member.parent, member))) return undefined;
  const origins = openOriginsOf(
    project,
    calls.flatMap(({ expression }) => (isAccess(expression) ? [expression.expression] : [])),
  );
  if (origins.length === 0) return undefined;
  const unchecked = origins.find((origin) => takesAnything(project, origin));
  if (unchecked)
    return { reason: "polymorphic", detail: "is called on a value that JavaScript may replace", at: unchecked };

  // Unchecked JavaScript needs only the one method of a stand-in.
  const needsNoShape = origins.some((origin) => !isTypeScript(origin) && !ts.getJSDocType(origin));
  const mentioned = mentionsOf(project, name).map(({ parent }) => parent);
  const declared = declaredSignaturesOf(project.programOf(member), name);
  const signature = [...mentioned.filter(ts.isTypeElement), ...declared].find((at) => {
    const checker = project.checkerOf(project.sourceOf(at) ? at : member);
    return (
      mayHoldFunction(checker, at) && (needsNoShape || passesForOurs(method, checker.getTypeAtLocation(at.parent)))
    );
  });
  if (signature) {
    const detail = `is called on a value that may be ${typeNameOf(signature.parent)} instead`;
    return { reason: "polymorphic", detail, at: project.sourceOf(signature) && signature };
  }
  const container = mentioned.map(containerNamedBy).find((at) => {
    return at && passesForOurs(method, project.checkerOf(at).getTypeAtLocation(at));
  });
  if (container) {
    const detail = `is called on a value that may be ${container.getText()} instead`;
    return { reason: "polymorphic", detail, at: container };
  }
  const module = filesMentioning(project, name)
    .flatMap((file) => moduleGraphOf(project).importsOf(file.fileName))
    .find((specifier) => {
      const bindings = ts.isImportDeclaration(specifier.parent)
        ? specifier.parent.importClause?.namedBindings
        : undefined;
      if (!bindings || !ts.isNamespaceImport(bindings)) return false;
      return passesForOurs(method, project.checkerOf(bindings).getTypeAtLocation(bindings.name));
    });
  return module && { reason: "polymorphic", detail: "is called on a value that may be a module instead", at: module };
}

/** The name of the namespace that declares a member, or of the function that is assigned one. */
function containerNamedBy(member: ts.Node): ts.Node | undefined {
  if (ts.isPropertyAccessExpression(member)) {
    const declaration = ts.isIdentifier(member.expression) ? variableOf(member.expression)?.name.parent : undefined;
    const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
    return value && isFunction(value) && isWritten(member) ? member.expression : undefined;
  }
  const statement = ts.isVariableDeclaration(member) ? member.parent.parent : member;
  return ts.isModuleBlock(statement.parent) ? statement.parent.parent.name : undefined;
}

/** Whether an instance can be given where the type is expected. */
function fitsType({ shapes }: Method, type: ts.Type): boolean {
  const required = requiredOf(type);
  return !isNominal(type) && shapes().some((shape) => required.every((name) => shape.has(name)));
}

function passesForOurs({ project, member }: Method, other: ts.Type): boolean {
  const own = sideOf(project, member.parent, member);
  return !isNominal(own) && requiredOf(own).every((name) => other.getProperty(name));
}

export function requiredOf(type: ts.Type): string[] {
  return type
    .getProperties()
    .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional))
    .map(({ name }) => name);
}

export function typeNameOf(holder: ts.Node): string {
  return keyText((holder as ts.NamedDeclaration).name) ?? "a type literal";
}

/** Whether the other class could pass for ours with no checker to object: in JavaScript, as a fake, or as a mixin. */
export function isUnchecked({ project, member }: Method, other: ts.ClassLikeDeclaration): boolean {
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
export function isNominal(type: ts.Type): boolean {
  const isHidden = ({ name, valueDeclaration: node }: ts.Symbol): boolean =>
    name.startsWith("#") ||
    (node !== undefined && (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0);
  return type.getProperties().some(isHidden);
}
