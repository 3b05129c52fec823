// Keeps pieces of code from running into each other where semicolons are left out or a comment ends a line.
import { ts } from "#ts-morph";

/** With one of these first, a line continues a line above it that has no semicolon. */
const CONTINUES_LINE = /^[([`+\-*<]|^\/(?![/*])/;
const LEADING_TRIVIA = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;

/** Joins statements, and guards one that would otherwise continue the line above. */
export function lines(...parts: readonly (string | undefined | false)[]): string {
  const present = parts.filter((part): part is string => !!part);
  return present
    .map((part, index) => {
      const [trivia = ""] = LEADING_TRIVIA.exec(part) ?? [];
      const code = part.slice(trivia.length);
      const isSafe = index === 0 || !CONTINUES_LINE.test(code) || /(^|\n)((?!\/\/).)*;$/.test(present[index - 1] ?? "");
      return isSafe ? part : `${trivia};${code}`;
    })
    .join("\n");
}

/** Whether a statement ends in a semicolon, or in a brace that no expression owns. */
export function isClosed(statement: ts.Statement): boolean {
  const last = statement.getLastToken();
  if (last?.kind !== ts.SyntaxKind.CloseBraceToken) return last?.kind === ts.SyntaxKind.SemicolonToken;
  const { parent } = last;
  const owner = ts.isBlock(parent) && ts.isFunctionLike(parent.parent) ? parent.parent : parent;
  return !ts.isExpression(owner) && !ts.isTypeNode(owner);
}

/** Ends `text`, which takes the place of a statement, so that it does not take in what follows that. */
export function closedOff(text: string, statement: ts.Statement): string {
  const file = statement.getSourceFile();
  const rest = file.text.slice(statement.end, statement.end + 2000);
  const [gap = ""] = LEADING_TRIVIA.exec(rest) ?? [];
  const next = rest.slice(gap.length);
  const isContinued = gap.includes("\n") ? CONTINUES_LINE.test(next) : /^[^}]/.test(next);
  const mayHideLine = /\/\/.*$/.test(text) && /^[ \t]*\S/.test(rest);
  if (!isContinued && !mayHideLine) return text;

  const parsed = ts.createSourceFile(file.fileName, text, ts.ScriptTarget.Latest, true);
  const last = parsed.statements.at(-1);
  if (!last) return text;
  const semicolon = isContinued && !isClosed(last) ? ";" : "";
  const comments = text.slice(last.end);
  return text.slice(0, last.end) + semicolon + comments + (mayHideLine && comments.includes("//") ? "\n" : "");
}
