// The parts of a file that are checked one by one: its statements, and the methods of its classes.
import { ts } from "#ts-morph";
import { moduleGraphOf } from "../analysis/references/module-graph.js";
import { mentionsOf } from "../analysis/references/names.js";
import { functionName, indexAfter, isFunction, isTypeScript, keyText } from "../analysis/syntax/nodes.js";
import { restoresException, type CallPlan, type Plan } from "../plan/plan.js";
import { countLeading } from "../project/collections.js";
import type { Project } from "../project/project.js";
import type { Range } from "../rewrite/text/editor.js";
import type { RewrittenFile } from "../rewrite/rewriter.js";

export function unitAt(file: ts.SourceFile, position: number): ts.Node {
  const at = <T extends ts.Node>(nodes: readonly T[]): T | undefined => nodes[indexAfter(nodes, position + 1) - 1];
  const statement = at(file.statements);
  const member = statement && ts.isClassDeclaration(statement) ? at(statement.members) : undefined;
  if (!member || !ts.isMethodDeclaration(member) || member.end <= position) return statement ?? file;
  // Whether an inferred type still fits the base is checked with the class, as is what a constructor assigns.
  return !member.type && ts.isClassLike(member.parent) && member.parent.heritageClauses ? member.parent : member;
}

/** Unwrapping gives back the very type that a callee declares, unless that was inferred from the call. */
function keepsItsType(use: CallPlan | undefined): boolean {
  return use !== undefined && restoresException(use) && use.callee.type !== undefined && !use.callee.typeParameters;
}

/** The units whose edits could add an error. */
export function editedUnits({ file, nodes, replacements }: RewrittenFile, { tries, calls }: Plan): ts.Node[] {
  const imports = replacements.filter(({ from }) => from.pos === from.end).map(({ from }) => from.pos);
  const edits = nodes.filter((node) => !keepsItsType(calls.get(node))).map((node) => node.getStart());
  const units = new Set([...imports, ...edits].map((position) => unitAt(file, position)));
  // The variables that an edit outside any function assigns are seen by the rest of the file.
  const isOpen = (unit: ts.Node): boolean => {
    const visit = (node: ts.Node): boolean | undefined =>
      tries.has(node) ||
      (calls.has(node) && !ts.isVariableStatement(unit)) ||
      (!isFunction(node) && ts.forEachChild(node, visit));
    return !ts.isExpressionStatement(unit) && (visit(unit) ?? false);
  };
  return [...units].some(isOpen) ? [...file.statements] : [...units];
}

/** The name of what `node` is part of, if that has an inferred type which other code can see. */
export function inferredOwnerOf(node: ts.Node): string | undefined {
  let name: string | undefined;
  for (let current = node.parent; current?.parent; current = current.parent) {
    const isGlobalVariable =
      ts.isVariableDeclaration(current) && current.parent.parent.parent === current.getSourceFile();
    if (!isFunction(current) && !ts.isPropertyDeclaration(current) && !isGlobalVariable) continue;
    if ((current as ts.VariableDeclaration).type || ts.isConstructorDeclaration(current)) return undefined;
    const isMember = ts.isClassElement(current) || ts.isSourceFile(current.parent) || isGlobalVariable;
    if (isMember) name = functionName(current) ?? keyText((current as ts.NamedDeclaration).name) ?? "default";
  }
  return name;
}

/** The units that use something whose inferred type the edits in `changed` may have altered. */
export function dependentUnits(project: Project, { tries, calls }: Plan, changed: ReadonlySet<ts.Node>): ts.Node[] {
  const valued = [...tries.values()].filter(({ channel }) => channel.kind !== "none").map(({ statement }) => statement);
  const inferred = [...calls.values()]
    .filter(({ callee }) => !callee.type || callee.typeParameters)
    .map(({ call }) => call);
  const edits = [...valued, ...inferred].filter(
    (node) => isTypeScript(node) && changed.has(unitAt(node.getSourceFile(), node.getStart())),
  );
  const names = new Set(edits.flatMap((node) => inferredOwnerOf(node) ?? []));
  for (const file of new Set(edits.filter((node) => inferredOwnerOf(node)).map((node) => node.getSourceFile()))) {
    const imports = file.text.includes("default") ? moduleGraphOf(project).importsOf(file.fileName) : [];
    for (const { parent } of imports)
      if (ts.isImportDeclaration(parent) && parent.importClause?.name) names.add(parent.importClause.name.text);
  }
  // The set grows while it is walked, by each name under which one of them is imported or exported.
  for (const name of names)
    for (const { parent } of mentionsOf(project, name))
      if (ts.isImportOrExportSpecifier(parent)) names.add(parent.name.text);
  return [...names]
    .flatMap((name) => mentionsOf(project, name))
    .filter(({ parent }) => !ts.isImportSpecifier(parent) && !ts.isExportSpecifier(parent))
    .map(({ parent }) =>
      unitAt(parent.getSourceFile(), (ts.isClassElement(parent) ? parent.parent : parent).getStart()),
    );
}

/** Where a unit's text is after the edits. */
export function editedRange(unit: ts.Node, edited: RewrittenFile | undefined): Range {
  const shift = (isBefore: (from: Range) => boolean): number => {
    const all = edited?.replacements ?? [];
    const last = all[countLeading(all, ({ from }) => isBefore(from)) - 1];
    return last ? last.to.end - last.from.end : 0;
  };
  return {
    pos: unit.pos + shift(({ pos, end }) => end <= unit.pos && pos < unit.pos),
    end: unit.end + shift(({ pos }) => pos < unit.end),
  };
}
