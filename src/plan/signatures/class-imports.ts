// How a file can come by an error class, without loading a module that it does not load now.
import { ts } from "#ts-morph";
import { mayLoadItsImporter } from "../../analysis/modules/import-cycles.js";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import { moduleGraphOf } from "../../analysis/modules/module-graph.js";
import { automockOf } from "../../analysis/modules/replaced-modules.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { occurrencesOf } from "../../analysis/syntax/file-index.js";
import { isInitialised } from "../../analysis/syntax/inert.js";
import { callTaking, isAccess } from "../../analysis/syntax/nodes.js";
import { isImport, lexicalNames, lookUp, referencesTo } from "../../analysis/syntax/scopes.js";
import { meaningOf, type TypeName } from "../../analysis/types/error-types.js";
import { firstOf, memoizeWeakly } from "../../project/collections.js";
import { packageOf } from "../../project/files/discover.js";
import type { Project } from "../../project/project.js";

/** A file of the project, or a package. */
export type Module = { readonly path: string } | { readonly specifier: string };

/** A class that the new code uses as a value. */
export interface ClassValue {
  readonly type: TypeName;
  /** Undefined where it is in scope already. */
  readonly from?: Module;
}

export function isClassInScope(project: Project, type: TypeName, at: ts.Node): boolean {
  const variable = type.declaration && ts.isClassDeclaration(type.declaration) ? lookUp(type.name, at) : undefined;
  if (!variable || meaningOf(project, type, at) !== "same") return false;
  if (!isImport(variable)) return isInitialised(variable, at);
  const declaration = ts.findAncestor(variable.name, ts.isImportDeclaration);
  return !!declaration && !ts.isTypeOnlyImportDeclaration(variable.name.parent) && isLoaded(declaration);
}

/** For code that reads the class whether or not anything fails, so that it must be there by then. */
export function classValueAt(project: Project, type: TypeName, at: ts.Node): ClassValue | undefined {
  const { name, declaration } = type;
  const file = at.getSourceFile();
  if (!declaration || !ts.isClassDeclaration(declaration)) return undefined;
  if (isClassInScope(project, type, at)) {
    const imported = ts.findAncestor(lookUp(name, at)?.name, ts.isImportDeclaration);
    return !imported || isReliable(project, imported) ? { type } : undefined;
  }
  if (occurrencesOf(name, file).length > 0 || meaningOf(project, type, at) !== "free") return undefined;
  const own = loadedImportsOf(file).filter((each) => isReliable(project, each));
  const offering = own.find((each) => offers(project, each, type));
  if (offering) return { type, from: { specifier: specifierOf(offering).text } };
  // What an import of the file has imported has been loaded before it.
  const indirect = own
    .flatMap((each) => targetOf(project, each) ?? [])
    .filter((target) => isInSamePackage(project, target, file))
    .flatMap(loadedImportsOf)
    .find((each) => offers(project, each, type) && isReliable(project, each));
  if (!indirect) return undefined;
  const target = targetOf(project, indirect);
  if (target) return isInSamePackage(project, target, file) ? { type, from: { path: target.fileName } } : undefined;
  const { text } = specifierOf(indirect);
  return text.startsWith(".") ? undefined : { type, from: { specifier: text } };
}

/** The specifier by which another file of the package imports a library's class. */
export function librarySpecifierOf(project: Project, type: TypeName, file: ts.SourceFile): string | undefined {
  return firstOf(mentionsOf(project, type.name), (mention) => {
    const { parent } = mention;
    if (!ts.isImportSpecifier(parent) || parent.propertyName) return undefined;
    const declaration = parent.parent.parent.parent;
    if (!ts.isImportDeclaration(declaration) || !isInSamePackage(project, mention, file)) return undefined;
    const { text } = specifierOf(declaration);
    const isPackage = !text.startsWith(".") && !targetOf(project, declaration);
    return isPackage && meaningOf(project, type, mention) === "same" ? text : undefined;
  });
}

/** Whether `file` loads `target` by an import of its own, which is done with before `file` runs. */
export function loadsFirst(project: Project, file: ts.SourceFile, target: ts.SourceFile): boolean {
  return loadedImportsOf(file).some((each) => targetOf(project, each) === target && isReliable(project, each));
}

export function mayBeMocked(project: Project, file: ts.SourceFile): boolean {
  return moduleGraphOf(project)
    .escapesOf(file)
    .some(({ reason }) => reason === "mocked");
}

export function isInSamePackage({ codebase }: Project, a: ts.Node, b: ts.Node): boolean {
  return packageOf(codebase, a.getSourceFile().fileName) === packageOf(codebase, b.getSourceFile().fileName);
}

const loadedImportsOf = memoizeWeakly((file: ts.SourceFile): ts.ImportDeclaration[] =>
  file.statements.filter(ts.isImportDeclaration).filter(isLoaded),
);

/** An import of which only types are used is dropped by the compiler, and using a value would load its module. */
function isLoaded(declaration: ts.ImportDeclaration): boolean {
  const isValueUse = (use: ts.Node): boolean =>
    !ts.findAncestor(use, (node) => (ts.isTypeNode(node) && !isBaseClass(node)) || ts.isExportSpecifier(node));
  if (declaration.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword) return false;
  return lexicalNames(declaration).some((name) => {
    const variable = lookUp(name.text, name);
    return !!variable && referencesTo(variable).some(isValueUse);
  });
}

function isBaseClass({ parent }: ts.Node): boolean {
  return ts.isHeritageClause(parent) && parent.token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(parent.parent);
}

/** In a cycle of imports the class may not exist yet, and a mock may lack it. */
function isReliable(project: Project, declaration: ts.ImportDeclaration): boolean {
  const specifier = specifierOf(declaration);
  const target = targetOf(project, declaration);
  if (automockOf(project, declaration.getSourceFile().fileName)) return false;
  if (target) return !mayLoadItsImporter(project, specifier) && !mayBeMocked(project, target);
  // As in `vi.mock("http-errors")`.
  return !mentionsOf(project, specifier.text).some((mention) => isAccess(callTaking(mention)?.expression ?? mention));
}

function offers(project: Project, declaration: ts.ImportDeclaration, { name, declaration: wanted }: TypeName): boolean {
  const checker = project.checkerOf(declaration);
  const module = checker.getSymbolAtLocation(declaration.moduleSpecifier);
  const exported = module && checker.tryGetMemberInModuleExports(name, module);
  if (!exported || exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return false;
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  // Of a CommonJS package, Node.js may offer only the default export.
  const takesNames =
    !!targetOf(project, declaration) || ts.isNamedImports(declaration.importClause?.namedBindings ?? declaration);
  return takesNames && symbol.declarations?.[0] === wanted;
}

function specifierOf(declaration: ts.ImportDeclaration): ts.StringLiteral {
  return declaration.moduleSpecifier as ts.StringLiteral;
}

function targetOf(project: Project, declaration: ts.ImportDeclaration): ts.SourceFile | undefined {
  const [path] = resolverOf(project)(specifierOf(declaration).text, declaration.getSourceFile().fileName) ?? [];
  return path === undefined ? undefined : project.treeAt(path);
}
