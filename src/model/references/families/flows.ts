// The places in a file where a value is given a type: arguments, assignments, returns, casts and the like.
import { ts } from "#ts-morph";
import { lazy, memoizeWeakly } from "../../../project/collections.js";
import { isPrimitiveLiteral } from "../../../analysis/syntax/inert.js";
import {
  functionOf,
  hasModifier,
  isAccess,
  isAssignment,
  isAsync,
  isShortCircuit,
  withoutWrappers,
  withParentheses,
} from "../../../analysis/syntax/nodes.js";
import { isLoose } from "../../../analysis/types/values.js";

export interface Flow {
  readonly at: ts.Expression;
  readonly source: ts.Type;
  readonly target: ts.Type;
  readonly isCast?: boolean;
}

/** The places of one statement. Types are asked for when they are first wanted, and then serve every family. */
export interface Places {
  readonly values: readonly { readonly at: ts.Expression; flows(): readonly Flow[] }[];
  readonly calls: readonly { readonly at: ts.CallExpression; type(): ts.Type }[];
  /** Types that a value gets unchecked: by `value is Type`, by `declare`, by an overload, or from a decorator that injects it. */
  readonly claims: readonly ts.TypeNode[];
}

const placesByStatement = memoizeWeakly((checker: ts.TypeChecker) =>
  memoizeWeakly((statement: ts.Node): Places => {
    const values: Places["values"][number][] = [];
    const calls: Places["calls"][number][] = [];
    const claims: ts.TypeNode[] = [];
    const visit = (at: ts.Node): void => {
      if (ts.isCallExpression(at)) calls.push({ at, type: lazy(() => checker.getTypeAtLocation(at)) });
      if (ts.isTypeNode(at) && isClaimed(at)) claims.push(at);
      if (ts.isAssertionExpression(at))
        values.push({ at, flows: lazy(() => (isPlain(checker, at.expression) ? [] : castAt(checker, at))) });
      if (ts.isExpression(at) && isGiven(at) && !isPrimitiveLiteral(at))
        values.push({ at, flows: lazy(() => (isPlain(checker, at) ? [] : flowsAt(checker, at))) });
      ts.forEachChild(at, visit);
    };
    visit(statement);
    return { values, calls, claims };
  }),
);

export function placesIn(checker: ts.TypeChecker, statement: ts.Node): Places {
  return placesByStatement(checker)(statement);
}

function isClaimed(type: ts.TypeNode): boolean {
  const { parent } = type;
  if (ts.isTypePredicateNode(parent)) return parent.type === type;
  if ((parent as ts.VariableDeclaration).type !== type) return false;
  const isInjected = (ts.isParameter(parent) || ts.isPropertyDeclaration(parent)) && ts.getDecorators(parent)?.length;
  const isAmbient =
    (ts.isVariableDeclaration(parent) || ts.isFunctionDeclaration(parent)) &&
    ts.findAncestor(
      parent,
      (node) => !!(ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Ambient),
    );
  const isOverload =
    (ts.isFunctionDeclaration(parent) || ts.isMethodDeclaration(parent)) &&
    !parent.body &&
    !hasModifier(parent, ts.SyntaxKind.AbstractKeyword);
  return !!(isInjected || isAmbient) || isOverload;
}

function isGiven(node: ts.Expression): boolean {
  const { parent } = node;
  if (ts.isCallOrNewExpression(parent)) return parent.arguments?.includes(node) ?? false;
  if (ts.isBinaryExpression(parent)) return isShortCircuit(parent) || (isAssignment(parent) && parent.right === node);
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isArrayLiteralExpression(parent)) return true;
  const passesOn =
    ts.isReturnStatement(parent) ||
    ts.isYieldExpression(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isJsxSpreadAttribute(parent);
  return passesOn ? parent.expression === node : (parent as ts.VariableDeclaration).initializer === node;
}

/** A value that holds nothing, whatever its type says: `new Map()` is a `Map<any, any>`. */
function isPlain(checker: ts.TypeChecker, expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  if (isPrimitiveLiteral(node) || ts.isOmittedExpression(node)) return true;
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 0;
  if (ts.isObjectLiteralExpression(node))
    return node.properties.length === 0 && checker.getContextualType(expression)?.getProperties().length === 0;
  return (
    ts.isNewExpression(node) && !node.arguments?.length && /^((Weak)?(Map|Set)|Array)$/.test(node.expression.getText())
  );
}

/** What a pattern without a type expects is made up of `any`, and takes no type away. */
function feedsPattern({ parent }: ts.Node): boolean {
  if (ts.isVariableDeclaration(parent)) return !parent.type;
  const isPart =
    ts.isConditionalExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    (ts.isBinaryExpression(parent) && isShortCircuit(parent));
  return isPart && feedsPattern(parent);
}

/** `take(value as any)` casts the value to what `take` expects. */
function typeBehindLooseCast(checker: ts.TypeChecker, at: ts.Expression): ts.Type | undefined {
  const isLooseCast = ts.isAssertionExpression(at) && isLoose(checker.getTypeAtLocation(at));
  return isLooseCast ? checker.getContextualType(at) : undefined;
}

/** Of several casts in a row, the last counts. */
function castAt(checker: ts.TypeChecker, at: ts.AssertionExpression): Flow[] {
  const { parent } = withParentheses(at);
  const type = checker.getTypeAtLocation(at);
  // What is called on `(value as any)` is found by its name.
  if (ts.isAssertionExpression(parent) || (isAccess(parent) && isLoose(type))) return [];
  const source = checker.getTypeAtLocation(withoutWrappers(at));
  return [{ at, source, target: typeBehindLooseCast(checker, at) ?? type, isCast: true }];
}

function flowsAt(checker: ts.TypeChecker, at: ts.Expression): Flow[] {
  if (typeBehindLooseCast(checker, at)) return [];
  const { parent } = at;
  const source = checker.getTypeAtLocation(at);
  if (ts.isSpreadElement(at) && ts.isCallOrNewExpression(parent)) {
    const signature = checker.getResolvedSignature(parent);
    const first = parent.arguments?.indexOf(at) ?? 0;
    const positions = [first, ...(signature?.parameters.keys() ?? [])].filter((index) => index >= first);
    return positions.map((index) => ({
      at,
      source,
      target: signature?.getTypeParameterAtPosition(index) ?? checker.getAnyType(),
    }));
  }
  if (ts.isBinaryExpression(parent) && parent.left === at && parent.operatorToken.getText() === "&&") return [];
  const fn = ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? functionOf(at) : undefined;
  const isMerged = ts.isConditionalExpression(parent) || (ts.isBinaryExpression(parent) && isShortCircuit(parent));
  // With no type expected, the compiler may still merge several values into the type of one of them.
  const inferred = (): ts.Type | undefined => {
    if (ts.isArrayLiteralExpression(parent)) return checker.getTypeAtLocation(parent).getNumberIndexType();
    if (isMerged) return checker.getTypeAtLocation(parent);
    return fn && checker.getSignatureFromDeclaration(fn)?.getReturnType();
  };
  const target = (feedsPattern(at) ? undefined : checker.getContextualType(at)) ?? inferred();
  const isArgument = ts.isCallOrNewExpression(parent);
  if (!target) return isArgument ? [{ at, source, target: checker.getAnyType() }] : [];
  if (!fn || !isAsync(fn)) return source === target && !isArgument ? [] : [{ at, source, target }];
  return [{ at, source: checker.getAwaitedType(source) ?? source, target: checker.getAwaitedType(target) ?? target }];
}
