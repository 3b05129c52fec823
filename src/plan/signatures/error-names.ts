// The name of an error class, made from a message.
import { ts } from "#ts-morph";
import { withoutParentheses } from "../../analysis/syntax/nodes.js";

const MIN_WORDS = 2;
const MAX_WORDS = 6;
const FILLER = /^(a|an|the|is|are|was|were|been|please|this|that|your|error)$/i;
/** With what followed it gone, as in `No user with id ${id}`, it would dangle. */
const DANGLING = /^(for|with|to|in|on|at|of|from|by|as|and|or|but|got|named|called|be|has|have|s)$/i;
const END_OF_CLAUSE = /[.:;,!?](?:\s|$)|\s[-–—(]|\n/;

/** `UserNotFoundError` for "User not found". Undefined where the message is too short or too long to be a name. */
export function errorNameFor(message: string): string | undefined {
  const clauses = message.split(END_OF_CLAUSE);
  const words = [clauses.flatMap(wordsOf), wordsOf(clauses[0] ?? "")].find((each) => each.length <= MAX_WORDS) ?? [];
  const name = words.map(
    (word) => word.charAt(0).toUpperCase() + (/[a-z]/.test(word) ? word : word.toLowerCase()).slice(1),
  );
  return words.length >= MIN_WORDS && /^[A-Z][A-Za-z\d]+$/.test(name.join("")) ? `${name.join("")}Error` : undefined;
}

function wordsOf(clause: string): string[] {
  const spelled = clause
    .replace(/\bcan['’]t/gi, "cannot")
    .replace(/\bwon['’]t/gi, "will not")
    .replace(/n['’]t\b/g, " not");
  const words = (spelled.replace(/['’]s\b/g, "").match(/[\p{L}\d]+/gu) ?? []).filter((word) => !FILLER.test(word));
  while (DANGLING.test(words.at(-1) ?? "")) words.pop();
  return words;
}

/** The fixed text of a message, with a space for each value in it. */
export function fixedTextOf(message: ts.Expression): string {
  const node = withoutParentheses(message);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isTemplateExpression(node))
    return [node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join(" ");
  const isJoin = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
  return isJoin ? fixedTextOf(node.left) + fixedTextOf(node.right) : " ";
}
