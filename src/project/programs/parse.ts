import { ts } from "#ts-morph";
import type { ParsedSource, Source, UnreadSource } from "../codebase.js";
import { isJavaScriptName } from "../files/file-kinds.js";
import { MAX_CHAIN_LENGTH, MAX_FILE_BYTES, MAX_NESTING, MAX_TRIES_IN_FUNCTION, TOO_LARGE_MESSAGE } from "../limits.js";
import { isTypeSyntax } from "./typescript-syntax.js";
import { encodingAdvice } from "../files/foreign-encoding.js";

type Fault = Pick<UnreadSource, "problem" | "message">;

const TOO_DEEP: Fault = {
  problem: "too-deep",
  message: `It nests more than ${MAX_NESTING} levels deep, or chains more than ${MAX_CHAIN_LENGTH} operators or else-ifs.`,
};

/** Octal literals and escapes such as 0755 and "\033". Code outside strict mode may use them, and the tree is right. */
const LEGACY_OCTAL_CODES = new Set([1121, 1487, 1488, 1489]);

const LINKS_PER_LEVEL = MAX_CHAIN_LENGTH / MAX_NESTING;

export function parseSource(source: Source): ParsedSource | UnreadSource {
  if (source.text.length > MAX_FILE_BYTES) return { ...source, problem: "too-large", message: TOO_LARGE_MESSAGE };
  const ast = parseWithinStack(source);
  if (ast === undefined) return { ...source, ...TOO_DEEP };
  const fault = findSyntaxError(ast) ?? findFaultInTree(ast);
  if (!fault) return { ...source, ast };
  // Without the zeros of a wide encoding, the names that the file may call can still be found.
  return { ...source, ...fault, text: source.text.replaceAll("\0", "") };
}

function parseWithinStack({ path, text }: Source): ts.SourceFile | undefined {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors };
  try {
    return ts.createSourceFile(path, text, options, true);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // The parser is a singleton that forgets a file only when a parse ends. What it remembers would garble the next.
    ts.createSourceFile(path, "", options);
    return undefined;
  }
}

function findSyntaxError(ast: ts.SourceFile): Fault | undefined {
  const { parseDiagnostics } = ast as ts.SourceFile & { parseDiagnostics: readonly ts.DiagnosticWithLocation[] };
  const first = parseDiagnostics.find(({ code }) => !LEGACY_OCTAL_CODES.has(code));
  return first && syntaxError(ast, first.start, ts.flattenDiagnosticMessageText(first.messageText, " "));
}

/** One walk finds both what is past a limit and type syntax in JavaScript. It recurses no deeper than the limit. */
function findFaultInTree(ast: ts.SourceFile): Fault | undefined {
  const isJavaScript = isJavaScriptName(ast.fileName);
  let depthInLinks = 0;
  const tries = new Map<ts.Node, number>();

  function visit(node: ts.Node): Fault | undefined {
    if (isJavaScript && isTypeSyntax(node)) {
      const { type = node } = node as { type?: ts.Node };
      return syntaxError(ast, type.getStart(ast), "TypeScript or Flow syntax in a JavaScript file.");
    }
    if (ts.isCatchClause(node)) {
      const owner = ts.findAncestor(node, ts.isFunctionLike) ?? ast;
      tries.set(owner, (tries.get(owner) ?? 0) + 1);
      if (tries.get(owner)! > MAX_TRIES_IN_FUNCTION) return tooManyTries(ast, owner);
    }
    const cost = continuesChain(node) ? 1 : LINKS_PER_LEVEL;
    depthInLinks += cost;
    const fault = depthInLinks > MAX_CHAIN_LENGTH ? TOO_DEEP : ts.forEachChild(node, visit);
    depthInLinks -= cost;
    return fault;
  }

  return ts.forEachChild(ast, visit);
}

function tooManyTries(ast: ts.SourceFile, owner: ts.Node): Fault {
  const line = ast.getLineAndCharacterOfPosition(owner.getStart(ast)).line + 1;
  const place = owner === ast ? "Its top level" : `The function at line ${line}`;
  return { problem: "too-large", message: `${place} has more than ${MAX_TRIES_IN_FUNCTION} try/catch statements.` };
}

function continuesChain(node: ts.Node): boolean {
  if (ts.isBinaryExpression(node)) return ts.isBinaryExpression(node.parent) && node.parent.left === node;
  return ts.isIfStatement(node) && ts.isIfStatement(node.parent) && node.parent.elseStatement === node;
}

function syntaxError(ast: ts.SourceFile, position: number, cause: string): Fault {
  const line = ast.getLineAndCharacterOfPosition(position).line + 1;
  const isFlow = isJavaScriptName(ast.fileName) && /@flow\b/.test(ast.text.slice(0, ast.getStart()));
  const said = isFlow ? "Flow syntax is not supported." : cause + encodingAdvice(ast.text);
  return { problem: "syntax-error", message: `Line ${line}: ${said}` };
}
