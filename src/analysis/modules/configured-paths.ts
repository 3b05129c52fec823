// Files that a string names for a tool to load, however it spells them: `src/a.ts`, `/src/a`, `~/a`, join("src", "a").
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { sourcesBehind } from "../../project/configs/built-files.js";
import { packageOf } from "../../project/files/discover.js";
import { hasScriptExtension, sourceIndexOf, stemOf } from "../../project/files/source-index.js";
import type { Project } from "../../project/project.js";
import { loadsNothing } from "../../surroundings/callers/config-mentions.js";
import { filesOfAlias } from "../../surroundings/callers/specifiers.js";
import { listedAs } from "../../surroundings/frameworks.js";
import { matcher } from "../../surroundings/in-use.js";
import { indexOf } from "../syntax/file-index.js";
import { calleeName, callTaking, findAll, isFunction, keyText } from "../syntax/nodes.js";

const ENTRY_SETTINGS = listedAs("entrySettings");
const LISTING_SETTINGS = listedAs("listingSettings");
const isConfigName = matcher([...listedAs("configSources")]);
/** `~/`, `@/`, `$lib/`, `#server/` and Jest's `<rootDir>/`. */
const ALIAS = /^(?:[~@#$][^/]*|<\w+>)\//;

/** Whether the string only selects files, for a linter, a coverage report or a search for class names. */
export function isListing(text: ts.Node): boolean {
  const path = text.getSourceFile().fileName;
  return isConfig(path) && (loadsNothing(path) || keysAround(text).some((key) => LISTING_SETTINGS.has(key)));
}

export function isEntrySetting(text: ts.Node): boolean {
  return keysAround(text).some((key) => ENTRY_SETTINGS.has(key));
}

/** Each string of a file that names a source, with that source. `specifiers` are the file's imports. */
export function* configuredPathsIn(
  project: Project,
  file: ts.SourceFile,
  specifiers: ReadonlySet<ts.Node>,
): Generator<[ts.Node, string]> {
  const source = project.sourceOf(file);
  if (source?.isTest || source?.role === "generated") return;
  const inConfig = isConfig(file.fileName);
  const { names, calls } = indexOf(file);
  const strings = [...names].flatMap(([text, nodes]) =>
    inConfig || text.includes("/")
      ? nodes.filter(ts.isStringLiteralLike).map((at) => ({ at: at as ts.Node, text }))
      : [],
  );
  const joined = calls.filter(isJoin).map((at) => ({ at, text: joinedText(at) }));
  const templates = inConfig ? findAll(file, ts.isTemplateExpression) : [];
  const tails = templates.map((at) => ({ at, text: `~${at.templateSpans.at(-1)?.literal.text}` }));

  for (const { at, text } of [...strings, ...joined, ...tails]) {
    const path = text.replaceAll("\\", "/").replace(/(?<=\w)[?#].*/, "");
    if (specifiers.has(at) || !/^[^*\n:]{0,300}[\p{L}\p{N}\]]$/u.test(path) || isJoin(callTaking(at))) continue;
    if (ts.isLiteralTypeNode(at.parent) || (at.parent as ts.NamedDeclaration).name === at || isListing(at)) continue;
    const isEntry = isEntrySetting(at);
    // Outside configuration, `/users/list` is a URL.
    const isPath = inConfig
      ? isEntry || path.includes("/") || hasScriptExtension(path)
      : path.includes("/") && (hasScriptExtension(path) || (isEntry && ALIAS.test(path)));
    if (!isPath) continue;
    for (const target of filesNamedBy(project, file.fileName, path, inConfig)) {
      // Tools are given folders all the time, and load the index only of an entry.
      const isIndex = stemOf(target).endsWith("/index") && posix.basename(stemOf(path)) !== "index";
      if (target !== file.fileName && (isEntry || !isIndex)) yield [at, target];
    }
  }
}

function filesNamedBy({ codebase }: Project, namer: string, path: string, inConfig: boolean): readonly string[] {
  const root = packageOf(codebase, namer)?.root ?? codebase.root;
  const index = sourceIndexOf(codebase);
  if (!hasScriptExtension(path) && index.endingLike(posix.basename(path)).length === 0) return [];
  const tail = path.replace(ALIAS, "");
  const folders = new Set([posix.dirname(namer), root, codebase.root]);
  const nearby = [...folders].flatMap((folder) => sourcesBehind(codebase, posix.join(folder, tail)));
  if (tail === path && (nearby.length > 0 || !inConfig || !/[./]/.test(path))) return nearby;
  // An alias, or a setting such as `srcDir`, says where the path starts.
  const below = index.endingIn(tail).filter((found) => found.startsWith(`${root}/`));
  return [...new Set([...nearby, ...filesOfAlias(codebase, path), ...below])];
}

export function isConfig(path: string): boolean {
  return isConfigName(stemOf(path).slice(1));
}

function isJoin(node: ts.Node | undefined): boolean {
  return (
    !!node && ts.isCallExpression(node) && /^(join|resolve)$/.test(calleeName(node) ?? "") && joinedText(node) !== ""
  );
}

/** The strings with which the arguments end. */
function joinedText(call: ts.CallExpression): string {
  const texts = call.arguments.map((argument) => (ts.isStringLiteralLike(argument) ? argument.text : undefined));
  return texts.slice(texts.lastIndexOf(undefined) + 1).join("/");
}

function keysAround(node: ts.Node): string[] {
  const keys: string[] = [];
  for (let outer = node.parent; outer && !isFunction(outer); outer = outer.parent) {
    if (ts.isPropertyAssignment(outer) || ts.isVariableDeclaration(outer)) keys.push(keyText(outer.name) ?? "");
    // A plugin's options have keys of their own.
    if (ts.isObjectLiteralExpression(outer) && callTaking(outer)) break;
  }
  return keys;
}
