// Files that are loaded by something other than `import` and the file's own `require`.
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { packageOf } from "../../project/files/discover.js";
import { sourceIndexOf } from "../../project/files/source-index.js";
import type { Project } from "../../project/project.js";
import { indexOf } from "../syntax/file-index.js";
import { accessedKey, calleeName, callTaking, findAll, isAccess, keyText, withWrappers } from "../syntax/nodes.js";
import { fixedValueOf, isGlobal, referencesTo, variableOf } from "../syntax/scopes.js";
import { rootImportOf } from "../tools/origins.js";
import {
  edgeOf,
  isGlobImport,
  isImportOrRequire,
  isOwnFolder,
  piecesOf,
  type ComputedImport,
} from "./computed-imports.js";
import { isConfig } from "./configured-paths.js";

export function loadersIn(project: Project, file: ts.SourceFile): ComputedImport[] {
  const required = indexOf(file)
    .calls.filter(isOtherRequire)
    .flatMap((call) => requiredBy(project, call));
  // Tools and tests are given folders all the time, to compile or to search.
  return isConfig(file.fileName) || project.sourceOf(file)?.isTest
    ? required
    : [...required, ...foldersHandedOver(file)];
}

/** `require.main.require`, what `createRequire` gives, and helpers such as `rootRequire`. */
function isOtherRequire(call: ts.CallExpression): boolean {
  const callee = call.expression;
  if (keyText(callee) === "require" || calleeName(call) === "createRequire") return false;
  const value = fixedValueOf(callee);
  const isMade = !!value && ts.isCallExpression(value) && calleeName(value) === "createRequire";
  return isMade || [callee, value].some((node) => /^require($|[A-Z])|\wRequire$/.test(functionNameIn(node) ?? ""));
}

/** `require` in `main.require` and in `main.require.bind(main)`. */
function functionNameIn(node: ts.Expression | undefined): string | undefined {
  if (node && ts.isCallExpression(node) && isAccess(node.expression) && calleeName(node) === "bind")
    return functionNameIn(node.expression.expression);
  return node && isAccess(node) ? accessedKey(node) : keyText(node);
}

/** The path starts somewhere in the package, so it is matched by its end. */
function requiredBy({ codebase }: Project, at: ts.CallExpression): ComputedImport[] {
  const [argument] = at.arguments;
  if (!argument) return [];
  const prefix = `${packageOf(codebase, at.getSourceFile().fileName)?.root ?? codebase.root}/`;
  const start = edgeOf(argument, "start").replace(/^(\.{0,2}\/)+/, "");
  if (start && !ts.isStringLiteralLike(fixedValueOf(argument) ?? argument))
    return [{ at, prefix, matches: (path) => path.includes(`/${start}`), onlyOrphans: false }];
  const files = sourceIndexOf(codebase).endingIn(posix.join(".", ...at.arguments.flatMap(piecesOf)));
  const isNear = files.some((path) => path.startsWith(prefix));
  return [{ at, prefix: isNear ? prefix : "", matches: (path) => files.includes(path), onlyOrphans: false }];
}

/** `requireAll(join(__dirname, "services"))` may load every file there, whether or not it is also imported by name. */
function foldersHandedOver(file: ts.SourceFile): ComputedImport[] {
  const folder = posix.dirname(file.fileName);
  const { names } = indexOf(file);
  const own = ["__dirname", "meta"]
    .flatMap((name) => names.get(name) ?? [])
    .map((name) => (isOwnFolder(name) ? name : name.parent.parent));
  const relative = [...names].flatMap(([text, nodes]) => (/^\.\.?\/.*\w/.test(text) ? nodes : []));
  return [...own.filter(isOwnFolder), ...relative].flatMap((start) =>
    loadersGiven(start, ts.isStringLiteralLike(start) ? start.text : ".").flatMap(({ at, path }) => {
      const prefix = posix.join(folder, path, "/");
      // A folder further up is the project's root, which is wanted for many things.
      const isAbove = prefix.length <= folder.length && folder.startsWith(prefix);
      return isAbove || !ts.sys.directoryExists(prefix)
        ? []
        : [{ at, prefix, matches: () => true, onlyOrphans: false }];
    }),
  );
}

/** The calls that a path reaches, other than those of Node.js itself. It may grow on the way. */
function loadersGiven(node: ts.Node, path: string, seen = new Set<ts.Node>()): { at: ts.Node; path: string }[] {
  const value = withWrappers(node);
  const { parent } = value;
  if (seen.has(value)) return [];
  seen.add(value);
  const onward = (next: ts.Node, more: readonly ts.Node[] = []): ReturnType<typeof loadersGiven> => {
    const isFixed = more.every(
      (part) => piecesOf(part).length > 0 && findAll(part, ts.isTemplateExpression).length === 0,
    );
    return isFixed ? loadersGiven(next, posix.join(path, ...more.flatMap(piecesOf)), seen) : [];
  };
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) {
    const variable = variableOf(parent.name);
    return (variable ? referencesTo(variable) : []).flatMap((reference) => onward(reference));
  }
  if (ts.isObjectLiteralElement(parent)) return onward(parent.parent);
  if (ts.isArrayLiteralExpression(parent) || ts.isPropertyAccessExpression(parent)) return onward(parent);
  if (ts.isBinaryExpression(parent) && parent.left === value) return onward(parent, [parent.right]);
  if (ts.isTemplateSpan(parent))
    return parent.parent.templateSpans.length === 1 ? onward(parent.parent, [parent.literal]) : [];
  const call = callTaking(value);
  if (!call || isImportOrRequire(call) || isGlobImport(call)) return [];
  const given = call.arguments?.slice() ?? [];
  if (/^(join|resolve|normalize|fileURLToPath)$/.test(calleeName(call) ?? ""))
    return onward(call, given.slice(given.indexOf(value as ts.Expression) + 1));
  const callee = call.expression;
  if (isGlobal(callee, "URL")) return onward(call);
  const isStandard =
    isBuiltin(rootImportOf(callee)?.specifier ?? "") || (isAccess(callee) && isGlobal(callee.expression, "console"));
  return isStandard ? [] : [{ at: call, path }];
}
