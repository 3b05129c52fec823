import { ts } from "#ts-morph";
import { countLeading } from "../../project/collections.js";

const { SyntaxKind } = ts;
const LOGICAL_ASSIGNMENTS = new Set([
  SyntaxKind.AmpersandAmpersandEqualsToken,
  SyntaxKind.BarBarEqualsToken,
  SyntaxKind.QuestionQuestionEqualsToken,
]);

export type FunctionNode = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };
export type TryCatch = ts.TryStatement & { readonly catchClause: ts.CatchClause };

export function isFunction(node: ts.Node): node is FunctionNode {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

export function isTryCatch(node: ts.Node): node is TryCatch {
  return ts.isTryStatement(node) && node.catchClause !== undefined;
}

/** Whether the code in `node` runs apart from the code around it. */
export function isBoundary(node: ts.Node): boolean {
  return (
    ts.isFunctionLike(node) ||
    ts.isClassStaticBlockDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isModuleBlock(node) ||
    ts.isSourceFile(node)
  );
}

/** The statement at the top level of the file that holds `node`. */
export function topStatementOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) ?? node;
}

export function boundaryOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, isBoundary) ?? node;
}

/** The function whose body runs `node`. Undefined in parameter defaults, field initialisers and at the top level. */
export function functionOf(node: ts.Node): FunctionNode | undefined {
  const boundary = boundaryOf(node);
  return isFunction(boundary) && contains(boundary.body, node) ? boundary : undefined;
}

/** `node` and its ancestors, stopping below its boundary. */
export function* ancestorsInBody(node: ts.Node): Generator<ts.Node> {
  for (let current = node; current === node || !isBoundary(current); current = current.parent) {
    yield current;
    if (!current.parent) return;
  }
}

/** Both nodes must be of one file. */
export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

export function findAll<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[];
export function findAll(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[];
export function findAll(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

/** Like `findAll`, but only in the code that runs when `root` does: nested functions are matched and not entered. */
export function findOwn<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[];
export function findOwn(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[];
export function findOwn(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    if (!isBoundary(node)) return ts.forEachChild(node, visit);
    const { name } = node as ts.NamedDeclaration;
    if (name && ts.isComputedPropertyName(name)) visit(name);
  };
  visit(root);
  return found;
}

/** Every node that a call of `fn` may evaluate. */
export function ownNodesOf(fn: FunctionNode): ts.Node[] {
  return [...fn.parameters, fn.body].flatMap((part) => findOwn(part, () => true));
}

type Wrapper = ts.ParenthesizedExpression | ts.AssertionExpression | ts.NonNullExpression | ts.SatisfiesExpression;

/** Syntax that leaves the value as it is. */
export function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

export function withoutWrappers(expression: ts.Expression): ts.Expression {
  return isWrapper(expression) ? withoutWrappers(expression.expression) : expression;
}

export function withWrappers(node: ts.Node): ts.Node {
  return isWrapper(node.parent) ? withWrappers(node.parent) : node;
}

export function withoutParentheses(expression: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(expression) ? withoutParentheses(expression.expression) : expression;
}

export function withParentheses(node: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(node.parent) ? withParentheses(node.parent) : node;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false);
}

export function isAsync(node: ts.Node): boolean {
  return hasModifier(node, SyntaxKind.AsyncKeyword);
}

export function isTypeScript(node: ts.Node): boolean {
  return /\.[cm]?tsx?$/.test(node.getSourceFile().fileName);
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
}

export function isPlainAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.EqualsToken;
}

/** `a ||= b`, `a &&= b` or `a ??= b`. */
export function isLogicalAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && LOGICAL_ASSIGNMENTS.has(node.operatorToken.kind);
}

/** Whether the target of an assignment destructures its value. */
export function isPattern(target: ts.Expression): boolean {
  return ts.isObjectLiteralExpression(target) || ts.isArrayLiteralExpression(target);
}

export function isShortCircuit({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return (
    kind === SyntaxKind.AmpersandAmpersandToken ||
    kind === SyntaxKind.BarBarToken ||
    kind === SyntaxKind.QuestionQuestionToken
  );
}

/** Whether `node` is written to: by an assignment, an update, a pattern or a loop head. */
export function isWritten(node: ts.Node): boolean {
  const target = withWrappers(node);
  const { parent } = target;
  if (isAssignment(parent)) return parent.left === target;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === SyntaxKind.PlusPlusToken || parent.operator === SyntaxKind.MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === target;
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isWritten(parent);
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === target && isWritten(parent.parent);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === target && isWritten(parent.parent);
  return ts.isSpreadAssignment(parent) ? isWritten(parent.parent) : ts.isDeleteExpression(parent);
}

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The key of `a.key` or `a["key"]`; undefined where it is computed. */
export function accessedKey(access: ts.AccessExpression): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  const key = access.argumentExpression;
  return ts.isStringLiteralLike(key) || ts.isNumericLiteral(key) ? key.text : undefined;
}

export function keyText(name: ts.Node | undefined): string | undefined {
  if (name && ts.isComputedPropertyName(name))
    return ts.isStringLiteralLike(name.expression) ? name.expression.text : undefined;
  return name && (ts.isMemberName(name) || ts.isLiteralExpression(name)) ? name.text : undefined;
}

/** The last name of a call's callee: `evaluate` in `page.evaluate(…)`. */
export function calleeName(call: ts.CallExpression | ts.NewExpression): string | undefined {
  const callee = withoutWrappers(call.expression);
  return isAccess(callee) ? accessedKey(callee) : keyText(callee);
}

/** The call that has `node` as its callee. */
export function callOf(node: ts.Node): ts.CallExpression | undefined {
  const { parent } = node;
  return ts.isCallExpression(parent) && parent.expression === node ? parent : undefined;
}

/** The call that has `node` as an argument. */
export function callTaking(node: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const argument = withWrappers(node);
  const { parent } = argument;
  return ts.isCallOrNewExpression(parent) && parent.expression !== argument ? parent : undefined;
}

/** The `await` that has `node` as its operand. */
export function awaitOf(node: ts.Node): ts.AwaitExpression | undefined {
  const { parent } = withParentheses(node);
  return ts.isAwaitExpression(parent) ? parent : undefined;
}

/** The name by which people know a function: its own, or that of the variable or property that holds it. */
export function functionName(fn: ts.Node): string | undefined {
  const { parent } = withWrappers(fn);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) {
    return keyText(parent.name);
  }
  if (isPlainAssignment(parent) && isAccess(parent.left))
    return keyText((fn as ts.NamedDeclaration).name) ?? accessedKey(parent.left);
  return keyText((fn as ts.NamedDeclaration).name);
}

export function statementsOf(node: ts.Node): readonly ts.Statement[] | undefined {
  const isList =
    ts.isBlock(node) ||
    ts.isSourceFile(node) ||
    ts.isModuleBlock(node) ||
    ts.isCaseClause(node) ||
    ts.isDefaultClause(node);
  return isList ? node.statements : undefined;
}

/** The statement `offset` places after `statement`, in the same list. */
export function siblingOf(statement: ts.Node, offset: number): ts.Statement | undefined {
  const siblings = statementsOf(statement.parent) ?? [];
  return siblings[indexAfter(siblings, statement.pos) + offset];
}

/** The index of the first of `nodes`, which are in source order, that starts at or after `position`. */
export function indexAfter(nodes: readonly { pos: number }[], position: number): number {
  return countLeading(nodes, ({ pos }) => pos < position);
}

/** Those of `nodes`, which are in source order, that lie within `range`. */
export function within<T extends ts.Node>(nodes: readonly T[], range: ts.ReadonlyTextRange): T[] {
  return nodes.slice(indexAfter(nodes, range.pos), indexAfter(nodes, range.end));
}

export function isUsing(node: ts.Node): node is ts.VariableDeclarationList {
  return ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.Using) !== 0;
}

export function isVar(node: ts.Node): node is ts.VariableDeclarationList {
  return ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.BlockScoped) === 0;
}

/** The directives at the top of a file or function body, such as `use strict`. */
export function directivesOf(body: ts.Node): string[] {
  const directives: string[] = [];
  for (const statement of statementsOf(body) ?? []) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) break;
    directives.push(statement.expression.text);
  }
  return directives;
}

/** The nodes that hold a position, innermost first. */
export function nodesAround(file: ts.SourceFile, position: number): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): true | undefined => {
    if (position < node.pos || node.end <= position) return undefined;
    nodes.unshift(node);
    ts.forEachChild(node, visit);
    return true;
  };
  visit(file);
  return nodes;
}
