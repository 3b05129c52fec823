// Traces the errors in an edited text back to the original, and tells the new ones from the old.
import type { ts } from "#ts-morph";
import { lazy } from "../../project/collections.js";
import type { Config } from "../../project/configs/configs.js";
import { parseSource } from "../../project/programs/parse.js";
import type { RewrittenFile } from "../../rewrite/rewriter.js";
import type { Range } from "../../rewrite/text/editor.js";
import type { Diagnostic } from "../compiler/checker.js";
import { clauseAt, NO_CLAUSE, type Clause } from "./clause.js";
import { originOf, type Origin } from "./origin.js";

/** An error in the edited text, traced back to the original. */
export interface NewError extends Origin {
  readonly file: ts.SourceFile;
  /** The edited code in which it stands. */
  clause(): Clause;
  readonly code: number;
  readonly message: string;
  /** Set where that is not the file's own config. */
  readonly config?: Config;
  /** For an error in code that was not edited: each declaration whose inferred type has changed, with its edits. */
  readonly suspects?: ReadonlyMap<ts.Node, readonly ts.Node[]>;
}

/** The codes of errors that are ours, and not the compiler's. */
export const SYNTAX_ERROR = 0;
export const WIDENED_LITERAL = -1;

export function widening(declared: ts.Node, literal: string, edits: readonly ts.Node[]): NewError {
  const origin: Range = { pos: declared.getStart(), end: declared.end };
  return {
    file: declared.getSourceFile(),
    origin,
    isInEdit: false,
    clause: () => NO_CLAUSE,
    code: WIDENED_LITERAL,
    message: `The inferred type of \`${declared.getText()}\` would have \`string\` in place of ${literal}.`,
    suspects: new Map([[declared, edits]]),
  };
}

export function syntaxErrorsIn(file: ts.SourceFile, text: string): NewError[] {
  const parsed = parseSource({ path: file.fileName, text, role: "editable", isTest: false });
  if ("ast" in parsed) return [];
  return [{ file, origin: file, isInEdit: true, clause: () => NO_CLAUSE, code: SYNTAX_ERROR, message: parsed.message }];
}

/** `edited` is undefined for a file that has no edits. */
export function trace(file: ts.SourceFile, edited: RewrittenFile | undefined, diagnostic: Diagnostic): NewError {
  const { start, length, code, message } = diagnostic;
  const clause = lazy(() => clauseAt(file, edited, { pos: start, end: start + length }));
  return { file, ...originOf(edited, start), clause, code, message };
}

/** An old error excuses one new error of its code, in its own place. Those with the same message are paired first. */
export function withoutOld(errors: readonly NewError[], old: readonly Diagnostic[]): NewError[] {
  const unused = new Set(old);
  const withoutExcused = (pending: readonly NewError[], isExact: boolean): NewError[] =>
    pending.filter(({ code, origin, message }) => {
      const excuse = [...unused].find(
        (each) =>
          each.code === code &&
          origin.pos <= each.start &&
          each.start < origin.end &&
          (!isExact || each.message === message),
      );
      if (excuse) unused.delete(excuse);
      return !excuse;
    });
  return withoutExcused(withoutExcused(errors, true), false);
}
