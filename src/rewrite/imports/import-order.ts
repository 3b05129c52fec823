// Keeps sorted imports sorted, as many linters demand.
import { ts } from "#ts-morph";
import { mayLoadItsImporter } from "../../analysis/modules/import-cycles.js";
import type { Project } from "../../project/project.js";

type Import = ts.ImportDeclaration & { readonly moduleSpecifier: ts.StringLiteral };

/**
 * Of the statements that follow the imports of packages, the import that a new one goes below. Undefined where it
 * goes above them all: they are not sorted, or one might run this file's code before the runtime is loaded.
 */
export function importSortedBefore(
  project: Project,
  statements: readonly ts.Statement[],
  specifier: string,
): ts.Statement | undefined {
  const end = statements.findIndex((each) => !ts.isImportDeclaration(each) || !each.importClause);
  const imports = statements.slice(0, end < 0 ? undefined : end) as Import[];
  // Imports of types are often a group of their own.
  const values = imports
    .filter(({ importClause }) => importClause?.phaseModifier !== ts.SyntaxKind.TypeKeyword)
    .map(({ moduleSpecifier }) => moduleSpecifier.text)
    .filter((each) => isRelative(each) || !isRelative(specifier));
  const isSorted = values.every((each, index) => index === 0 || compare(values[index - 1] ?? "", each) <= 0);
  const next = imports.findIndex(({ moduleSpecifier }) => compare(moduleSpecifier.text, specifier) > 0);
  const above = imports.slice(0, next < 0 ? undefined : next);
  const isSafe = (): boolean => !above.some(({ moduleSpecifier }) => mayLoadItsImporter(project, moduleSpecifier));
  return isSorted && isSafe() ? above.at(-1) : undefined;
}

function isRelative(specifier: string): boolean {
  return specifier.startsWith(".");
}

/** Aliases, then the farthest folders, then the alphabet. */
function compare(a: string, b: string): number {
  const rank = (specifier: string): number => (isRelative(specifier) ? -specifier.split("../").length : -Infinity);
  return rank(a) === rank(b) ? a.localeCompare(b, "en", { numeric: true }) : rank(a) < rank(b) ? -1 : 1;
}
