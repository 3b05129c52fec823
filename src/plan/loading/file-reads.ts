// Sources whose path reaches a function that reads the file, to evaluate, send or copy its text.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { isImportOrRequire } from "../../analysis/modules/computed-imports.js";
import { specifiersIn } from "../../analysis/modules/specifiers.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { calleeName, findAll, functionName, isFunction } from "../../analysis/syntax/nodes.js";
import { declarationOf, fixedValueOf, isReference, variableOf } from "../../analysis/syntax/scopes.js";
import { dottedNameOf } from "../../analysis/tools/dotted-names.js";
import { importBehind } from "../../analysis/tools/origins.js";
import { groupBy } from "../../project/collections.js";
import { packageOf } from "../../project/files/discover.js";
import { sourceIndexOf } from "../../project/files/source-index.js";
import type { Project } from "../../project/project.js";
import { isTypeOnly } from "./type-stripping.js";

/** Each takes the path first, or in an options object there. */
const READERS = new Set([
  ...["readFile", "readFileSync", "readTextFile", "readTextFileSync", "createReadStream", "openAsBlob", "Bun.file"],
  ...["copyFile", "copyFileSync", "fetch", "sendFile", "addScriptTag", "addInitScript"],
]);

/** Each source that is read so, with the argument that names it. */
export function fileReadsIn(project: Project): [path: string, at: ts.Node][] {
  const calls = project.allTrees().flatMap((file) => indexOf(file).calls);
  const callsNamed = groupBy(calls, nameOf);
  const readers = calls.filter((call) => READERS.has(nameOf(call)) || READERS.has(dottedNameOf(call.expression) ?? ""));
  const paths = new Set(readers.flatMap((call) => call.arguments.slice(0, 1)));
  // The set grows while it is walked: from a helper's parameter to what its callers pass.
  for (const path of paths) {
    for (const parameter of partsOf(path).flatMap(parameterBehind)) {
      const fn = parameter.parent;
      const name = isFunction(fn) ? functionName(fn) : undefined;
      for (const call of (name && callsNamed.get(name)) || []) {
        const argument = call.arguments[fn.parameters.indexOf(parameter)];
        if (argument) paths.add(argument);
      }
    }
  }
  return [...paths].flatMap((at) => sourcesNamedBy(project, at).map((path): [string, ts.Node] => [path, at]));
}

function nameOf(call: ts.CallExpression): string {
  const imported = importBehind(call.expression)?.name;
  return (imported === "default" ? undefined : imported) ?? calleeName(call) ?? "";
}

function parameterBehind(node: ts.Node): ts.ParameterDeclaration[] {
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  return variable ? [declarationOf(variable)].filter(ts.isParameter) : [];
}

/** `join(__dirname, "in-page.js")`. A file that imports another already is not run from its text. */
function sourcesNamedBy(project: Project, argument: ts.Node): readonly string[] {
  const path = posix.join(...stringsOf(argument));
  const index = sourceIndexOf(project.codebase);
  const standsAlone = (found: string): boolean => {
    const tree = project.treeAt(found);
    return !tree || specifiersIn(tree).every((specifier) => isTypeOnly(specifier) || !specifier.text.startsWith("."));
  };
  const isNamed = (found: string): boolean => posix.basename(found) === posix.basename(path);
  const reader = argument.getSourceFile().fileName;
  const beside = index.at(posix.join(posix.dirname(reader), path)).filter(isNamed);
  const anywhere = index.endingIn(path).filter(isNamed);
  const inPackage = anywhere.filter(
    (each) => packageOf(project.codebase, each) === packageOf(project.codebase, reader),
  );
  return ([beside, inPackage].find(({ length }) => length > 0) ?? anywhere).filter(standsAlone);
}

/** The strings in an expression, and in the constants that it reads, in order. */
export function stringsOf(expression: ts.Node): string[] {
  return partsOf(expression).flatMap((node) => (isString(node) ? [node.text] : []));
}

/** Its strings, and the names in it that are no constants. */
function partsOf(expression: ts.Node, outer: readonly ts.Node[] = []): ts.Node[] {
  return findAll(expression, (node) => isString(node) || isReference(node)).flatMap((node) => {
    const value = fixedValueOf(node);
    if (!value) return [node];
    // The string in `const path = require("path")` is no part of a path.
    return isImportOrRequire(value) || outer.includes(value) ? [] : partsOf(value, [...outer, value]);
  });
}

function isString(node: ts.Node): node is ts.LiteralLikeNode {
  return ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node);
}
