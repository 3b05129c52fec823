// Expressions that can move: evaluating them earlier, later or outside a `try` makes no difference.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import { occurrencesOf } from "./file-index.js";
import {
  boundaryOf,
  callOf,
  contains,
  isAccess,
  isFunction,
  isVar,
  keyText,
  within,
  withoutWrappers,
} from "./nodes.js";
import { isReactive } from "./reactive.js";
import {
  declarationOf,
  globalNameOf,
  isConst,
  isGlobal,
  isImport,
  isNeverReassigned,
  variableOf,
  writesTo,
  type Variable,
} from "./scopes.js";

const { SyntaxKind } = ts;
const GLOBAL_CONSTANTS = new Set(["undefined", "NaN", "Infinity"]);
const LOCKING_FUNCTIONS = new Set(
  ["freeze", "seal", "preventExtensions", "defineProperty", "defineProperties"].map((name) => `Object.${name}`),
);
const KEYWORDS = new Set([SyntaxKind.TrueKeyword, SyntaxKind.FalseKeyword, SyntaxKind.NullKeyword]);

export function isPrimitiveLiteral(expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  if (ts.isPrefixUnaryExpression(node))
    return node.operator === SyntaxKind.MinusToken && ts.isNumericLiteral(node.operand);
  if (ts.isIdentifier(node)) return GLOBAL_CONSTANTS.has(node.text) && isGlobal(node);
  return KEYWORDS.has(node.kind) || (ts.isLiteralExpression(node) && !ts.isRegularExpressionLiteral(node));
}

/** Whether using the variable at `location` is sure not to hit its temporal dead zone. */
export function isInitialised(variable: Variable, location: ts.Node): boolean {
  const declaration = declarationOf(variable);
  if (ts.isFunctionDeclaration(declaration) || isImport(variable)) return true;
  if (ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Ambient) return false;
  if (isVar(declaration.parent) || ts.isFunctionExpression(declaration)) return true;
  if (declaration.end > location.pos)
    return ts.isClassLike(declaration) && isFunction(boundaryOf(location)) && contains(declaration, location);
  if (ts.isCaseBlock(variable.scope))
    return contains(ts.findAncestor(declaration, ts.isCaseOrDefaultClause) ?? declaration, location);
  // A hoisted function may run before the declaration above it. Only code above the declaration could call it.
  const hoisted = ts.findAncestor(location, (node) => node === variable.scope || ts.isFunctionDeclaration(node));
  return hoisted === variable.scope || ts.isParameter(declaration) || !mayRunCodeBefore(declaration);
}

const mayRunCodeBefore = memoizeWeakly((declaration: ts.Node): boolean => {
  const statement = ts.findAncestor(declaration, ts.isStatement);
  const isHoistedFunction = (node: ts.Node): boolean => {
    const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
    return variable !== undefined && ts.isFunctionDeclaration(variable.name.parent);
  };
  const mentionsFunction = (node: ts.Node): boolean | undefined =>
    !ts.isFunctionDeclaration(node) && (isHoistedFunction(node) || ts.forEachChild(node, mentionsFunction));
  return (
    ts.forEachChild(
      statement?.parent ?? declaration,
      (sibling) => sibling.pos < declaration.end && mentionsFunction(sibling),
    ) ?? false
  );
});

/** Whether the expression cannot throw, has no effect, and gives the same value whatever runs before it. */
export function isConstant(expression: ts.Expression): boolean {
  return isBuiltFrom(expression, (variable) => isNeverReassigned(variable) && !isImport(variable));
}

/** Like `isConstant`, but a variable may change, as long as only its own function assigns it. */
export function isInert(expression: ts.Expression): boolean {
  const home = boundaryOf(expression);
  return isBuiltFrom(
    expression,
    (variable) =>
      !isImport(variable) &&
      writesTo(variable).every((write) => boundaryOf(write) === home) &&
      (isNeverReassigned(variable) || boundaryOf(variable.name) === home),
  );
}

function isBuiltFrom(expression: ts.Expression, accepts: (variable: Variable) => boolean): boolean {
  const node = withoutWrappers(expression);
  if (isPrimitiveLiteral(node)) return true;
  if (ts.isIdentifier(node)) {
    const variable = variableOf(node);
    if (!variable || isAliased(variable) || isReactive(declarationOf(variable))) return false;
    return accepts(variable) && isInitialised(variable, node);
  }
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((element) => isBuiltFrom(element, accepts));
  if (!ts.isObjectLiteralExpression(node)) return false;
  return node.properties.every((property) =>
    ts.isPropertyAssignment(property)
      ? !ts.isComputedPropertyName(property.name) && isBuiltFrom(property.initializer, accepts)
      : ts.isShorthandPropertyAssignment(property) && isBuiltFrom(property.name, accepts),
  );
}

/** The variable behind an assignment target, if assigning to it can neither throw nor run code. */
export function assignableVariable(target: ts.Expression): Variable | undefined {
  const variable = ts.isIdentifier(target) ? variableOf(target) : undefined;
  if (!variable || isConst(variable) || !isInitialised(variable, target)) return undefined;
  const declaration = declarationOf(variable);
  return ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) ? variable : undefined;
}

/** `this.name` in a constructor, for a plain field of a class with no base: no setter runs, and nothing is frozen yet. */
export function isFieldUnderConstruction(target: ts.Expression): boolean {
  const constructor = boundaryOf(target);
  if (
    !ts.isConstructorDeclaration(constructor) ||
    !ts.isPropertyAccessExpression(target) ||
    target.expression.kind !== SyntaxKind.ThisKeyword
  )
    return false;
  const { members, heritageClauses } = constructor.parent;
  const field = members.filter(ts.isPropertyDeclaration).find(({ name }) => keyText(name) === target.name.text);
  const hasBase = heritageClauses?.some(({ token }) => token === SyntaxKind.ExtendsKeyword);
  const mayBeLocked = within(occurrencesOf("Object", target.getSourceFile()), constructor.parent).some(lockingCallAt);
  return !!field && isPlainField(field) && !hasBase && !mayBeLocked;
}

/** A field that each instance holds as a property of its own. */
export function isPlainField(member: ts.Declaration): boolean {
  const { Accessor, Ambient, Abstract, Static } = ts.ModifierFlags;
  return (
    ts.isPropertyDeclaration(member) &&
    !ts.getDecorators(member) &&
    !(ts.getCombinedModifierFlags(member) & (Accessor | Ambient | Abstract | Static))
  );
}

/** Given `Object`, the call such as `Object.freeze(…)` after which an assignment may throw. */
export function lockingCallAt({ parent }: ts.Node): ts.CallExpression | undefined {
  return isAccess(parent) && LOCKING_FUNCTIONS.has(globalNameOf(parent) ?? "") ? callOf(parent) : undefined;
}

/** Outside strict mode, writing to `arguments` changes a parameter. */
function isAliased({ name, scope }: Variable): boolean {
  return ts.isParameter(name.parent) && within(occurrencesOf("arguments", name.getSourceFile()), scope).length > 0;
}
