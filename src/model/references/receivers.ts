// Traces the object on which a method is called back to where it was made or handed in.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { isAccess, isPlainAssignment, isTypeScript, isWritten, withoutWrappers } from "../../analysis/syntax/nodes.js";
import { isLoose } from "../../analysis/types/values.js";
import { mentionsOf } from "../../analysis/modules/mentions.js";

/** The places from which the receivers can get a value that is no new instance of a class of the project. */
export function openOriginsOf(project: Project, receivers: readonly ts.Expression[]): ts.Node[] {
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
    return mentionsOf(project, symbol.name).flatMap((name) => ofWrite(name, declaration, isField));
  };

  const ofWrite = (name: ts.Node, declaration: ts.Node, isField: boolean): ts.Node[] => {
    const holder = name.parent as ts.VariableDeclaration | ts.PropertyDeclaration;
    const mayOverride = isField && ts.isPropertyDeclaration(holder) && holder.parent.heritageClauses !== undefined;
    if (holder.name === name && (holder === declaration || mayOverride) && holder.initializer)
      return ofValue(holder.initializer);

    const isMember = isAccess(name.parent) && name.parent.expression !== name;
    const target = isMember ? name.parent : name;
    if (isMember !== isField || !isWritten(target)) return [];
    const { parent } = target;
    // A pattern has a symbol of its own, and a member of an `any` has none.
    const written = isPlainAssignment(parent) ? project.checkerOf(name).getSymbolAtLocation(name) : undefined;
    if (written?.valueDeclaration && written.valueDeclaration !== declaration) return [];
    return isPlainAssignment(parent) ? ofValue(parent.right) : [target];
  };

  return receivers.flatMap(ofValue);
}

/** In JavaScript a default value gives a parameter its type, which binds no caller. */
export function takesAnything(project: Project, origin: ts.Node): boolean {
  if (isTypeScript(origin)) return false;
  if (ts.isParameter(origin)) return !ts.getJSDocType(origin);
  if (ts.isBindingElement(origin)) return origin.initializer !== undefined;
  return ts.isExpression(origin) && isLoose(project.checkerOf(origin).getTypeAtLocation(origin));
}
