// What follows from one choice of functions: the fate of each call and rethrow, and what is wrong with that choice.
import { ts } from "#ts-morph";
import { allCallsOf } from "../../model/failures/callees.js";
import { selectionOf } from "../../model/failures/handlers.js";
import { isPromiseCall, thrownBy, type ThrowSite } from "../../analysis/syntax/throw-sites.js";
import { hostFunctionOf } from "../../model/results/runtime-imports.js";
import { catchersOf } from "../../analysis/syntax/flow.js";
import { findOwn, isAsync, isWrapper, type FunctionNode, type TryCatch } from "../../analysis/syntax/nodes.js";
import { thrownTypesOf, type Lineage } from "../../analysis/types/error-types.js";
import { groupBy } from "../../project/collections.js";
import {
  passesErrOn,
  restoresException,
  type Call,
  type CallPlan,
  type FunctionPlan,
  type Plan,
  type RethrowPlan,
} from "../plan.js";
import { rethrowsResult, withEnclosingLoops } from "./earlier-results.js";
import { errorFlow } from "./error-flow.js";
import { canReturnAt, classesToSplit, exitsFrom, type Exit } from "./rethrows.js";
import type { Setting } from "./setting.js";
import { totalCallTest, wronglyUnwrapped } from "./wrappers.js";

export interface Draft extends Pick<Plan, "calls" | "functions" | "rethrows"> {
  /** The try statements with no wrapper, and the call whose Err each takes. */
  readonly typed: ReadonlyMap<TryCatch, CallPlan>;
  errorsOf(fn: FunctionNode): readonly Lineage[];
  readonly clashes: readonly Clash[];
  /** Calls that would settle later than the promises that they are raced against. */
  readonly outraced: readonly CallPlan[];
  /** Calls whose handler needs its wrapper after all. */
  misjudged(): readonly CallPlan[];
}

/** `fn` returns Results, and yet a named failure would leave it as an exception: its own, or one of `callee`. */
export interface Clash {
  readonly fn: FunctionNode;
  readonly callee: FunctionNode | undefined;
  readonly at: ts.Node;
}

/** A failure that is raised in a try block, and may be thrown on by its handler. */
interface Feed extends Exit {
  readonly from: CallPlan | ThrowSite;
}

/** `catches` are calls of functions that keep throwing, to be wrapped where their Err can be returned. */
export function draftOf(setting: Setting, leaders: ReadonlySet<FunctionNode>, catches: readonly Call[] = []): Draft {
  const { facts, concessions, throwers, wrapped } = setting;
  const { project } = facts;
  const converted = new Set([...leaders].flatMap(facts.familyOf));
  const calls = planCalls(setting, leaders, converted, catches);
  const byCaller = groupBy(calls.values(), ({ caller }) => caller);

  const isTotal = totalCallTest(setting, calls);
  const typed = new Map<TryCatch, CallPlan>();
  const selective: TryCatch[] = [];
  for (const use of calls.values()) {
    if (!("attempt" in use) || concessions.aids.get(use.attempt)?.has("wrapper")) continue;
    const isSure = use.kind === "handled" && isTotal(use.call);
    if (!isSure && (wrapped.has(use.call) || !selectionOf(project, use.attempt))) continue;
    typed.set(use.attempt, use);
    if (!isSure) selective.push(use.attempt);
  }

  const feedsOf = (fn: FunctionNode): Feed[] =>
    [...(byCaller.get(fn) ?? []), ...facts.failuresOf(fn)].flatMap((from) =>
      exitsFrom(project, "call" in from ? (from.gathering ?? from.call) : from).map((exit) => ({ ...exit, from })),
    );
  const typesOf = (site: ThrowSite): Lineage[] => thrownTypesOf(project, thrownBy(site));
  const feeds = new Map([...converted].map((fn) => [fn, feedsOf(fn)]));
  const functions = new Map<ts.Node, FunctionPlan>();
  const planFunction = (fn: FunctionNode, isWidened: boolean, callees: readonly FunctionNode[]): void => {
    const [throws, own] = [(!isWidened && throwers.get(fn)) || [], feeds.get(fn) ?? []];
    const passesOn = byCaller.get(fn)?.filter(passesErrOn) ?? [];
    functions.set(fn, {
      fn,
      family: isWidened ? [fn] : facts.familyOf(fn),
      kin: isWidened ? undefined : facts.kinOf(fn),
      isWidened,
      throws,
      passesOn,
      names: [
        ...throws.flatMap(typesOf),
        ...passesOn.flatMap((use) => use.catches?.map(({ error }) => error) ?? []),
        ...own.flatMap(({ from, passes }) => ("call" in from ? [] : typesOf(from).filter(passes))),
      ],
      relays: [
        ...[...passesOn.flatMap((use) => (use.catches ? [] : use.callee)), ...callees].map((callee) => ({
          callee,
          passes: () => true,
        })),
        ...own.flatMap(({ from, passes }) => ("call" in from ? [{ callee: from.callee, passes }] : [])),
      ],
      leaks: [],
      marks: [],
      alike: [],
      newClasses: new Map(),
      callers: (isWidened ? allCallsOf(project, fn) : setting.callsOf(fn)?.map(({ call }) => call)) ?? [],
    });
  };
  for (const fn of converted) planFunction(fn, false, []);
  const widenings = [...byCaller].flatMap(([fn, own]) =>
    fn && !converted.has(fn) && own.some(passesErrOn) ? (facts.wideningOf(fn) ?? []) : [],
  );
  for (const [fn, own] of groupBy(widenings, (each) => each.fn))
    planFunction(
      fn,
      true,
      own.flatMap(({ callee }) => callee ?? []),
    );
  const errorsOf = errorFlow(functions.values());

  const clashes = [...calls.values()].flatMap((use) => unwrapClash(setting, converted, typed, use) ?? []);
  const rethrows = new Map<ts.Node, RethrowPlan>();
  const errorsFed = ({ from, passes }: Feed): Lineage[] =>
    ("call" in from ? errorsOf(from.callee) : typesOf(from)).filter(passes);
  for (const [fn, own] of feeds) {
    for (const [site, all] of groupBy(
      own.filter((feed) => errorsFed(feed).length > 0),
      (feed) => feed.site,
    )) {
      const first = all[0] as Feed;
      const plan = functions.get(fn) as FunctionPlan;
      const taken = typed.get(first.attempt);
      const classes = taken ? undefined : classesToSplit(project, first, all.flatMap(errorsFed));
      if (taken && all.every(({ from }) => from === taken) && canReturnAt(project, site))
        functions.set(fn, { ...plan, throws: [...plan.throws, site] });
      else if (classes) rethrows.set(site, { kind: "split", attempt: first.attempt, classes });
      else for (const { from } of all) clashes.push({ fn, callee: "call" in from ? from.callee : undefined, at: site });
    }
  }

  const plan = { calls, functions, rethrows };
  return {
    ...plan,
    typed,
    errorsOf,
    clashes,
    outraced: [...calls.values()].filter((use) => isOutraced(calls, use)),
    misjudged: () => wronglyUnwrapped(setting, plan, typed, selective, errorsOf),
  };
}

function planCalls(
  { facts, callsOf, passingOf, endingOf }: Setting,
  leaders: ReadonlySet<FunctionNode>,
  converted: ReadonlySet<FunctionNode>,
  catches: readonly Call[],
): Map<ts.Node, CallPlan> {
  const calls = new Map<ts.Node, CallPlan>();
  const [hoisted, inlined] = [new Set<ts.Node>(), new Set<ts.Node | undefined>()];
  // Calls finish in the order in which they end in the text.
  for (const described of [...[...leaders].flatMap((fn) => callsOf(fn) ?? []), ...catches].sort(
    (a, b) => a.call.end - b.call.end,
  )) {
    const { call, caller } = described;
    const mayPass = caller && (converted.has(caller) || facts.returnsResult(caller));
    const passed = mayPass ? passingOf(described, (node) => hoisted.has(node)) : undefined;
    if (described.catches && !passed) continue;
    const use = passed ?? endingOf(described, !inlined.has(catchersOf(call)[0]));
    if (use.kind === "early-return") hoisted.add(use.outcome);
    if (use.kind === "caught") inlined.add(use.attempt);
    calls.set(call, use);
  }
  return calls;
}

/** Where a function that returns Results would turn this call's Err into an exception that no wrapper of its own takes. */
function unwrapClash(
  { facts, decisions }: Setting,
  converted: ReadonlySet<FunctionNode>,
  typed: Draft["typed"],
  use: CallPlan,
): Clash | undefined {
  const { call, callee, caller, gathering } = use;
  if (!caller || passesErrOn(use) || facts.project.sourceOf(call)?.isTest) return undefined;
  const host = hostFunctionOf(facts.project, gathering ?? call);
  if (host && host !== caller)
    return (converted.has(host) || facts.returnsResult(host)) && rethrowsResult(facts.project, host)
      ? { fn: host, callee, at: call }
      : undefined;
  const isWrapped = catchersOf(gathering ?? call).some((statement) => {
    const decision = decisions.get(statement);
    return decision && !("reason" in decision) && !typed.has(statement);
  });
  const isThrownOn =
    use.kind === "recovered" &&
    use.recovery.arguments.some(
      (handler) => findOwn((handler as ts.ArrowFunction).body, ts.isThrowStatement).length > 0,
    );
  const isHidden = isThrownOn || (restoresException(use) && !isWrapped);
  const fn = isHidden && withEnclosingLoops(caller).find((each) => converted.has(each) || facts.returnsResult(each));
  return fn ? { fn, callee, at: call } : undefined;
}

/** In `Promise.all([a(), b()])` and its like, a tie goes to the first, so all must gain the same delay or none. */
function isOutraced(calls: Draft["calls"], { call, callee, kind }: CallPlan): boolean {
  const isChoice = (node: ts.Node): boolean =>
    isWrapper(node) || ts.isConditionalExpression(node) || ts.isBinaryExpression(node);
  const list = ts.findAncestor(call.parent, (node) => !isChoice(node));
  if (!isAsync(callee) || !list || !ts.isArrayLiteralExpression(list)) return false;
  const isRace = ["all", "race", "any"].some((method) => isPromiseCall(list.parent, method));
  const isAlike = (other: CallPlan | undefined): boolean => other?.kind === kind && isAsync(other.callee);
  return isRace && !list.elements.every((element) => isAlike(calls.get(element)));
}
