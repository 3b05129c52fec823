// The parts of a file that are checked one by one: its statements, and the methods of its classes.
import { ts } from "#ts-morph";
import { indexAfter, isFunction } from "../../analysis/syntax/nodes.js";
import { restoresException, type CallPlan, type Plan } from "../../plan/plan.js";
import { countLeading, groupBy } from "../../project/collections.js";
import type { Range } from "../../rewrite/text/editor.js";
import type { RewrittenFile } from "../../rewrite/rewriter.js";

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

/** With the units that call a converted function in one of them, and so get its type, whatever their own text is. */
export function withCallers(units: ReadonlySet<ts.Node>, { functions, calls }: Plan): Set<ts.Node> {
  const unitOf = (node: ts.Node): ts.Node => unitAt(node.getSourceFile(), node.getStart());
  const byUnit = groupBy(functions.values(), ({ fn }) => unitOf(fn));
  const [found, reached] = [new Set(units), new Set([...units].flatMap((unit) => byUnit.get(unit) ?? []))];
  for (const { callers } of reached) {
    for (const unit of callers.filter((call) => !keepsItsType(calls.get(call))).map(unitOf)) {
      if (!found.has(unit)) for (const caller of byUnit.get(unit) ?? []) if (!caller.fn.type) reached.add(caller);
      found.add(unit);
    }
  }
  return found;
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
