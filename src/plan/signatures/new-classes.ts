// `--name-errors`: a subclass for each distinct failure that is thrown as a built-in error.
import { ts } from "#ts-morph";
import { moduleKindOf } from "../../analysis/module-kind.js";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import { isExported } from "../../analysis/modules/module-syntax.js";
import { automockOf } from "../../analysis/modules/replaced-modules.js";
import { isIgnored } from "../../analysis/syntax/comments.js";
import { occurrencesOf } from "../../analysis/syntax/file-index.js";
import { isTypeScript, keyText, withoutParentheses } from "../../analysis/syntax/nodes.js";
import { isGlobal } from "../../analysis/syntax/scopes.js";
import { thrownBy, type ThrowSite } from "../../analysis/syntax/throw-sites.js";
import type { TypeName } from "../../analysis/types/error-types.js";
import { firstOf, groupBy, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { isClassInScope, isInSamePackage, loadsFirst, mayBeMocked } from "./class-imports.js";
import { errorNameFor, fixedTextOf } from "./error-names.js";
import { BRAND } from "./look-alikes.js";

const BASES = new Set(["Error", "EvalError", "RangeError", "ReferenceError", "SyntaxError", "TypeError", "URIError"]);

/** It has a `declaration` where an earlier run has made it. */
export interface NewClass extends TypeName {
  readonly base: string;
  /** A file that throws it. All that do are of its package, language and kind of module. */
  readonly thrower: ts.SourceFile;
  /** The file in which the project keeps its errors. With none, they get a new one. */
  readonly home: ts.SourceFile | undefined;
}

export function isNewClass(type: TypeName): type is NewClass {
  return "thrower" in type && !type.declaration;
}

/** The `Error` of `throw new Error(…)`. */
export function builtInAt(site: ThrowSite): ts.Identifier | undefined {
  const made = withoutParentheses(thrownBy(site));
  return ts.isNewExpression(made) && isGlobal(made.expression) && BASES.has(made.expression.text)
    ? made.expression
    : undefined;
}

/** Given every throw that could be converted, so that a class does not depend on which of them are. */
export function newClassesFor(project: Project, sites: readonly ThrowSite[]): ReadonlyMap<ThrowSite, NewClass> {
  const named = sites.flatMap((site) => {
    const [base, file] = [builtInAt(site), site.getSourceFile()];
    const [message] = (base?.parent as ts.NewExpression | undefined)?.arguments ?? [];
    const name = message && canImportClasses(project, file) ? errorNameFor(fixedTextOf(message)) : undefined;
    return base && name ? [{ site, name, base: base.text, file }] : [];
  });
  const classes = new Map<ThrowSite, NewClass>();
  for (const [name, all] of groupBy(named, (each) => each.name)) {
    if (mentionsOf(project, name).length > 0) {
      for (const { site, base } of all) {
        const made = earlierClassFor(project, site, name, base);
        if (made) classes.set(site, made);
      }
      continue;
    }
    // One name stands for one class, so the first throw settles its base and its place.
    const { base, file: thrower } = all[0] as (typeof all)[number];
    if (isGlobalType(project, name, thrower)) continue;
    const own = all.filter((each) => each.base === base && canShareClasses(project, each.file, thrower));
    const home = errorModulesOf(project).find((each) => own.every(({ file }) => canImport(project, file, each)));
    const made = { name, base, thrower, home };
    for (const { site } of own) classes.set(site, made);
  }
  return classes;
}

/** A class of that name and base, which adds nothing to it. */
function earlierClassFor(project: Project, site: ThrowSite, name: string, base: string): NewClass | undefined {
  const thrower = site.getSourceFile();
  const isIt = (node: ts.Statement): node is ts.ClassDeclaration =>
    ts.isClassDeclaration(node) &&
    node.name?.text === name &&
    node.modifiers?.every(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) === true &&
    isGlobal(node.heritageClauses?.[0]?.types[0]?.expression ?? node, base) &&
    node.members.every((member) => keyText(member.name) === BRAND);
  return firstOf(errorModulesOf(project), (home) => {
    const declaration = home.statements.find(isIt);
    const made = { name, declaration, base, thrower, home };
    const isFree = occurrencesOf(name, thrower).length === 0;
    return declaration && canImport(project, thrower, home) && (isFree || isClassInScope(project, made, site))
      ? made
      : undefined;
  });
}

export function canShareClasses(project: Project, a: ts.SourceFile, b: ts.SourceFile): boolean {
  const isAlike = isTypeScript(a) === isTypeScript(b) && moduleKindOf(project, a) === moduleKindOf(project, b);
  return isAlike && isInSamePackage(project, a, b) && project.configAt(a.fileName) === project.configAt(b.fileName);
}

function canImportClasses(project: Project, file: ts.SourceFile): boolean {
  const source = project.sourceOf(file);
  const isWritable = !isTypeScript(file) || moduleKindOf(project, file) === "esm";
  return isWritable && !source?.script && !source?.isTest && !automockOf(project, file.fileName);
}

function isGlobalType(project: Project, name: string, at: ts.Node): boolean {
  return project.checkerOf(at).resolveName(name, at, ts.SymbolFlags.Type | ts.SymbolFlags.Value, false) !== undefined;
}

/** A module that loads no other can be loaded at any time. */
function canImport(project: Project, file: ts.SourceFile, home: ts.SourceFile): boolean {
  const isInert = home.statements.every(
    (each) => ts.isClassDeclaration(each) || ts.isFunctionDeclaration(each) || isTypeOnly(each),
  );
  return file !== home && canShareClasses(project, file, home) && (isInert || loadsFirst(project, file, home));
}

function isTypeOnly(statement: ts.Statement): boolean {
  if (!ts.isImportDeclaration(statement))
    return ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
  return statement.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
}

/** The modules that mostly export error classes, the one with the most first. */
const errorModulesOf = memoizeWeakly((project: Project): ts.SourceFile[] => {
  const isErrorClass = (statement: ts.Statement): boolean => {
    if (!ts.isClassDeclaration(statement) || !statement.heritageClauses || !isExported(statement)) return false;
    const type = project.checkerOf(statement).getTypeAtLocation(statement);
    return ["name", "message", "stack"].every((key) => type.getProperty(key));
  };
  return project.codebase.sources
    .filter(
      ({ role, isTest, script, text }) =>
        role === "editable" && !isTest && !script && /\bextends\s+\S*(Error|Exception)/.test(text),
    )
    .flatMap(({ path }) => project.treeAt(path) ?? [])
    .map((file) => ({ file, count: file.statements.filter(isErrorClass).length }))
    .filter(({ file, count }) => {
      const others =
        file.statements.filter((each) => !ts.isImportDeclaration(each) && !isTypeOnly(each)).length - count;
      // A file with one class is that class's own, unless it is named for many.
      return (
        count > (/errors\.\w+$/.test(file.fileName) ? 0 : 1) &&
        count >= others &&
        !isIgnored(file) &&
        !mayBeMocked(project, file)
      );
    })
    .sort((a, b) => b.count - a.count)
    .map(({ file }) => file);
});
