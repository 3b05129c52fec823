// Syntax trees of the few files that hold a setting or a template, and what the names in them stand for.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import type { Codebase } from "../../project/codebase.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import { readText } from "../../project/files/text.js";
import { boundNames } from "../../project/programs/bound-names.js";
import { parseSource } from "../../project/programs/parse.js";
import { resolveLoosely } from "../callers/specifiers.js";

/** Of a source or a JSON file. Undefined for any other file, and for a source that cannot be parsed. */
export function treeAt(codebase: Codebase, path: string): ts.SourceFile | undefined {
  return treesOf(codebase)(path);
}

const treesOf = memoizeWeakly((codebase: Codebase) => {
  const sources = new Map(codebase.sources.map((source) => [source.path, source]));
  return memoize((path: string): ts.SourceFile | undefined => {
    const source = sources.get(path);
    const parsed = source && parseSource(source);
    if (parsed) return "ast" in parsed ? parsed.ast : undefined;
    const json = path.endsWith(".json") ? readText(path) : undefined;
    return json === undefined ? undefined : ts.createSourceFile(path, json, ts.ScriptTarget.JSON, true);
  });
});

/** The node and all below it. */
export const nodesIn = memoizeWeakly((root: ts.Node): readonly ts.Node[] => {
  const nodes = [root];
  // The list grows while it is walked.
  for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes;
});

/** The key of a property or of an access, or the text of a name. */
export function nameOf(node: ts.Node): string | undefined {
  if (ts.isMemberName(node) || ts.isStringLiteralLike(node)) return node.text;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isObjectLiteralElementLike(node)) return node.name && nameOf(node.name);
  if (ts.isComputedPropertyName(node)) return literalText(node.expression);
  return ts.isElementAccessExpression(node) ? literalText(node.argumentExpression) : undefined;
}

function literalText(node: ts.Node | undefined): string | undefined {
  return node && ts.isStringLiteralLike(node) ? node.text : undefined;
}

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The right side of `target = …`. */
export function assignedTo(target: ts.Node): ts.Expression | undefined {
  const { parent } = target;
  if (!parent || !ts.isBinaryExpression(parent) || parent.left !== target) return undefined;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment ? parent.right : undefined;
}

/** What an `import`, an `export … from` or a `require` names. */
export function specifierOf(node: ts.Node): string | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return literalText(node.moduleSpecifier);
  if (ts.isExternalModuleReference(node)) return literalText(node.expression);
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  const isLoad = callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === "require");
  return isLoad ? literalText(node.arguments[0]) : undefined;
}

/** The project's own files that such a node loads. */
export function filesLoadedBy(codebase: Codebase, node: ts.Node): ts.SourceFile[] {
  const specifier = specifierOf(node);
  return specifier === undefined ? [] : filesNamed(codebase, node.getSourceFile().fileName, specifier);
}

export function filesNamed(codebase: Codebase, importer: string, specifier: string): ts.SourceFile[] {
  const beside = posix.join(posix.dirname(importer), specifier);
  const paths = specifier.endsWith(".json") ? [beside] : resolveLoosely(codebase, importer, specifier).files;
  return paths.flatMap((path) => treeAt(codebase, path) ?? []);
}

/** The variable, parameter, function, class or import that an identifier refers to. */
export function declarationOf(identifier: ts.Identifier): ts.Node | undefined {
  for (let scope: ts.Node | undefined = identifier.parent; scope; scope = scope.parent) {
    const name = namesDeclaredIn(scope).find(({ text }) => text === identifier.text);
    if (name) return name.parent;
  }
  return undefined;
}

const namesDeclaredIn = memoizeWeakly((scope: ts.Node): ts.Identifier[] => {
  const variablesOf = ({ declarations }: ts.VariableDeclarationList): ts.Identifier[] =>
    declarations.flatMap(({ name }) => boundNames(name));
  if (ts.isFunctionLike(scope)) return scope.parameters.flatMap(({ name }) => boundNames(name));
  const { initializer, statements = [] } = scope as { initializer?: ts.Node; statements?: readonly ts.Statement[] };
  if (initializer && ts.isVariableDeclarationList(initializer)) return variablesOf(initializer);
  return statements.flatMap((statement) => {
    if (ts.isVariableStatement(statement)) return variablesOf(statement.declarationList);
    if (ts.isImportDeclaration(statement))
      return nodesIn(statement)
        .filter(ts.isIdentifier)
        .filter((name) => (name.parent as ts.NamedDeclaration).name === name);
    const { name } = statement as ts.DeclarationStatement;
    return name && ts.isIdentifier(name) ? [name] : [];
  });
});

/** Where a file gives an export its value: an expression, or the name of a declaration. */
export function exportOf(codebase: Codebase, file: ts.SourceFile, name: string, seen = [file]): ts.Node[] {
  const from = (statement: ts.Node, inner: string): ts.Node[] =>
    filesLoadedBy(codebase, statement)
      .filter((next) => !seen.includes(next))
      .flatMap((next) => exportOf(codebase, next, inner, [...seen, next]));
  return file.statements.flatMap((statement): ts.Node[] => {
    if (ts.isExportAssignment(statement)) return name === "default" ? [statement.expression] : [];
    if (ts.isExportDeclaration(statement)) {
      const clause = statement.exportClause;
      if (!clause) return name === "default" ? [] : from(statement, name);
      const element = ts.isNamedExports(clause) ? clause.elements.find((each) => each.name.text === name) : undefined;
      const local = element?.propertyName ?? element?.name;
      return !local ? [] : statement.moduleSpecifier ? from(statement, local.text) : [local];
    }
    if (ts.isExpressionStatement(statement)) {
      const { expression } = statement;
      if (file.fileName.endsWith(".json")) return name === "default" ? [expression] : [];
      return ts.isBinaryExpression(expression) && commonJsExportName(expression.left) === name
        ? [expression.right]
        : [];
    }
    const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
    return (declarations as readonly ts.NamedDeclaration[]).flatMap((declaration): ts.Node[] => {
      const flags = ts.getCombinedModifierFlags(declaration);
      if (flags & ts.ModifierFlags.Default) return name === "default" ? [declaration] : [];
      return flags & ts.ModifierFlags.Export && declaration.name && nameOf(declaration.name) === name
        ? [declaration.name]
        : [];
    });
  });
}

function commonJsExportName(target: ts.Node): string | undefined {
  if (!isAccess(target)) return undefined;
  if (nameOf(target.expression) === "exports") return nameOf(target);
  return nameOf(target.expression) === "module" && nameOf(target) === "exports" ? "default" : undefined;
}
