// The code that each instruction in a file covers.
import { ts } from "#ts-morph";
import { countLeading, memoizeWeakly } from "../../project/collections.js";
import { commentsAt } from "./comments.js";
import { instructionsOf, MAY_HOLD_INSTRUCTIONS, wordsOf, type Instruction } from "./instructions.js";

export interface Cover extends Instruction {
  readonly words: string;
  readonly comment: ts.TextRange;
  readonly range: ts.TextRange;
  /** The node that it covers, if its reach is one. */
  readonly node?: ts.Node;
}

export const tokensOf = memoizeWeakly((file: ts.SourceFile): readonly ts.Node[] => {
  const tokens: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isToken(node)) tokens.push(node);
    else if (!ts.isJSDoc(node)) node.getChildren(file).forEach(visit);
  };
  visit(file);
  return tokens;
});

/** The tokens that end in a range. */
export function tokensIn(file: ts.SourceFile, { pos, end }: ts.TextRange): readonly ts.Node[] {
  const tokens = tokensOf(file);
  const through = (position: number): number => countLeading(tokens, (token) => token.end <= position);
  return tokens.slice(through(pos), through(end));
}

/** In source order. */
export const coversIn = memoizeWeakly((file: ts.SourceFile): readonly Cover[] => {
  const { text } = file;
  if (!MAY_HOLD_INSTRUCTIONS.test(text)) return [];
  const comments = tokensOf(file).flatMap((next) =>
    (ts.isJsxText(next) ? [] : commentsAt(text, next.pos)).map((range) => ({
      range,
      next,
      words: wordsOf(text.slice(range.pos, range.end)),
    })),
  );
  const lineEnd = (position: number): number => text.indexOf("\n", position) + 1 || text.length;
  const lineStart = (position: number): number => text.lastIndexOf("\n", position) + 1;

  return comments.flatMap(({ range: comment, next, words }, index) =>
    instructionsOf(text.slice(comment.pos, comment.end)).flatMap(({ tool, reach }): Cover[] => {
      const covering = (pos: number, end: number, node?: ts.Node): Cover[] => [
        { tool, reach, words, comment, range: { pos, end }, node },
      ];
      const below = lineEnd(comment.end);
      switch (reach.kind) {
        case "file":
          return [];
        case "own-line":
          return covering(lineStart(comment.pos), below);
        case "next-lines": {
          let end = below;
          for (let line = 0; line < reach.count && end < text.length; line++) end = lineEnd(end);
          // To a coverage tool, such a comment beside code is about that code too.
          return covering(tool === "coverage" ? lineStart(comment.pos) : below, end);
        }
        case "next-code-line": {
          const start =
            tokensOf(file)[countLeading(tokensOf(file), ({ end }) => end <= below)]?.getStart(file) ?? below;
          return covering(below, lineEnd(Math.max(start, below)));
        }
        case "region": {
          let last = index + 1;
          while (last < comments.length && !reach.end.test(comments[last]?.words ?? "")) last++;
          return covering(comment.end, comments[last]?.range.pos ?? text.length);
        }
        default: {
          const node = reach.kind === "next-node" ? widestFrom(next) : operandFrom(next, tool);
          return covering(comment.end, node.end, node);
        }
      }
    }),
  );
});

function widestFrom(token: ts.Node): ts.Node {
  const { parent } = token;
  return parent.pos === token.pos && !ts.isSourceFile(parent) ? widestFrom(parent) : token;
}

/** For a type, the cast's parenthesis or the declared name. For a bundler, the outermost call, or the literal. */
function operandFrom(token: ts.Node, tool: Instruction["tool"]): ts.Node {
  if (tool === "types") {
    if (ts.isParenthesizedExpression(token.parent)) return token.parent;
    const node = widestFrom(token);
    return ts.isVariableStatement(node) ? (node.declarationList.declarations[0]?.name ?? token) : token;
  }
  let operand = token;
  for (let node = token.parent; node.pos === token.pos && ts.isLeftHandSideExpression(node); node = node.parent)
    if (ts.isCallOrNewExpression(node) || ts.isTemplateExpression(node)) operand = node;
  return operand;
}

const coveredLinesOf = memoizeWeakly((file: ts.SourceFile): Uint8Array => {
  const lines = coversIn(file).filter(({ reach }) => reach.kind.includes("line"));
  const covered = new Uint8Array(lines.length > 0 ? file.text.length : 0);
  for (const { range } of lines) covered.fill(1, range.pos, range.end);
  return covered;
});

/** Whether an instruction covers the line on which `node` starts, which must then not be broken. */
export function isOnCoveredLine(node: ts.Node): boolean {
  return coveredLinesOf(node.getSourceFile())[node.getStart()] === 1;
}
