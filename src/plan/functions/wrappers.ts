// Which handlers can do without `safe` or `until`, and so get a typed error.
import { ts } from "#ts-morph";
import { exceptionArrivals, type Channels } from "../../model/failures/arrivals.js";
import { allCallsOf } from "../../model/failures/callees.js";
import type { ErrorClass } from "../../model/failures/error-classes.js";
import { selectionOf } from "../../model/failures/handlers.js";
import {
  functionOf,
  isAsync,
  withoutParentheses,
  type FunctionNode,
  type TryCatch,
} from "../../analysis/syntax/nodes.js";
import { cannotThrow } from "../../analysis/types/cannot-throw.js";
import type { Lineage } from "../../analysis/types/error-types.js";
import { mayBeThenable } from "../../analysis/types/promises.js";
import { passesErrOn, type CallPlan, type Plan } from "../plan.js";
import { isArrowBody } from "./arms.js";
import type { Setting } from "./setting.js";

const MAX_DEPTH = 20;

/** Whether every failure of a converted call comes back as its Err. */
export function totalCallTest(
  { facts, throwers }: Setting,
  calls: ReadonlyMap<ts.Node, CallPlan>,
): (call: ts.Node) => boolean {
  const { project } = facts;
  const answers = new Map<FunctionNode, boolean>();
  let depth = 0;
  const isTotal = (fn: FunctionNode): boolean => {
    if (answers.has(fn) || depth > MAX_DEPTH) return answers.get(fn) ?? false;
    // Recursion can overflow the stack.
    answers.set(fn, false);
    depth++;
    answers.set(
      fn,
      [...fn.parameters, fn.body].every((node) => cannotThrow(project, node, known)),
    );
    depth--;
    return answers.get(fn) ?? false;
  };
  // A converted async call is judged by its callee.
  const mayReject = (value: ts.Expression): boolean => {
    const use = calls.get(withoutParentheses(value));
    return !(use && isAsync(use.callee)) && mayBeThenable(project, value);
  };
  const known = (node: ts.Node): boolean | undefined => {
    if (isWaitedFor(node) && mayReject(node)) return false;
    if (ts.isThrowStatement(node)) return throwers.get(functionOf(node) as FunctionNode)?.includes(node) ?? false;
    const use = calls.get(node);
    return (
      use && !use.catches && (passesErrOn(use) || use.kind === "handled") && facts.familyOf(use.callee).every(isTotal)
    );
  };
  return (call) => cannotThrow(project, call, known);
}

/** The operand of an `await`, or what an async function returns. */
function isWaitedFor(node: ts.Node): node is ts.Expression {
  const { parent } = node;
  const isReturned = ts.isReturnStatement(parent) || isArrowBody(node);
  return ts.isAwaitExpression(parent) || (isReturned && isAsync(functionOf(node) ?? node));
}

/**
 * Of the calls whose handler was taken to need no wrapper because it throws on what it does not know, those for which
 * that is wrong or useless: one of its classes can also arrive as an exception, or none arrives as the call's Err.
 */
export function wronglyUnwrapped(
  setting: Setting,
  plan: Pick<Plan, "calls" | "functions" | "rethrows">,
  typed: ReadonlyMap<TryCatch, CallPlan>,
  selective: readonly TryCatch[],
  errorsOf: (fn: FunctionNode) => readonly Lineage[],
): CallPlan[] {
  const { project } = setting.facts;
  const channels: Channels = {
    callsOf: (fn) => plan.functions.get(fn)?.callers ?? allCallsOf(project, fn),
    isReturned: (site, errorClass) => {
      const rethrow = plan.rethrows.get(site);
      if (rethrow?.kind === "split") return rethrow.classes.some(({ declaration }) => declaration === errorClass);
      return plan.functions.get(functionOf(site) ?? site)?.throws.some((each) => each === site) ?? false;
    },
    fateOf: (call) => {
      const use = plan.calls.get(call);
      return use && ("attempt" in use ? use.attempt : passesErrOn(use) ? use.caller : undefined);
    },
    hasNoWrapper: (statement) => typed.has(statement),
  };
  const found = new Map<ErrorClass, ReadonlySet<TryCatch> | undefined>();
  return selective.flatMap((statement) => {
    const use = typed.get(statement) as CallPlan;
    const classes = selectionOf(project, statement)?.classes.flatMap((offspring) => [...offspring]) ?? [];
    const isOwn = ([type]: Lineage): boolean => classes.some(([errorClass]) => errorClass === type?.declaration);
    const isRight =
      errorsOf(use.callee).some(isOwn) &&
      classes.every(([errorClass, made]) => {
        if (!found.has(errorClass)) found.set(errorClass, exceptionArrivals(project, channels, errorClass, made));
        return comesOnlyAsErr(found.get(errorClass), statement);
      });
    return isRight ? [] : [use];
  });
}

function comesOnlyAsErr(arrivals: ReadonlySet<TryCatch> | undefined, statement: TryCatch): boolean {
  return arrivals !== undefined && !arrivals.has(statement);
}
