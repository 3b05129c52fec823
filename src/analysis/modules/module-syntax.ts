import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import { boundNames } from "../../project/programs/bound-names.js";
import { occurrencesOf } from "../syntax/file-index.js";
import { accessedKey, hasModifier, isAccess } from "../syntax/nodes.js";
import { isGlobal, isReference, lexicalNames } from "../syntax/scopes.js";

export function isExported(declaration: ts.Node): boolean {
  return (ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Export) !== 0;
}

export function hasEsmSyntax(file: ts.SourceFile): boolean {
  return (
    file.statements.some(
      (statement) =>
        ts.isImportDeclaration(statement) ||
        ts.isExportDeclaration(statement) ||
        ts.isExportAssignment(statement) ||
        ts.isImportEqualsDeclaration(statement) ||
        hasModifier(statement, ts.SyntaxKind.ExportKeyword),
    ) || occurrencesOf("meta", file).some(({ parent }) => ts.isMetaProperty(parent))
  );
}

export function globalsNamed(name: string, file: ts.SourceFile): ts.Identifier[] {
  return occurrencesOf(name, file)
    .filter(isReference)
    .filter((node) => isGlobal(node));
}

/** Every `module.exports` and `exports` of a file. */
export const commonJsExportsIn = memoizeWeakly((file: ts.SourceFile): ReadonlySet<ts.Node> => {
  const members = globalsNamed("module", file).map(({ parent }) => parent);
  return new Set([
    ...members.filter((node) => isAccess(node) && accessedKey(node) === "exports"),
    ...globalsNamed("exports", file),
  ]);
});

/** The names that a file exports by itself, which hide those of an `export *`. */
export const ownExportsOf = memoizeWeakly((file: ts.SourceFile): ReadonlySet<string> => {
  const names = file.statements.flatMap((statement): readonly ts.ModuleExportName[] => {
    if (ts.isExportDeclaration(statement)) {
      const clause = statement.exportClause;
      return !clause ? [] : ts.isNamespaceExport(clause) ? [clause.name] : clause.elements.map(({ name }) => name);
    }
    if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword))
      return [];
    if (!ts.isVariableStatement(statement)) return lexicalNames(statement);
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  });
  return new Set(names.map(({ text }) => text));
});
