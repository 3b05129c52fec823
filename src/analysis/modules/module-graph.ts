import { ts } from "#ts-morph";
import { append, groupBy, memoize, memoizeWeakly } from "../../project/collections.js";
import { hasScriptExtension, sourceIndexOf } from "../../project/files/source-index.js";
import { relativePath } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { commonStemOf } from "../../surroundings/callers/swapped-modules.js";
import { listedAs } from "../../surroundings/frameworks.js";
import { indexOf } from "../syntax/file-index.js";
import { accessedKey, calleeName, callOf, callTaking, directivesOf, isAccess, keyText } from "../syntax/nodes.js";
import { referencesTo, variableOf } from "../syntax/scopes.js";
import { computedImportsIn, isImportOrRequire } from "./computed-imports.js";
import { configuredPathsIn } from "./configured-paths.js";
import type { Obstacle } from "../obstacle.js";
import { mentionInUnread } from "./mentions.js";
import { loadersIn } from "./loaders.js";
import { replacementsIn } from "./replaced-modules.js";
import { resolverOf } from "./resolve.js";
import { moduleNameOf, specifiersIn } from "./specifiers.js";
import { componentExportEscape } from "./templates.js";

export { moduleNameOf, specifiersIn };

const MOCKING = listedAs("mockingCalls");
const EXPORTING_DIRECTIVES = listedAs("exportingDirectives");
const TEST_FUNCTIONS = new Set(["describe", "suite", "test", "it", "expect"]);

export interface ModuleGraph {
  /** The specifiers that import a file. */
  importsOf(path: string): readonly ts.StringLiteralLike[];
  /** Ways to any export of a file that cannot be followed. */
  escapesOf(file: ts.SourceFile): readonly Obstacle[];
  /** An import that leads nowhere, yet takes something that may be this export. */
  unresolvedImportOf(file: ts.SourceFile, name: string): ts.Node | undefined;
  /** Whether a new file in this folder would be loaded by a computed path. */
  isLoadedWhole(folder: string): boolean;
}

/** Such as `use server` and `use cache`, with which a framework serialises what a function returns. */
export function isFrameworkDirective(text: string): boolean {
  return EXPORTING_DIRECTIVES.has(/^use \w+/.exec(text)?.[0] ?? text);
}

export const moduleGraphOf = memoizeWeakly((project: Project): ModuleGraph => {
  const { codebase } = project;
  const resolve = resolverOf(project);
  const imports = new Map<string, ts.StringLiteralLike[]>();
  const escapes = new Map<string, Obstacle[]>();
  const unresolvedByStem = new Map<string, ts.Node>();
  const unresolvedByName = new Map<string, ts.Node>();
  let unresolvedWhole: ts.Node | undefined;
  let opaqueAlias: ts.Node | undefined;

  for (const file of project.allTrees()) {
    const specifiers = new Set<ts.Node>(specifiersIn(file));
    for (const at of specifiers as Set<ts.StringLiteralLike>) {
      const targets = resolve(at.text, file.fileName);
      for (const target of targets ?? []) {
        append(imports, target, at);
        if (isMacroImport(at.parent))
          append(escapes, target, { reason: "framework", detail: "is run by a bundler, as a macro", at });
        if (targets?.length !== 1)
          append(escapes, target, {
            reason: "polymorphic",
            detail: "is in one of several files that an import may load",
            at,
          });
      }
      if (targets) continue;
      if (!/\.(?![cm]?[jt]sx?$)(s?css|less|svg|png|jpe?g|json|vue|svelte|astro|html)$/.test(at.text)) {
        unresolvedByStem.set(moduleNameOf(at.text), at);
        if (takesWhole(at.parent)) unresolvedWhole ??= at;
        if (takesWhole(at.parent) && isOpaqueAlias(project, at)) opaqueAlias ??= at;
      }
      for (const name of importedNames(at.parent)) unresolvedByName.set(name, at);
    }
    for (const [at, escape] of pathStringsIn(file, !!project.sourceOf(file)?.isTest)) {
      if (specifiers.has(at)) continue;
      // The keys of a stub table are relative to the module under test.
      const [subject] = (ts.isPropertyAssignment(at.parent) && callTaking(at.parent.parent)?.arguments) || [];
      const importers = subject && ts.isStringLiteralLike(subject) ? (resolve(subject.text, file.fileName) ?? []) : [];
      for (const target of [file.fileName, ...importers].flatMap((importer) => resolve(at.text, importer) ?? []))
        append(escapes, target, escape);
    }
    for (const [at, target] of configuredPathsIn(project, file, specifiers))
      append(escapes, target, { reason: "named-elsewhere", detail: "is in a file that is named by its path", at });
  }

  const computed = project
    .allTrees()
    .filter((file) => project.sourceOf(file)?.role !== "generated")
    .flatMap((file) => [...computedImportsIn(project, file), ...loadersIn(project, file)]);
  const variants = groupBy(
    [...codebase.sources.map(({ path }) => path), ...codebase.otherFiles.filter((path) => /\.d\.[cm]?ts$/.test(path))],
    (path) => commonStemOf(codebase, path).replace("/__mocks__/", "/"),
  );

  const importsOf = (path: string): ts.StringLiteralLike[] => imports.get(path) ?? [];
  const replacementOf = replacementsIn(project, importsOf);
  const isOrphan = ({ fileName }: ts.SourceFile): boolean =>
    !imports.get(fileName)?.some((at) => !project.sourceOf(at)?.isTest);
  const escapesOf = memoize((file: ts.SourceFile): Obstacle[] => {
    const path = file.fileName;
    const loader = computed.find(
      ({ at, prefix, matches, onlyOrphans }) =>
        path.startsWith(prefix) &&
        matches(path) &&
        (!onlyOrphans || (isOrphan(file) && at.getSourceFile() !== file && !project.sourceOf(at)?.isTest)),
    );
    const unresolved = unresolvedByStem.get(moduleNameOf(path));
    const others = variants.get(commonStemOf(codebase, path))?.filter((other) => other !== path) ?? [];
    const found: (Obstacle | false | undefined)[] = [
      componentExportEscape(project, file),
      ...(escapes.get(path) ?? []),
      ...others.map((other) => variantEscape(relativePath(codebase.cwd, other))),
      replacementOf(path),
      loader && { reason: "dynamic-import", detail: "may be loaded by a computed path", at: loader.at },
      unresolved && {
        reason: "unresolved-import",
        detail: "may be what an unresolved import stands for",
        at: unresolved,
      },
      directivesOf(file).some(isFrameworkDirective) && {
        reason: "framework",
        detail: `is exported by a "${directivesOf(file).find(isFrameworkDirective)}" file`,
      },
      mentionInUnread(project, moduleNameOf(path).split(/\W/).at(-1) ?? ""),
    ];
    return found.filter((escape) => !!escape);
  });

  return {
    importsOf,
    escapesOf,
    // A default export has no name to go by, but one that nothing else imports is there for somebody.
    unresolvedImportOf: (file, name) =>
      unresolvedByName.get(name) ?? (name !== "default" ? undefined : isOrphan(file) ? unresolvedWhole : opaqueAlias),
    isLoadedWhole: (folder) =>
      computed.some(({ prefix, matches }) => prefix === `${folder}/` && matches(`${folder}/result.ts`)),
  };
});

function variantEscape(other: string): Obstacle {
  if (other.includes("__mocks__/")) return { reason: "mocked", detail: `is mocked by ${other}` };
  if (/\.d\.[cm]?ts$/.test(other)) return { reason: "typed-elsewhere", detail: `is declared in ${other}` };
  return { reason: "polymorphic", detail: `is in a file for which ${other} may be loaded` };
}

/** Strings that may name a module: those that a mock takes, all relative paths, and the aliases that a test passes on. */
function* pathStringsIn(file: ts.SourceFile, isTest: boolean): Generator<[ts.StringLiteralLike, Obstacle]> {
  const { names, calls } = indexOf(file);
  for (const call of calls) {
    const [first] = MOCKING.has(calleeName(call) ?? "") ? call.arguments : [];
    const at = first && isImportOrRequire(first) ? first.arguments[0] : first;
    if (at && ts.isStringLiteralLike(at)) yield [at, { reason: "mocked", detail: "is in a module that is mocked", at }];
  }
  for (const [text, nodes] of names) {
    if (isTest && /^[#@~$][\w/.-]*\w$/.test(text)) {
      for (const at of nodes.filter(ts.isStringLiteralLike).filter(isStubbed))
        yield [at, { reason: "mocked", detail: "is in a module that a test may replace", at }];
    }
    if (!/^\.\.?\/.*\w/.test(text)) continue;
    for (const at of nodes.filter(ts.isStringLiteralLike)) {
      if (!ts.isModuleDeclaration(at.parent) && (!ts.isLiteralTypeNode(at.parent) || hasScriptExtension(text)))
        yield [at, { reason: "named-elsewhere", detail: "is in a file that is named by its path", at }];
    }
  }
}

/** The key of a stub table, or the first argument of a call that is not about naming a test. */
function isStubbed(text: ts.StringLiteralLike): boolean {
  const { parent } = text;
  if (ts.isPropertyAssignment(parent)) return parent.name === text;
  const call = callTaking(text);
  return call?.arguments?.[0] === text && !TEST_FUNCTIONS.has(firstNameOf(call.expression) ?? "");
}

/** `test` in `test.each(rows)`. */
function firstNameOf(node: ts.Expression): string | undefined {
  return isAccess(node) || ts.isCallExpression(node) ? firstNameOf(node.expression) : keyText(node);
}

/** `with { type: "macro" }`, which has Bun and Parcel put what a call returns into the bundle. */
function isMacroImport(statement: ts.Node): boolean {
  const attributes = ts.isImportDeclaration(statement) ? statement.attributes?.elements : undefined;
  return !!attributes?.some(({ value }) => ts.isStringLiteral(value) && value.text === "macro");
}

/** `@store`, where no file has that name: no package is spelled so, and it may stand for any file. */
function isOpaqueAlias({ codebase }: Project, { text }: ts.StringLiteralLike): boolean {
  return /^[@~#$][\w-]+$/.test(text) && sourceIndexOf(codebase).endingIn(moduleNameOf(text)).length === 0;
}

function takesWhole(statement: ts.Node): boolean {
  if (ts.isImportDeclaration(statement)) return statement.importClause?.name !== undefined;
  const { parent } = statement;
  return ts.isVariableDeclaration(parent) ? ts.isIdentifier(parent.name) : callOf(statement) !== undefined;
}

function importedNames(statement: ts.Node): string[] {
  let bindings: ts.Node | undefined;
  if (ts.isImportDeclaration(statement)) bindings = statement.importClause?.namedBindings;
  else if (ts.isExportDeclaration(statement)) bindings = statement.exportClause;
  else if (ts.isVariableDeclaration(statement.parent)) bindings = statement.parent.name;
  const { elements = [] } = (bindings ?? {}) as { elements?: readonly ts.ImportSpecifier[] };
  const wholes = [
    bindings,
    bindings && ts.isNamespaceImport(bindings) ? bindings.name : undefined,
    ts.isImportDeclaration(statement) ? statement.importClause?.name : undefined,
  ];
  const variables = wholes.flatMap((name) => (name && ts.isIdentifier(name) && variableOf(name)) || []);
  const members = [statement, ...variables.flatMap(referencesTo)].flatMap(
    ({ parent }) => (isAccess(parent) && accessedKey(parent)) || [],
  );
  return [...elements.map((element) => (element.propertyName ?? element.name)?.text), ...members];
}
