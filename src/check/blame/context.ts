// An error, with the edits around it.
import type { ts } from "#ts-morph";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { isFunction, nodesAround, within } from "../../analysis/syntax/nodes.js";
import type { CallPlan, Concessions, Plan, TryPlan } from "../../plan/plan.js";
import type { Project } from "../../project/project.js";
import type { NewError } from "../errors/new-errors.js";

export interface Context {
  readonly project: Project;
  readonly plan: Plan;
  readonly error: NewError;
  readonly concessions: Concessions;
  /** The original nodes that hold the error, innermost first. */
  readonly ancestors: readonly ts.Node[];
  /** The innermost function among them, or else the file. */
  readonly scope: ts.Node;
  /** The edits in that scope, in source order. */
  readonly tries: readonly TryPlan[];
  readonly calls: readonly CallPlan[];
}

export function contextOf(project: Project, plan: Plan, error: NewError, concessions: Concessions): Context {
  const { file, origin } = error;
  const ancestors = nodesAround(file, origin.pos);
  const scope = ancestors.find((node) => isFunction(node) && origin.end <= node.end) ?? file;
  const tries = within(indexOf(file).tries, scope).flatMap((node) => plan.tries.get(node) ?? []);
  const calls = within(indexOf(file).calls, scope).flatMap((node) => plan.calls.get(node) ?? []);
  return { project, plan, error, concessions, ancestors, scope, tries, calls };
}

export function overlaps({ origin }: NewError, node: ts.Node): boolean {
  return node.getStart() < origin.end && origin.pos < node.end;
}
