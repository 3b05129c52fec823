import { posix } from "node:path";
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../project/collections.js";
import { denoConfigOf } from "../project/configs/deno.js";
import { packageOf } from "../project/files/discover.js";
import type { Project } from "../project/project.js";
import { boundNames } from "../project/programs/bound-names.js";
import { signsIn } from "../surroundings/signs.js";
import { moduleGraphOf } from "./modules/module-graph.js";
import { commonJsExportsIn, globalsNamed, hasEsmSyntax } from "./modules/module-syntax.js";
import { filesMentioning } from "./modules/mentions.js";
import { isTypeScript } from "./syntax/nodes.js";
import { lexicalNames } from "./syntax/scopes.js";

/** How a file can import something. A script cannot: it would become a module, and its globals would vanish. */
export type ModuleKind = "esm" | "commonjs" | "script";

const BROWSER_GLOBALS = [
  "window",
  "document",
  "self",
  "define",
  "importScripts",
  "chrome",
  "jQuery",
  "$",
  "localStorage",
  "navigator",
  "location",
  "postMessage",
  "onmessage",
  "addEventListener",
];

const kindsOf = memoizeWeakly((project: Project) => memoize((file: ts.SourceFile) => findKind(project, file)));

export function moduleKindOf(project: Project, file: ts.SourceFile): ModuleKind {
  return kindsOf(project)(file);
}

export function isInModulePackage(project: Project, path: string): boolean {
  const type = packageOf(project.codebase, path)?.manifest.type;
  return type === undefined ? denoConfigOf(project.codebase, path) !== undefined : type === "module";
}

function findKind(project: Project, file: ts.SourceFile): ModuleKind {
  const path = file.fileName;
  const uses = (name: string): boolean => globalsNamed(name, file).length > 0;
  if (hasEsmSyntax(file) || /\.m[jt]s$/.test(path)) return "esm";
  if (signsIn(project.codebase).isServedAsIs(path) || isUniversal(file)) return "script";
  if (!isTypeScript(file) && (path.endsWith(".cjs") || uses("require") || commonJsExportsIn(file).size > 0))
    return "commonjs";
  if (isInModulePackage(project, path)) return "esm";
  const graph = moduleGraphOf(project);
  const importer =
    graph.importsOf(path).find(({ parent }) => ts.isImportDeclaration(parent)) ?? graph.importsOf(path)[0];
  if (importer && !isTypeScript(file)) return ts.isImportDeclaration(importer.parent) ? "esm" : "commonjs";
  // Named by its path and never imported, it may be run as a worker or as text.
  if (
    !importer &&
    !isTypeScript(file) &&
    graph.escapesOf(file).some(({ at }) => at?.getText().includes(posix.basename(path)))
  )
    return "script";
  const { options } = project.configAt(path);
  if (
    options.outFile ||
    options.module === ts.ModuleKind.None ||
    BROWSER_GLOBALS.some(uses) ||
    sharesGlobals(project, file)
  )
    return "script";
  return isTypeScript(file) ? "esm" : "commonjs";
}

/** A file that tests for `module` or `require` also runs where there is neither. */
function isUniversal(file: ts.SourceFile): boolean {
  return ["module", "exports", "require"].some((name) =>
    globalsNamed(name, file).some(({ parent }) => ts.isTypeOfExpression(parent)),
  );
}

function sharesGlobals(project: Project, file: ts.SourceFile): boolean {
  const names = file.statements.flatMap((statement) =>
    ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.flatMap(({ name }) => boundNames(name))
      : lexicalNames(statement),
  );
  const isUsedElsewhere = ({ text }: ts.Identifier): boolean =>
    !(text in globalThis) && filesMentioning(project, text).some((other) => globalsNamed(text, other).length > 0);
  return names.some(isUsedElsewhere);
}
