import { ts } from "#ts-morph";
import { memoizeWeakly } from "../project/collections.js";

/** How a file is written, so that new text can follow it. */
export interface Style {
  readonly quote: string;
  /** `;` or nothing. */
  readonly semicolon: string;
  readonly indent: string;
  /** `,` or nothing, after the last argument of a call that spans lines. */
  readonly trailingComma: string;
  /** A space or nothing, inside the braces of an import. */
  readonly bracePadding: string;
  readonly wrapsSoleParameter: boolean;
  readonly width: number;
}

export const styleOf = memoizeWeakly((file: ts.SourceFile): Style => {
  const { text } = file;
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  let [singleQuotes, semicolons, paddings] = [0, 0, 0];
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent))
      singleQuotes += text[node.end - 1] === "'" ? 1 : -1;
    if (ts.isNamedImports(node) || ts.isObjectBindingPattern(node))
      paddings += /\s/.test(text[node.end - 2] ?? "") ? 1 : -1;
    const isTerminated =
      ts.isExpressionStatement(node) ||
      ts.isVariableStatement(node) ||
      ts.isReturnStatement(node) ||
      ts.isThrowStatement(node) ||
      ts.isImportDeclaration(node);
    if (isTerminated) semicolons += text[node.end - 1] === ";" ? 1 : -1;
    ts.forEachChild(node, visit);
  };
  visit(file);
  const isWiderThan = (width: number): boolean =>
    count(new RegExp(`^(?=.{${width + 1}})[^'"\`/*\\n]*$`, "gm")) > 0 ||
    count(new RegExp(`^.{${width + 1}}`, "gm")) > count(/\n/g) / 25;
  return {
    quote: singleQuotes > 0 ? "'" : '"',
    semicolon: semicolons >= 0 ? ";" : "",
    indent: indentUnitOf(text),
    trailingComma: count(/,\r?\n\s*\)/g) > count(/[^,\s]\r?\n\s*\)/g) / 2 ? "," : "",
    bracePadding: paddings >= 0 ? " " : "",
    wrapsSoleParameter: count(/\(\w+\) =>/g) >= count(/[(,=] ?\w+ =>/g),
    width: !isWiderThan(80) && count(/\n/g) > 100 ? 80 : isWiderThan(100) ? 120 : 100,
  };
});

/** The most frequent step by which a line after an opening brace is indented. */
function indentUnitOf(text: string): string {
  const votes = new Map<string, number>();
  for (const [, outer = "", inner = ""] of text.matchAll(/^([ \t]*)\S.*\{\r?\n(?=([ \t]+)\S)/gm)) {
    const step = inner.slice(outer.length);
    if (step) votes.set(step, (votes.get(step) ?? 0) + 1);
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "  ";
}
