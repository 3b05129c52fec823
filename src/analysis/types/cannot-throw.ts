// Proves that code cannot throw. It relies on no type to say that a value is there: types can be wrong about that.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { assignableVariable, isInitialised, isPrimitiveLiteral } from "../syntax/inert.js";
import { isAssignment, isShortCircuit, isUsing, isWrapper } from "../syntax/nodes.js";
import { isReactive } from "../syntax/reactive.js";
import { declarationOf, globalNameOf, isGlobal, variableOf } from "../syntax/scopes.js";
import { isPrimitiveType, typeOf } from "./values.js";

const { SyntaxKind } = ts;
const NUMBER_TESTS = ["isInteger", "isSafeInteger", "isFinite", "isNaN"].map((name) => `Number.${name}`);
const TOTAL_FUNCTIONS = new Set([...NUMBER_TESTS, "Array.isArray", "Boolean"]);
const ERROR_CONSTRUCTORS = new Set(["Error", "RangeError", "TypeError", "SyntaxError"]);
const MATH_FUNCTIONS =
  "abs ceil exp floor hypot log log10 log2 max min pow random round sign sqrt trunc sin cos tan atan2"
    .split(" ")
    .map((name) => `Math.${name}`);
const TOTAL_ON_PRIMITIVES = new Set([
  "Number",
  "String",
  "isNaN",
  "isFinite",
  "parseInt",
  "parseFloat",
  ...MATH_FUNCTIONS,
]);
const STRICT_COMPARISONS = new Set([SyntaxKind.EqualsEqualsEqualsToken, SyntaxKind.ExclamationEqualsEqualsToken]);

/** `known` answers for the throws and calls that the migration turns into values. */
export function cannotThrow(project: Project, root: ts.Node, known: (node: ts.Node) => boolean | undefined): boolean {
  const all = (...nodes: readonly (ts.Node | undefined)[]): boolean => nodes.every((node) => !node || isSafe(node));
  const arePrimitive = (...nodes: readonly ts.Node[]): boolean =>
    all(...nodes) && nodes.every((node) => isPrimitiveType(typeOf(project, node)));
  // The callee's proof takes its parameter for a primitive, which an `any` or unchecked JavaScript need not give it.
  const isSafeArgument = (argument: ts.Expression): boolean => {
    const expected = project.checkerOf(argument).getContextualType(argument);
    return expected && isPrimitiveType(expected) ? arePrimitive(argument) : all(argument);
  };

  const isSafeCall = (call: ts.CallExpression | ts.NewExpression): boolean => {
    const callee = call.expression;
    const given = call.arguments ?? [];
    const name = globalNameOf(callee);
    if (name === undefined)
      return ts.isNewExpression(call) && isPlainErrorClass(callee) && all(callee) && arePrimitive(...given);
    if (ERROR_CONSTRUCTORS.has(name)) return arePrimitive(...given);
    if (ts.isNewExpression(call)) return false;
    return TOTAL_FUNCTIONS.has(name) ? all(...given) : TOTAL_ON_PRIMITIVES.has(name) && arePrimitive(...given);
  };

  const isSafeBinary = (node: ts.BinaryExpression): boolean => {
    const { kind } = node.operatorToken;
    if (isAssignment(node) && !assignableVariable(node.left)) return false;
    if (kind === SyntaxKind.InKeyword || kind === SyntaxKind.InstanceOfKeyword) return false;
    const convertsNothing = isShortCircuit(node) || STRICT_COMPARISONS.has(kind) || kind === SyntaxKind.EqualsToken;
    return convertsNothing ? all(node.left, node.right) : arePrimitive(node.left, node.right);
  };

  const isSafe = (node: ts.Node): boolean => {
    const answer = known(node);
    if (answer === false) return false;
    if (ts.isThrowStatement(node)) return answer === true && all(node.expression);
    if (ts.isCallOrNewExpression(node))
      return answer
        ? ts.isIdentifier(node.expression) && all(node.expression) && (node.arguments ?? []).every(isSafeArgument)
        : isSafeCall(node);
    if (ts.isAwaitExpression(node)) return known(node.expression) === true && all(node.expression);
    if (isWrapper(node) || ts.isExpressionStatement(node) || ts.isReturnStatement(node) || ts.isTypeOfExpression(node))
      return all(node.expression);
    if (ts.isBlock(node)) return all(...node.statements);
    if (ts.isIfStatement(node)) return all(node.expression, node.thenStatement, node.elseStatement);
    if (ts.isVariableStatement(node))
      return (
        !isUsing(node.declarationList) && all(...(node.declarationList as ts.VariableDeclarationList).declarations)
      );
    if (ts.isVariableDeclaration(node) || ts.isParameter(node))
      return ts.isIdentifier(node.name) && all(node.initializer);
    if (ts.isConditionalExpression(node)) return all(node.condition, node.whenTrue, node.whenFalse);
    if (ts.isBinaryExpression(node)) return isSafeBinary(node);
    if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) return all(node.operand);
    if (ts.isTemplateExpression(node)) return arePrimitive(...node.templateSpans.map((span) => span.expression));
    if (ts.isArrayLiteralExpression(node)) return all(...node.elements);
    if (ts.isObjectLiteralExpression(node)) return all(...node.properties);
    if (ts.isPropertyAssignment(node)) return !ts.isComputedPropertyName(node.name) && all(node.initializer);
    if (ts.isShorthandPropertyAssignment(node)) return all(node.name);
    const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
    if (variable) return isInitialised(variable, node) && !isReactive(declarationOf(variable));
    return ts.isExpression(node) && isPrimitiveLiteral(node);
  };

  /** `class NotFound extends Error {}`, with at most constant fields. */
  const isPlainErrorClass = (name: ts.Expression): boolean => {
    const declaration = typeOf(project, name).symbol?.valueDeclaration;
    if (!declaration || !ts.isClassDeclaration(declaration) || !project.sourceOf(declaration)) return false;
    const base = declaration.heritageClauses?.[0]?.types[0]?.expression;
    const isPlain = (member: ts.ClassElement): boolean =>
      ts.isMethodDeclaration(member) ||
      (ts.isPropertyDeclaration(member) && (!member.initializer || isPrimitiveLiteral(member.initializer)));
    return base !== undefined && isGlobal(base, "Error") && declaration.members.every(isPlain);
  };

  return isSafe(root);
}
