// Files that may be loaded by a path that is only known when the program runs.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { packageOf } from "../../project/files/discover.js";
import { sourceIndexOf } from "../../project/files/source-index.js";
import type { Project } from "../../project/project.js";
import { indexOf, occurrencesOf } from "../syntax/file-index.js";
import { calleeName, callTaking, findAll, isAccess, withoutWrappers } from "../syntax/nodes.js";
import { fixedValueOf } from "../syntax/scopes.js";

export interface ComputedImport {
  readonly at: ts.Node;
  /** Files whose path starts like this may be loaded. */
  readonly prefix: string;
  /** For a glob, what their path must end with, before its extension. */
  readonly suffix?: string;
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
      .filter(() => /\w/.test(text))
      .flatMap((base) => sourceIndexOf(project.codebase).at(posix.join(base, text)))
      .map((prefix) => ({ at, prefix, onlyOrphans: false }));

  const loaded = indexOf(file).calls.flatMap((at): ComputedImport[] => {
    const [argument] = at.arguments;
    if (!argument || !(isGlobImport(at) || (isImportOrRequire(at) && !ts.isStringLiteralLike(argument)))) return [];
    const pieces = piecesOf(argument);
    const named = filesNamedBy(at, posix.join(".", ...pieces));
    if (named.length > 0) return named;
    const heads = isGlobImport(at) ? pieces : [headOf(argument)];
    const relative = heads.filter((head) => head.startsWith("."));
    const prefixes =
      relative.length > 0
        ? relative.map((head) => posix.join(folder, head.replace(/[*{[].*/s, "")))
        : pieces.flatMap(prefixesOf);
    if (prefixes.length > 0) return prefixes.map((prefix) => ({ at, prefix, onlyOrphans: false }));
    const isBeside =
      /\b__dirname\b/.test(argument.getText()) &&
      pieces.every((piece) => !/\w/.test(piece.replace(/\.[cm]?[jt]s$/, "")) && !piece.includes(".."));
    return [
      isBeside ? { at, prefix: `${folder}/`, onlyOrphans: false } : { at, prefix: `${root}/`, onlyOrphans: true },
    ];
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
  const globs = [...indexOf(file).names].flatMap(([text, [at]]) =>
    at && /^[\w./-]+\/\*/.test(text) ? [{ at, text }] : [],
  );
  const handedOver = [...besideFile, ...globs].flatMap(({ at, text }) =>
    prefixesOf(text).map((prefix) => ({
      at,
      prefix,
      suffix: /\*([\w.-]*)\.[cm]?[jt]sx?$/.exec(text)?.[1],
      onlyOrphans: true,
    })),
  );
  const ownLoaders = indexOf(file).calls.filter((call) => /^\w+Require$|^require[A-Z]/.test(calleeName(call) ?? ""));
  const named = [
    ...besideFile,
    ...ownLoaders.map((at) => ({ at, text: posix.join(".", ...at.arguments.flatMap(piecesOf)) })),
  ];
  return [...loaded, ...handedOver, ...named.flatMap(({ at, text }) => filesNamedBy(at, text))];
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
    return value && !ts.isFunctionLike(value) && findAll(value, isImportOrRequire).length === 0 ? piecesOf(value) : [];
  });
}
