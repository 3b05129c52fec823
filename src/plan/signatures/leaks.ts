// The named failures that still leave a converted function as exceptions. Its doc comment and the report tell of them.
import type { ts } from "#ts-morph";
import type { FunctionNode } from "../../analysis/syntax/nodes.js";
import { keyOf, type Lineage, type TypeName } from "../../analysis/types/error-types.js";
import { edgesOf, failuresThrough, type Edge, type Failure } from "../../model/failures/failures.js";
import { append } from "../../project/collections.js";
import type { Setting } from "../functions/setting.js";
import type { Plan } from "../plan.js";

export interface Leak {
  readonly error: Lineage;
  /** The function's own call that throws it. */
  readonly call: Edge["call"];
  readonly origin: ts.Node;
}

export function leaksOf(
  { facts, concessions }: Setting,
  { functions, calls, rethrows }: Pick<Plan, "functions" | "calls" | "rethrows">,
): ReadonlyMap<FunctionNode, readonly Leak[]> {
  const { project } = facts;
  const isReturned = ({ error, exit }: Failure, { call }: Edge): boolean => {
    const rethrow = rethrows.get(exit);
    const classes: readonly TypeName[] = [
      ...(rethrow?.kind === "split" ? rethrow.classes : []),
      ...(calls.get(call)?.catches ?? []).map(({ type }) => type),
    ];
    return classes.some((type) => error.map(keyOf).includes(keyOf(type)));
  };

  const found: [FunctionNode, Leak][] = [];
  /** For each converted callee, what its callers would leak if it did. */
  const onward = new Map<FunctionNode, Map<Lineage, [FunctionNode, Leak][]>>();
  for (const { fn } of [...functions.values()].filter(({ isWidened }) => !isWidened)) {
    for (const edge of edgesOf(project, fn)) {
      const { call, callee } = edge;
      // In a series of patches, it is converted by a later one.
      if (!callee || concessions.kept.get(callee)?.reason === "not-selected") continue;
      const waiting = onward.get(callee) ?? new Map<Lineage, [FunctionNode, Leak][]>();
      if (functions.has(callee)) onward.set(callee, waiting);
      for (const failure of failuresThrough(project, edge)) {
        const { error, origin, channel } = failure;
        if (channel === "err" || error.length === 0 || !facts.isFailure(origin) || isReturned(failure, edge)) continue;
        if (functions.has(callee)) append(waiting, error, [fn, { error, call, origin }]);
        else found.push([fn, { error, call, origin }]);
      }
    }
  }

  const leaks = new Map<FunctionNode, Leak[]>();
  // The list grows while it is walked.
  for (const [fn, leak] of found) {
    append(leaks, fn, leak);
    for (const next of onward.get(fn)?.get(leak.error) ?? []) found.push(next);
    onward.get(fn)?.delete(leak.error);
  }
  for (const own of leaks.values()) own.sort((a, b) => a.call.pos - b.call.pos);
  return leaks;
}

/** The names of the errors, without those that another one covers. */
export function namesOf(leaks: readonly Leak[]): string[] {
  const keys = new Set(leaks.map(({ error: [type] }) => type && keyOf(type)));
  // That a function throws an `Error` says nothing of its classes.
  const isCovered = ({ error }: Leak): boolean =>
    error.slice(1).some((base) => base.declaration && keys.has(keyOf(base)));
  return [...new Set(leaks.flatMap((leak) => (isCovered(leak) ? [] : (leak.error[0]?.name ?? []))))].sort();
}
