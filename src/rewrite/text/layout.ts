// New code is put together from fragments that start in column zero, and is indented when it is put in place.
import { ts } from "#ts-morph";
import { commentsIn } from "../../analysis/syntax/comments.js";
import { isOnCoveredLine } from "../../analysis/syntax/covered-code.js";
import { siblingOf, statementsOf } from "../../analysis/syntax/nodes.js";
import { lexicalNames } from "../../analysis/syntax/scopes.js";
import { Editor, rangeOf, type Range } from "./editor.js";
import { closedOff, lines } from "./seams.js";
import { fitsIn, type Style } from "./style.js";

export class Layout {
  readonly editor: Editor;
  private readonly unscoped = new Map<ts.Node, ts.Node>();

  /** Blocks on one line that get a line for each statement. */
  readonly opened = new Map<ts.Block, ts.Node>();

  constructor(
    private readonly file: ts.SourceFile,
    readonly style: Style,
  ) {
    this.editor = new Editor(file);
  }

  indentAt(position: number): string {
    const { text } = this.file;
    const start = position === 0 ? 0 : text.lastIndexOf("\n", position - 1) + 1;
    return /^[ \t]*/.exec(text.slice(start, position))?.[0] ?? "";
  }

  /** The edited text of a node, less the indentation of the line on which `anchor` starts. */
  fragment(node: ts.Node, anchor: ts.Node = node): string {
    return dedent(this.editor.textOf(node), this.indentAt(anchor.getStart()));
  }

  /** The edited statements and comments in a range, which starts with or before `first`. */
  contents(range: Range, first: ts.Node | undefined): string {
    const firstComment = range.pos + this.file.text.slice(range.pos, range.end).search(/\S|$/);
    return dedent(this.editor.text(range).trim(), this.indentAt(first?.getStart() ?? firstComment));
  }

  block(...contents: readonly string[]): string {
    const text = lines(...contents);
    return text ? `{\n${this.style.indent}${indent(text, this.style.indent)}\n}` : "{}";
  }

  statement(text: string): string {
    return text + this.style.semicolon;
  }

  fits(text: string, node: ts.Node): boolean {
    return (
      isOnCoveredLine(node) ||
      fitsIn(this.style, this.indentAt(node.getStart()) + text.slice(0, text.search(/\r?\n|$/)))
    );
  }

  /** `if (test) body`, at the place of `node`. The body gets braces if that is the habit, or if it needs a line. */
  conditional(test: string, body: string, node: ts.Node): string {
    const line = `if (${test}) ${body}`;
    const isBare = !this.style.bracesBodies && !body.includes("\n") && this.fits(line, node);
    return isBare ? line : `if (${test}) ${this.block(body)}`;
  }

  /** `head(argument)`, with the argument on a line of its own. */
  broken(head: string, argument: string): string {
    const { indent: unit, trailingComma } = this.style;
    return `${head}\n${unit}${indent(argument, unit)}${trailingComma}\n)`;
  }

  /** Puts a fragment in the place of a statement, or of its start. Comments that it leaves out go above it. */
  replaceStatement(statement: ts.Statement, owner: ts.Node, render: () => string, end = endOf(statement)): void {
    const range = { pos: statement.getStart(), end };
    this.editor.replace(range, owner, () => {
      const text = render();
      const whole = lines(...this.commentsMissingFrom(text, statement, end), text);
      return indent(end === statement.end ? closedOff(whole, statement) : whole, this.indentAt(range.pos));
    });
  }

  /** Removes the semicolon that guards a statement which will no longer start with a bracket. */
  dropGuard(statement: ts.Statement, owner: ts.Node): void {
    const [above, pos] = [siblingOf(statement, -1), statement.getStart() - 1];
    const guard = above?.end === pos + 1 ? (above.getLastToken() ?? above) : undefined;
    const isBody = guard && ts.isEmptyStatement(guard.parent) && guard.parent !== above;
    if (guard && !isBody && /\n[ \t]*;$/.test(guard.getFullText()))
      this.editor.replace({ pos, end: pos + 1 }, owner, () => "");
  }

  /** Says that a statement becomes several, or declares a name. */
  needScope(statement: ts.Statement, owner: ts.Node): void {
    const { parent } = statement;
    if (ts.isCaseOrDefaultClause(parent)) this.unscoped.set(parent, owner);
    else if (!statementsOf(parent)) this.unscoped.set(statement, owner);
    else if (
      ts.isBlock(parent) &&
      !ts.isTryStatement(parent.parent) &&
      !ts.isCatchClause(parent.parent) &&
      !parent.getText().includes("\n")
    )
      this.opened.set(parent, owner);
  }

  /** Call it after all other edits, so that the braces go around them. */
  addBraces(): void {
    for (const [block, owner] of this.opened) this.open(block, owner);
    for (const [node, owner] of this.unscoped) {
      if (ts.isCaseOrDefaultClause(node)) this.braceClause(node, owner);
      else this.braceBody(node, owner);
    }
  }

  private open(block: ts.Block, owner: ts.Node): void {
    const margin = this.indentAt(block.getStart());
    for (const statement of block.statements.slice(1)) {
      const gap = { pos: statement.pos, end: statement.getStart() };
      if (/^\s+$/.test(this.file.text.slice(gap.pos, gap.end))) this.editor.replace(gap, owner, () => `\n${margin}`);
    }
    this.editor.wrap(block, owner, (text) => indent(this.block(dedent(text.slice(1, -1).trim(), margin)), margin));
  }

  private braceBody(body: ts.Node, owner: ts.Node): void {
    const rest = this.file.text.slice(body.end, body.parent.parent.end);
    const [beforeElse = ""] = /^\s+(?=else\b)/.exec(rest) ?? [];
    // A comment beside the body goes into the braces with it, unless it may speak of the code below.
    const [comment = ""] =
      (ts.isBlock(body.parent.parent) && /^[ \t]*\/\/(?!.*(ignore|next-line|@ts-)).*/.exec(rest)) || [];
    const end = body.end + comment.length;
    const contents = (): string => this.contents({ pos: body.pos, end }, body);
    this.editor.replace(
      { pos: body.pos, end: end + beforeElse.length },
      owner,
      () => ` ${indent(this.block(contents()), this.indentAt(body.parent.getStart()))}${beforeElse && " "}`,
    );
    if (comment) this.editor.insist();
  }

  private braceClause(clause: ts.CaseOrDefaultClause, owner: ts.Node): void {
    const last = clause.statements.at(-1);
    // Its own declarations may be used by other clauses.
    if (!last || clause.statements.some((statement) => lexicalNames(statement).length > 0)) return;
    const colonEnd = clause.statements.pos;
    const tail = {
      pos: last.getStart(),
      end: ts.getTrailingCommentRanges(this.file.text, last.end)?.at(-1)?.end ?? last.end,
    };
    this.editor.replace({ pos: colonEnd - 1, end: colonEnd }, owner, () => ": {");
    this.editor.replace(tail, owner, () => `${this.editor.text(tail)}\n${this.indentAt(clause.getStart())}}`);
  }

  commentsMissingFrom(text: string, statement: ts.Node, end: number): string[] {
    const squeeze = (words: string): string => words.replace(/\s+/g, " ");
    const comments = commentsIn(statement).filter((comment) => comment.end <= end);
    let rest = comments.length > 0 ? squeeze(text) : "";
    return comments.flatMap((range) => {
      const comment = this.file.text.slice(range.pos, range.end);
      const isThere = rest.includes(squeeze(comment));
      rest = rest.replace(squeeze(comment), "");
      return isThere ? [] : [dedent(comment, this.indentAt(range.pos))];
    });
  }
}

/** Without a semicolon that stands on a later line, to guard the statement there. */
export function endOf(statement: ts.Statement): number {
  const last = statement.getLastToken();
  return last?.kind === ts.SyntaxKind.SemicolonToken && last.getFullText().includes("\n") ? last.pos : statement.end;
}

/** The range between a block's braces. */
export function insideOf(block: ts.Block): Range {
  const { pos, end } = rangeOf(block);
  return { pos: pos + 1, end: end - 1 };
}

export function indent(text: string, by: string): string {
  return text.replace(/\n(?![\r\n])/g, `\n${by}`);
}

export function dedent(text: string, by: string): string {
  return by ? text.replace(new RegExp(`\\n[ \\t]{1,${by.length}}`, "g"), "\n") : text;
}
