import { ts } from "#ts-morph";
import { functionName, isFunction } from "../analysis/syntax/nodes.js";
import { relativePath } from "../project/files/paths.js";
import type { Project } from "../project/project.js";
import type { Place, PlaceInFunction } from "./report.js";

export function placeOf({ codebase }: Project, node: ts.Node): Place {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart(file));
  return { file: relativePath(codebase.cwd, file.fileName), line: line + 1, column: character + 1 };
}

export function placeInFunction(project: Project, node: ts.Node): PlaceInFunction {
  return { ...placeOf(project, node), function: qualifiedName(node) };
}

/** Baselines store this, so it must not change. Functions without a name add nothing: their order would shift. */
export function qualifiedName(node: ts.Node): string {
  const names: string[] = [];
  for (let around: ts.Node | undefined = node; around; around = around.parent) {
    if (!isFunction(around) && !ts.isClassLike(around)) continue;
    const name = ts.isConstructorDeclaration(around) ? "constructor" : functionName(around);
    if (name) names.unshift(name);
  }
  return names.join(".");
}

export function byPlace(a: Place, b: Place): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}
