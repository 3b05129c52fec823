// The expressions, in any file, that may stand for a function or a class. This goes on past an escape.
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { isImportOrRequire } from "../modules/computed-imports.js";
import { moduleGraphOf } from "../modules/module-graph.js";
import { isExported } from "../modules/module-syntax.js";
import { mentionsOf } from "../modules/mentions.js";
import {
  accessedKey,
  hasModifier,
  isAccess,
  isFunction,
  isPlainAssignment,
  isWritten,
  keyText,
  withWrappers,
} from "../syntax/nodes.js";
import { lookUp, referencesTo } from "../syntax/scopes.js";
import { isLoose, partsOf, typeOf } from "../types/values.js";
import { dottedNameOf } from "./dotted-names.js";

export interface Reads {
  /** Found by the rules of scopes and modules. */
  readonly resolved: readonly ts.Node[];
  /** The keys and export names that it has. Whatever `readsOfName` gives for one may be this or something else of that name. */
  readonly names: readonly string[];
}

export function readsOf(project: Project, fn: ts.Node): Reads {
  const resolved = new Set<ts.Node>([fn]);
  const names = new Set<string>();
  const bind = (name: ts.Node | undefined): void => readsOfBinding(name).forEach((read) => resolved.add(read));
  const exportAs = (name: string | undefined, at: ts.Node): void => {
    if (name === "default") defaultImportsOf(project, at.getSourceFile()).forEach((read) => resolved.add(read));
    else if (name !== undefined) names.add(name);
  };
  const declare = (declaration: ts.NamedDeclaration): void => {
    bind(declaration.name);
    if (hasModifier(declaration, ts.SyntaxKind.DefaultKeyword)) exportAs("default", declaration);
    else if (isExported(declaration)) exportAs(keyText(declaration.name), declaration);
  };

  if (ts.isMethodDeclaration(fn)) exportAs(keyText(fn.name), fn);
  else if (ts.isFunctionDeclaration(fn) || ts.isFunctionExpression(fn) || ts.isClassLike(fn)) declare(fn);
  // The set grows while it is walked.
  for (const read of resolved) {
    const value = withWrappers(read);
    const { parent } = value;
    if (ts.isVariableDeclaration(parent)) declare(parent);
    else if (ts.isExportAssignment(parent)) exportAs("default", parent);
    else if (ts.isExportSpecifier(parent)) exportAs(parent.name.text, parent);
    else if (
      ts.isPropertyAssignment(parent) ||
      ts.isShorthandPropertyAssignment(parent) ||
      ts.isPropertyDeclaration(parent)
    )
      exportAs(keyText(parent.name), parent);
    else if (isPlainAssignment(parent) && parent.right === value) {
      const { left } = parent;
      if (isAccess(left)) exportAs(dottedNameOf(left) === "module.exports" ? "default" : accessedKey(left), left);
      else bind(left);
    }
  }
  return { resolved: [...resolved], names: [...names] };
}

/** The reads of the variable that a declared or assigned name stands for. */
export function readsOfBinding(name: ts.Node | undefined): ts.Node[] {
  if (!name || !ts.isIdentifier(name)) return [];
  const variable = lookUp(name.text, ts.isFunctionDeclaration(name.parent) ? name.parent.parent : name);
  return variable ? referencesTo(variable).filter((reference) => !isWritten(reference)) : [];
}

/** Each `x.name`, and the reads of each variable that imports or destructures `name`. */
export const readsOfName = memoizeWeakly((project: Project) =>
  memoize((first: string): readonly ts.Node[] => {
    const names = new Set([first]);
    const reads: ts.Node[] = [];
    for (const name of names) {
      for (const mention of mentionsOf(project, name)) {
        const { parent } = mention;
        if (isAccess(parent) && parent.expression !== mention && !isWritten(parent)) reads.push(parent);
        const isTaken = ts.isImportOrExportSpecifier(parent) || ts.isBindingElement(parent);
        if (!isTaken || (parent.propertyName ?? parent.name) !== mention) continue;
        if (!ts.isExportSpecifier(parent)) reads.push(...readsOfBinding(parent.name));
        else if (parent.name.text === "default") reads.push(...defaultImportsOf(project, parent.getSourceFile()));
        else names.add(parent.name.text);
      }
    }
    return reads;
  }),
);

function defaultImportsOf(project: Project, file: ts.SourceFile, seen = new Set<ts.Node>()): ts.Node[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const isDefault = ({ propertyName, name }: ts.ImportOrExportSpecifier): boolean =>
    (propertyName ?? name).text === "default";
  return moduleGraphOf(project)
    .importsOf(file.fileName)
    .flatMap(({ parent }) => {
      if (isImportOrRequire(parent)) return [parent];
      if (ts.isExternalModuleReference(parent)) return readsOfBinding(parent.parent.name);
      if (ts.isImportDeclaration(parent)) {
        const { name, namedBindings: bindings } = parent.importClause ?? {};
        const renamed = bindings && ts.isNamedImports(bindings) ? bindings.elements.filter(isDefault) : [];
        return [name, ...renamed.map((element) => element.name)].flatMap(readsOfBinding);
      }
      const clause = ts.isExportDeclaration(parent) ? parent.exportClause : undefined;
      return (clause && ts.isNamedExports(clause) ? clause.elements.filter(isDefault) : []).flatMap(({ name }) =>
        name.text === "default"
          ? defaultImportsOf(project, parent.getSourceFile(), seen)
          : readsOfName(project)(name.text),
      );
    });
}

/** What the type of a read says: that it fits `fn`, that it is something else, or nothing. */
export function typeMatchOf(project: Project, read: ts.Node, fn: ts.Node): "fits" | "differs" | "untyped" {
  const type = typeOf(project, read);
  if (isLoose(type)) return "untyped";
  const fits = partsOf(type).some((part) =>
    ts.isClassLike(fn)
      ? part.symbol?.valueDeclaration === fn
      : part.symbol?.name === "Function" ||
        part.getCallSignatures().some(({ declaration: own }) => own === fn || (!!own && isOpenSignature(project, own))),
  );
  return fits ? "fits" : "differs";
}

/** A signature with no body may describe any of the project's functions, unless it is a method of the standard library. */
function isOpenSignature(project: Project, signature: ts.Node): boolean {
  return !isFunction(signature) && (!ts.isMethodSignature(signature) || project.sourceOf(signature) !== undefined);
}
