// Breaks the lines that a migration has made too long. It adds only white space and trailing commas.
// The compiler's formatter breaks no lines, and Prettier would also change code that no edit touched.
import { ts } from "#ts-morph";
import { commentsIn, isLineDirective } from "../../analysis/syntax/comments.js";
import { lineEndAt, type Range } from "./editor.js";
import { fitsIn, type Style } from "./style.js";

/** Shorter arguments look lost on a line of their own. */
const MIN_LIST_LENGTH = 8;

/** A piece of one line, and the lines that it can become. The first and the last of them join what is around it. */
interface Break extends Range {
  readonly lines: readonly string[];
}

export function breakLongLines(path: string, before: string, after: string, style: Style): string {
  const longLinesOf = (text: string): RegExpExecArray[] =>
    [...text.matchAll(/^.{60,}/gm)].filter(([line]) => !fitsIn(style, line));
  const wasLong = new Set(longLinesOf(before).map(([line]) => line.trim()));
  const grown = longLinesOf(after).filter(([line]) => !wasLong.has(line.trim()) && !/\/[/*]/.test(line));
  if (grown.length === 0) return after;

  const file = ts.createSourceFile(path, after, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  const directives = commentsIn(file).filter((comment) => isLineDirective(file, comment));
  let [text, done] = ["", 0];
  for (const { 0: line, index: pos } of grown) {
    const end = pos + line.length;
    const [margin = "", branch = ""] = /^([ \t]*)([?:] )?/.exec(line)?.slice(1) ?? [];
    const linesWith = (option: Break): string[] =>
      option.lines.map((part, index) => {
        const head = index === 0 ? after.slice(pos, option.pos) : margin + " ".repeat(branch.length);
        return head + part + (index === option.lines.length - 1 ? after.slice(option.end, end) : "");
      });
    const options = isUnderDirective(after, directives, pos) ? [] : breaksIn(file, { pos, end }, style).map(linesWith);
    const lines = options.find((option) => option.every((each) => fitsIn(style, each))) ?? [line];
    text += after.slice(done, pos) + lines.join(lineEndAt(after, pos));
    done = end;
  }
  return text + after.slice(done);
}

/** Blank lines and other comments may stand between such a comment and its line. */
function isUnderDirective(text: string, directives: readonly Range[], lineStart: number): boolean {
  const above = text.slice(Math.max(0, lineStart - 1000), lineStart).split("\n");
  const lastCode = above.findLastIndex((line) => /[;,({}[]\s*$/.test(line) && !/^\s*[/*]/.test(line));
  const start = lineStart - above.slice(Math.max(0, lastCode)).join("\n").length;
  return directives.some(({ pos, end }) => pos >= start && end <= lineStart);
}

/** Best first: outer before inner, and later before earlier. */
function breaksIn(file: ts.SourceFile, line: Range, style: Style): Break[] {
  const found: Break[][][] = [];
  const visit = (node: ts.Node, depth: number): void => {
    const keepsItsLines = ts.isTemplateExpression(node) || ts.isJsxOpeningLikeElement(node) || ts.isJsxExpression(node);
    if (node.end <= line.pos || node.pos >= line.end || keepsItsLines) return;
    const own = breaksOf(node, file, style).filter(({ pos, end }) => pos >= line.pos && end <= line.end);
    (found[depth] ??= []).push(own);
    ts.forEachChild(node, (child) =>
      visit(child, depth + Number(own.some(({ pos, end }) => pos < child.end && child.end <= end))),
    );
  };
  visit(file, 0);
  return found.flatMap((level) => level.sort(([a], [b]) => (b?.pos ?? 0) - (a?.pos ?? 0)).flat());
}

function breaksOf(node: ts.Node, file: ts.SourceFile, style: Style): Break[] {
  const textOf = (part: ts.Node): string => part.getText(file);
  const withBodyBelow = (part: ts.Node): string =>
    isShortArrow(part)
      ? `${file.text.slice(part.getStart(file), part.body.pos)}\n${style.indent}${textOf(part.body)}`
      : textOf(part);
  const spread = (pos: number, end: number, parts: readonly ts.Node[], comma: string, spell = textOf): Break => ({
    pos,
    end,
    get lines() {
      const inner = (parts.map(spell).join(",\n") + comma).split("\n");
      return ["", ...inner.map((line) => style.indent + line), ""];
    },
  });
  const members = (list: ts.Node, parts: ts.NodeArray<ts.Node>): Break[] => {
    const last = parts.at(-1);
    const isRest = last !== undefined && ts.isBindingElement(last) && last.dotDotDotToken !== undefined;
    return last ? [spread(parts.pos, list.end - 1, parts, isRest ? "" : style.memberComma)] : [];
  };

  if (ts.isNamedImports(node) || ts.isObjectBindingPattern(node))
    return node.elements.length > 1 ? members(node, node.elements) : [];
  if (ts.isIfStatement(node)) return [spread(node.expression.pos, node.expression.end, [node.expression], "")];
  if (ts.isParenthesizedExpression(node) && ts.isAwaitExpression(node.expression))
    return [spread(node.expression.pos, node.end - 1, [node.expression], "")];
  if (ts.isConditionalExpression(node)) {
    const { condition, whenTrue, whenFalse, end } = node;
    const branches = [`${style.indent}? ${textOf(whenTrue)}`, `${style.indent}: ${textOf(whenFalse)}`];
    return [{ pos: condition.end, end, lines: ["", ...branches] }];
  }
  const last = ts.isCallOrNewExpression(node) ? node.arguments?.at(-1) : undefined;
  const { arguments: all, expression: callee } = node as ts.CallExpression;
  if (!last || callee.kind === ts.SyntaxKind.ImportKeyword) return [];
  const end = node.end - 1;
  const oneEach = spread(all.pos, end, all, style.trailingComma);
  if (end - all.pos < MIN_LIST_LENGTH) return [];
  if (ts.isObjectLiteralExpression(last)) return [...members(last, last.properties), oneEach];
  if (isShortArrow(last)) return [spread(last.body.pos, end, [last.body], style.trailingComma), oneEach];
  return all.some(isShortArrow) ? [oneEach, spread(all.pos, end, all, style.trailingComma, withBodyBelow)] : [oneEach];
}

function isShortArrow(node: ts.Node): node is ts.ArrowFunction {
  return ts.isArrowFunction(node) && !ts.isBlock(node.body);
}
