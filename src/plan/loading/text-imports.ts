// Sources that the program takes as text, or copies as they are: to show them, to evaluate them or to serve them.
import { posix } from "node:path";
import picomatch from "picomatch";
import { ts } from "#ts-morph";
import { isImportOrRequire } from "../../analysis/modules/computed-imports.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { specifiersIn } from "../../analysis/modules/specifiers.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { calleeName, findAll, keyText, withoutWrappers } from "../../analysis/syntax/nodes.js";
import { fixedValueOf, isReference } from "../../analysis/syntax/scopes.js";
import { memoizeWeakly } from "../../project/collections.js";
import { pathOnDisk } from "../../project/components/script-paths.js";
import { packageOf } from "../../project/files/discover.js";
import { relativePath } from "../../project/files/paths.js";
import { sourceIndexOf } from "../../project/files/source-index.js";
import type { Project } from "../../project/project.js";
import { componentsOf } from "../../surroundings/callers/components.js";
import { resolveLoosely } from "../../surroundings/callers/specifiers.js";
import { isTypeOnly } from "./type-stripping.js";

/** The queries, loaders and `type` attributes with which a file is still built as a module. Any other may give its text. */
const BUILDS_MODULE = /^((shared)?worker|macro|(babel|comlink|esbuild|swc|ts|worker)(-loader)?)$/;
/** Parcel's named pipelines that do not bundle. */
const TEXT_SCHEME = /^(raw|copy|text):/;
const FILE_READERS = new Set(["readFile", "readFileSync", "readTextFile", "readTextFileSync", "createReadStream"]);
const RAW_IN_PAGE = /["']([^"'\n]+)\?(?:raw|url)\b/g;

/** The place that takes a source, or the component that holds it, as text. */
export function textUseOf(project: Project, { fileName }: ts.SourceFile): string | undefined {
  return textUsesIn(project).get(pathOnDisk(fileName));
}

const textUsesIn = memoizeWeakly((project: Project): Map<string, string> => {
  const { codebase } = project;
  const uses = new Map<string, string>();
  for (const file of project.allTrees()) {
    const found = [
      ...specifiersIn(file).map((specifier) => [specifier, importedAsText(project, specifier)] as const),
      ...indexOf(file).calls.map(
        (call) => [call, [...globbedAsText(project, call), ...readBy(project, call)]] as const,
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

/** `./a.js?raw`, `raw-loader!./a.js`, and `./a.js` with `{ type: "text" }`. */
function importedAsText(project: Project, specifier: ts.StringLiteralLike): readonly string[] {
  const { parent, text } = specifier;
  const loaders = text.split("!").map((part) => part.split("?")[0] ?? "");
  const request = loaders.pop() ?? "";
  const [, query] = text.slice(text.lastIndexOf("!") + 1).split("?");
  // `?v=2` only defeats a cache.
  const flags = query?.split("&").filter((part) => !/=(?!true$)/.test(part)) ?? [];
  const settings = ts.isImportDeclaration(parent) ? parent.attributes : (parent as ts.CallExpression).arguments?.[1];
  const ways = [...loaders.filter((name) => /\w/.test(name)), ...flags, ...settingsIn(settings, ["type"])];
  const isText = TEXT_SCHEME.test(request) || (ways.length > 0 && !ways.some((way) => BUILDS_MODULE.test(way)));
  if (!isText) return [];
  const [path, importer] = [request.replace(TEXT_SCHEME, ""), specifier.getSourceFile().fileName];
  const targets = resolverOf(project)(path, importer) ?? resolveLoosely(project.codebase, importer, path).files;
  return [posix.join(posix.dirname(importer), path), ...targets.map(pathOnDisk)];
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

/** `readFileSync(join(__dirname, "in-page.js"))`. A file that imports another already is not run from its text. */
function readBy(project: Project, call: ts.CallExpression): readonly string[] {
  const [argument] = call.arguments;
  if (!argument || !FILE_READERS.has(calleeName(call) ?? "")) return [];
  const path = posix.join(...stringsOf(argument));
  const index = sourceIndexOf(project.codebase);
  const standsAlone = (found: string): boolean => {
    const tree = project.treeAt(found);
    return !tree || specifiersIn(tree).every((specifier) => isTypeOnly(specifier) || !specifier.text.startsWith("."));
  };
  const isNamed = (found: string): boolean => posix.basename(found) === posix.basename(path);
  const beside = index.at(posix.join(posix.dirname(call.getSourceFile().fileName), path)).filter(isNamed);
  return (beside.length > 0 ? beside : index.endingIn(path).filter(isNamed)).filter(standsAlone);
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

/** The strings in an expression, and in the constants that it reads, in order. */
function stringsOf(expression: ts.Node): string[] {
  const isString = (node: ts.Node): boolean => ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node);
  return findAll(expression, (node) => isString(node) || isReference(node)).flatMap((node) => {
    if (isString(node)) return [(node as ts.LiteralLikeNode).text];
    const value = fixedValueOf(node);
    // The string in `const path = require("path")` is no part of a path.
    return value && !isImportOrRequire(value) ? stringsOf(value) : [];
  });
}
