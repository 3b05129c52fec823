// The expressions that would lose an error if they were Results. Syntax only, so that few reach the checker.
import { ts } from "#ts-morph";
import {
  calleeName,
  callTaking,
  functionOf,
  type FunctionNode,
  isAccess,
  isFunction,
  isShortCircuit,
  isWrapper,
} from "../../analysis/syntax/nodes.js";
import { fixedValueOf, isGlobal, variableOf } from "../../analysis/syntax/scopes.js";

const { SyntaxKind } = ts;

/** A `callback` is a function that is handed over by name. So is a `predicate`, whose answer is tested for truth. */
type Role =
  | { readonly as: "statement" | "condition" | "text" | "callback" | "predicate" }
  | { readonly as: "returned"; readonly from: FunctionNode };

export type Use = Role & { readonly node: ts.Expression };

const TAKES_PREDICATE = new Set(["every", "filter", "find", "findIndex", "findLast", "findLastIndex", "some"]);
const PRIMITIVE_TYPES = new Set([SyntaxKind.StringKeyword, SyntaxKind.NumberKeyword, SyntaxKind.BooleanKeyword]);

export function findUses(file: ts.SourceFile): Use[] {
  const uses: Use[] = [];

  function add(expression: ts.Node | undefined, role: Role): void {
    if (!expression || !ts.isExpression(expression)) return;
    const fits = role.as === "callback" || role.as === "predicate" ? mayNameFunction : mayHoldResult;
    for (const node of outcomesOf(expression)) if (fits(node)) uses.push({ ...role, node });
  }

  function addReturned(value: ts.Node | undefined, from: FunctionNode | undefined): void {
    if (from && !from.asteriskToken) add(value, isPredicate(from) ? { as: "condition" } : { as: "returned", from });
  }

  function visitBinary(node: ts.BinaryExpression): void {
    switch (node.operatorToken.kind) {
      case SyntaxKind.CommaToken:
        return add(node.left, { as: "statement" });
      case SyntaxKind.AmpersandAmpersandToken:
      case SyntaxKind.BarBarToken:
        return add(node.left, { as: "condition" });
      case SyntaxKind.PlusToken:
        add(node.left, { as: "text" });
        return add(node.right, { as: "text" });
      case SyntaxKind.PlusEqualsToken:
        return add(node.right, { as: "text" });
      case SyntaxKind.EqualsToken:
        return add(node.right, { as: "callback" });
    }
  }

  function visitCall(call: ts.CallExpression | ts.NewExpression): void {
    const { expression: callee, arguments: [first, ...rest] = [] } = call;
    if (isGlobal(callee, "String")) return add(first, { as: "text" });
    if (isGlobal(callee, "Boolean") || isAssert(callee)) return add(first, { as: "condition" });
    if (isAccess(callee) && calleeName(call) === "toString") return add(callee.expression, { as: "text" });
    add(first, { as: first && isPredicate(first) ? "predicate" : "callback" });
    for (const argument of rest) add(argument, { as: "callback" });
  }

  function visit(node: ts.Node): void {
    if (ts.isExpressionStatement(node)) add(node.expression, { as: "statement" });
    else if (ts.isBinaryExpression(node)) visitBinary(node);
    else if (ts.isCallOrNewExpression(node)) visitCall(node);
    else if (ts.isReturnStatement(node)) addReturned(node.expression, functionOf(node));
    else if (ts.isArrowFunction(node) && isFunction(node)) addReturned(node.body, node);
    else if (ts.isTemplateSpan(node)) add(isTagged(node) ? undefined : node.expression, { as: "text" });
    else if (ts.isForStatement(node)) {
      add(node.initializer, { as: "statement" });
      add(node.incrementor, { as: "statement" });
    }
    add(conditionOf(node), { as: "condition" });
    add(valueHandedOver(node), { as: "callback" });
    ts.forEachChild(node, visit);
  }

  visit(file);
  return uses;
}

/** The operands that `node` may pass on as its value. The left of `&&` and `||` is judged as a condition. */
function outcomesOf(node: ts.Expression): ts.Expression[] {
  if (ts.isParenthesizedExpression(node)) return outcomesOf(node.expression);
  if (ts.isConditionalExpression(node)) return [...outcomesOf(node.whenTrue), ...outcomesOf(node.whenFalse)];
  if (!ts.isBinaryExpression(node)) return [node];
  return isShortCircuit(node) || node.operatorToken.kind === SyntaxKind.CommaToken ? outcomesOf(node.right) : [];
}

function conditionOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node)) return node.expression;
  if (ts.isForStatement(node) || ts.isConditionalExpression(node)) return node.condition;
  return ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken ? node.operand : undefined;
}

function valueHandedOver(node: ts.Node): ts.Node | undefined {
  if (ts.isPropertyAssignment(node)) return node.initializer;
  if (ts.isShorthandPropertyAssignment(node)) return node.name;
  if (ts.isJsxExpression(node)) return node.expression;
  return (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) && node.type ? node.initializer : undefined;
}

function isTagged(span: ts.TemplateSpan): boolean {
  return ts.isTaggedTemplateExpression(span.parent.parent);
}

function isAssert(callee: ts.Expression): boolean {
  const name = ts.isPropertyAccessExpression(callee) && callee.name.text === "ok" ? callee.expression : callee;
  return ts.isIdentifier(name) && name.text === "assert";
}

function isPredicate(argument: ts.Node): boolean {
  const call = callTaking(argument);
  return call !== undefined && isAccess(call.expression) && TAKES_PREDICATE.has(calleeName(call) ?? "");
}

function mayHoldResult(node: ts.Expression): boolean {
  if (ts.isAwaitExpression(node)) return outcomesOf(node.expression).some(mayHoldResult);
  if (ts.isIdentifier(node)) return mayHoldObject(node);
  return isWrapper(node) || isAccess(node) || ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node);
}

function mayNameFunction(node: ts.Expression): boolean {
  if (ts.isIdentifier(node)) return mayHoldObject(node);
  return ts.isPropertyAccessExpression(node) || (ts.isCallExpression(node) && calleeName(node) === "bind");
}

/** False for a global, and for a variable whose declaration shows a primitive or a literal. */
function mayHoldObject(name: ts.Identifier): boolean {
  const declaration = variableOf(name)?.name.parent;
  if (!declaration) return false;
  const type = ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) ? declaration.type : undefined;
  if (type && PRIMITIVE_TYPES.has(type.kind)) return false;
  const value = fixedValueOf(name);
  if (!value) return true;
  return !(
    ts.isLiteralExpression(value) ||
    ts.isTemplateExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value)
  );
}
