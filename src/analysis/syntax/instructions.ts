// Comments that tell a tool what to do with the code near them.

/** What an instruction covers. */
export type Reach =
  | { readonly kind: "file" }
  | { readonly kind: "own-line" }
  | { readonly kind: "next-lines"; readonly count: number }
  /** The next line that has code. */
  | { readonly kind: "next-code-line" }
  /** The statement, member or expression that follows. */
  | { readonly kind: "next-node" }
  /** The call, literal or parenthesis that follows at once. */
  | { readonly kind: "next-operand" }
  /** Up to the next comment that matches, or the end of the file. */
  | { readonly kind: "region"; readonly end: RegExp };

export interface Instruction {
  readonly tool: "linter" | "types" | "coverage" | "formatter" | "bundler";
  readonly reach: Reach;
}

const FILE: Reach = { kind: "file" };
const OWN_LINE: Reach = { kind: "own-line" };
const NEXT_LINE: Reach = { kind: "next-lines", count: 1 };
const NEXT_CODE_LINE: Reach = { kind: "next-code-line" };
const NEXT_NODE: Reach = { kind: "next-node" };
const NEXT_OPERAND: Reach = { kind: "next-operand" };
const until = (end: RegExp): Reach => ({ kind: "region", end });

/** Tried in order, on a comment's words. */
const INSTRUCTIONS: readonly (readonly [RegExp, Instruction["tool"], Reach])[] = [
  [/^[\w:-]+[ -](ignore|disable)[ -](file|all)\b(?!-)|^organize-imports-ignore/, "linter", FILE],

  [
    /^(istanbul|[cv]8) ignore start|^node:coverage disable/,
    "coverage",
    until(/^\w+ ignore (stop|end)|coverage enable/),
  ],
  [/^deno-coverage-ignore-start/, "coverage", until(/^deno-coverage-ignore-stop/)],
  [/^(istanbul ignore|[cv]8 ignore (if|else))/, "coverage", NEXT_NODE],
  // c8 counts lines, and Vitest takes the node. See `instructionsOf`.
  [/^([cv]8|node:coverage) ignore next|^deno-coverage-ignore$/, "coverage", NEXT_LINE],
  [/^Stryker disable next-line/, "coverage", NEXT_CODE_LINE],
  [/^Stryker disable/, "coverage", until(/^Stryker restore/)],

  [/^(prettier|dprint|oxfmt|biome)-ignore-start/, "formatter", until(/-ignore-end/)],
  [/^@formatter:off/, "formatter", until(/^@formatter:on/)],
  [/^((prettier|dprint|deno-fmt|oxfmt)-ignore(?![\w-])|biome-ignore format)/, "formatter", NEXT_NODE],

  [/^[\w-]+[-:] ?disable-line\b|^(NOSONAR|jshint ignore:line|lgtm ?\[|gitleaks:allow|nosemgrep)/, "linter", OWN_LINE],
  [/^[\w-]+[-:] ?disable-next(-line)?\b|^codeql ?\[/, "linter", NEXT_LINE],
  [/^(biome|deno-lint|rome)-ignore(?![\w-])|^(noinspection|skipcq|deepcode ignore)\b/, "linter", NEXT_CODE_LINE],
  [/^\w+lint[-:]disable(?![\w-])|^jshint ignore:start/, "linter", until(/^\w+lint[-:]enable|^jshint ignore:end/)],

  [/^(@ts-(ignore|expect-error|types)|@deno-types|\$Flow(FixMe|ExpectedError))\b/, "types", NEXT_CODE_LINE],

  [/^[@#]__(PURE|NOINLINE|INLINE|KEY)__|^(GraphQL|HTML|css|sql|glsl)$/, "bundler", NEXT_OPERAND],
  [/^(webpack[A-Z]\w+|turbopack[A-Z]\w+) ?:|^@vite-ignore|^[@#]__NO_SIDE_EFFECTS__/, "bundler", NEXT_NODE],
];

/** Rules out most files from their text alone. */
export const MAY_HOLD_INSTRUCTIONS =
  /\/[/*].*(ignore|disable|@ts-|types|NOSONAR|lgtm|codeql|gitleaks|nosemgrep|noinspection|skipcq|formatter:|\$Flow|[@#]__|webpack|turbopack|(GraphQL|HTML|css|sql|glsl) \*\/)|@(type|satisfies)\b|^\s*\*?\s*\w+lint-disable/m;

/** A comment's text without its marks, on one line. */
export function wordsOf(comment: string): string {
  return comment
    .replace(/^\/[/*]+!?|\*+\/$|^\s*\*(?!\/)/gm, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** Some comments mean one thing to one tool and another to the next. */
export function instructionsOf(comment: string): Instruction[] {
  const words = wordsOf(comment);
  if (comment.startsWith("/**") && /@(type|satisfies)\s*\{/.test(words))
    return [{ tool: "types", reach: NEXT_OPERAND }];
  const [, tool, reach] = INSTRUCTIONS.find(([pattern]) => pattern.test(words)) ?? [];
  if (!tool || !reach || words.startsWith("result-migrate-")) return [];
  if (words.startsWith("nosemgrep")) return [OWN_LINE, NEXT_LINE].map((each) => ({ tool, reach: each }));
  if (tool !== "coverage" || reach !== NEXT_LINE) return [{ tool, reach }];
  const count = Number(/next (\d+)/.exec(words)?.[1] ?? 1);
  const lines: Instruction = { tool, reach: { kind: "next-lines", count } };
  return words.startsWith("v8") && count === 1 ? [lines, { tool, reach: NEXT_NODE }] : [lines];
}

/** Whether a comment speaks of the code right below it, and so must stay with it. */
export function isAboutNext(comment: string): boolean {
  return instructionsOf(comment).some(({ reach }) => reach.kind.startsWith("next-"));
}

/** Whether a comment speaks of all that follows it. */
export function isAboutRest(comment: string): boolean {
  return instructionsOf(comment).some(({ reach }) => reach.kind === "file" || reach.kind === "region");
}
