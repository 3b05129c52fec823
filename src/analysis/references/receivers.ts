// Traces the object on which a method is called back to where it was made or handed in.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { isAccess, isPlainAssignment, withoutWrappers } from "../syntax/nodes.js";
import { mentionsOf } from "./names.js";

/** The places from which something other than an instance could come to be the receiver of these calls. */
export function openOriginsOf(project: Project, calls: readonly ts.CallExpression[]): ts.Node[] {
  const seen = new Set<ts.Node>();

  const ofValue = (expression: ts.Expression): ts.Node[] => {
    const value = withoutWrappers(expression);
    if (ts.isNewExpression(value)) return ofValue(value.expression);
    if (/^(this|super|null|undefined)$/.test(value.getText())) return [];
    const checker = project.checkerOf(value);
    const named = ts.isIdentifier(value) || isAccess(value) ? checker.getSymbolAtLocation(value) : undefined;
    const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
    const declaration = symbol?.valueDeclaration;
    if (!declaration || !project.sourceOf(declaration)) return [value];
    if (seen.has(declaration) || ts.isClassLike(declaration)) return [];
    seen.add(declaration);

    const isField = ts.isPropertyDeclaration(declaration) || isPlainAssignment(declaration);
    if (!isField && !(ts.isVariableDeclaration(declaration) && declaration.initializer)) return [declaration];
    const { initializer } = declaration as ts.VariableDeclaration;
    const assigned = mentionsOf(project, symbol.name).flatMap((name) => {
      const target = isAccess(name.parent) && name.parent.expression !== name ? name.parent : name;
      const { parent } = target;
      const isAssigned = isPlainAssignment(parent) && parent.left === target;
      return isAssigned && project.checkerOf(name).getSymbolAtLocation(name)?.valueDeclaration === declaration
        ? [parent.right]
        : [];
    });
    return [...(initializer ? [initializer] : []), ...assigned].flatMap(ofValue);
  };

  return calls.flatMap(({ expression }) => (isAccess(expression) ? ofValue(expression.expression) : []));
}
