// Type-only syntax that gives back what a closure makes the checker forget. It cannot change behaviour.
import { ts } from "#ts-morph";
import { hasComments } from "../../analysis/syntax/comments.js";
import { isAccess } from "../../analysis/syntax/nodes.js";
import { declarationFixesFor, type DeclarationFix } from "../../analysis/types/closure-types.js";
import { narrowingOf } from "../../analysis/types/narrowing.js";
import { closureOf, type TryPlan } from "../../plan/plan.js";
import type { FileContext } from "../file-context.js";

export function restoreNarrowing({ project, layout }: FileContext, tries: readonly TryPlan[]): void {
  const owners = new Map(tries.flatMap(({ aids, statement }) => [...aids].map((aid) => [aid, statement] as const)));
  for (const [reference, owner] of owners) {
    const narrowing = typeof reference === "string" ? undefined : narrowingOf(project, reference, true);
    if (typeof reference === "string" || narrowing === undefined) continue;
    const { parent } = reference;
    const isFree =
      ts.isObjectLiteralElement(parent) ||
      ts.isReturnStatement(parent) ||
      ts.isVariableDeclaration(parent) ||
      (ts.isCallOrNewExpression(parent) && parent.expression !== reference);
    const startsStatement =
      isAccess(parent) &&
      !layout.style.semicolon &&
      ts.findAncestor(reference, ts.isStatement)?.getStart() === reference.getStart();
    layout.editor.wrap(reference, owner, (text) => {
      const cast = isFree ? `${text} as ${narrowing}` : `${startsStatement ? ";" : ""}(${text} as ${narrowing})`;
      return (ts.isShorthandPropertyAssignment(parent) ? `${text}: ` : "") + (narrowing === "!" ? `${text}!` : cast);
    });
  }
}

export function restoreDeclarations(
  context: FileContext,
  tries: readonly TryPlan[],
  merged: ReadonlySet<ts.Node | undefined>,
): void {
  const fixes = new Map<ts.Node, DeclarationFix & { owner: ts.Node }>();
  for (const plan of tries) {
    for (const fix of declarationFixesFor(context.project, closureOf(plan))) {
      const earlier = fixes.get(fix.declaration);
      if (!merged.has(fix.declaration) && !earlier?.isDefinite && !earlier?.widensInitializer)
        fixes.set(fix.declaration, { ...fix, owner: plan.statement });
    }
  }
  for (const { declaration, annotation, isDefinite, widensInitializer, owner } of fixes.values()) {
    const { name, type, initializer } = declaration;
    if (hasComments(declaration)) continue;
    context.layout.editor.wrap(declaration, owner, () => {
      const text = annotation ?? type?.getText();
      const value = initializer?.getText();
      if (widensInitializer && initializer?.kind === ts.SyntaxKind.NullKeyword)
        return `${name.getText()} = null as ${text}`;
      return `${name.getText()}${isDefinite ? "!" : ""}: ${text}${value === undefined || widensInitializer ? "" : ` = ${value}`}`;
    });
  }
}
