// Carries Results from the functions that throw up through their callers, as far as that pays and stays true.
import type { FunctionNode } from "../../analysis/syntax/nodes.js";
import { keep, type Kept } from "../kept.js";
import { completeSignatures } from "../signatures/signatures.js";
import { draftOf, type Clash, type Draft } from "./draft.js";
import { subjectOf } from "./obstacles.js";
import type { Setting } from "./setting.js";
import { candidatesIn, weigh } from "./weighing.js";

export interface Propagation extends Draft {
  /** Why a function with throws that could be converted is not. */
  reasonFor(fn: FunctionNode): Kept;
}

const MAX_PASSES = 12;
/** By then, clashes that still go the other way each time are going round in a circle. */
const PASSES_BEFORE_WITHDRAWAL = 4;
/** More than any function's throws are worth. */
const LOST_WIN = 1e6;

/** What one pass knows of those before it, and what it decides. Each family stands by its first member. */
interface Pass {
  readonly chosen: ReadonlySet<FunctionNode>;
  /** How often each has won a clash and was then left all the same. */
  readonly idleWins: ReadonlyMap<FunctionNode, number>;
  readonly ruledOut: Map<FunctionNode, Kept>;
  readonly winners: Set<FunctionNode>;
}

/**
 * A function may be ruled out for the sake of another that is later left as well, and a second run would convert it. So
 * the choice is made again on top of what was chosen, and such clashes go the other way.
 */
export function propagate(setting: Setting): Propagation {
  const candidates = candidatesIn(setting);
  const idleWins = new Map<FunctionNode, number>();
  let chosen: ReadonlySet<FunctionNode> = new Set();
  const withdrawn = new Map<FunctionNode, Kept>();
  for (let count = 1; ; count++) {
    const pass: Pass = { chosen, idleWins, ruledOut: new Map(withdrawn), winners: new Set() };
    const { draft, leaders } = choose(setting, candidates, pass);
    const idle = [...pass.winners].filter((fn) => !leaders.has(fn));
    const isSettled = pass.ruledOut.size === 0 || (idle.length === 0 && count > 1 && leaders.size <= chosen.size);
    if (isSettled || count === MAX_PASSES) {
      const reasonFor = (fn: FunctionNode): Kept =>
        setting.obstacleOf(fn) ?? pass.ruledOut.get(setting.leaderOf(fn)) ?? keep("only-unwrapped");
      return { ...completeSignatures(setting, leaders, draft), reasonFor };
    }
    for (const fn of idle) idleWins.set(fn, (idleWins.get(fn) ?? 0) + 1);
    // One idle winner at a time stands aside, until another function gets through.
    const [first] = count >= PASSES_BEFORE_WITHDRAWAL ? idle : [];
    if (leaders.size > chosen.size) withdrawn.clear();
    else if (first) withdrawn.set(first, pass.ruledOut.get(first) ?? keep("only-unwrapped"));
    chosen = leaders;
  }
}

/** It ends, since each round rules out a function or gives a handler its wrapper back. */
function choose(
  setting: Setting,
  candidates: ReadonlySet<FunctionNode>,
  pass: Pass,
): { draft: Draft; leaders: ReadonlySet<FunctionNode> } {
  const { chosen, ruledOut } = pass;
  for (;;) {
    let leaders = weigh(setting, candidates, (fn) => (ruledOut.has(fn) ? false : chosen.has(fn) || undefined));
    let draft = draftOf(setting, leaders);
    // A relay that no error reaches stays as it is. One that was chosen for its handler's sake must not draw others in.
    for (;;) {
      const { errorsOf } = draft;
      const reached = new Set([...leaders].filter((fn) => errorsOf(fn).length > 0));
      if (reached.size === leaders.size) break;
      draft = draftOf(setting, (leaders = reached));
    }

    const misjudged = draft.misjudged();
    for (const { call } of misjudged) setting.wrapped.add(call);
    if (misjudged.length > 0) continue;
    if (draft.clashes.length + draft.outraced.length === 0) return { draft, leaders };
    for (const { callee } of draft.outraced) ruledOut.set(setting.leaderOf(callee), keep("race"));
    for (const clash of draft.clashes) settleClash(setting, clash, leaders, pass);
  }
}

/** Rules out the side with fewer throws of its own. */
function settleClash(
  { facts, throwers, leaderOf }: Setting,
  { fn, callee, at }: Clash,
  leaders: ReadonlySet<FunctionNode>,
  { chosen, idleWins, ruledOut, winners }: Pass,
): void {
  const [outer, inner] = [leaderOf(fn), callee && leaderOf(callee)];
  if (ruledOut.has(outer) || (inner && ruledOut.has(inner))) return;
  const worthOf = (leader: FunctionNode): number =>
    chosen.has(leader) || !leaders.has(leader)
      ? Infinity
      : facts.familyOf(leader).reduce((sum, member) => sum + (throwers.get(member)?.length ?? 0), 0) -
        LOST_WIN * (idleWins.get(leader) ?? 0);
  const place = facts.project.placeOf(at);
  if (inner && (!leaders.has(outer) || worthOf(inner) < worthOf(outer))) {
    const message = `Its failure would be thrown again at ${place}, in a function that returns a Result.`;
    ruledOut.set(inner, keep("hidden-failure", message));
    if (leaders.has(outer)) winners.add(outer);
  } else {
    ruledOut.set(outer, keep("hidden-failure", `${subjectOf(fn)} would still throw a named failure at ${place}.`));
    if (inner && inner !== outer) winners.add(inner);
  }
}
