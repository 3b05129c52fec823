// Resolves variables by the language's scoping rules alone. The compiler's binder would need a program for each file,
// and its answers vary with the config.
import { ts } from "#ts-morph";
import { append, memoizeWeakly } from "../../project/collections.js";
import { boundNames } from "../../project/programs/bound-names.js";
import { occurrencesOf } from "./file-index.js";
import {
  accessedKey,
  findOwn,
  isAccess,
  isBoundary,
  isFunction,
  isVar,
  isWritten,
  statementsOf,
  within,
  withoutWrappers,
} from "./nodes.js";

export interface Variable {
  readonly scope: ts.Node;
  /** The name in its first declaration. */
  readonly name: ts.Identifier;
  /** More than one for overloads, merged namespaces and a repeated `var`. */
  readonly declarations: readonly ts.Identifier[];
}

function namesOfList(list: ts.VariableDeclarationList): ts.Identifier[] {
  return list.declarations.flatMap((declaration) => boundNames(declaration.name));
}

/** The block-scoped names that a statement declares. */
export function lexicalNames(statement: ts.Node): ts.Identifier[] {
  if (ts.isVariableStatement(statement))
    return isVar(statement.declarationList) ? [] : namesOfList(statement.declarationList);
  if (ts.isLabeledStatement(statement)) return lexicalNames(statement.statement);
  if (ts.isImportDeclaration(statement)) {
    const { name, namedBindings: bindings } = statement.importClause ?? {};
    const named = !bindings
      ? []
      : ts.isNamespaceImport(bindings)
        ? [bindings.name]
        : bindings.elements.map((each) => each.name);
    return name ? [name, ...named] : named;
  }
  const declares =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement);
  return declares && statement.name && ts.isIdentifier(statement.name) ? [statement.name] : [];
}

/** The names that `var` declares in `root`, outside its functions. */
export function varNamesIn(root: ts.Node): ts.Identifier[] {
  return findOwn(root, isVar).flatMap(namesOfList);
}

function declaredNames(scope: ts.Node): ts.Identifier[] {
  if (ts.isFunctionLike(scope)) {
    const parameters = scope.parameters.flatMap((parameter) => boundNames(parameter.name));
    const body = isFunction(scope)
      ? [...varNamesIn(scope.body), ...(statementsOf(scope.body) ?? []).flatMap(lexicalNames)]
      : [];
    const own = ts.isFunctionExpression(scope) ? scope.name : undefined;
    const inner = [...parameters, ...body];
    return own && !inner.some(({ text }) => text === own.text) ? [own, ...inner] : inner;
  }
  if (ts.isSourceFile(scope) || ts.isModuleBlock(scope))
    return [...scope.statements.flatMap(varNamesIn), ...scope.statements.flatMap(lexicalNames)];
  if (ts.isClassStaticBlockDeclaration(scope)) return varNamesIn(scope.body);
  if (ts.isBlock(scope)) return ts.isFunctionLike(scope.parent) ? [] : scope.statements.flatMap(lexicalNames);
  if (ts.isCaseBlock(scope)) return scope.clauses.flatMap((clause) => clause.statements.flatMap(lexicalNames));
  if (ts.isCatchClause(scope)) return scope.variableDeclaration ? boundNames(scope.variableDeclaration.name) : [];
  if (ts.isClassExpression(scope)) return scope.name ? [scope.name] : [];
  const head = (scope as ts.ForStatement).initializer;
  return head && ts.isVariableDeclarationList(head) && !isVar(head) ? namesOfList(head) : [];
}

function isScope(node: ts.Node): boolean {
  return (
    ts.isBlock(node) ||
    isBoundary(node) ||
    ts.isCaseBlock(node) ||
    ts.isCatchClause(node) ||
    ts.isClassExpression(node) ||
    ts.isIterationStatement(node, false)
  );
}

const variablesOf = memoizeWeakly((scope: ts.Node): Map<string, Variable> => {
  const byText = new Map<string, ts.Identifier[]>();
  for (const name of declaredNames(scope)) append(byText, name.text, name);
  return new Map(
    [...byText].map(([text, declarations]) => [text, { scope, name: declarations[0] as ts.Identifier, declarations }]),
  );
});

/** The variable that `text` means at `location`; undefined for a global. */
export function lookUp(text: string, location: ts.Node): Variable | undefined {
  for (let child = location, node: ts.Node | undefined = location; node; child = node, node = node.parent) {
    const variable = isScope(node) ? variablesOf(node).get(text) : undefined;
    if (!variable) continue;
    if (!isFunction(node) || child === node || child === node.body) return variable;
    // Of a function's variables its name and decorators see none, and its signature only the parameters.
    if (
      child === node.name ? ts.isFunctionExpression(node) : !ts.isDecorator(child) && variable.name.pos < node.body.pos
    )
      return variable;
  }
  return undefined;
}

/** All that can be named at `location`, with those that others hide. */
export function variablesAround(location: ts.Node): Variable[] {
  const own = isScope(location) ? [...variablesOf(location).values()] : [];
  return location.parent ? [...own, ...variablesAround(location.parent)] : own;
}

export function variableOf(identifier: ts.Identifier): Variable | undefined {
  return lookUp(identifier.text, identifier);
}

export function isGlobal(node: ts.Node, name?: string): node is ts.Identifier {
  return ts.isIdentifier(node) && (name === undefined || node.text === name) && !variableOf(node);
}

/** The name of a global, or of a member of one: `JSON.parse`. */
export function globalNameOf(expression: ts.Expression): string | undefined {
  const node = withoutWrappers(expression);
  if (!isAccess(node)) return isGlobal(node) ? node.text : undefined;
  const [owner, key] = [globalNameOf(node.expression), accessedKey(node)];
  return owner && key && `${owner}.${key}`;
}

/** Whether both are the same variable, `this`, or the same path of members from one of those. */
export function isSameReference(a: ts.Node, b: ts.Node): boolean {
  if (ts.isIdentifier(a) && ts.isIdentifier(b)) return a.text === b.text && variableOf(a) === variableOf(b);
  if (!isAccess(a) || !isAccess(b)) return a.kind === ts.SyntaxKind.ThisKeyword && b.kind === a.kind;
  const key = accessedKey(a);
  return (
    key !== undefined &&
    key === accessedKey(b) &&
    isSameReference(withoutWrappers(a.expression), withoutWrappers(b.expression))
  );
}

/** Whether an identifier reads or writes a variable, and is not a declared name, a key, a label or a type. */
export function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent))
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  // Solid compiles `use:name` to a call of that variable.
  if (ts.isJsxNamespacedName(parent)) return parent.name === node && parent.namespace.text === "use";
  if (ts.isTypeReferenceNode(parent) || ts.isJsxClosingElement(parent) || ts.isImportTypeNode(parent)) return false;
  const { name, propertyName, label } = parent as { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
  return name !== node && propertyName !== node && label !== node;
}

/** In source order. */
export const referencesTo = memoizeWeakly((variable: Variable): readonly ts.Identifier[] =>
  within(occurrencesOf(variable.name.text, variable.scope.getSourceFile()), variable.scope)
    .filter(isReference)
    .filter((reference) => variableOf(reference) === variable),
);

export const writesTo = memoizeWeakly((variable: Variable): readonly ts.Identifier[] =>
  referencesTo(variable).filter(isWritten),
);

/** The declaration that holds a variable's name, seen through any destructuring pattern. */
export function declarationOf({ name }: Variable): ts.Node {
  return ts.isBindingElement(name.parent) ? ts.walkUpBindingElementsAndPatterns(name.parent) : name.parent;
}

export function isConst(variable: Variable): boolean {
  const declaration = declarationOf(variable);
  return ts.isVariableDeclaration(declaration) && (declaration.parent.flags & ts.NodeFlags.Constant) !== 0;
}

export function isImport(variable: Variable): boolean {
  return (
    ts.findAncestor(variable.name, (node) => ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node)) !==
    undefined
  );
}

export function isNeverReassigned(variable: Variable): boolean {
  return variable.declarations.length === 1 && writesTo(variable).length === 0;
}

/** The expression whose value a variable holds for good. */
export function fixedValueOf(node: ts.Node): ts.Expression | undefined {
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  const declaration = variable?.name.parent;
  if (!variable || !declaration || !ts.isVariableDeclaration(declaration)) return undefined;
  return isNeverReassigned(variable) && declaration.end <= node.pos ? declaration.initializer : undefined;
}

/** Whether a mention of a name could clash with a variable or type that we declare. */
export function isBinding(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isIdentifier(node) || (parent as ts.BindingElement).propertyName === node) return false;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isJsxAttribute(parent) ||
    ts.isEnumMember(parent);
  return !(isMember && parent.name === node);
}

/** Whether `root` declares or uses any variable or type of that name. */
export function mentions(root: ts.Node, name: string): boolean {
  return within(occurrencesOf(name, root.getSourceFile()), root).some(isBinding);
}

/**
 * The code in which a name could clash with one that is added beside `statement`. That takes in the parameters of a
 * function or handler, and the condition of a `while`, which may move into its body.
 */
export function reachOf({ parent }: ts.Statement): ts.Node {
  if (ts.isCaseOrDefaultClause(parent)) return parent.parent;
  const head = ts.isBlock(parent) ? parent.parent : undefined;
  return head && (isFunction(head) || ts.isCatchClause(head) || ts.isWhileStatement(head)) ? head : parent;
}
