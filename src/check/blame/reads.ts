// What the code around an error reads: in its own function, and through the declarations that its types come from.
import { ts } from "#ts-morph";
import { findAll, isFunction, withoutWrappers } from "../../analysis/syntax/nodes.js";
import { referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import type { NewError } from "../errors/new-errors.js";

/** Further than this, a declaration is no likelier than any other. */
const MAX_DISTANCE = 8;

/** Whether this very expression, such as `user` or `this.repo`, is in the error's clause. */
export function isInClause(error: NewError, expression: ts.Node): boolean {
  const { names } = error.clause();
  return findAll(expression, ts.isMemberName).every((name) => names.has(name));
}

export function isCalledInClause(error: NewError, { expression }: ts.CallExpression): boolean {
  const callee = withoutWrappers(expression);
  return error.clause().names.has(ts.isPropertyAccessExpression(callee) ? callee.name : callee);
}

/** Whether the clause uses the variable, or the property, that `target` declares or assigns. */
export function isUsedInClause(error: NewError, target: ts.Node): boolean {
  const { names } = error.clause();
  if (ts.isPropertyAccessExpression(target))
    return [...names].some(({ parent }) => ts.isPropertyAccessExpression(parent) && isSameReference(parent, target));
  const variable = ts.isIdentifier(target) ? variableOf(target) : undefined;
  return !!variable && [variable.name, ...referencesTo(variable)].some((name) => names.has(name));
}

function isSameReference(one: ts.Node, other: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(one) && ts.isPropertyAccessExpression(other))
    return one.name.text === other.name.text && isSameReference(one.expression, other.expression);
  if (ts.isIdentifier(one) && ts.isIdentifier(other))
    return one.text === other.text && variableOf(one) === variableOf(other);
  return one.kind === ts.SyntaxKind.ThisKeyword && other.kind === one.kind;
}

/**
 * Follows the clause's names to their declarations, the names in those to theirs, and so on. Gives what `pick` finds
 * in the nearest declarations in which it finds anything.
 */
export function nearestUpstream<T>(project: Project, error: NewError, pick: (declaration: ts.Node) => T[]): T[] {
  const seen = new Set<ts.Node>();
  let names: readonly ts.Node[] = [...error.clause().names];
  for (let distance = 0; distance < MAX_DISTANCE && names.length > 0; distance++) {
    const declarations = [...new Set(names.flatMap(declarationsOf(project)))].filter((node) => !seen.has(node));
    const found = declarations.flatMap(pick);
    if (found.length > 0) return found;
    for (const declaration of declarations) seen.add(declaration);
    names = declarations.flatMap((declaration) => findAll(typeSourceOf(declaration), ts.isMemberName));
  }
  return [];
}

/** Those in the project's sources. For a name in a pattern, the whole declaration. */
const declarationsOf = memoizeWeakly((project: Project) =>
  memoize((name: ts.Node): ts.Node[] => {
    const checker = project.checkerOf(name);
    const symbol = ts.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return (target?.declarations ?? []).filter((node) => project.sourceOf(node)).map(withItsValue);
  }),
);

function withItsValue(node: ts.Node): ts.Node {
  const declaration = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
  const loop = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
  return loop && ts.isForOfStatement(loop) ? loop.expression : declaration;
}

/** The written type of a declaration, or else all that its type is inferred from. */
function typeSourceOf(declaration: ts.Node): ts.Node {
  const isTyped =
    isFunction(declaration) || ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration);
  return (isTyped && declaration.type) || declaration;
}
