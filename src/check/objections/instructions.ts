// Finds the instructions in comments that would cover other code after a rewrite. It reads the finished text, so it
// holds for every shape, and for what a formatter makes of it.
import { ts } from "#ts-morph";
import { coversIn, tokensIn, tokensOf, type Cover } from "../../analysis/syntax/covered-code.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { calleeName, isFunction, siblingOf } from "../../analysis/syntax/nodes.js";
import { countLeading, groupBy, memoize } from "../../project/collections.js";
import type { RewrittenFile } from "../../rewrite/rewriter.js";

type Counts = ReadonlyMap<string, number>;

/** What rewrites add and remove as they put the same code in another shape. */
const SCAFFOLDING = new Set(
  "( ) { } , ; : . = => try catch finally throw return await async const let var if else break continue".split(" "),
);

/** The keywords that a lint rule is about, by the rule's name. Its comment is needed only while they stay as they are. */
const KEYWORDS_OF_RULES: readonly (readonly [RegExp, readonly string[]])[] = [
  [/throw|unsafe-finally|unreachable|preserve-caught/, ["throw"]],
  [/return|unsafe-finally/, ["return"]],
  [/await|atomic-updates|promise-function/, ["await"]],
  [/continue|label|unsafe-finally/, ["break", "continue"]],
  [/prefer-const|useConst|no-?(var|let)\b|init-declarations|noImplicitAnyLet/i, ["let", "var"]],
  [/useless-?catch|no-try/i, ["try"]],
];
const KEYWORDS_OF_ANY_RULE = ["throw", "await", "break", "continue"];

/** Rules that report at a function's head what they find in its body. */
const RULES_ON_BODIES = /consistent-return|require-await|useAwait/;

/** The instructions that the edits come near enough to disturb. */
export function coversAtRisk({ file, replacements }: RewrittenFile): Cover[] {
  const isEdited = (pos: number, end: number): boolean =>
    (replacements[countLeading(replacements, ({ from }) => from.end < pos)]?.from.pos ?? Infinity) <= end;
  return coversIn(file).filter((cover) => {
    const { pos, end } = rangeOf(file, cover);
    if (cover.reach.kind !== "region" || keywordsOf(cover).length > 0)
      return isEdited(Math.min(cover.comment.pos, pos), end);
    return isEdited(pos, pos) || (end < file.end && isEdited(end, end));
  });
}

export function disturbedCovers(file: ts.SourceFile, atRisk: readonly Cover[], after: string): Cover[] {
  const { scriptKind } = file as { scriptKind?: ts.ScriptKind };
  const edited = ts.createSourceFile(file.fileName, after, ts.ScriptTarget.Latest, true, scriptKind);
  const keyOf = ({ words, reach }: Cover): string => `${reach.kind} ${words}`;
  const [oldGroups, newGroups] = [groupBy(coversIn(file), keyOf), groupBy(coversIn(edited), keyOf)];
  const partners = new Map(
    [...oldGroups].flatMap(([key, covers]) => {
      const others = newGroups.get(key) ?? [];
      return covers.map((cover, index) => [cover, others.length === covers.length ? others[index] : undefined]);
    }),
  );
  const totalsOf = memoize((tree: ts.SourceFile) => countsOf(tokensOf(tree)));
  const caught = new Set(indexOf(file).tries.map(({ catchClause }) => catchClause.variableDeclaration?.name.getText()));

  const isSame = (old: Cover, now: Cover): boolean => {
    const [was, is] = [tokensIn(file, rangeOf(file, old)), tokensIn(edited, rangeOf(edited, now))];
    const keywords = keywordsOf(old);
    if (keywordsIn(was, keywords, old) !== keywordsIn(is, keywords, old)) return false;
    if (old.reach.kind === "next-operand" && !isSameOperand(old, now)) return false;
    if (old.tool === "coverage" && old.node && checksAfter(old.node) !== checksAfter(now.node)) return false;
    const [before, present] = [countsOf(was), countsOf(is)];
    // A comment on the head of a try or a catch is about a part that is gone.
    const isOnHead = old.tool !== "coverage" && old.reach.kind.includes("line");
    if (isOnHead && ["try", "catch"].some((word) => before.get(word) !== present.get(word))) return false;
    return [...new Set([...before.keys(), ...present.keys()])].every((word) => {
      const gained = (present.get(word) ?? 0) - (before.get(word) ?? 0);
      if (gained === 0 || SCAFFOLDING.has(word)) return true;
      // A word may come or go with the rewrite itself. It must not cross the edge of what is covered.
      const grown = (totalsOf(edited).get(word) ?? 0) - (totalsOf(file).get(word) ?? 0);
      const mayVanish = caught.has(word) || !old.reach.kind.includes("line");
      return gained > 0 ? gained <= grown : mayVanish && gained >= grown;
    });
  };
  return atRisk.filter((cover) => {
    const partner = partners.get(cover);
    return !partner || !isSame(cover, partner);
  });
}

/** What the instruction depends on, which may be more than it covers. */
export function rangeOf(file: ts.SourceFile, { range, words, reach }: Cover): ts.TextRange {
  if (!RULES_ON_BODIES.test(words) || reach.kind === "region") return range;
  const ends = tokensIn(file, range).map(({ parent }) => (isFunction(parent) ? parent.end : 0));
  return { pos: range.pos, end: Math.max(range.end, ...ends) };
}

export function keywordsOf({ tool, words, reach }: Cover): readonly string[] {
  if (tool !== "linter") return [];
  const rules = words.replace(/^\S+( disable\S*)?|--.*|: .*/g, "").trim();
  if (rules === "" || rules.includes("restricted-syntax")) return reach.kind === "region" ? [] : KEYWORDS_OF_ANY_RULE;
  return KEYWORDS_OF_RULES.flatMap(([rule, keywords]) => (rule.test(rules) ? keywords : []));
}

/**
 * Each keyword with what decides whether a rule reports it: the function that it is in, and for a `return` or a
 * `throw`, how its value starts. A region is there for some of them only, so just what a rule could report is counted.
 */
function keywordsIn(tokens: readonly ts.Node[], keywords: readonly string[], { reach, words }: Cover): string {
  const described = tokens.flatMap((token, index) => {
    const word = keywords.length > 0 ? token.getText() : "";
    if (!keywords.includes(word)) return [];
    const next = word === "return" || word === "throw" ? tokens[index + 1]?.getText() : "";
    if (reach.kind !== "region") return [`${word} ${next} ${depthOf(token)}`];
    if (word === "await") return words.includes("in-loop") && isInLoop(token) ? [word] : [];
    return (word === "throw" && next !== "new") || word === "try" || word === "continue" ? [word] : [];
  });
  return (reach.kind === "region" ? [...new Set(described)] : described).sort().join();
}

function depthOf(node: ts.Node): number {
  const fn = ts.findAncestor(node.parent, isFunction);
  return fn ? depthOf(fn) + 1 : 0;
}

function isInLoop(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) => (isFunction(each) ? "quit" : ts.isIterationStatement(each, false)));
}

/** A call that was marked as pure must not become the inner part of another, nor a cast value a Result. */
function isSameOperand({ node: old }: Cover, { node: now }: Cover): boolean {
  const callee = (node: ts.Node | undefined): string | undefined =>
    node && ts.isCallOrNewExpression(node) ? node.expression.getText().replace(/\s/g, "") : undefined;
  const memberRead = (node: ts.Node | undefined): string | undefined =>
    node && ts.isPropertyAccessExpression(node.parent) ? node.parent.name.text : undefined;
  return old?.kind === now?.kind && memberRead(old) === memberRead(now) && callee(old) === callee(now);
}

/** Whether a Result is tested right below a statement. That branch would count against the coverage. */
function checksAfter(node: ts.Node | undefined): boolean {
  const next = node && siblingOf(node, 1);
  const test = next && ts.isIfStatement(next) ? next.expression : undefined;
  return !!test && ts.isCallExpression(test) && ["isErr", "isOk"].includes(calleeName(test) ?? "");
}

function countsOf(tokens: readonly ts.Node[]): Counts {
  const counts = new Map<string, number>();
  for (const token of tokens) {
    const word = token.getText().trim().replaceAll("'", '"');
    if (word !== "") counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return counts;
}
