// Where a position of an edited text comes from.
import type { ts } from "#ts-morph";
import { countLeading } from "../../project/collections.js";
import type { RewrittenFile } from "../../rewrite/rewriter.js";
import type { Range, Replacement } from "../../rewrite/text/editor.js";

export interface Origin {
  /** The original range of the edit that holds it, or else its own place. */
  readonly origin: Range;
  readonly isInEdit: boolean;
  /** The innermost replaced statement that holds it. */
  readonly statement?: ts.Node;
}

export function originOf(edited: RewrittenFile | undefined, position: number): Origin {
  const { replacements = [], after = "" } = edited ?? {};
  const last = replacements[countLeading(replacements, ({ to }) => to.pos <= position) - 1];
  if (last && position < last.to.end)
    return { origin: last.from, isInEdit: true, statement: partAt(last, after, position) };
  const pos = last ? position - last.to.end + last.from.end : position;
  return { origin: { pos, end: pos + 1 }, isInEdit: false };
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
