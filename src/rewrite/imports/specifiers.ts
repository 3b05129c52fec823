// Spells an import of one of the project's files like its others.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { isInModulePackage, moduleKindOf } from "../../analysis/module-kind.js";
import { moduleGraphOf } from "../../analysis/modules/module-graph.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { specifiersIn } from "../../analysis/modules/specifiers.js";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import { isTypeOnly, mayImportTypeScriptFiles, strippedRunOf } from "../../plan/loading/type-stripping.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Config } from "../../project/configs/configs.js";
import { isForDeno } from "../../project/configs/deno.js";
import { stemOf } from "../../project/files/source-index.js";
import type { Project } from "../../project/project.js";
import { aliasesIn, resolvesTo, stemThrough } from "./aliases.js";

type Ending = "none" | "js" | "ts";

/** So many of a config's files show its habit. */
const SAMPLE_SIZE = 200;

export function specifierOf(project: Project, importer: ts.SourceFile, path: string): string {
  const relative = posix.relative(posix.dirname(importer.fileName), stemOf(path));
  return (
    existingSpecifier(project, importer, path) ??
    aliasedSpecifier(project, importer, path) ??
    withEnding(relative.startsWith("../") ? relative : `./${relative}`, path, endingFor(project, importer))
  );
}

function existingSpecifier(project: Project, importer: ts.SourceFile, path: string): string | undefined {
  return specifiersIn(importer).find((specifier) => {
    const targets = isTypeOnly(specifier) ? [] : resolverOf(project)(specifier.text, importer.fileName);
    return targets?.length === 1 && targets[0] === path && !specifier.text.includes("?");
  })?.text;
}

function aliasedSpecifier(project: Project, importer: ts.SourceFile, path: string): string | undefined {
  const isSibling = posix.dirname(path) === posix.dirname(importer.fileName);
  if (isSibling && specifiersIn(importer).some(({ text }) => text.startsWith("./"))) return undefined;
  for (const alias of aliasesIn(project, importer)) {
    const stem = stemThrough(alias, path);
    const specifier = stem && withEnding(stem, path, endingOf(alias.model) ?? "none");
    if (specifier && resolvesTo(project, importer.fileName, specifier, path)) return specifier;
  }
  return undefined;
}

function withEnding(stem: string, path: string, ending: Ending): string {
  const [, declaration, kind = "", extension = ""] = /(\.d)?\.([cm]?)([jt]sx?)$/.exec(path) ?? [];
  if (ending === "none" && kind === "") return stem;
  return `${stem}.${kind}${ending === "ts" && !declaration ? extension : "js"}`;
}

function endingFor(project: Project, file: ts.SourceFile): Ending {
  const path = file.fileName;
  const config = project.configAt(path);
  const own = commonestEnding(specifiersIn(file));
  if (own !== "none" && isForDeno(project.codebase, path, file.text)) return "ts";
  const allowsTs = mayImportTypeScriptFiles(config);
  if (allowsTs && strippedRunOf(project, file)) return "ts";
  const nearby = own ?? commonestEnding(moduleGraphOf(project).importsOf(path));
  const usual = nearby ?? usualEndings(project)(config);
  const isEsm = moduleKindOf(project, file) === "esm";
  const isNodeModule = isEsm && (/\.m[jt]s$/.test(path) || isInModulePackage(project, path));
  if (!isTypeScript(file)) return isNodeModule && own !== "none" ? "js" : (usual ?? (isEsm ? "js" : "none"));
  const { module = ts.ModuleKind.None, allowImportingTsExtensions, rewriteRelativeImportExtensions } = config.options;
  const needsEnding = isNodeModule && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  if (usual === "js" || (usual === "none" && !needsEnding)) return usual;
  // Of the files that no config lists, some are compiled all the same, and others run by Node.js.
  if (usual === "ts" && (nearby === "ts" || (allowsTs && !config.isLoose))) return usual;
  if (rewriteRelativeImportExtensions ?? (allowImportingTsExtensions && needsEnding)) return "ts";
  return isNodeModule ? "js" : "none";
}

const usualEndings = memoizeWeakly((project: Project) =>
  memoize((config: Config) => {
    const files = [...config.files].slice(0, SAMPLE_SIZE).flatMap((path) => project.treeAt(path) ?? []);
    return commonestEnding(files.flatMap(specifiersIn));
  }),
);

/** An import of types may end in `.ts` or `.d.ts` under any config, so such a one says nothing. */
function commonestEnding(specifiers: readonly ts.StringLiteralLike[]): Ending | undefined {
  const votes = { none: 0, js: 0, ts: 0 };
  for (const specifier of specifiers.filter(({ text }) => text.startsWith("."))) {
    const ending = endingOf(specifier.text);
    if (ending && !(ending === "ts" && isTypeOnly(specifier))) votes[ending]++;
  }
  const most = Math.max(...Object.values(votes));
  return most === 0 ? undefined : (["ts", "js", "none"] as const).find((ending) => votes[ending] === most);
}

/** Undefined for a file that is always named in full. */
function endingOf(specifier: string): Ending | undefined {
  if (/\?|\.(d(\.[cm]?ts)?|[cm]js|json|s?css|svg|png|vue|svelte|astro)$/.test(specifier)) return undefined;
  if (/\.jsx?$/.test(specifier)) return "js";
  return /\.[cm]?tsx?$/.test(specifier) ? "ts" : "none";
}
