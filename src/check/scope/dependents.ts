// The files that can get a type from a file.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { moduleGraphOf } from "../../analysis/modules/module-graph.js";
import { hasEsmSyntax } from "../../analysis/modules/module-syntax.js";
import { hasModifier, keyText } from "../../analysis/syntax/nodes.js";
import type { Codebase } from "../../project/codebase.js";
import { memoizeWeakly } from "../../project/collections.js";
import { isDeclarationName } from "../../project/files/file-kinds.js";
import { stemOf } from "../../project/files/source-index.js";
import { readText } from "../../project/files/text.js";
import type { Project } from "../../project/project.js";
import { boundNames } from "../../project/programs/bound-names.js";

/** With the file itself. */
export function dependentsOf(project: Project, file: ts.SourceFile): ReadonlySet<ts.SourceFile> {
  const files = new Set([file]);
  const barrels = new Set<ts.SourceFile>();
  for (const source of files) {
    const { importers, passedOnBy } = importersOf(project, source);
    for (const importer of importers) files.add(importer);
    for (const barrel of passedOnBy) barrels.add(barrel);
  }
  return isSeenWithoutImport(project, [...files, ...barrels]) ? new Set(project.allTrees()) : files;
}

/** Of those that import a barrel which passes its exports on, only the ones that may take one of them. */
function importersOf(
  project: Project,
  source: ts.SourceFile,
): { importers: ts.SourceFile[]; passedOnBy: Set<ts.SourceFile> } {
  const names = exportedNamesOf(source);
  const mayBeItsOwn = ({ propertyName, name }: ts.ImportSpecifier | ts.ExportSpecifier): boolean =>
    names?.has((propertyName ?? name).text) ?? true;
  const importers: ts.SourceFile[] = [];
  const passedOnBy = new Set([source]);
  for (const module of passedOnBy) {
    for (const { parent } of moduleGraphOf(project).importsOf(module.fileName)) {
      if (ts.isExportDeclaration(parent) && !parent.exportClause) passedOnBy.add(parent.getSourceFile());
      else if (module === source || (namesTakenBy(parent)?.some(mayBeItsOwn) ?? true))
        importers.push(parent.getSourceFile());
    }
  }
  return { importers, passedOnBy };
}

/** Undefined where the file's own text does not tell. */
function exportedNamesOf(file: ts.SourceFile): Set<string | undefined> | undefined {
  if (!hasEsmSyntax(file) || file.statements.some((each) => ts.isExportDeclaration(each) && !each.exportClause))
    return undefined;
  const names = file.statements.flatMap((statement): readonly (ts.Node | undefined)[] => {
    const clause = ts.isExportDeclaration(statement) ? statement.exportClause : undefined;
    if (clause) return ts.isNamedExports(clause) ? clause.elements.map(({ name }) => name) : [clause.name];
    if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return [];
    if (!ts.isVariableStatement(statement)) return [(statement as ts.DeclarationStatement).name];
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  });
  return new Set(names.map(keyText));
}

/** Undefined where it takes the whole module. */
function namesTakenBy(statement: ts.Node): readonly (ts.ImportSpecifier | ts.ExportSpecifier)[] | undefined {
  const list = ts.isImportDeclaration(statement)
    ? statement.importClause?.namedBindings
    : (statement as Partial<ts.ExportDeclaration>).exportClause;
  return list && (ts.isNamedImports(list) || ts.isNamedExports(list)) ? list.elements : undefined;
}

/** Through a global or a declaration file, a type gets to code that imports none of these files. */
function isSeenWithoutImport({ codebase }: Project, files: readonly ts.SourceFile[]): boolean {
  const nameOf = (path: string): string => posix.basename(stemOf(path).replace(/\/index$/, ""));
  const names = new Set(files.map(({ fileName }) => nameOf(fileName)));
  return files.some(augments) || importsOfDeclarations(codebase).some((specifier) => names.has(nameOf(specifier)));
}

/** Whether it has a `declare global` or a `declare module "…"`. */
function augments({ statements }: ts.SourceFile): boolean {
  return statements.some(
    (each) =>
      ts.isModuleDeclaration(each) && (ts.isStringLiteral(each.name) || each.flags & ts.NodeFlags.GlobalAugmentation),
  );
}

const importsOfDeclarations = memoizeWeakly(({ otherFiles }: Codebase): string[] =>
  otherFiles
    .filter(isDeclarationName)
    .flatMap((path) => ts.preProcessFile(readText(path) ?? "").importedFiles)
    .map(({ fileName }) => fileName),
);
