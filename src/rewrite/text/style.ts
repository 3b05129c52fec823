import { ts } from "#ts-morph";
import type { Codebase, Package, Source } from "../../project/codebase.js";
import { groupBy, lazy, memoize, memoizeWeakly } from "../../project/collections.js";
import { packageOf } from "../../project/files/discover.js";

/** How a file is written, so that new text can follow it. */
export interface Style {
  readonly quote: string;
  /** `;` or nothing. */
  readonly semicolon: string;
  readonly indent: string;
  /** `,` or nothing, after the last argument of a call that spans lines. */
  readonly trailingComma: string;
  /** The same, after the last member of an object or an import. */
  readonly memberComma: string;
  /** A space or nothing, inside the braces of an import. */
  readonly bracePadding: string;
  readonly wrapsSoleParameter: boolean;
  /** Whether a blank line parts the imports of packages from the relative ones. */
  readonly groupsImports: boolean;
  /** Whether an `if` with only one statement has braces around it. */
  readonly bracesBodies: boolean;
  readonly width: number;
}

const SAMPLE_FILES = 30;
const SAMPLE_LENGTH = 5000;
/** So many lines must come close to a width before it counts as the limit. */
const LINES_NEAR_A_LIMIT = 15;

/** Where a file shows no habit, the other files of its package decide. */
export function styleOf(codebase: Codebase, file: ts.SourceFile): Style {
  return stylesIn(codebase)(file);
}

const stylesIn = memoizeWeakly((codebase: Codebase) => {
  const written = codebase.sources.filter(({ role }) => role === "editable" || role === "outside-paths");
  const byPackage = groupBy(written, ({ path }) => packageOf(codebase, path));
  const habitsIn = memoize((owner: Package | undefined) => habitsOf(sampleOf(byPackage.get(owner) ?? [])));
  return memoize((file: ts.SourceFile) => readStyle(file, habitsIn(packageOf(codebase, file.fileName))));
});

function sampleOf(sources: readonly Source[]): string {
  const step = Math.ceil(sources.length / SAMPLE_FILES);
  return sources.flatMap(({ text }, index) => (index % step === 0 ? text.slice(0, SAMPLE_LENGTH) : [])).join("\n");
}

type Habit =
  "singleQuotes" | "trailingCommas" | "memberCommas" | "paddings" | "wrappedParameters" | "importGroups" | "braces";

/** For each habit, how much more often a text follows it than not. */
type Habits = Record<Habit, () => number> & { width(): number | undefined };

function habitsOf(text: string): Habits {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return {
    singleQuotes: lazy(() => count(/(from |require\()'/g) - count(/(from |require\()"/g)),
    trailingCommas: lazy(() => count(/,\r?\n\s*\)/g) - count(/[^,\s]\r?\n\s*\)/g) / 2),
    memberCommas: lazy(() => count(/,\r?\n\s*\}/g) - count(/\w\r?\n\s*\}(,|\)| from| =)/g)),
    paddings: lazy(() => count(/(import|const) \{ /g) - count(/(import|const) \{\w/g)),
    wrappedParameters: lazy(() => count(/\(\w+\) =>/g) - count(/[(,=] ?\w+ =>/g)),
    importGroups: lazy(
      () => count(/from ["'][^.\n]*\n\s*\nimport .* from ["']\./g) - count(/from ["'][^.\n]*\nimport .* from ["']\./g),
    ),
    braces: lazy(
      () =>
        count(/^[ \t]*if \(.*\) \{\r?\n.*\n[ \t]*\}/gm) - count(/^[ \t]*if \(.*\)\s+(return|throw|break|continue)\b/gm),
    ),
    width: lazy(() => limitOf(text)),
  };
}

function readStyle(file: ts.SourceFile, usual: Habits): Style {
  const { text } = file;
  const own = habitsOf(text);
  const vote = (habit: Habit): number => own[habit]() || usual[habit]();
  let [singleQuotes, semicolons, paddings, braces] = [0, 0, 0, 0];
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent))
      singleQuotes += text[node.end - 1] === "'" ? 1 : -1;
    if (ts.isNamedImports(node) || ts.isObjectBindingPattern(node))
      paddings += /\s/.test(text[node.end - 2] ?? "") ? 1 : -1;
    if (ts.isIfStatement(node) && !node.elseStatement) braces += bracesVoteOf(node.thenStatement);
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
  return {
    quote: (singleQuotes || usual.singleQuotes()) > 0 ? "'" : '"',
    semicolon: semicolons >= 0 ? ";" : "",
    indent: indentUnitOf(text),
    trailingComma: vote("trailingCommas") > 0 ? "," : "",
    memberComma: vote("memberCommas") > 0 ? "," : "",
    bracePadding: (paddings || usual.paddings()) >= 0 ? " " : "",
    wrapsSoleParameter: vote("wrappedParameters") >= 0,
    groupsImports: vote("importGroups") > 0,
    bracesBodies: (braces || usual.braces()) > 0,
    width: Math.max(usual.width() ?? own.width() ?? 100, leastWidthOf(text)),
  };
}

/** Several statements need their braces, and so say nothing. */
function bracesVoteOf(body: ts.Statement): number {
  return ts.isBlock(body) ? Number(body.statements.length === 1) : -1;
}

/** Without comments, which formatters do not wrap. */
function codeLinesOf(text: string): string[] {
  return text.match(/^(?![ \t]*[/*]).{61,}/gm) ?? [];
}

/** A formatter breaks neither a string nor the prose of a comment, so such a line says nothing. */
function countWiderThan(width: number, lines: readonly string[]): number {
  return lines.filter((line) => line.length > width && !/['"`]|\/[/*]|\w\.?$|(\w+ ){4}/.test(line)).length;
}

/** The width that many lines come close to and hardly any passes. */
function limitOf(text: string): number | undefined {
  const lines = codeLinesOf(text);
  return [80, 100, 120].find((width) => {
    const near = lines.filter(({ length }) => length > width - 20 && length <= width).length;
    return near >= LINES_NEAR_A_LIMIT && countWiderThan(width, lines) * LINES_NEAR_A_LIMIT < near;
  });
}

function leastWidthOf(text: string): number {
  const lines = codeLinesOf(text);
  return [80, 100].find((width) => countWiderThan(width, lines) <= 1) ?? 120;
}

/** The most frequent step by which a line after an opening brace is indented. */
function indentUnitOf(text: string): string {
  const votes = new Map<string, number>();
  for (const [, outer = "", inner = ""] of text.matchAll(/^([ \t]*)\S.*\{\r?\n(?=([ \t]+)\S)/gm)) {
    const step = inner.slice(outer.length);
    if (step) votes.set(step, (votes.get(step) ?? 0) + 1);
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "  ";
}

export function fitsIn({ width }: Style, line: string): boolean {
  return line.replaceAll("\t", "    ").length <= width;
}
