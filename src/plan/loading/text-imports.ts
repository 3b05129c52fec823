// Sources that the program takes as text, or copies as they are: to show them, to evaluate them or to serve them.
import { posix } from "node:path";
import picomatch from "picomatch";
import { ts } from "#ts-morph";
import { isGlobImport, isImportOrRequire } from "../../analysis/modules/computed-imports.js";
import { filesOfGlob } from "../../analysis/modules/globs.js";
import { hasEsmSyntax } from "../../analysis/modules/module-syntax.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { specifiersIn } from "../../analysis/modules/specifiers.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { calleeName, findAll, hasModifier, keyText, withoutWrappers } from "../../analysis/syntax/nodes.js";
import { memoizeWeakly } from "../../project/collections.js";
import { pathOnDisk } from "../../project/components/script-paths.js";
import { packageOf } from "../../project/files/discover.js";
import { relativePath } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { componentsOf } from "../../surroundings/callers/components.js";
import { resolveLoosely } from "../../surroundings/callers/specifiers.js";
import { fileReadsIn, stringsOf } from "./file-reads.js";
import { isTypeOnly } from "./type-stripping.js";

/** The queries, loaders and `type` attributes with which a file is still built as a module. Any other may give its text. */
const BUILDS_MODULE = /^((shared)?worker|macro|(babel|comlink|esbuild|swc|ts|worker)(-loader)?)$/;
/** Parcel's named pipelines that do not bundle. */
const TEXT_SCHEME = /^(raw|copy|text):/;
const RAW_IN_PAGE = /["']([^"'\n]+)\?(?:raw|url)\b/g;

/** The place that takes a source, or the component that holds it, as text. */
export function textUseOf(project: Project, { fileName }: ts.SourceFile): string | undefined {
  return textUsesIn(project).get(pathOnDisk(fileName));
}

const textUsesIn = memoizeWeakly((project: Project): Map<string, string> => {
  const { codebase } = project;
  const uses = new Map(fileReadsIn(project).map(([path, at]) => [path, project.placeOf(at)]));
  for (const file of project.allTrees()) {
    const found = [
      ...specifiersIn(file).map((specifier) => [specifier, importedAsText(project, specifier)] as const),
      ...indexOf(file).calls.map(
        (call) => [call, [...globbedAsText(project, call), ...computedAsText(project, call)]] as const,
      ),
    ];
    for (const [at, paths] of found) for (const path of paths) uses.set(path, project.placeOf(at));
  }
  for (const { path: page, text } of componentsOf(codebase))
    for (const [, specifier = ""] of text.matchAll(RAW_IN_PAGE))
      for (const path of resolveLoosely(codebase, page, specifier).files)
        uses.set(path, relativePath(codebase.cwd, page));
  return uses;
});

function importedAsText(project: Project, specifier: ts.StringLiteralLike): readonly string[] {
  const { parent, text } = specifier;
  const importer = specifier.getSourceFile().fileName;
  const settings = ts.isImportDeclaration(parent) ? parent.attributes : (parent as ts.CallExpression).arguments?.[1];
  const path = textRequestIn(text, settings);
  if (path === undefined) return givenDefaultExport(project, specifier);
  const targets = resolverOf(project)(path, importer) ?? resolveLoosely(project.codebase, importer, path).files;
  return [posix.join(posix.dirname(importer), path), ...targets.map(pathOnDisk)];
}

/** The path in `./a.js?raw`, in `raw-loader!./a.js`, and in `./a.js` with `{ type: "text" }`. */
function textRequestIn(text: string, settings: ts.Node | undefined): string | undefined {
  const loaders = text.split("!").map((part) => part.split("?")[0] ?? "");
  const request = loaders.pop() ?? "";
  const [, query] = text.slice(text.lastIndexOf("!") + 1).split("?");
  // `?v=2` only defeats a cache.
  const flags = query?.split("&").filter((part) => !/=(?!true$)/.test(part)) ?? [];
  const ways = [...loaders.filter((name) => /\w/.test(name)), ...flags, ...settingsIn(settings, ["type"])];
  const isText = TEXT_SCHEME.test(request) || (ways.length > 0 && !ways.some((way) => BUILDS_MODULE.test(way)));
  return isText ? request.replace(TEXT_SCHEME, "") : undefined;
}

/** `import code from "./a.js"`, where that module exports nothing: a bundler's rule must give its text. */
function givenDefaultExport(project: Project, specifier: ts.StringLiteralLike): readonly string[] {
  const { parent, text } = specifier;
  const clause = ts.isImportDeclaration(parent) && !isTypeOnly(specifier) ? parent.importClause : undefined;
  // A query or a loader has been judged already, and may give a worker.
  if (!clause?.name || clause.namedBindings || /[?!]/.test(text)) return [];
  return (resolverOf(project)(text, specifier.getSourceFile().fileName) ?? []).filter((path) => {
    const file = project.treeAt(path);
    return !!file && hasEsmSyntax(file) && !project.sourceOf(file)?.script && !file.statements.some(exportsValue);
  });
}

function exportsValue(statement: ts.Statement): boolean {
  if (!ts.isExportDeclaration(statement))
    return ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  const clause = statement.exportClause;
  return !clause || !ts.isNamedExports(clause) || clause.elements.length > 0;
}

/** ``import(`./examples/${name}.js?raw`)``, and `require.context("!!raw-loader!./examples")`. */
function computedAsText(project: Project, call: ts.CallExpression): string[] {
  const [argument, settings] = call.arguments;
  const isContext = isGlobImport(call) && calleeName(call)?.toLowerCase().endsWith("context");
  if (!argument || !(isContext || (isImportOrRequire(call) && !ts.isStringLiteralLike(argument)))) return [];
  const request = textRequestIn(stringsOf(argument).join("*"), isContext ? undefined : settings);
  if (!request?.startsWith(".")) return [];
  const glob = isContext ? `${request}/**` : request;
  const { prefix, matches } = filesOfGlob(posix.dirname(call.getSourceFile().fileName), glob);
  const paths = project.codebase.sources.map(({ path }) => path);
  return paths.filter((path) => path.startsWith(prefix) && matches(path)).map(pathOnDisk);
}

/** `import.meta.glob("./examples/*.js", { query: "?raw" })`, and `{ as: "raw" }` before it. */
function globbedAsText({ codebase }: Project, call: ts.CallExpression): string[] {
  const [patterns, settings] = call.arguments;
  const callee = withoutWrappers(call.expression);
  if (!patterns || !ts.isPropertyAccessExpression(callee) || !ts.isMetaProperty(callee.expression)) return [];
  const ways = settingsIn(settings, ["as", "query"]).flatMap((way) => way.replace("?", "").split("&"));
  if (ways.length === 0 || ways.some((way) => BUILDS_MODULE.test(way))) return [];
  const importer = call.getSourceFile().fileName;
  const root = packageOf(codebase, importer)?.root ?? codebase.root;
  const paths = codebase.sources.map(({ path }) => pathOnDisk(path));
  return stringsOf(patterns)
    .filter((glob) => !glob.startsWith("!"))
    .flatMap((glob) => {
      const isRelative = glob.startsWith(".");
      // The first segment of any other is an alias, or the root.
      const matches = picomatch(isRelative ? posix.normalize(glob) : glob.replace(/^[^/]*/, "**"), { dot: true });
      return paths.filter((path) => matches(posix.relative(isRelative ? posix.dirname(importer) : root, path)));
    });
}

/** The values under these keys, at any depth of an options object or of import attributes. */
function settingsIn(settings: ts.Node | undefined, keys: readonly string[]): string[] {
  const entries = settings
    ? findAll(settings, (node) => ts.isPropertyAssignment(node) || ts.isImportAttribute(node))
    : [];
  return (entries as (ts.PropertyAssignment | ts.ImportAttribute)[])
    .filter(({ name }) => keys.includes(keyText(name) ?? ""))
    .map((entry) => (ts.isImportAttribute(entry) ? entry.value : entry.initializer))
    .map((value) => (ts.isStringLiteralLike(value) ? value.text : "unknown"));
}
