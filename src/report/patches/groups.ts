// Finds the changes of a plan that belong together.
import { ts } from "#ts-morph";
import type { Plan } from "../../plan/plan.js";
import { append, groupBy } from "../../project/collections.js";
import { pathOnDisk } from "../../project/components/script-paths.js";

/** A converted try/catch or function, with the calls that change because of it. */
export interface Unit {
  readonly node: ts.Node;
  readonly calls: readonly ts.Node[];
  /** It is a try/catch around a call that changes. */
  readonly holdsCall: boolean;
}

/** Units that lie in one another, call one another or are one family, callers first. Nothing outside a group depends on it. */
export function connectedGroups(plan: Plan): Unit[][] {
  const nodes = [...plan.functions.keys(), ...plan.tries.keys()];
  const callsTo = groupBy(plan.calls.values(), ({ callee, caller, catches }): ts.Node => (catches && caller) || callee);
  const isPlanned = (node: ts.Node): boolean => plan.functions.has(node) || plan.tries.has(node);
  const around = (node: ts.Node): ts.Node[] => {
    const outer = ts.findAncestor(node.parent, isPlanned);
    return outer ? [outer] : [];
  };

  const [outers, neighbours] = [new Map<ts.Node, ts.Node[]>(), new Map<ts.Node, ts.Node[]>()];
  const join = (a: ts.Node, b: ts.Node): void => {
    append(neighbours, a, b);
    append(neighbours, b, a);
  };
  for (const node of nodes) {
    const calls = plan.functions.get(node)?.callers ?? [];
    outers.set(node, [node, ...calls].flatMap(around));
    for (const outer of outers.get(node) ?? []) join(node, outer);
    join(node, plan.functions.get(node)?.family.find(isPlanned) ?? node);
  }
  // A function that classifies errors for several handlers gets one type for all of them.
  for (const rethrow of plan.rethrows.values())
    if (rethrow.kind === "exhausted") for (const callee of rethrow.callees) join(callee, rethrow.callees[0]!);

  const holders = new Set([...plan.calls.keys()].flatMap(around));
  const [grouped, ordered] = [new Set<ts.Node>(), new Set<ts.Node>()];
  return nodes
    .map((node) => reachedFrom([node], neighbours, grouped))
    .filter((members) => members.length > 0)
    .map((members) =>
      reachedFrom(members.sort(bySourceOrder), outers, ordered).map((node) => ({
        node,
        calls: (callsTo.get(node) ?? []).map(({ call }) => call),
        holdsCall: holders.has(node) && plan.tries.has(node),
      })),
    );
}

export function fileOf(node: ts.Node): string {
  return pathOnDisk(node.getSourceFile().fileName);
}

export function bySourceOrder(a: ts.Node, b: ts.Node): number {
  const [first, second] = [fileOf(a), fileOf(b)];
  return first === second ? a.pos - b.pos : first < second ? -1 : 1;
}

/** Each node after those that it leads to. With a stack of its own, since a chain of calls may be long. */
function reachedFrom(starts: readonly ts.Node[], edges: Map<ts.Node, ts.Node[]>, seen: Set<ts.Node>): ts.Node[] {
  const reached: ts.Node[] = [];
  const stack: { node?: ts.Node; rest: Iterator<ts.Node> }[] = [{ rest: starts.values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.rest.next();
    if (next.done) {
      stack.pop();
      if (top.node) reached.push(top.node);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      stack.push({ node: next.value, rest: (edges.get(next.value) ?? []).values() });
    }
  }
  return reached;
}
