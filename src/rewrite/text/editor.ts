import type { ts } from "#ts-morph";
import { startWithMarks } from "../../analysis/syntax/comments.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { indexAfter } from "../../analysis/syntax/nodes.js";

export interface Range {
  readonly pos: number;
  readonly end: number;
}

interface Edit extends Range {
  readonly order: number;
  readonly owner: ts.Node;
  readonly render: () => string;
}

export interface Insertion {
  readonly pos: number;
  readonly text: string;
}

/** A piece of the new text, and the piece of the original that it replaces. */
export interface Replacement {
  readonly from: Range;
  readonly to: Range;
  /** The new text of each statement inside it that was replaced as a whole, innermost first. */
  readonly parts: ReadonlyMap<ts.Node, string>;
}

/** An internal error, with the try/catch or function that was being rewritten. */
export class RewriteFailure extends Error {
  constructor(
    readonly owner: ts.Node,
    cause: unknown,
  ) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

/** Stands for a line break inside a string or template, which indenting must not touch. A Unicode noncharacter. */
const LITERAL_BREAK = "\ufdd0";

const WORD_CHARACTER = /[\p{ID_Continue}$]/u;

export function rangeOf(node: ts.Node): Range {
  return { pos: startWithMarks(node), end: node.end };
}

export function lineEndAt(text: string, position: number): string {
  const next = text.indexOf("\n", position);
  return text[(next < 0 ? text.lastIndexOf("\n") : next) - 1] === "\r" ? "\r\n" : "\n";
}

/**
 * Edits against one file's original text. They nest: an edit asks for the text of any range inside its own, and gets
 * it with the inner edits applied. Of two edits of one range, the later one is the outer.
 */
export class Editor {
  private readonly edits: Edit[] = [];
  private readonly active = new Set<Edit>();
  private readonly unshown = new Set<Edit>();
  private parts = new Map<ts.Node, string>();
  private readonly original: string;

  constructor(private readonly file: ts.SourceFile) {
    let [text, done] = ["", 0];
    for (const literal of indexOf(file).multilineLiterals) {
      text += file.text.slice(done, literal.getStart()) + literal.getText().replaceAll("\n", LITERAL_BREAK);
      done = literal.end;
    }
    this.original = text + file.text.slice(done);
  }

  replace(range: Range, owner: ts.Node, render: () => string): void {
    this.edits.push({ ...range, order: this.edits.length, owner, render });
  }

  /** Gives a name other text. It holds no other edit, so every edit of the same range goes around it. */
  rename(name: ts.Identifier, owner: ts.Node, text: string): void {
    this.edits.push({ ...rangeOf(name), order: -1, owner, render: () => text });
  }

  wrap(node: ts.Node, owner: ts.Node, render: (inner: string) => string): void {
    this.replace(rangeOf(node), owner, () => render(this.textOf(node)));
  }

  /** Makes it an error for an outer edit to leave out the latest one, as it would by picking a node apart. */
  insist(): void {
    this.unshown.add(this.edits.at(-1) as Edit);
  }

  /** Whether an edit that is not being rendered takes the place of the whole node. */
  isReplaced(node: ts.Node): boolean {
    const { pos, end } = rangeOf(node);
    const here = this.edits.slice(indexAfter(this.edits, pos), indexAfter(this.edits, pos + 1));
    return here.some((edit) => edit.end === end && !this.active.has(edit));
  }

  textOf(node: ts.Node): string {
    return this.text(rangeOf(node));
  }

  text(range: Range): string {
    return this.splice(range, (edit) => this.setApart(this.render(edit), edit, range));
  }

  /** `imports` is asked for last, when it is known what the edits need. */
  finish(imports: () => readonly Insertion[]): { text: string; replacements: Replacement[] } {
    this.edits.sort((a, b) => a.pos - b.pos || b.end - a.end || b.order - a.order);
    const pieces: (Range & { text: string; parts?: Replacement["parts"] })[] = [];
    const whole = { pos: 0, end: this.original.length };
    this.splice(whole, (edit) => {
      if (this.file.text.includes(LITERAL_BREAK))
        throw new RewriteFailure(edit.owner, "the file holds the noncharacter U+FDD0");
      this.parts = new Map();
      pieces.push({ ...edit, text: this.setApart(this.render(edit), edit, whole), parts: this.parts });
      return "";
    });
    for (const { owner } of this.unshown) throw new RewriteFailure(owner, "an edit was left out");
    pieces.unshift(...imports().map(({ pos, text }) => ({ pos, end: pos, text })));

    const replacements: Replacement[] = [];
    let [text, done] = ["", 0];
    for (const { pos, end, text: piece, parts = new Map() } of pieces.sort((a, b) => a.pos - b.pos)) {
      text += this.file.text.slice(done, pos);
      const start = text.length;
      text += piece.replace(/\r?\n/g, lineEndAt(this.file.text, pos)).replaceAll(LITERAL_BREAK, "\n");
      replacements.push({ from: { pos, end }, to: { pos: start, end: text.length }, parts });
      done = end;
    }
    return { text: text + this.file.text.slice(done), replacements };
  }

  private splice({ pos, end }: Range, render: (edit: Edit) => string): string {
    let [text, done] = ["", pos];
    for (let index = indexAfter(this.edits, pos); index < this.edits.length; index++) {
      const edit = this.edits[index] as Edit;
      if (edit.pos >= end) break;
      if (edit.end <= done || edit.end > end || this.active.has(edit)) continue;
      if (edit.pos < done) throw new RewriteFailure(edit.owner, "two edits overlap");
      text += this.original.slice(done, edit.pos) + render(edit);
      done = edit.end;
    }
    return text + this.original.slice(done, end);
  }

  /** Code such as `return(x)` has no space that would keep new text from joining the word beside it. */
  private setApart(text: string, { pos, end }: Range, within: Range): string {
    const gap = (left = "", right = ""): string => (WORD_CHARACTER.test(left) && WORD_CHARACTER.test(right) ? " " : "");
    const before = pos > within.pos ? gap(this.original[pos - 1], text[0]) : "";
    const after = end < within.end ? gap(text.at(-1), this.original[end]) : "";
    return before + text + after;
  }

  private render(edit: Edit): string {
    this.active.add(edit);
    this.unshown.delete(edit);
    try {
      const text = edit.render();
      if (edit.pos === edit.owner.getStart() && edit.end === edit.owner.end)
        this.parts.set(edit.owner, text.replaceAll(LITERAL_BREAK, "\n"));
      return text;
    } catch (error) {
      throw error instanceof RewriteFailure ? error : new RewriteFailure(edit.owner, error);
    } finally {
      this.active.delete(edit);
    }
  }
}
