// An export that nothing imports is there for somebody: a framework, or a build that takes its file for another.
import { ts } from "#ts-morph";
import { groupBy, memoizeWeakly } from "../../project/collections.js";
import { displayName } from "../../project/files/other-files.js";
import type { Project } from "../../project/project.js";
import { unimportedSigns } from "../../surroundings/conventions.js";
import { signsIn, type OutsideSign } from "../../surroundings/signs.js";
import type { Obstacle } from "../obstacle.js";
import { moduleGraphOf } from "./module-graph.js";
import { ownExportsOf } from "./module-syntax.js";

/** These say better what loads a file. */
const LOADED = new Set(["unresolved-import", "dynamic-import", "named-elsewhere", "typed-elsewhere"]);

/** What file names, configuration and the lack of imports say of a file's exports. */
export function signsOf(project: Project, file: ts.SourceFile): (Obstacle & Pick<OutsideSign, "exports">)[] {
  return [...signsIn(project.codebase).ofFile(file.fileName), ...signsFromImports(project, file)].map((sign) => ({
    ...sign,
    detail: sign.reason === "framework" ? `is found by a convention: ${sign.detail}` : `is ${sign.detail}`,
  }));
}

function signsFromImports(project: Project, file: ts.SourceFile): OutsideSign[] {
  const { isTest, script } = project.sourceOf(file) ?? {};
  if (isTest || script) return [];
  const mayBeImported = (): boolean =>
    moduleGraphOf(project)
      .escapesOf(file)
      .some(({ reason }) => LOADED.has(reason));
  const isImported = (what: "default" | "file"): boolean =>
    importsOf(project, file).some((at) => what === "file" || takesDefault(at)) || mayBeImported();
  return [...unimportedSigns(project.codebase, file.fileName, isImported), ...variantSigns(project, file)];
}

/** The statements and calls with which the program, as opposed to its tests and its types, loads a file. */
function importsOf(project: Project, file: ts.SourceFile): ts.Node[] {
  const isForTypes = (at: ts.Node): boolean =>
    ts.isLiteralTypeNode(at) ||
    (ts.isImportDeclaration(at) && at.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword);
  return moduleGraphOf(project)
    .importsOf(file.fileName)
    .map(({ parent }) => parent)
    .filter((at) => !project.sourceOf(at)?.isTest && !isForTypes(at));
}

function takesDefault(at: ts.Node): boolean {
  if (!ts.isImportDeclaration(at) && !ts.isExportDeclaration(at)) return true;
  if (ts.isImportDeclaration(at) && at.importClause?.name) return true;
  const names = ts.isImportDeclaration(at) ? at.importClause?.namedBindings : at.exportClause;
  const { elements = [] } = (names ?? {}) as { elements?: readonly ts.ImportOrExportSpecifier[] };
  return elements.some(({ propertyName, name }) => (propertyName ?? name).text === "default");
}

const baseOf = ({ fileName }: ts.SourceFile): string => fileName.replace(/(?<=[^/])\.[^/]*$/, "");

const filesByBase = memoizeWeakly((project: Project) =>
  groupBy(
    project
      .allTrees()
      .filter((file) => project.sourceOf(file)?.role !== "generated" && !project.sourceOf(file)?.isTest),
    baseOf,
  ),
);

/** `pay.ts` and `pay.kiosk.ts` export the same name, and only one is imported: a setting that we missed may swap them. */
function variantSigns(project: Project, file: ts.SourceFile): OutsideSign[] {
  const isUnused = (each: ts.SourceFile): boolean =>
    importsOf(project, each).length === 0 && signsIn(project.codebase).ofFile(each.fileName).length === 0;
  return (filesByBase(project).get(baseOf(file)) ?? []).flatMap((other) => {
    const exports = new Set([...ownExportsOf(file)].filter((name) => other !== file && ownExportsOf(other).has(name)));
    if (exports.size === 0 || isUnused(file) === isUnused(other)) return [];
    const detail = `a build may swap its file with ${displayName(project.codebase, other.fileName)}`;
    return [{ reason: "framework", detail, exports }];
  });
}
