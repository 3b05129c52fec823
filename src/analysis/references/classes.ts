// How the project's classes relate to each other, and to the types that they may pass for.
import { ts } from "ts-morph";
import { append, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { indexOf } from "../syntax/file-index.js";
import { callOf, hasModifier, isAccess, isWritten, keyText, withoutWrappers, withWrappers } from "../syntax/nodes.js";
import { referencesTo, variableOf } from "../syntax/scopes.js";

export type ClassNode = ts.ClassLikeDeclaration;

export type Member = (ts.MethodDeclaration | ts.PropertyDeclaration) & { readonly parent: ClassNode };

/** A method whose uses are being looked for. */
export interface Method {
  readonly project: Project;
  readonly member: Member;
  readonly name: string;
  readonly isPrivate: boolean;
  /** The names of the members of its class, and of each subclass. */
  readonly shapes: readonly ReadonlySet<string>[];
}

const UNTOLD = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive | ts.TypeFlags.TypeParameter;

export function instanceTypeOf(checker: ts.TypeChecker, node: ClassNode | ts.InterfaceDeclaration): ts.Type {
  const type = checker.getTypeAtLocation(node);
  return ts.isClassExpression(node) ? checker.getDeclaredTypeOfSymbol(type.symbol) : type;
}

/** The instance type of a class or, for a static member, the type of the class itself. */
export function sideOf(project: Project, node: ClassNode, member: Member): ts.Type {
  const checker = project.checkerOf(node);
  const instance = instanceTypeOf(checker, node);
  return hasModifier(member, ts.SyntaxKind.StaticKeyword) ? checker.getTypeOfSymbol(instance.symbol) : instance;
}

/** The classes that a type is an instance or the constructor of, with their bases. */
export function classesOf(checker: ts.TypeChecker, given: ts.Type, seen = new Set<ts.Type>()): ClassNode[] {
  const type = checker.getApparentType(given);
  if (seen.has(type)) return [];
  seen.add(type);
  if (type.isUnionOrIntersection()) return type.types.flatMap((part) => classesOf(checker, part, seen));
  const declared = type.symbol && checker.getDeclaredTypeOfSymbol(type.symbol);
  if (!declared?.isClassOrInterface()) return [];
  const bases = checker.getBaseTypes(declared).flatMap((base) => classesOf(checker, base, seen));
  return [...(type.symbol.declarations ?? []).filter(ts.isClassLike), ...bases];
}

const subclassesByBase = memoizeWeakly((project: Project) => {
  const subclasses = new Map<ClassNode, ClassNode[]>();
  for (const node of project.allTrees().flatMap((file) => indexOf(file).classes)) {
    if (!node.heritageClauses) continue;
    const checker = project.checkerOf(node);
    const parents = node.heritageClauses
      .flatMap((clause) => clause.types)
      .map((type) => checker.getTypeAtLocation(type));
    for (const base of new Set(parents.flatMap((type) => classesOf(checker, type)))) append(subclasses, base, node);
  }
  return subclasses;
});

/** The class, and all that extend or implement it. */
export function familyOf(project: Project, node: ClassNode): ClassNode[] {
  return [node, ...(subclassesByBase(project).get(node) ?? [])];
}

/** The members of interfaces and type literals in a program's declaration files, by name. */
export const declaredSignaturesOf = memoizeWeakly((program: ts.Program) => {
  const signatures = new Map<string, ts.Node[]>();
  const visit = (node: ts.Node): void => {
    const name = ts.isMethodSignature(node) || ts.isPropertySignature(node) ? keyText(node.name) : undefined;
    if (name !== undefined) append(signatures, name, node);
    ts.forEachChild(node, visit);
  };
  for (const file of program.getSourceFiles()) if (file.isDeclarationFile) visit(file);
  return signatures;
});

/** For each class, a place where a member of it is picked by a computed name. Under `undefined`, one for any object. */
export const computedAccessByClass = memoizeWeakly((project: Project) => {
  const places = new Map<ClassNode | undefined, ts.Node>();
  for (const access of project.allTrees().flatMap((file) => indexOf(file).computedAccesses.filter(mayPickMethod))) {
    const checker = project.checkerOf(access);
    const key = checker.getTypeAtLocation(access.argumentExpression);
    if (key.flags & (ts.TypeFlags.ESSymbolLike | ts.TypeFlags.NumberLike)) continue;
    const receiver = checker.getTypeAtLocation(withoutWrappers(access.expression));
    if (receiver.flags & UNTOLD && classesOf(checker, receiver).length === 0) places.set(undefined, access);
    for (const node of classesOf(checker, receiver)) places.set(node, access);
  }
  return places;
});

function mayPickMethod(access: ts.ElementAccessExpression): boolean {
  const isCalled = (node: ts.Node): boolean => {
    const outer = withWrappers(node);
    const { parent } = outer;
    return !!callOf(outer) || (ts.isPropertyAccessExpression(parent) && /^(call|apply|bind)$/.test(parent.name.text));
  };
  const receiver = withoutWrappers(access.expression);
  if (isCalled(access) || (isAccess(receiver) && receiver.getText().endsWith("prototype"))) return true;
  if (receiver.kind === ts.SyntaxKind.ThisKeyword) return !isWritten(access);
  const { parent } = withWrappers(access);
  const variable =
    ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? variableOf(parent.name) : undefined;
  return variable !== undefined && referencesTo(variable).some(isCalled);
}
