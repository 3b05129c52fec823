// Chooses the functions to convert: those whose throws and handlers are worth the unwraps that their callers get.
import { ts } from "#ts-morph";
import { rethrowsOf, selectionOf } from "../../model/failures/handlers.js";
import { hostFunctionOf, wrapperTaking } from "../../model/results/runtime-imports.js";
import { catchersOf, returnsNothing } from "../../analysis/syntax/flow.js";
import {
  awaitOf,
  findAll,
  functionName,
  functionOf,
  isFunction,
  statementsOf,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { restoresException, type Call } from "../plan.js";
import { passingUse } from "./call-uses.js";
import { bestSet, type Link } from "./min-cut.js";
import type { Setting } from "./setting.js";
import { siblingGroups } from "./siblings.js";

const UNWRAP = 100;
/** A test gains nothing from a Result, but its lines matter less. */
const UNWRAP_IN_TEST = 5;
/** `.then(unwrap)` also costs a microtask. */
const DELAY = 10;
/** It throws what the wrapper around it makes an Err again. */
const UNWRAP_CAUGHT_AGAIN = 4 * UNWRAP;
const THROW = 3 * UNWRAP;
/** A few unwraps are no burden where all of them fit on a page. */
const THROW_IN_SMALL_PROGRAM = 10 * UNWRAP;
const SMALL_FILE_LINES = 80;
/** At most. A file must not become small by an earlier run. */
const LINES_SAVED_BY_WRAPPER = 10;
const SMALL_PROJECT_LENGTH = 10_000;
/** For doing as a similar function of the same class or module does. */
const CONSISTENCY = 8 * UNWRAP;
/** One with no value is a guard. Its calls look just like those that would drop a sibling's Err. */
const CONSISTENCY_OF_GUARD = 25 * UNWRAP;
const HANDLER = UNWRAP;
const TYPED_HANDLER = 10 * UNWRAP;
const OUT_OF_THE_QUESTION = 1e9;

/** The functions that throw, and all to which their Errs could travel. Each family stands by its first member. */
export function candidatesIn(setting: Setting): ReadonlySet<FunctionNode> {
  const { facts, throwers, leaderOf, callsOf } = setting;
  const candidates = new Set([...throwers.keys()].map(leaderOf).filter(callsOf));
  const anyCall = (node: ts.Node): boolean => ts.isCallExpression(node) || ts.isAwaitExpression(node);
  // The set grows while it is walked.
  for (const callee of candidates) {
    for (const described of callsOf(callee) ?? []) {
      const { caller } = described;
      if (!caller || candidates.has(leaderOf(caller))) continue;
      const mayRelay = passingUse(facts.project, described, anyCall) ?? isRethrown(setting, described);
      if (mayRelay && callsOf(caller)) candidates.add(leaderOf(caller));
    }
  }
  return candidates;
}

function isRethrown({ endingOf }: Setting, described: Call): boolean {
  const use = endingOf(described);
  return "attempt" in use && rethrowsOf(use.attempt).length > 0;
}

export function weigh(
  setting: Setting,
  candidates: ReadonlySet<FunctionNode>,
  /** Whether a function must be converted, or must not. */
  verdictOf: (leader: FunctionNode) => boolean | undefined,
): Set<FunctionNode> {
  const { facts, throwers, leaderOf, callsOf, endingOf, passingOf } = setting;
  const { project } = facts;
  const outcomes = new Set<ts.Node>(
    [...candidates].flatMap((fn) => callsOf(fn) ?? []).map(({ call }) => awaitOf(call) ?? call),
  );
  const gains = new Map<FunctionNode, number>();
  const links: Link<FunctionNode>[] = [];
  for (const callee of candidates) {
    const calls = callsOf(callee) ?? [];
    const throws = facts.familyOf(callee).reduce((sum, fn) => sum + (throwers.get(fn)?.length ?? 0), 0);
    const isSmall = isSmallProgram(project, callee, calls);
    const hasOnlyDelegates =
      !isSmall && calls.every((each) => project.sourceOf(each.call)?.isTest || isInDelegate(each));
    let gain = throws * (isSmall ? THROW_IN_SMALL_PROGRAM : THROW);
    for (const described of calls) {
      const { call, caller } = described;
      const use = endingOf(described);
      const isTest = project.sourceOf(call)?.isTest;
      const passes = passingOf(described, (node) => outcomes.has(node)) !== undefined;
      if (passes && caller && facts.returnsResult(caller)) continue;
      if ("attempt" in use && !isTest) gain += selectionOf(project, use.attempt) ? TYPED_HANDLER : HANDLER;
      // Such a function would return a Result only to have it unwrapped on the spot.
      const isPointless = callee.parent.parent === call || callee.parent === call || (hasOnlyDelegates && !isTest);
      const unwrap = isPointless
        ? OUT_OF_THE_QUESTION
        : isTest
          ? UNWRAP_IN_TEST
          : isSmall
            ? UNWRAP
            : unwrapCostAt(project, call);
      const isHandedOn = isRethrown(setting, described) && !isTest;
      const delay = use.kind === "then-unwrap" && !isTest ? DELAY : 0;
      const cost = restoresException(use) ? unwrap + delay : isHandedOn ? UNWRAP : 0;
      const relay = caller && (passes || isHandedOn) ? leaderOf(caller) : undefined;
      if (relay && candidates.has(relay)) links.push([callee, relay, cost]);
      else gain -= cost;
    }
    const verdict = verdictOf(callee);
    gains.set(callee, verdict === undefined ? gain : verdict ? OUT_OF_THE_QUESTION * 1e3 : -OUT_OF_THE_QUESTION * 1e6);
  }
  const best = bestSet(gains, links);
  // It only ever adds, so that a second run, which no longer sees these siblings, finds nothing to add.
  const laggards = siblingGroups(candidates)
    .filter((group) => group.some((fn) => best.has(fn)))
    .flatMap((group) => group.filter((fn) => !best.has(fn) && throwers.has(fn)));
  for (const fn of laggards)
    gains.set(fn, (gains.get(fn) ?? 0) + (returnsNothing(fn) ? CONSISTENCY_OF_GUARD : CONSISTENCY));
  return laggards.length > 0 ? bestSet(gains, links) : best;
}

/** Whether the call is all that a function of the same file or name does. One with a decorator is the program's edge. */
function isInDelegate({ call, callee, caller, outcome }: Call): boolean {
  const name = caller && functionName(caller);
  if (!caller || !name || (ts.canHaveDecorators(caller) && ts.getDecorators(caller))) return false;
  if (name !== functionName(callee) && caller.getSourceFile() !== callee.getSourceFile()) return false;
  const [only = caller.body, ...more] = statementsOf(caller.body) ?? [];
  const value = ts.isReturnStatement(only) || ts.isExpressionStatement(only) ? only.expression : only;
  return more.length === 0 && value === outcome && findAll(call, ts.isCallExpression).length === 1;
}

/** The block of a selective handler may lose its `try`, and a second run must not find the call cheaper. */
function unwrapCostAt(project: Project, call: ts.CallExpression): number {
  const isCaught =
    catchersOf(call).some((statement) => !selectionOf(project, statement)) ||
    hostFunctionOf(project, call) !== functionOf(call);
  return isCaught ? UNWRAP_CAUGHT_AGAIN : UNWRAP;
}

const isSmallProject = memoizeWeakly(
  ({ codebase }: Project) => codebase.sources.reduce((sum, { text }) => sum + text.length, 0) <= SMALL_PROJECT_LENGTH,
);

function isSmallProgram(project: Project, fn: FunctionNode, calls: readonly Call[]): boolean {
  const file = fn.getSourceFile();
  const wrappers = (): number => findAll(file, (node) => isFunction(node) && !!wrapperTaking(project, node)).length;
  const spare = SMALL_FILE_LINES - file.getLineStarts().length;
  const isOnePage =
    spare >= 0 &&
    spare >= LINES_SAVED_BY_WRAPPER * wrappers() &&
    calls.every(({ call }) => call.getSourceFile() === file);
  return isOnePage || isSmallProject(project);
}
