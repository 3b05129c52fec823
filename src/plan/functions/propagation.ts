// Carries Results from the functions that throw up through their callers, as far as that pays.
import { ts } from "#ts-morph";
import { functionOf, isAsync, withParentheses, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { append } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { describeCall, endingUse, passingUse, type Call } from "./call-uses.js";
import { passesErrOn, restoresException, type CallPlan, type Concessions, type TryShape } from "../plan.js";

interface Input {
  readonly project: Project;
  readonly concessions: Concessions;
  /** The throws that can be converted, by their function. */
  readonly throwers: ReadonlyMap<FunctionNode, readonly ts.ThrowStatement[]>;
  /** The converted try/catch statements, by their sole expression. */
  readonly attempts: ReadonlyMap<ts.Node | undefined, TryShape>;
  /** Undefined for a function that must keep throwing. */
  callersOf(fn: FunctionNode): readonly ts.CallExpression[] | undefined;
}

export interface Propagation {
  readonly converted: ReadonlySet<FunctionNode>;
  readonly calls: ReadonlyMap<ts.Node, CallPlan>;
}

const MAX_UNWRAPS_PER_THROW = 10;

export function propagate(input: Input): Propagation {
  const excluded = new Set<FunctionNode>();
  for (;;) {
    const propagation = spread(input, excluded);
    const idle = [...idleRelays(input, propagation), ...idleThrowers(input, propagation)];
    if (idle.length === 0) return propagation;
    for (const fn of idle) excluded.add(fn);
  }
}

function spread(input: Input, excluded: ReadonlySet<FunctionNode>): Propagation {
  const { project, concessions, throwers, attempts, callersOf } = input;
  const passing = (
    described: Call,
    caller: FunctionNode,
    isHoisted: (node: ts.Node) => boolean,
  ): ReturnType<typeof passingUse> =>
    concessions.unwrapped.has(described.call) ? undefined : passingUse(project, described, caller, isHoisted);

  const converted = new Set([...throwers.keys()].filter((fn) => !excluded.has(fn)));
  const byCaller = new Map<FunctionNode | undefined, Call[]>();
  for (const callee of converted) {
    for (const call of callersOf(callee) ?? []) {
      const described = describeCall(call, callee);
      const caller = functionOf(call);
      append(byCaller, caller, described);
      if (!caller || converted.has(caller) || excluded.has(caller)) continue;
      if (passing(described, caller, () => false) && callersOf(caller)) converted.add(caller);
    }
  }

  const calls = new Map<ts.Node, CallPlan>();
  const hoisted = new Set<ts.Node>();
  for (const [caller, own] of byCaller) {
    // Calls finish in the order in which they end in the text.
    for (const described of own.sort((a, b) => a.call.end - b.call.end)) {
      const passed =
        caller && converted.has(caller) ? passing(described, caller, (node) => hoisted.has(node)) : undefined;
      const use =
        passed ??
        endingUse(project, described, attempts.get(described.call), concessions.unwrapped.has(described.call));
      if (use.kind === "early-return") hoisted.add(described.outcome);
      calls.set(described.call, { ...use, ...described });
    }
  }
  return { converted, calls };
}

/** Functions with no throw of their own that would add more unwraps at their callers than they save. */
function idleRelays({ throwers, callersOf }: Input, { converted, calls }: Propagation): FunctionNode[] {
  const saved = new Map<FunctionNode | undefined, number>();
  for (const use of calls.values()) {
    const caller = passesErrOn(use) ? functionOf(use.call) : undefined;
    saved.set(caller, (saved.get(caller) ?? 0) + 1);
  }
  // It becomes `Ok(await …)` whatever is decided here, and a second run must come to the same verdict.
  const willBeAwaited = (call: ts.Node): boolean => {
    const caller = functionOf(call);
    return !!caller && converted.has(caller) && isAsync(caller) && ts.isReturnStatement(withParentheses(call).parent);
  };
  return [...converted].filter((fn) => {
    if (throwers.has(fn)) return false;
    const uses = (callersOf(fn) ?? []).flatMap((call) => calls.get(call) ?? []);
    const unwraps = uses.filter(restoresException).length;
    // A tie goes to the Result, unless it would also cost a microtask.
    const delay = uses.some(({ kind, call }) => kind === "then-unwrap" && !willBeAwaited(call)) ? 1 : 0;
    return unwraps + delay - 2 * (uses.length - unwraps) > (saved.get(fn) ?? 0);
  });
}

/** Functions whose Result no caller would use, and whose few throws are not worth that many unwraps. */
function idleThrowers({ project, throwers, callersOf }: Input, { converted, calls }: Propagation): FunctionNode[] {
  return [...throwers].flatMap(([fn, throws]) => {
    const uses = converted.has(fn) ? (callersOf(fn) ?? []).flatMap((call) => calls.get(call) ?? []) : [];
    const inProduct = uses.filter(({ call }) => !project.sourceOf(call)?.isTest);
    return inProduct.length > MAX_UNWRAPS_PER_THROW * throws.length && uses.every(restoresException) ? [fn] : [];
  });
}
