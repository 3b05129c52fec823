// What is true of functions and throws, whatever the plan. Each answer is worked out once.
import { ts } from "#ts-morph";
import { allCallsOf } from "../../model/failures/callees.js";
import { earlyReturnIn } from "../../model/results/result-code.js";
import { throwSitesIn, type ThrowSite } from "../../analysis/syntax/throw-sites.js";
import type { Uses } from "../../model/uses/uses.js";
import { returnsNothing } from "../../analysis/syntax/flow.js";
import {
  calleeName,
  findOwn,
  functionOf,
  isAsync,
  isTypeScript,
  within,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { isUnreachableByType } from "../../analysis/types/unreachable.js";
import { errorTypeNodeOf, returnsResult } from "../../model/results/results.js";
import { memoize } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import type { Call, Kin } from "../plan.js";
import { guarded, keep, type Kept } from "../kept.js";
import { scopeObstacle, type Choices } from "../scope.js";
import { newClassesFor, type NewClass } from "../signatures/new-classes.js";
import { describeCall } from "./call-uses.js";
import { restoresFailure, treatmentOf } from "./earlier-results.js";
import { inPlanningOrder, kinOf } from "./families.js";
import { isUnnamed, marksBug } from "./intent.js";
import { callersOrObstacle, exitObstacle, familyAround, subjectOf } from "./obstacles.js";
import { makesKnownResult } from "../../model/results/runtime-imports.js";

export interface Facts {
  readonly project: Project;
  /** Why a throw stays, whatever becomes of its function's callers. */
  obstacleOf(site: ThrowSite): Kept | undefined;
  /** The function's own throws of a failure that they name, wherever they stand. */
  failuresOf(fn: FunctionNode): readonly ThrowSite[];
  /** Whether a throw, or an `Err(…)`, names a failure and not a bug. */
  isFailure(origin: ThrowSite | ts.CallExpression): boolean;
  /** The classes that `--name-errors` gives to the throws that can be converted. */
  newClassesFor(throwers: ReadonlyMap<FunctionNode, readonly ThrowSite[]>): ReadonlyMap<ThrowSite, NewClass>;
  /** The calls that may reach a function, or why it must keep throwing. */
  callsOf(fn: FunctionNode): readonly Call[] | Kept;
  /** The functions that change together with it, itself included, always in one order. */
  familyOf(fn: FunctionNode): readonly FunctionNode[];
  kinOf(fn: FunctionNode): Kin | undefined;
  mayEdit(fn: FunctionNode): boolean;
  returnsResult(fn: FunctionNode): boolean;
  /** For one that does: it and the callers that relay its Err, if it can gain errors with no change in behaviour. */
  wideningOf(fn: FunctionNode): readonly Widening[] | undefined;
}

export interface Widening {
  readonly fn: FunctionNode;
  /** The function whose Err it returns. */
  readonly callee: FunctionNode | undefined;
}

export function gatherFacts(project: Project, choices: Choices): Facts {
  const sitesIn = memoize(throwSitesIn);
  const intentOf = memoize((site: ThrowSite): Kept | undefined => {
    if (isUnreachableByType(project, site)) return keep("unreachable");
    if (marksBug(project, site, choices.bugs ?? [])) return keep("bug");
    return isUnnamed(project, site) ? keep("unknown-error") : undefined;
  });
  const failuresOf = memoize((fn: FunctionNode) =>
    within(sitesIn(fn.getSourceFile()), fn.body).filter((site) => functionOf(site) === fn && !intentOf(site)),
  );
  const planFamily = memoize((family: Uses) => ({ members: inPlanningOrder(family), kin: kinOf(project, family) }));
  const plannedFamilyOf = (fn: FunctionNode): ReturnType<typeof planFamily> | undefined => {
    const family = familyAround(project, choices, fn);
    return family && planFamily(family);
  };
  const familyOf = (fn: FunctionNode): readonly FunctionNode[] => plannedFamilyOf(fn)?.members ?? [fn];

  const truthObstacle = (fn: FunctionNode): Kept | undefined => {
    const stuck = failuresOf(fn).find(
      (site) => exitObstacle(project, site)?.reason === "cleanup" || scopeObstacle(project, choices, site),
    );
    if (stuck) return keep("hidden-failure", `${subjectOf(fn)} must still throw at ${project.placeOf(stuck)}.`);
    return restoresFailure(project, fn)
      ? keep("hidden-failure", `${subjectOf(fn)} also throws the error of a Result.`)
      : undefined;
  };
  const callsOf = guarded((fn: FunctionNode): readonly Call[] | Kept => {
    const calls = callersOrObstacle(project, choices, fn);
    if ("reason" in calls) return calls;
    if (calls.length === 0 && returnsNothing(fn) && !choices.public) return keep("no-caller");
    return truthObstacle(fn) ?? calls.map((call) => describeCall(project, call, fn));
  });

  const obstacleOf = guarded((site: ThrowSite): Kept | undefined => {
    if (choices.only === "try") return keep("not-selected");
    const fn = functionOf(site);
    const obstacle = scopeObstacle(project, choices, site) ?? (fn ? intentOf(site) : keep("top-level"));
    if (obstacle || !fn) return obstacle;
    const [calls, own] = [callsOf(fn), exitObstacle(project, site)];
    if (!("reason" in calls)) return own;
    return calls.reason === "hidden-failure" ? (own ?? calls) : calls;
  });

  const mayEdit = (fn: FunctionNode): boolean =>
    project.sourceOf(fn)?.role === "editable" && !scopeObstacle(project, choices, fn.body);

  /** It must only make Results and pass them on: what it decided by one would not hold for a new error. */
  const canGainErrors = (fn: FunctionNode): boolean => {
    const looksInside = (call: ts.CallExpression): boolean =>
      /^(is(Ok|Err)|then|flatten|safe|until|mapErr|unwrap\w*)$/.test(calleeName(call) ?? "") &&
      earlyReturnIn(call.parent) === undefined;
    const makesOurs =
      isTypeScript(fn) && findOwn(fn.body, ts.isCallExpression).some((call) => makesKnownResult(project, call));
    return (
      mayEdit(fn) &&
      makesOurs &&
      (!fn.type || !!errorTypeNodeOf(fn)) &&
      !findOwn(fn.body, ts.isCallExpression).some(looksInside)
    );
  };
  const wideningOf = memoize((start: FunctionNode): Widening[] | undefined => {
    const widenings: Widening[] = [{ fn: start, callee: undefined }];
    const reached = new Set([start]);
    // The set grows while it is walked.
    for (const fn of reached) {
      const calls = canGainErrors(fn) ? allCallsOf(project, fn) : undefined;
      if (!calls) return undefined;
      for (const call of calls) {
        const treatment = treatmentOf(project, call, fn);
        if (treatment === "as-exception") continue;
        const caller = treatment && !exitObstacle(project, call) ? functionOf(call) : undefined;
        if (!caller || (isAsync(fn) && !isAsync(caller))) return undefined;
        widenings.push({ fn: caller, callee: fn });
        reached.add(caller);
      }
    }
    return widenings;
  });

  let newClasses: ReadonlyMap<ThrowSite, NewClass> | undefined;
  return {
    project,
    obstacleOf,
    failuresOf,
    isFailure: (origin) => ts.isCallExpression(origin) || !intentOf(origin),
    newClassesFor: (throwers) =>
      (newClasses ??= newClassesFor(project, choices.nameErrors ? [...throwers.values()].flat() : [])),
    callsOf,
    familyOf,
    kinOf: (fn) => plannedFamilyOf(fn)?.kin,
    mayEdit,
    returnsResult: memoize((fn: FunctionNode) => returnsResult(project, fn)),
    wideningOf,
  };
}
