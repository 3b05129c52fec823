import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import { instructionsOf } from "./instructions.js";

const IGNORE_NEXT = /^\/[/*]+\s*result-migrate-ignore(?![\w-])/;
const IGNORE_FILE = /^\/[/*]+\s*result-migrate-ignore-file(?![\w-])/;

/** Every comment in the trivia that starts at `position`. */
export function commentsAt(text: string, position: number): ts.CommentRange[] {
  const trailing = ts.getTrailingCommentRanges(text, position) ?? [];
  const leading = ts.getLeadingCommentRanges(text, position) ?? [];
  return [...trailing, ...leading.filter(({ pos }) => pos >= (trailing.at(-1)?.end ?? 0))];
}

/** The comments between the first and the last token of `root`. */
export function commentsIn(root: ts.Node): ts.CommentRange[] {
  const file = root.getSourceFile();
  const start = ts.isSourceFile(root) ? 0 : root.getStart(file);
  if (!/\/[/*]/.test(file.text.slice(start, root.end))) return [];
  const found: ts.CommentRange[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isJSDoc(node) || ts.isJsxText(node)) return;
    if (!ts.isToken(node)) node.getChildren(file).forEach(visit);
    else if (node.pos >= start) found.push(...commentsAt(file.text, node.pos));
  };
  visit(root);
  return found;
}

/** Where a node starts, with the JSDoc cast or the mark for a bundler that is part of an expression. */
export function startWithMarks(node: ts.Node): number {
  const start = node.getStart();
  if (start - node.pos < "/*css*/".length || !ts.isExpression(node)) return start;
  const { text } = node.getSourceFile();
  const comment = commentsAt(text, node.pos).at(-1);
  if (!comment || text.slice(comment.end, start).includes("\n") || text[start] === "{") return start;
  const isMark = instructionsOf(text.slice(comment.pos, comment.end)).some(
    ({ reach }) => reach.kind === "next-operand",
  );
  // What stands before a statement stays where it is when the statement is replaced.
  return isMark && ts.findAncestor(node, ts.isStatement)?.pos !== node.pos ? comment.pos : start;
}

export function isCast(node: ts.Node): boolean {
  return ts.isParenthesizedExpression(node) && startWithMarks(node) < node.getStart();
}

export function hasComments(root: ts.Node): boolean {
  return commentsIn(root).length > 0;
}

/** Such a comment speaks of one line, so the code on that line must stay there. */
export function isLineDirective({ text }: ts.SourceFile, { pos, end }: ts.CommentRange): boolean {
  return instructionsOf(text.slice(pos, end)).some(({ reach }) => reach.kind.includes("line"));
}

/** Whether one stands above the statement, in it or beside it. */
export function hasLineDirective(statement: ts.Node): boolean {
  const file = statement.getSourceFile();
  const beside = ts.getTrailingCommentRanges(file.text, statement.end) ?? [];
  return [...commentsAt(file.text, statement.pos), ...commentsIn(statement), ...beside].some((comment) =>
    isLineDirective(file, comment),
  );
}

const ignoresOf = memoizeWeakly((file: ts.SourceFile): "none" | "some" | "file" => {
  if (!file.text.includes("result-migrate-ignore")) return "none";
  return commentsIn(file).some(({ pos, end }) => IGNORE_FILE.test(file.text.slice(pos, end))) ? "file" : "some";
});

/** Whether an ignore comment covers the file, or a statement or function that holds `node`. */
export function isIgnored(node: ts.Node): boolean {
  const file = node.getSourceFile();
  const ignores = ignoresOf(file);
  if (ignores !== "some") return ignores === "file";
  const isMarked = ({ pos }: ts.Node): boolean =>
    commentsAt(file.text, pos).some((comment) => IGNORE_NEXT.test(file.text.slice(comment.pos, comment.end)));
  return ts.findAncestor(node, (ancestor) => ancestor !== file && isMarked(ancestor)) !== undefined;
}
