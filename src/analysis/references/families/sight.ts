// Which top-level statements can see a type. Types get from one to another only by names, so this needs no checker.
// It may find too many, and never too few.
import { ts } from "#ts-morph";
import { memoize } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import { occurrencesOf } from "../../syntax/file-index.js";
import { findOwn, hasModifier, isFunction, isTypeScript, keyText } from "../../syntax/nodes.js";
import { boundNames, isBinding, isReference, varNamesIn } from "../../syntax/scopes.js";
import { moduleGraphOf } from "../module-graph.js";

/** Stands for every export of a module. */
const ALL = "*";

/**
 * The statements in which a value may have a type that is made with one of these declarations. Undefined where any
 * may: the type gets into a global, an augmentation or a declaration file.
 */
export function statementsSeeing(
  project: Project,
  declarations: Iterable<ts.Node>,
  files: Iterable<ts.SourceFile>,
): ReadonlySet<ts.Node> | undefined {
  const sight = new Sight(project);
  for (const node of declarations) sight.mentions.add(node);
  // JavaScript gets types from comments and assignments too.
  for (const file of files) if (!isTypeScript(file)) sight.seeWhole(file);
  return sight.spread();
}

class Sight {
  /** The places that stand for such a type. */
  readonly mentions = new Set<ts.Node>();
  private readonly seeing = new Set<ts.Node>();
  private readonly showing = new Set<ts.Node>();
  private readonly exports = new Set<readonly [ts.SourceFile, string]>();
  private readonly exportOf = memoize((file: ts.SourceFile) => memoize((name: string) => [file, name] as const));
  private readonly namesIn = memoize<ts.SourceFile, Set<string>>(() => new Set());
  private isEverywhere = false;

  constructor(private readonly project: Project) {}

  spread(): ReadonlySet<ts.Node> | undefined {
    // The set grows while it is walked.
    for (const node of this.mentions) {
      if (this.isEverywhere) break;
      this.follow(node);
    }
    return this.isEverywhere ? undefined : this.seeing;
  }

  seeWhole(file: ts.SourceFile): void {
    for (const statement of file.statements) this.seeing.add(statement);
    this.addExport(file, ALL);
  }

  private follow(node: ts.Node): void {
    const file = node.getSourceFile();
    if (ts.isExportSpecifier(node.parent)) return this.addExport(file, node.parent.name.text);
    const statement = ts.findAncestor(node, ({ parent }) => parent === file) as ts.Node;
    this.seeing.add(statement);
    if (this.showing.has(statement) || isHidden(node)) return;
    this.showing.add(statement);
    if (!ts.isExternalModule(file) || isAugmentation(statement)) this.isEverywhere = true;

    const names = namesDeclaredBy(statement);
    for (const name of [...names, ...namesNarrowedBy(statement)]) this.addName(file, name);
    if (ts.isExportAssignment(statement)) this.addExport(file, statement.isExportEquals ? ALL : "default");
    else if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) this.addExport(file, "default");
    else if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) for (const name of names) this.addExport(file, name);
  }

  private addName(file: ts.SourceFile, name: string): void {
    const known = this.namesIn(file);
    if (known.size === known.add(name).size) return;
    for (const node of occurrencesOf(name, file)) if (isBinding(node) || isReference(node)) this.mentions.add(node);
  }

  private addExport(file: ts.SourceFile, name: string): void {
    if (this.exports.size === this.exports.add(this.exportOf(file)(name)).size) return;
    const isTaken = (each: ts.ImportSpecifier | ts.ExportSpecifier): boolean =>
      name === ALL || (each.propertyName ?? each.name).text === name;
    for (const specifier of moduleGraphOf(this.project).importsOf(file.fileName)) {
      const [{ parent }, importer] = [specifier, specifier.getSourceFile()];
      if (ts.isImportDeclaration(parent)) {
        const { name: first, namedBindings: rest } = parent.importClause ?? {};
        const named = !rest ? [] : ts.isNamespaceImport(rest) ? [rest] : rest.elements.filter(isTaken);
        for (const each of named) this.addName(importer, each.name.text);
        if (first && (name === ALL || name === "default")) this.addName(importer, first.text);
      } else if (ts.isExportDeclaration(parent)) {
        const clause = parent.exportClause;
        const named = !clause ? [] : ts.isNamespaceExport(clause) ? [clause] : clause.elements.filter(isTaken);
        for (const each of clause ? named.map((one) => one.name.text) : [name]) this.addExport(importer, each);
      } else this.mentions.add(specifier);
    }
  }
}

/** Whether it is where it has no say in the type of what its statement declares. */
function isHidden(mention: ts.Node): boolean {
  return !!ts.findAncestor(mention, (node) => {
    const { parent } = node;
    if (ts.isDecorator(node) || ts.isImportDeclaration(node)) return true;
    if (!parent || !isFunction(parent) || parent.body !== node) return false;
    if (!ts.isConstructorDeclaration(parent)) return parent.type !== undefined;
    return !parent.parent.members.some((each) => ts.isPropertyDeclaration(each) && !each.type && !each.initializer);
  });
}

function isAugmentation(statement: ts.Node): boolean {
  return (
    ts.isModuleDeclaration(statement) &&
    (ts.isStringLiteral(statement.name) || (statement.flags & ts.NodeFlags.GlobalAugmentation) !== 0)
  );
}

function namesDeclaredBy(statement: ts.Node): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name)).map(({ text }) => text);
  const name = keyText((statement as ts.DeclarationStatement).name);
  return name === undefined ? varNamesIn(statement).map(({ text }) => text) : [name];
}

/** Code that runs at the top level can narrow a variable for the statements after it, or add a member to a function. */
function namesNarrowedBy(statement: ts.Node): string[] {
  if (ts.isFunctionLike(statement) || ts.isClassLike(statement)) return [];
  const isCallee = (node: ts.Node): boolean => ts.isCallOrNewExpression(node.parent) && node.parent.expression === node;
  return findOwn(statement, isReference)
    .filter((node) => !isCallee(node))
    .map(({ text }) => text);
}
