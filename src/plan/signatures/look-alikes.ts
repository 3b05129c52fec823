// TypeScript takes two classes of one shape for one type, so their union collapses and `satisfies never` proves nothing.
import { ts } from "#ts-morph";
import { isIgnored } from "../../analysis/syntax/comments.js";
import { hasModifier, isTypeScript, keyText, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { spellType } from "../../analysis/types/closure-types.js";
import { keyOf, type Lineage, type TypeName } from "../../analysis/types/error-types.js";
import type { Project } from "../../project/project.js";
import type { Concessions } from "../plan.js";

/** The member that tells a class apart. Being protected, it fits only that class and its subclasses. */
export const BRAND = "errorBrand";

/** A longer union says less than the class that its members share, which is written in its place. */
export const MAX_UNION_MEMBERS = 6;

export interface LookAlikes {
  /** The project's classes that get a brand. */
  readonly marks: readonly ts.ClassDeclaration[];
  /** The classes that stay alike, since one of each pair is a library's. */
  readonly alike: readonly TypeName[];
}

/** Among the errors of one function. */
export function lookAlikesIn(
  project: Project,
  { kept }: Concessions,
  fn: FunctionNode,
  errors: readonly Lineage[],
): LookAlikes {
  const keys = new Set(errors.map(([type]) => type && keyOf(type)));
  const members = errors.flatMap(([type, ...bases]) =>
    type && !bases.some((base) => keys.has(keyOf(base))) ? [type] : [],
  );
  const isUnion = members.length > 1 && (!fn.type || members.length <= MAX_UNION_MEMBERS);
  if (!isTypeScript(fn) || !isUnion) return { marks: [], alike: [] };

  const [checker, program] = [project.checkerOf(fn), project.programOf(fn)];
  const classes = members.flatMap((name) => {
    const { declaration } = name;
    const file = declaration?.getSourceFile();
    if (!declaration || !ts.isClassDeclaration(declaration) || program.getSourceFile(file?.fileName ?? "") !== file)
      return [];
    const type = checker.getTypeAtLocation(declaration);
    const source = project.sourceOf(declaration);
    const canMark =
      source?.role === "editable" &&
      !source.script &&
      isTypeScript(declaration) &&
      !isIgnored(declaration) &&
      !hasModifier(declaration, ts.SyntaxKind.DeclareKeyword) &&
      !kept.has(declaration);
    const isMarked = declaration.members.some((member) => keyText(member.name) === BRAND);
    return [{ name, declaration, type, canMark: canMark || isMarked, isMarked }];
  });
  const [marks, alike] = [new Set<ts.ClassDeclaration>(), new Set<TypeName>()];
  for (const a of classes) {
    for (const b of classes) {
      if (a === b || !checker.isTypeAssignableTo(a.type, b.type)) continue;
      for (const each of [a, b]) {
        if (!a.canMark || !b.canMark) alike.add(each.name);
        else if (!each.isMarked) marks.add(each.declaration);
      }
    }
  }
  return { marks: [...marks], alike: [...alike] };
}

/** An inferred type would keep only one of the classes that are alike, so the function's type is written out. */
export function returnTypeToWrite(project: Project, fn: FunctionNode): string | undefined {
  const type = project.checkerOf(fn).getSignatureFromDeclaration(fn)?.getReturnType();
  const hasParentheses = fn.getChildren().some(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  return type && !fn.type && hasParentheses ? spellType(project, type, fn)?.replaceAll("; }", " }") : undefined;
}
