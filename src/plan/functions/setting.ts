// The facts, as one round's concessions and decisions about try statements leave them.
import { ts } from "#ts-morph";
import type { ThrowSite } from "../../analysis/syntax/throw-sites.js";
import type { FunctionNode, TryCatch } from "../../analysis/syntax/nodes.js";
import { firstOf, memoize } from "../../project/collections.js";
import type { Call, CallPlan, Concessions, TryShape } from "../plan.js";
import { keep, type Kept } from "../kept.js";
import { reasonIn } from "../tries/decisions.js";
import { catchingUse } from "../tries/inlining.js";
import { endingUse, passingUse } from "./call-uses.js";
import type { Facts } from "./facts.js";

export interface Setting {
  readonly facts: Facts;
  readonly concessions: Concessions;
  readonly decisions: ReadonlyMap<TryCatch, TryShape | Kept>;
  /** The throws that can be converted, by their function. */
  readonly throwers: ReadonlyMap<FunctionNode, readonly ThrowSite[]>;
  /** The calls whose handler has turned out to need its wrapper. It grows while the plan is made. */
  readonly wrapped: Set<ts.Node>;
  leaderOf(fn: FunctionNode): FunctionNode;
  /** Why a function, or another of its family, must keep throwing. */
  obstacleOf(fn: FunctionNode): Kept | undefined;
  /** Undefined where it has an obstacle. */
  callsOf(fn: FunctionNode): readonly Call[] | undefined;
  passingOf(call: Call, isHoisted: (node: ts.Node) => boolean): CallPlan | undefined;
  /** `mayInline` is false where another call of the same try block has its handler. */
  endingOf(call: Call, mayInline?: boolean): CallPlan;
}

export function settingOf(
  facts: Facts,
  concessions: Concessions,
  decisions: Setting["decisions"],
  throwers: Setting["throwers"],
): Setting {
  const { project } = facts;
  const wrapped = new Set<ts.Node>();
  const attempts = new Map(
    [...decisions.values()].flatMap((shape) => ("reason" in shape ? [] : [[shape.sole, shape]])),
  );
  const leaderOf = (fn: FunctionNode): FunctionNode => facts.familyOf(fn)[0] ?? fn;
  const obstacleOf = memoize(
    (leader: FunctionNode): Kept | undefined =>
      firstOf(facts.kinOf(leader)?.signatures ?? [], (signature) => concessions.kept.get(signature)) ??
      facts
        .familyOf(leader)
        .map((fn) => concessions.kept.get(fn) ?? facts.callsOf(fn))
        .find((each) => "reason" in each),
  );
  const keptFor = (statement: TryCatch): Kept | undefined => {
    const decision = decisions.get(statement);
    const isRefused = !decision || concessions.aids.get(statement)?.has("wrapper");
    return isRefused ? keep("type-error") : reasonIn(decision);
  };
  const plainEndingOf = memoize((described: Call) =>
    endingUse(project, described, attempts.get(described.call), concessions.unwrapped.has(described.call)),
  );
  const catchingOf = memoize((described: Call) =>
    concessions.unwrapped.has(described.call) ? undefined : catchingUse(project, described, keptFor),
  );

  return {
    facts,
    concessions,
    decisions,
    throwers,
    wrapped,
    leaderOf,
    obstacleOf: (fn) => obstacleOf(leaderOf(fn)),
    callsOf: (fn) => (obstacleOf(leaderOf(fn)) ? undefined : (facts.callsOf(leaderOf(fn)) as readonly Call[])),
    passingOf: (described, isHoisted) => {
      const { call, caller } = described;
      const use = concessions.unwrapped.has(call) ? undefined : passingUse(project, described, isHoisted);
      if (!use || !caller || !facts.returnsResult(caller)) return use;
      const canWiden = facts.wideningOf(caller)?.every(({ fn }) => !concessions.kept.has(fn));
      // Only where the call plainly stands first: an earlier run's rewrite must not open a place that it found closed.
      const isPlain =
        use.kind === "early-return" &&
        !use.arm &&
        ts.isStatement(use.statement) &&
        !ts.isIfStatement(use.statement.parent);
      return canWiden && isPlain ? use : undefined;
    },
    endingOf: (described, mayInline = true) => {
      // A block whose handler has moved to another call has no wrapper to flatten.
      if (!mayInline) return endingUse(project, described, undefined, concessions.unwrapped.has(described.call));
      const use = plainEndingOf(described);
      return (use.kind === "unwrap" && !wrapped.has(described.call) && catchingOf(described)) || use;
    },
  };
}
