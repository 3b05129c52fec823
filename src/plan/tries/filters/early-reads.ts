// A handler reads a class or a guard once the block has failed. As an argument it is read before the block, and always.
import { ts } from "#ts-morph";
import { mayLoadItsImporter } from "../../../analysis/modules/import-cycles.js";
import { moduleNameOf } from "../../../analysis/modules/specifiers.js";
import { indexOf } from "../../../analysis/syntax/file-index.js";
import { isInitialised } from "../../../analysis/syntax/inert.js";
import { calleeName, isVar } from "../../../analysis/syntax/nodes.js";
import { isReactive } from "../../../analysis/syntax/reactive.js";
import { declarationOf, isNeverReassigned, lookUp } from "../../../analysis/syntax/scopes.js";
import { declarationsAt } from "../../../analysis/types/reliance.js";
import { memoizeWeakly } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import { listedAs } from "../../../surroundings/frameworks.js";
import { isMutableVariable } from "../timing/members.js";

/** Any other global may be missing where the code runs. */
const LANGUAGE_ERRORS = new Set("Error EvalError RangeError ReferenceError SyntaxError TypeError URIError".split(" "));
const MOCKING_CALLS = [...listedAs("mockingCalls")];

/** Whether reading `value` before `statement` cannot fail, and gives what its handler would have read. */
export function canReadEarly(project: Project, value: ts.Expression, statement: ts.Statement): boolean {
  const root = ts.isPropertyAccessExpression(value) ? value.expression : value;
  if (!ts.isIdentifier(root)) return false;
  if (root !== value && !ts.isNamespaceImport(lookUp(root.text, statement)?.name.parent ?? root)) return false;
  const isReplaced = declarationsAt(project, value).some(
    (each) => each.getSourceFile() !== value.getSourceFile() && !!project.sourceOf(each) && isMutableVariable(each),
  );
  return !isReplaced && canReadNameEarly(project, root.text, statement);
}

export function canReadNameEarly(project: Project, name: string, statement: ts.Statement): boolean {
  const variable = lookUp(name, statement);
  if (!variable) return LANGUAGE_ERRORS.has(name);
  const specifier = ts.findAncestor(variable.name, ts.isImportDeclaration)?.moduleSpecifier;
  if (specifier && ts.isStringLiteralLike(specifier))
    return !mockedModules(project).has(moduleNameOf(specifier.text)) && !mayLoadItsImporter(project, specifier);
  const declaration = declarationOf(variable);
  const isPlain = !isVar(declaration.parent) && !isReactive(declaration) && !ts.isImportEqualsDeclaration(declaration);
  return isPlain && isNeverReassigned(variable) && isInitialised(variable, statement);
}

/** Vitest throws where an export that a mock lacks is read. */
const mockedModules = memoizeWeakly((project: Project): ReadonlySet<string> => {
  const calls = project.codebase.sources
    .filter(({ text }) => MOCKING_CALLS.some((name) => text.includes(`.${name}(`)))
    .flatMap(({ path }) => project.treeAt(path) ?? [])
    .flatMap((file) => indexOf(file).calls)
    .filter((call) => MOCKING_CALLS.includes(calleeName(call) ?? ""));
  return new Set(
    calls.flatMap(({ arguments: [first] }) => {
      const name = first && ts.isCallExpression(first) ? first.arguments[0] : first;
      return name && ts.isStringLiteralLike(name) ? [moduleNameOf(name.text)] : [];
    }),
  );
});
