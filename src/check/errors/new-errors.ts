// Traces the errors in an edited text back to the original, and tells the new ones from the old.
import type { ts } from "#ts-morph";
import { parseSource } from "../../project/programs/parse.js";
import type { Range, Replacement } from "../../rewrite/text/editor.js";
import type { Diagnostic } from "../compiler/checker.js";

/** An error in the edited text, traced back to the original. */
export interface NewError {
  readonly file: ts.SourceFile;
  /** The edit that holds it, or else its own place. */
  readonly origin: Range;
  readonly isInEdit: boolean;
  /** The innermost replaced statement that holds it. */
  readonly statement?: ts.Node;
  /** The edited lines on which it stands. */
  readonly lines: string;
  readonly code: number;
  readonly message: string;
  /** For an error in code that was not edited, the edits that have changed an inferred type which can reach it. */
  readonly suspects?: ReadonlyMap<ts.Node, readonly ts.Node[]>;
}

/** The code of an error that is ours, and not the compiler's. */
export const WIDENED_LITERAL = -1;

export function widening(holder: ts.Node, literal: string, inferring: ReadonlyMap<ts.Node, ts.Node[]>): NewError {
  return {
    file: holder.getSourceFile(),
    origin: { pos: holder.getStart(), end: holder.end },
    isInEdit: false,
    lines: "",
    code: WIDENED_LITERAL,
    message: `The inferred type of \`${holder.getText()}\` would have \`string\` in place of ${literal}.`,
    suspects: new Map([[holder, inferring.get(holder) ?? []]]),
  };
}

export function syntaxErrorsIn(file: ts.SourceFile, text: string): NewError[] {
  const parsed = parseSource({ path: file.fileName, text, role: "editable", isTest: false });
  if ("ast" in parsed) return [];
  return [{ file, origin: file, isInEdit: true, lines: "", code: 0, message: parsed.message }];
}

export function trace(
  file: ts.SourceFile,
  text: string,
  replacements: readonly Replacement[],
  { start, length, code, message }: Diagnostic,
): NewError {
  const last = replacements.findLast(({ to }) => to.pos <= start);
  const isInEdit = last !== undefined && start < last.to.end;
  const pos = last ? start - last.to.end + last.from.end : start;
  const lineEnd = text.indexOf("\n", start + Math.min(length, 400));
  const lines = text.slice(text.lastIndexOf("\n", start) + 1, lineEnd < 0 ? undefined : lineEnd);
  return {
    file,
    origin: isInEdit ? last.from : { pos, end: pos + 1 },
    isInEdit,
    statement: isInEdit ? partAt(last, text, start) : undefined,
    lines,
    code,
    message,
  };
}

/** Whitespace is left out of the comparison, since an outer edit indents its parts anew. */
function partAt({ to, parts }: Replacement, text: string, position: number): ts.Node | undefined {
  const squeeze = (code: string): string => code.replace(/\s/g, "");
  const whole = squeeze(text.slice(to.pos, to.end));
  const offset = squeeze(text.slice(to.pos, position)).length;
  for (const [node, code] of parts) {
    const part = squeeze(code);
    const start = whole.lastIndexOf(part, offset);
    if (start >= 0 && offset < start + part.length) return node;
  }
  return undefined;
}

/** An old error excuses one new error of its code, in its own place. */
export function withoutOld(errors: readonly NewError[], old: readonly Diagnostic[]): NewError[] {
  const unused = new Set(old);
  const excuse = (error: NewError, isExact: boolean): boolean => {
    const { code, origin, message } = error;
    const match = [...unused].find(
      (each) =>
        each.code === code &&
        origin.pos <= each.start &&
        each.start < origin.end &&
        (!isExact || each.message === message),
    );
    return match !== undefined && unused.delete(match);
  };
  return errors.filter((error) => !excuse(error, true)).filter((error) => !excuse(error, false));
}
