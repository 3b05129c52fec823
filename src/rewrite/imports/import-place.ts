// Where in a file a new import, or a new name of an import, goes.
import { ts } from "#ts-morph";
import { specifiersIn } from "../../analysis/modules/module-graph.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { commentsAt } from "../../analysis/syntax/comments.js";
import { isAboutNext, isAboutRest } from "../../analysis/syntax/instructions.js";
import { directivesOf } from "../../analysis/syntax/nodes.js";
import { groupBy } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import type { Insertion } from "../text/editor.js";
import { endOf, indent } from "../text/layout.js";
import { styleOf } from "../text/style.js";
import { importingStatements } from "../components.js";
import { aliasesIn } from "./aliases.js";
import { importSortedBefore } from "./import-order.js";

export type NameList = ts.NamedImports | ts.ObjectBindingPattern;

const FILE_COMMENT =
  /@(license|preserve|file|fileoverview|module|packageDocumentation|(no)?(flow|format|prettier)|jsx\w*|ts-((no)?check|self-types)|refresh|bun|\w+-environment)\b|copyright|SPDX-|^\/(\/\/|\*!)|^\/[/*]\s*(eslint(-env)?|globals?|exported|js[hl]int|flowlint)\s|-disable(?!-(next-)?line)/i;

/** Below the directives and the imports of packages, and above anything that could run the file's code in a cycle. */
export function importInsertion(project: Project, file: ts.SourceFile, text: string, firstEdit: number): Insertion {
  const statements = importingStatements(file, firstEdit);
  const loads = (statement: ts.Statement | undefined): ts.StringLiteralLike | undefined => {
    if (statement && ts.isImportDeclaration(statement)) return statement.moduleSpecifier as ts.StringLiteral;
    if (statement && ts.isImportEqualsDeclaration(statement))
      return specifiersIn(file).find(({ parent }) => parent === statement.moduleReference);
    const [only, ...more] =
      statement && ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
    return more.length > 0 ? undefined : specifiersIn(file).find(({ parent }) => parent === only?.initializer);
  };
  const isPackage = ({ text: specifier }: ts.StringLiteralLike): boolean =>
    /^@?\w/.test(specifier) && !resolverOf(project)(specifier, file.fileName)?.length;

  let index = statements[0] === file.statements[0] ? directivesOf(file).length : 0;
  for (let next = loads(statements[index]); next && isPackage(next); next = loads(statements[index])) index++;
  const [, specifier = ""] = /^import [^\n]* from .([^\n]*?).;?$/.exec(text) ?? [];
  const isOwn =
    specifier.startsWith(".") || aliasesIn(project, file).some(({ prefix }) => specifier.startsWith(prefix));
  const sortedBefore = isOwn && importSortedBefore(project, statements.slice(index), specifier);
  if (sortedBefore) return insertionBelow(sortedBefore, text);
  const [previous, next] = [statements[index - 1], statements[index] ?? file.endOfFileToken];
  const isAmongImports =
    ts.isImportDeclaration(next) || /^(const|let|var|import) [^=]*= require\(/.test(next.getText());
  if (previous && (endOf(previous) < previous.end || (!isAmongImports && loads(previous)))) {
    const startsGroup = isOwn && styleOf(project.codebase, file).groupsImports;
    return insertionBelow(previous, startsGroup ? `\n${text}` : text);
  }
  const pos = startWithOwnComments(next, isAmongImports && index === 0);
  const guard = /^[([`]/.test(next.getText()) && !text.endsWith(";") ? ";" : "";
  return { pos, text: indent(text + guard + (isAmongImports ? "\n" : "\n\n"), marginOf(next)) };
}

/** The comments right above a statement belong to it, unless they are about the whole file. */
function startWithOwnComments(statement: ts.Node, isHeaderLikely: boolean): number {
  const { text } = statement.getSourceFile();
  let start = statement.getStart();
  const leadingFrom = ts.getTrailingCommentRanges(text, statement.pos)?.at(-1)?.end ?? 0;
  for (const { pos, end } of commentsAt(text, statement.pos).reverse()) {
    const comment = text.slice(pos, end);
    const isDirective = isAboutNext(comment) || /result-migrate-ignore(?!-)/.test(comment);
    if (statement.pos > 0 && end <= leadingFrom) break;
    if (
      /\n\s*\n/.test(text.slice(end, start)) &&
      !/^\/\/\s*@ts-(ignore|expect-error)|istanbul ignore next/.test(comment)
    )
      break;
    if (!isDirective && (isHeaderLikely || isAboutRest(comment) || FILE_COMMENT.test(comment))) break;
    start = pos;
  }
  return start;
}

export function insertionBelow(statement: ts.Statement, text: string): Insertion {
  const source = statement.getSourceFile().text;
  const end = endOf(statement);
  const pos = ts.getTrailingCommentRanges(source, end)?.at(-1)?.end ?? end;
  return {
    pos,
    text: indent(`\n${text}`, marginOf(statement)) + (/^[ \t]*\S/.test(source.slice(pos, pos + 80)) ? "\n" : ""),
  };
}

/** The top level of a component's script is often indented. */
function marginOf(statement: ts.Node): string {
  const { text } = statement.getSourceFile();
  const start = statement.getStart();
  return /^[ \t]*$/.exec(text.slice(text.lastIndexOf("\n", start) + 1, start))?.[0] ?? "";
}

export function byName(a: string, b: string): number {
  return a.replace("type ", "").localeCompare(b.replace("type ", ""), "en");
}

/** Each name goes in its alphabetical place, on a line of its own if the others are. */
export function joinList(list: NameList, names: readonly string[]): Insertion[] {
  const elements = [...list.elements];
  const [, margin] = /^[^\n]*\n([ \t]*)/.exec(list.getText()) ?? [];
  const separator = margin === undefined ? ", " : `,\n${margin}`;
  const nextAfter = (name: string): ts.Node | undefined =>
    elements.find((element) => element.getText().startsWith("...") || byName(element.getText(), name) > 0);
  return [...groupBy(names.toSorted(byName), nextAfter)].map(([next, own]) =>
    next
      ? { pos: next.getStart(), text: own.join(separator) + separator }
      : { pos: elements.at(-1)?.end ?? list.end, text: separator + own.join(separator) },
  );
}
