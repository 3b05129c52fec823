// A step is what a function does from one `await` to the next, while no other task runs. `until` ends a step where
// its block ends, so other tasks get a turn between the block and the code after it. They can tell only if shared state
// is used on both sides of that gap.
import { ts } from "#ts-morph";
import { wrapperTaking } from "../../../model/results/runtime-imports.js";
import { isAwait } from "../../../analysis/syntax/awaits.js";
import { catchersOf, isBeforeFinally } from "../../../analysis/syntax/flow.js";
import { boundaryOf, contains, functionOf } from "../../../analysis/syntax/nodes.js";
import type { Project } from "../../../project/project.js";
import type { TryShape } from "../../plan.js";
import { keep, type Kept } from "../../kept.js";
import { flowThrough, type State } from "./data-flow.js";
import { mayThrow } from "./failures.js";
import { ignoredBy } from "./passing-failures.js";
import { usesSharedState } from "./shared-state.js";

/** The step has used no shared state yet. */
const FRESH = 1;
/** It has, or it is still the caller's step. */
const BEGUN = 2;
/** It had begun when it came to the gap. */
const SPLIT = 4;

/** `filter` is a test of the handler that moves to the wrapper, and so runs before the gap. */
export function splitStep(project: Project, shape: TryShape, filter?: ts.Expression): Kept | undefined {
  if (!shape.isAsync) return undefined;
  const { statement, channel, tail } = shape;
  const fn = functionOf(statement);
  const isMovedOut = (node: ts.Node): boolean =>
    (channel.kind === "assign" && node === channel.assignment) || tail.some((each) => contains(each, node));
  const acrossGap = (state: State): State => (state & BEGUN ? (state & ~BEGUN) | SPLIT : state);
  const ignored = ignoredBy(project, statement);
  const mayFail = (node: ts.Node): boolean =>
    mayThrow(
      project,
      node,
      ignored && catchersOf(node)[0] === statement && !isBeforeFinally(node) ? ignored : undefined,
    );
  let use: ts.Node | undefined;

  const end = flowThrough(fn?.body ?? boundaryOf(statement), BEGUN, {
    after(node, before) {
      if (use) return 0;
      const state = isMovedOut(node) ? acrossGap(before) : before;
      const isUse = state !== BEGUN && usesSharedState(project, node);
      if (isUse && state & SPLIT) use = node;
      if (isAwait(node)) return FRESH;
      // Whoever resumes a generator goes on in its step.
      if (ts.isYieldExpression(node)) return BEGUN;
      const next = isUse && !isMovedOut(node) ? BEGUN : state;
      return node === filter ? acrossGap(next) : next;
    },
    thrown: (node, state) => (isAwait(node) || (!isMovedOut(node) && mayFail(node)) ? state : 0),
    leaving: (block, state) => (block === statement.tryBlock ? acrossGap(state) : state),
  });
  // The end of an earlier run's closure is followed by the rest of the function that it was made from.
  if (!use && end & SPLIT && fn && wrapperTaking(project, fn)) use = fn;
  return (
    use &&
    keep(
      "split-step",
      `Nothing else runs between the block and ${project.placeOf(use)}, which may use shared state. After \`until\`, other code could.`,
    )
  );
}
