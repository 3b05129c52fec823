import { isBuiltin } from "node:module";
import { ts } from "ts-morph";
import { moduleKindOf } from "../analysis/module-kind.js";
import { specifiersIn } from "../analysis/references/module-graph.js";
import { resolverOf } from "../analysis/references/resolve.js";
import { commentsAt } from "../analysis/syntax/comments.js";
import { occurrencesOf } from "../analysis/syntax/file-index.js";
import { directivesOf, keyText } from "../analysis/syntax/nodes.js";
import { referencesTo, variableOf } from "../analysis/syntax/scopes.js";
import { append } from "../project/collections.js";
import { declaredRange, packageNameOf } from "../project/dependencies.js";
import type { Project } from "../project/project.js";
import { rangeOf, type Range } from "./editor.js";
import { isBinding } from "./names.js";
import type { RuntimeHome } from "./runtime-home.js";
import { specifierOf } from "./specifiers.js";
import { styleOf } from "./style.js";
import type { Target, Word } from "./target.js";

type NameList = ts.NamedImports | ts.ObjectBindingPattern;

const ALIASES: Record<Word, string> = {
  Ok: "resultOk",
  Err: "resultErr",
  Result: "ResultOf",
  safe: "trySafe",
  until: "tryUntil",
  unwrap: "unwrapResult",
  flatten: "flattenResult",
};
const FILE_COMMENT =
  /@(license|preserve|file|fileoverview|module|flow|jsx\w*|ts-(no)?check|\w+-environment)\b|copyright|^\/\/\/|^\/\*\s*(eslint|global)|-disable(?!-(next-)?line)/i;

/** Gathers what one file's new code needs, and writes the imports for it. */
export class Imports {
  /** Set once something is needed from the runtime. */
  home: RuntimeHome | undefined;
  private readonly locals = new Map<Word, string>();
  private readonly wanted = new Map<string, string[]>();
  private readonly types = new Map<string, string[]>();

  constructor(
    private readonly project: Project,
    private readonly file: ts.SourceFile,
    private readonly target: Target,
    private readonly homeOf: (file: ts.SourceFile) => RuntimeHome,
  ) {}

  /** The name under which the file knows one of the library's words. */
  name(word: Word): string {
    const known = this.locals.get(word);
    if (known) return known;
    const specifier = this.specifierFor(word);
    const exported = this.target.library?.names[word] ?? word;
    const local = this.importedAs(exported, specifier) ?? this.add(word, exported, specifier);
    this.locals.set(word, local);
    return local;
  }

  specifierFor(word: Word): string {
    const home = this.homeOf(this.file);
    if (this.target.library?.names[word]) return this.target.library.specifier;
    this.home = home;
    return home.status === "imported" ? home.specifier : specifierOf(this.project, this.file, home.path);
  }

  /** False if the name is taken. */
  addType(name: string, path: string): boolean {
    const specifier = specifierOf(this.project, this.file, path);
    if (this.types.get(specifier)?.includes(name)) return true;
    if (this.isTaken(name) || Object.hasOwn(ALIASES, name) || [...this.types.values()].flat().includes(name))
      return false;
    append(this.types, specifier, name);
    return true;
  }

  /** New names join an import of the same module where there is one. */
  render(): (Range & { text: string })[] {
    const { quote, semicolon, bracePadding } = styleOf(this.file);
    const isCommonJs = moduleKindOf(this.project, this.file) === "commonjs";
    const braced = (names: readonly string[]): string => `{${bracePadding}${names.join(", ")}${bracePadding}}`;
    const byName = (a: string, b: string): number => a.replace("type ", "").localeCompare(b.replace("type ", ""), "en");
    const joined: (Range & { text: string })[] = [];
    const statements: string[] = [];
    for (const [specifier, names] of this.wanted) {
      const list = this.listsFrom(specifier).find(
        (each) => !each.parent.getText().startsWith("type ") && !/\/[/*]|\.\.\./.test(each.getText()),
      );
      const all = braced([...names, ...(list?.elements.map((element) => element.getText()) ?? [])].sort(byName));
      const from = quote + specifier + quote;
      if (list) joined.push({ ...rangeOf(list), text: all });
      else statements.push(isCommonJs ? `const ${all} = require(${from})` : `import ${all} from ${from}`);
    }
    for (const [specifier, names] of this.types)
      statements.push(`import type ${braced(names.sort())} from ${quote}${specifier}${quote}`);
    return statements.length === 0
      ? joined
      : [this.insertion(statements.map((text) => text + semicolon).join("\n")), ...joined];
  }

  private add(word: Word, exported: string, specifier: string): string {
    let local = exported;
    for (let attempt = 1; this.isTaken(local); attempt++) local = ALIASES[word] + (attempt > 1 ? attempt : "");
    const renaming = moduleKindOf(this.project, this.file) === "commonjs" ? ": " : " as ";
    append(
      this.wanted,
      specifier,
      (word === "Result" ? "type " : "") + (local === exported ? local : exported + renaming + local),
    );
    return local;
  }

  private isTaken(name: string): boolean {
    return occurrencesOf(name, this.file).some(isBinding);
  }

  private listsFrom(specifier: string): NameList[] {
    return specifiersIn(this.file).flatMap((node) => {
      if (node.text !== specifier) return [];
      const { parent } = node;
      const isTopLevel = ts.isVariableDeclaration(parent.parent) && parent.parent.parent.parent.parent === this.file;
      const list = ts.isImportDeclaration(parent)
        ? parent.importClause?.namedBindings
        : isTopLevel
          ? (parent.parent as ts.VariableDeclaration).name
          : undefined;
      return list && (ts.isNamedImports(list) || ts.isObjectBindingPattern(list)) ? [list] : [];
    });
  }

  /** The name of an earlier import, unless something in the file shadows it. */
  private importedAs(exported: string, specifier: string): string | undefined {
    for (const element of this.listsFrom(specifier).flatMap((list) => [...list.elements])) {
      const { name } = element;
      if (keyText(element.propertyName ?? name) !== exported || !ts.isIdentifier(name)) continue;
      const variable = variableOf(name);
      const own = new Set<ts.Node>([name, ...(variable ? referencesTo(variable) : [])]);
      const isShadowed = occurrencesOf(name.text, this.file).some(
        (node) => isBinding(node) && !own.has(node) && !ts.isTypeReferenceNode(node.parent),
      );
      if (!isShadowed && (exported === "Result" || !ts.isTypeOnlyImportDeclaration(element))) return name.text;
    }
    return undefined;
  }

  /** Below the directives and the imports of packages, and above anything that could run the file's code in a cycle. */
  private insertion(text: string): Range & { text: string } {
    const { file, project } = this;
    const loads = (statement: ts.Statement | undefined): ts.StringLiteralLike | undefined => {
      if (statement && ts.isImportDeclaration(statement)) return statement.moduleSpecifier as ts.StringLiteral;
      const [only, ...more] =
        statement && ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
      return more.length > 0 ? undefined : specifiersIn(file).find(({ parent }) => parent === only?.initializer);
    };
    const isPackage = ({ text: specifier }: ts.StringLiteralLike): boolean =>
      isBuiltin(specifier) ||
      (declaredRange(project.codebase, file.fileName, packageNameOf(specifier)) !== undefined &&
        resolverOf(project)(specifier, file.fileName)?.length === 0);

    let index = directivesOf(file).length;
    for (let next = loads(file.statements[index]); next && isPackage(next); next = loads(file.statements[index]))
      index++;
    const [previous, next] = [file.statements[index - 1], file.statements[index] ?? file.endOfFileToken];
    const isAmongImports = loads(file.statements[index]) !== undefined;
    if (!isAmongImports && previous && loads(previous)) {
      const end = ts.getTrailingCommentRanges(file.text, previous.end)?.at(-1)?.end ?? previous.end;
      return { pos: end, end, text: `\n${text}${/^[ \t]*\S/.test(file.text.slice(end, end + 80)) ? "\n" : ""}` };
    }
    const pos = this.startWithOwnComments(next, isAmongImports && index === 0);
    const guard = /^[([`]/.test(next.getText()) && !text.endsWith(";") ? ";" : "";
    return { pos, end: pos, text: text + guard + (isAmongImports ? "\n" : "\n\n") };
  }

  /** The comments right above a statement belong to it, unless they are about the whole file. */
  private startWithOwnComments(statement: ts.Node, isHeaderLikely: boolean): number {
    const { text } = this.file;
    let start = statement.getStart();
    const leadingFrom = ts.getTrailingCommentRanges(text, statement.pos)?.at(-1)?.end ?? 0;
    for (const { pos, end } of commentsAt(text, statement.pos).reverse()) {
      const comment = text.slice(pos, end);
      const isDirective = /@ts-(ignore|expect-error)|-next-line|-ignore\b(?!-file)/.test(comment);
      if ((statement.pos > 0 && end <= leadingFrom) || /\n\s*\n/.test(text.slice(end, start))) break;
      if (!isDirective && (isHeaderLikely || FILE_COMMENT.test(comment))) break;
      start = pos;
    }
    return start;
  }
}
