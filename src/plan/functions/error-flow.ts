import type { FunctionNode } from "../../analysis/syntax/nodes.js";
import { keyOf, type Lineage } from "../../analysis/types/error-types.js";
import { append } from "../../project/collections.js";
import type { FunctionPlan, Relay } from "../plan.js";

type Source = Pick<FunctionPlan, "fn" | "family" | "names" | "relays">;

/**
 * The errors that can leave each function as an Err: what it names, and what it relays, to a fixed point. A family has
 * one set. `declared` gives what a function's callers are told of its errors.
 */
export function errorFlow(
  sources: Iterable<Source>,
  declared: (fn: FunctionNode, errors: Lineage[]) => Lineage[] = (_, errors) => errors,
): (fn: FunctionNode) => Lineage[] {
  const received = new Map<FunctionNode, Map<unknown, Lineage>>();
  const takers = new Map<Map<unknown, Lineage>, { own: Map<unknown, Lineage>; relay: Relay }[]>();
  const receive = (own: Map<unknown, Lineage>, given: readonly Lineage[]): boolean => {
    const before = own.size;
    for (const lineage of given) own.set(lineage[0] && keyOf(lineage[0]), lineage);
    return own.size > before;
  };

  const all = [...sources];
  for (const { fn, family, names } of all) {
    const own = received.get(fn) ?? new Map<unknown, Lineage>();
    for (const member of family) received.set(member, own);
    receive(own, names);
  }
  for (const { fn, relays } of all) {
    for (const relay of relays) {
      const [given, own] = [received.get(relay.callee), received.get(fn)];
      if (given && own) append(takers, given, { own, relay });
    }
  }
  const pending = new Set(received.values());
  for (const given of pending) {
    pending.delete(given);
    for (const { own, relay } of takers.get(given) ?? [])
      if (receive(own, declared(relay.callee, [...given.values()]).filter(relay.passes))) pending.add(own);
  }
  return (fn) => [...(received.get(fn)?.values() ?? [])];
}
