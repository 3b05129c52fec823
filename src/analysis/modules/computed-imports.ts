// Files that may be loaded by a path that is only known when the program runs.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { packageOf } from "../../project/files/discover.js";
import { sourceIndexOf } from "../../project/files/source-index.js";
import type { Project } from "../../project/project.js";
import { indexOf, occurrencesOf } from "../syntax/file-index.js";
import { calleeName, callTaking, findAll, isAccess, keyText, withoutWrappers } from "../syntax/nodes.js";
import { fixedValueOf } from "../syntax/scopes.js";
import { isEntrySetting, isListing } from "./configured-paths.js";
import { endingWith, filesOfGlob, filesOfGlobImport } from "./globs.js";

export interface ComputedImport {
  readonly at: ts.Node;
  /** Files whose path starts like this may be loaded. */
  readonly prefix: string;
  /** Whether the rest of a path fits too. */
  readonly matches: (path: string) => boolean;
  /** The prefix is a guess, and counts only for files that nothing imports by name. */
  readonly onlyOrphans: boolean;
}

export function isImportOrRequire(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const callee = node.expression;
  return callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === "require");
}

export function computedImportsIn(project: Project, file: ts.SourceFile): ComputedImport[] {
  const folder = posix.dirname(file.fileName);
  const root = packageOf(project.codebase, file.fileName)?.root ?? project.codebase.root;
  const prefixesOf = (text: string): string[] => {
    const fixed = text.replace(/[*{[].*/s, "");
    if (!/\w/.test(fixed)) return [];
    const prefixes = [folder, root].map((base) => posix.join(base, fixed));
    const isFolder = (prefix: string): boolean => ts.sys.directoryExists(prefix);
    return prefixes.flatMap((prefix) => (isFolder(prefix) ? [posix.join(prefix, "/")] : []));
  };

  const filesNamedBy = (at: ts.Node, text: string): ComputedImport[] =>
    [folder, root]
      .filter(() => /\w/.test(text) && !text.includes("*"))
      .flatMap((base) => sourceIndexOf(project.codebase).at(posix.join(base, text)))
      .map((prefix) => ({ at, prefix, matches: (path) => path === prefix, onlyOrphans: false }));

  const globbedBy = (at: ts.Node, glob: string, onlyOrphans: boolean): ComputedImport[] =>
    [...new Set([folder, root])]
      .map((base) => ({ at, ...filesOfGlob(base, glob), onlyOrphans }))
      .filter(({ prefix }) => ts.sys.directoryExists(prefix));

  const loaded = indexOf(file).calls.flatMap((at): ComputedImport[] => {
    const [argument] = at.arguments;
    if (!argument || !(isGlobImport(at) || (isImportOrRequire(at) && !ts.isStringLiteralLike(argument)))) return [];
    const pieces = piecesOf(argument);
    if (isGlobImport(at) && pieces.length > 0)
      return filesOfGlobImport(at, pieces, folder, root).map((files) => ({ at, ...files, onlyOrphans: false }));
    const named = filesNamedBy(at, posix.join(".", ...pieces));
    if (named.length > 0) return named;
    const head = edgeOf(argument, "start");
    const matches = endingWith(edgeOf(argument, "end"));
    const prefixes = head.startsWith(".") ? [posix.join(folder, head)] : pieces.flatMap(prefixesOf);
    if (prefixes.length > 0) return prefixes.map((prefix) => ({ at, prefix, matches, onlyOrphans: false }));
    const isBeside =
      findAll(argument, isOwnFolder).length > 0 &&
      pieces.every((piece) => !/\w/.test(piece.replace(/\.[cm]?[jt]s$/, "")) && !piece.includes(".."));
    return [{ at, prefix: `${isBeside ? folder : root}/`, matches, onlyOrphans: !isBeside }];
  });

  // A folder or glob that is handed to a loader: autoloaded routes, migrations, commands.
  const besideFile = ["__dirname", "dirname", "meta"]
    .flatMap((name) => occurrencesOf(name, file))
    .flatMap((name) =>
      [name, name.parent, name.parent.parent].flatMap((node) => (node.parent && callTaking(node)) ?? []),
    )
    .map((at) => ({
      at,
      text: posix.join(
        ".",
        ...(at.arguments ?? [])
          .slice(0, /^(join|resolve)$/.test(calleeName(at) ?? "") ? undefined : 1)
          .flatMap(piecesOf),
      ),
    }));
  const globs = [...indexOf(file).names].flatMap(([text, nodes]) =>
    /^[./]*[\p{L}\p{N}_][\p{L}\p{N}_.-]*\/\S*\*\S*$/u.test(text) ? nodes.map((at) => ({ at, text })) : [],
  );
  const handedOver = [...besideFile, ...globs].flatMap(({ at, text }): ComputedImport[] => {
    if (isListing(at)) return [];
    // A bundler's entries are public, unless the glob only has it compile the whole tree.
    if (text.includes("*")) return globbedBy(at, text, !isEntrySetting(at) || text.includes("**"));
    return prefixesOf(text).map((prefix) => ({ at, prefix, matches: () => true, onlyOrphans: true }));
  });
  return [...loaded, ...handedOver, ...besideFile.flatMap(({ at, text }) => filesNamedBy(at, text))];
}

/** `__dirname` or `import.meta.dirname`. */
export function isOwnFolder(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return node.text === "__dirname";
  return ts.isPropertyAccessExpression(node) && ts.isMetaProperty(node.expression) && node.name.text === "dirname";
}

export function isGlobImport(call: ts.CallExpression | ts.NewExpression): boolean {
  const callee = call.expression;
  if (!isAccess(callee)) return false;
  if (ts.isMetaProperty(callee.expression)) return /^(glob|webpackContext)/.test(calleeName(call) ?? "");
  return calleeName(call) === "context" && keyText(callee.expression) === "require";
}

/** The text with which a string expression is sure to start or end. */
export function edgeOf(expression: ts.Expression, edge: "start" | "end"): string {
  const node = withoutWrappers(fixedValueOf(expression) ?? expression);
  if (ts.isTemplateExpression(node))
    return edge === "start" ? node.head.text : (node.templateSpans.at(-1)?.literal.text ?? "");
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return edgeOf(edge === "start" ? node.left : node.right, edge);
  const last = ts.isCallExpression(node) && /^(join|resolve)$/.test(calleeName(node) ?? "") ? node.arguments : [];
  if (edge === "end" && last.length > 1) return edgeOf(last.at(-1) as ts.Expression, edge);
  return ts.isStringLiteralLike(node) ? node.text : "";
}

/** The pieces of text from which an expression is built, through the constants that it names. */
export function piecesOf(expression: ts.Node): string[] {
  return findAll(expression, () => true).flatMap((node) => {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) return [node.text];
    const value = fixedValueOf(node);
    return value && !ts.isFunctionLike(value) && findAll(value, isImportOrRequire).length === 0 ? piecesOf(value) : [];
  });
}
