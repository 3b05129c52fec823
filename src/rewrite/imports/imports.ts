import { ts } from "#ts-morph";
import { moduleKindOf } from "../../analysis/module-kind.js";
import { specifiersIn } from "../../analysis/modules/module-graph.js";
import { occurrencesOf } from "../../analysis/syntax/file-index.js";
import { keyText } from "../../analysis/syntax/nodes.js";
import { isBinding, referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import type { Module } from "../../plan/signatures/class-imports.js";
import { append } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import type { Insertion } from "../text/editor.js";
import { byName, importInsertion, insertionBelow, joinList, type NameList } from "./import-place.js";
import type { RuntimeHome, RuntimeHomes } from "./runtime-home.js";
import { specifierOf } from "./specifiers.js";
import { styleOf } from "../text/style.js";
import { SIGN_OF_ONLY, type Target, type Word } from "../target.js";

const ALIASES: Record<Word, string> = {
  Ok: "resultOk",
  Err: "resultErr",
  Result: "ResultOf",
  safe: "trySafe",
  until: "tryUntil",
  hasCode: "hasErrorCode",
  unwrap: "unwrapResult",
  flatten: "flattenResult",
  mapResults: "mapToResult",
  allResults: "allToResult",
};

/** Gathers what one file's new code needs, and writes the imports for it. */
export class Imports {
  /** Where the words that it has asked the runtime for come from. */
  readonly homes = new Set<RuntimeHome>();
  private readonly locals = new Map<string, string>();
  private readonly wanted = new Map<string, string[]>();
  /** The error classes, by name. */
  private readonly classes = new Map<string, { readonly specifier: string; readonly isType: boolean }>();

  constructor(
    private readonly project: Project,
    private readonly file: ts.SourceFile,
    private readonly target: Target,
    private readonly homeOf: RuntimeHomes,
  ) {}

  /** The name under which the file knows one of the library's words. */
  name(word: Word): string {
    return this.nameFrom(this.specifierFor(word), word);
  }

  /** The name of a `safe` or `until` that takes `only`. */
  selective(word: "safe" | "until"): string {
    return this.nameFrom(this.specifierFor(SIGN_OF_ONLY), word);
  }

  private nameFrom(specifier: string, word: Word): string {
    const key = `${word} ${specifier}`;
    const known = this.locals.get(key);
    if (known) return known;
    const exported = this.target.library?.names[word] ?? word;
    const local = this.importedAs(exported, specifier) ?? this.add(word, exported, specifier);
    this.locals.set(key, local);
    return local;
  }

  specifierFor(word: Word): string {
    if (this.target.library?.names[word]) return this.target.library.specifier;
    const home = this.homeOf(this.file, word);
    this.homes.add(home);
    if (home.status === "imported") return home.specifier;
    return home.specifier ?? specifierOf(this.project, this.file, home.path);
  }

  /** False if the name is taken. */
  addType(name: string, from: Module): boolean {
    const specifier = this.specifierOfModule(from);
    const known = this.classes.get(name);
    if (known) return !known.isType || known.specifier === specifier;
    if (this.isTaken(name) || Object.hasOwn(ALIASES, name)) return false;
    this.classes.set(name, { specifier, isType: true });
    return true;
  }

  /** The file must not mention the name yet. */
  addValue(name: string, from: Module): void {
    this.classes.set(name, { specifier: this.specifierOfModule(from), isType: false });
  }

  private specifierOfModule(module: Module): string {
    return "path" in module ? specifierOf(this.project, this.file, module.path) : module.specifier;
  }

  /** New names join an import of the same module where there is one. */
  render(firstEdit: number): Insertion[] {
    const { file } = this;
    const { quote, semicolon, bracePadding } = styleOf(this.project.codebase, file);
    const isCommonJs = moduleKindOf(this.project, file) === "commonjs";
    const braced = (names: string[]): string => `{${bracePadding}${names.sort(byName).join(", ")}${bracePadding}}`;
    const joined: Insertion[] = [];
    const unjoined = (wanted: Map<string, string[]>, isType: boolean): [string, string][] =>
      [...wanted].flatMap(([specifier, names]) => {
        const list = this.listsFrom(specifier).find(
          (each) => each.elements.length > 0 && (isType || !isTypeOnly(each)),
        );
        // A file of interfaces must not come to load the runtime.
        const [, soleType] = /^type ([^,]+)$/.exec(names.join()) ?? [];
        if (!list) return [[soleType ? `type ${braced([soleType])}` : braced(names), quote + specifier + quote]];
        joined.push(...joinList(list, isType && !isTypeOnly(list) ? names.map((name) => `type ${name}`) : names));
        return [];
      });
    const [classValues, classTypes] = [new Map<string, string[]>(), new Map<string, string[]>()];
    for (const [name, { specifier, isType }] of this.classes) {
      const joinsValue = [...this.classes.values()].some((other) => !other.isType && other.specifier === specifier);
      append(joinsValue ? classValues : classTypes, specifier, isType && joinsValue ? `type ${name}` : name);
    }
    const valuesFor = (wanted: Map<string, string[]>): string[] =>
      unjoined(wanted, false).map(
        ([names, from]) =>
          (isCommonJs ? `const ${names} = require(${from})` : `import ${names} from ${from}`) + semicolon,
      );
    const values = valuesFor(this.wanted);
    const classes = [
      ...valuesFor(classValues),
      ...unjoined(classTypes, true).map(([names, from]) => `import type ${names} from ${from}${semicolon}`),
    ];
    // Below the others, so that the modules load in the order that they had.
    const lastImport = file.statements.findLast(ts.isImportDeclaration);
    if (lastImport && classes.length > 0) joined.push(insertionBelow(lastImport, classes.splice(0).join("\n")));
    const statements = [...values, ...classes];
    return statements.length === 0
      ? joined
      : [importInsertion(this.project, file, statements.join("\n"), firstEdit), ...joined];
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
    return occurrencesOf(name, this.file).some(isBinding) || [...this.locals.values()].includes(name);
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
}

function isTypeOnly({ parent }: NameList): boolean {
  return ts.isImportClause(parent) && parent.phaseModifier === ts.SyntaxKind.TypeKeyword;
}
