// The top level of a component's script is the component's body. Nothing above it can take a Result.
import type { ts } from "#ts-morph";
import { catchersOf } from "../../analysis/syntax/flow.js";
import { functionName, functionOf, type FunctionNode } from "../../analysis/syntax/nodes.js";
import type { Project } from "../../project/project.js";
import { keep, type Kept } from "../kept.js";

/** A module's function gains nothing from a new signature if only the bodies of components call it, unguarded. */
export function setupObstacle(
  project: Project,
  fn: FunctionNode,
  calls: readonly ts.CallExpression[],
): Kept | undefined {
  const isInSetup = (call: ts.Node): boolean =>
    !!project.sourceOf(call)?.script && !functionOf(call) && catchersOf(call).length === 0;
  const [first] = calls;
  if (!first || project.sourceOf(fn)?.script || !calls.every(isInSetup)) return undefined;
  return keep(
    "only-unwrapped",
    `${functionName(fn) ?? "default"}() is called only while a component is set up (${project.placeOf(first)}), where its Result would be unwrapped at once.`,
  );
}
