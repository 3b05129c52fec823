// Which top-level statements can see a type. Types get from one to another only by names, so this needs no checker.
// It may find too many, and never too few.
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import { boundNames } from "../../../project/programs/bound-names.js";
import { occurrencesOf } from "../../../analysis/syntax/file-index.js";
import {
  callOf,
  hasModifier,
  isFunction,
  isTypeScript,
  keyText,
  topStatementOf,
  withParentheses,
} from "../../../analysis/syntax/nodes.js";
import { isBinding, isReference, varNamesIn } from "../../../analysis/syntax/scopes.js";
import { moduleGraphOf } from "../../../analysis/modules/module-graph.js";

/** Stands for every export of a module. */
const ALL = "*";

/** For each file of a program, what brings it in. It is not public, but every compiler since 4.2 has it. */
type Inclusions = { getFileIncludeReasons?(): ReadonlyMap<string, readonly { readonly file?: ts.Path }[]> };

/**
 * The statements in which a value may have a type that is made with one of these declarations. Undefined where any
 * may: the type gets into a global, an augmentation, JavaScript, or a declaration file of one of the `programs`.
 */
export function statementsSeeing(
  project: Project,
  declarations: readonly ts.Node[],
  programs: readonly ts.Program[],
): ReadonlySet<ts.Node> | undefined {
  return new Sight(project, programs, new Set(declarations)).spread();
}

class Sight {
  private readonly seeing = new Set<ts.Node>();
  /** Those that declare something with such a type. */
  private readonly showing = new Set<ts.Node>();
  private readonly namesIn = memoize<ts.SourceFile, Set<string>>(() => new Set());
  private readonly exportsOf = memoize((file: ts.SourceFile) => {
    if (this.hasUnseenImporter(file)) this.isEverywhere = true;
    return new Set<string>();
  });
  private isEverywhere = false;

  constructor(
    private readonly project: Project,
    private readonly programs: readonly ts.Program[],
    /** The places that stand for such a type. */
    private readonly mentions: Set<ts.Node>,
  ) {}

  spread(): ReadonlySet<ts.Node> | undefined {
    // The set grows while it is walked.
    for (const node of this.mentions) if (!this.isEverywhere) this.follow(node);
    return this.isEverywhere ? undefined : this.seeing;
  }

  private follow(node: ts.Node): void {
    const file = node.getSourceFile();
    // There, comments and assignments declare types too.
    if (!isTypeScript(file)) this.isEverywhere = true;
    if (ts.isExportSpecifier(node.parent)) return this.addExport(file, node.parent.name.text);
    const statement = topStatementOf(node);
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
    for (const node of mentionsIn(file)(name)) this.mentions.add(node);
  }

  private addExport(file: ts.SourceFile, name: string): void {
    const known = this.exportsOf(file);
    if (known.size === known.add(name).size) return;
    // To an ES module, the default of a CommonJS one is all of it.
    const isTaken = (each: ts.ImportSpecifier | ts.ExportSpecifier): boolean =>
      name === ALL || [name, "default"].includes((each.propertyName ?? each.name).text);
    for (const specifier of moduleGraphOf(this.project).importsOf(file.fileName)) {
      const [{ parent }, importer] = [specifier, specifier.getSourceFile()];
      if (ts.isImportDeclaration(parent)) {
        const { name: first, namedBindings: rest } = parent.importClause ?? {};
        const named = !rest ? [] : ts.isNamespaceImport(rest) ? [rest] : rest.elements.filter(isTaken);
        for (const each of named) this.addName(importer, each.name.text);
        if (first) this.addName(importer, first.text);
      } else if (ts.isExportDeclaration(parent)) {
        const clause = parent.exportClause;
        const named = !clause ? [] : ts.isNamespaceExport(clause) ? [clause] : clause.elements.filter(isTaken);
        for (const each of clause ? named.map((one) => one.name.text) : [name]) this.addExport(importer, each);
      } else this.mentions.add(specifier);
    }
  }

  /** Such as a declaration file, or a JSDoc comment. */
  private hasUnseenImporter({ fileName }: ts.SourceFile): boolean {
    const specifiers = moduleGraphOf(this.project).importsOf(fileName);
    const seen = new Set<ts.SourceFile | undefined>(specifiers.map((each) => each.getSourceFile()));
    return this.programs.some((program) => {
      const reasons = (program as Inclusions).getFileIncludeReasons?.();
      const { path = "" } = (program.getSourceFile(fileName) ?? {}) as { path?: string };
      return !reasons || reasons.get(path)?.some(({ file }) => file && !seen.has(program.getSourceFileByPath(file)));
    });
  }
}

/** One for each statement, which is not hidden if any is, and each in an export list. */
const mentionsIn = memoizeWeakly((file: ts.SourceFile) =>
  memoize((name: string) => {
    const chosen = new Map<ts.Node, ts.Node>();
    for (const node of occurrencesOf(name, file).filter((each) => isBinding(each) || isReference(each))) {
      const place = ts.isExportSpecifier(node.parent) ? node : topStatementOf(node);
      if (!chosen.has(place) || !isHidden(node)) chosen.set(place, node);
    }
    return [...chosen.values()];
  }),
);

/** Whether it is where it has no say in the type of what its statement declares. */
function isHidden(mention: ts.Node): boolean {
  return !!ts.findAncestor(mention, (node) => {
    const { parent } = node;
    if (ts.isDecorator(node) || ts.isImportDeclaration(node)) return true;
    if (!parent || !isFunction(parent) || parent.body !== node || callOf(withParentheses(parent))) return false;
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
const namesNarrowedBy = memoizeWeakly((statement: ts.Node): string[] => {
  const names: string[] = [];
  const visit = (node: ts.Node): void => {
    const isCallee = ts.isCallOrNewExpression(node.parent) && node.parent.expression === node;
    if (isReference(node)) return void (isCallee || names.push(node.text));
    if (ts.isClassLike(node)) node.members.filter(ts.isClassStaticBlockDeclaration).forEach(visit);
    else if (ts.isFunctionLike(node) ? callOf(withParentheses(node)) : !ts.isTypeNode(node))
      ts.forEachChild(node, visit);
  };
  visit(statement);
  return names;
});
