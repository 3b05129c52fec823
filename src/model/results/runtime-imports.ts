// Recognises what an earlier run has imported.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { RUNTIME_SPECIFIER, runtimeNameOf } from "../../project/programs/runtime-source.js";
import { isImportOrRequire } from "../../analysis/modules/computed-imports.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { callTaking, functionOf, keyText, withWrappers, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { declarationOf, variableOf } from "../../analysis/syntax/scopes.js";

export interface ImportedName {
  readonly name: string;
  readonly specifier: ts.StringLiteralLike;
}

/** What a name in `import { name } from "…"` or `const { name } = require("…")` stands for. */
export function importedNameOf(identifier: ts.Node): ImportedName | undefined {
  const variable = ts.isIdentifier(identifier) ? variableOf(identifier) : undefined;
  const element = variable?.name.parent;
  if (!variable || !element || !(ts.isImportSpecifier(element) || ts.isBindingElement(element))) return undefined;
  const { initializer } = declarationOf(variable) as ts.VariableDeclaration;
  const specifier = ts.isImportSpecifier(element)
    ? element.parent.parent.parent.moduleSpecifier
    : initializer && isImportOrRequire(initializer) && initializer.arguments[0];
  const name = keyText(element.propertyName ?? element.name);
  return specifier && ts.isStringLiteralLike(specifier) && name !== undefined ? { name, specifier } : undefined;
}

/** What other libraries call our words. */
const SYNONYMS = new Map([
  ["ok", "Ok"],
  ["err", "Err"],
]);

/** Whether a name was imported as one of these words of a Result library, such as `Err` or `unwrap`. */
export function isWord(node: ts.Node | undefined, ...words: string[]): boolean {
  const name = node && importedNameOf(node)?.name;
  return name !== undefined && words.includes(SYNONYMS.get(name) ?? name);
}

function isRuntimeSpecifier(project: Project, specifier: ts.StringLiteralLike): boolean {
  if (specifier.text === RUNTIME_SPECIFIER) return true;
  const [path = ""] = resolverOf(project)(specifier.text, specifier.getSourceFile().fileName) ?? [];
  return runtimeNameOf(project.sourceAt(path)?.text ?? "") !== undefined;
}

/** Whether an import is of a library whose Results we know. */
export function isResultLibrary(project: Project, specifier: ts.StringLiteralLike): boolean {
  return specifier.text === "neverthrow" || isRuntimeSpecifier(project, specifier);
}

/** Whether a call makes a Result of the runtime's or of neverthrow's, whose `unwrap` we know. */
export function makesKnownResult(project: Project, call: ts.CallExpression): boolean {
  const imported = importedNameOf(call.expression);
  if (!imported || !isWord(call.expression, "Ok", "Err")) return false;
  return isResultLibrary(project, imported.specifier);
}

/** The `safe(…)` or `until(…)` that has `fn` as its argument. */
export function wrapperTaking(project: Project, fn: ts.Node): { call: ts.CallExpression; name: string } | undefined {
  const call = callTaking(fn);
  const imported = call?.arguments?.[0] === withWrappers(fn) ? importedNameOf(call.expression) : undefined;
  if (!call || !imported || !ts.isCallExpression(call) || !isWord(call.expression, "safe", "until")) return undefined;
  return isRuntimeSpecifier(project, imported.specifier) ? { call, name: imported.name } : undefined;
}

/** Whether `fn` is the closure of a wrapper with `only`, which throws other errors on. */
export function isSelectivelyWrapped(project: Project, fn: ts.Node): boolean {
  return wrapperTaking(project, fn)?.call.arguments[1] !== undefined;
}

/** The function that `node` was written in, before an earlier run made closures of its try blocks. */
export function hostFunctionOf(project: Project, node: ts.Node): FunctionNode | undefined {
  const fn = functionOf(node);
  return fn && wrapperTaking(project, fn) ? hostFunctionOf(project, fn) : fn;
}
