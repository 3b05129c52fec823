// How the project's classes relate to each other, and to the types that they may pass for.
import { ts } from "#ts-morph";
import { append, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { indexOf } from "../syntax/file-index.js";

export type ClassNode = ts.ClassLikeDeclaration;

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
