// Files that may be loaded by a path that is only known when the program runs.
import { posix } from "node:path";
import { ts } from "ts-morph";
import { packageOf } from "../../project/discover.js";
import type { Project } from "../../project/project.js";
import { indexOf, occurrencesOf } from "../syntax/file-index.js";
import { calleeName, callTaking, findAll, isAccess, withoutWrappers } from "../syntax/nodes.js";
import { fixedValueOf } from "../syntax/scopes.js";

export interface ComputedImport {
  readonly at: ts.Node;
  /** Files whose path starts like this may be loaded. */
  readonly prefix: string;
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

  const loaded = indexOf(file).calls.flatMap((at): ComputedImport[] => {
    const [argument] = at.arguments;
    if (!argument || !(isGlobImport(at) || (isImportOrRequire(at) && !ts.isStringLiteralLike(argument)))) return [];
    const pieces = piecesOf(argument);
    const heads = isGlobImport(at) ? pieces : [headOf(argument)];
    const relative = heads.filter((head) => head.startsWith("."));
    const prefixes =
      relative.length > 0
        ? relative.map((head) => posix.join(folder, head.replace(/[*{[].*/s, "")))
        : pieces.flatMap(prefixesOf);
    if (prefixes.length > 0) return prefixes.map((prefix) => ({ at, prefix, onlyOrphans: false }));
    return [{ at, prefix: `${root}/`, onlyOrphans: true }];
  });

  // A folder or glob that is handed to a loader: autoloaded routes, migrations, commands.
  const besideFile = ["__dirname", "dirname", "meta"]
    .flatMap((name) => occurrencesOf(name, file))
    .flatMap((name) =>
      [name, name.parent, name.parent.parent].flatMap((node) => (node.parent && callTaking(node)) ?? []),
    )
    .map((at) => ({ at, text: posix.join(".", ...(at.arguments ?? []).flatMap(piecesOf)) }));
  const globs = [...indexOf(file).names].flatMap(([text, [at]]) =>
    at && /^[\w./-]+\/\*/.test(text) ? [{ at, text }] : [],
  );
  const handedOver = [...besideFile, ...globs].flatMap(({ at, text }) =>
    prefixesOf(text).map((prefix) => ({ at, prefix, onlyOrphans: true })),
  );
  return [...loaded, ...handedOver];
}

function isGlobImport(call: ts.CallExpression): boolean {
  const callee = call.expression;
  if (!isAccess(callee)) return false;
  if (ts.isMetaProperty(callee.expression)) return /^(glob|webpackContext)/.test(calleeName(call) ?? "");
  return calleeName(call) === "context" && callee.expression.getText() === "require";
}

/** The text with which a string expression is sure to start. */
function headOf(expression: ts.Expression): string {
  const node = withoutWrappers(fixedValueOf(expression) ?? expression);
  if (ts.isTemplateExpression(node)) return node.head.text;
  if (ts.isBinaryExpression(node)) return node.operatorToken.kind === ts.SyntaxKind.PlusToken ? headOf(node.left) : "";
  return ts.isStringLiteralLike(node) ? node.text : "";
}

/** The pieces of text from which an expression is built, through the constants that it names. */
function piecesOf(expression: ts.Node): string[] {
  return findAll(expression, () => true).flatMap((node) => {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) return [node.text];
    const value = fixedValueOf(node);
    return value && !ts.isFunctionLike(value) ? piecesOf(value) : [];
  });
}
