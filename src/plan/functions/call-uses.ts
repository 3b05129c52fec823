// Decides what becomes of a call whose callee now returns a Result.
import { ts } from "#ts-morph";
import { isPromiseCall } from "../../analysis/syntax/throw-sites.js";
import { isArrayMap, promiseAllTaking } from "../../analysis/types/list-calls.js";
import { wrapperTaking } from "../../model/results/runtime-imports.js";
import { commentsIn, isIgnored } from "../../analysis/syntax/comments.js";
import { catchersOf, returnsNothing } from "../../analysis/syntax/flow.js";
import {
  awaitOf,
  callOf,
  findOwn,
  functionOf,
  isAsync,
  statementsOf,
  withParentheses,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { cannotThrow } from "../../analysis/types/cannot-throw.js";
import { isStableCallee } from "../../analysis/types/stable-reads.js";
import { mayBeThenable } from "../../analysis/types/promises.js";
import type { Project } from "../../project/project.js";
import type { Call, CallPlan, TryShape } from "../plan.js";
import { choiceAround, testAround } from "./arms.js";
import { placeToHoist } from "./hoisting.js";
import { exitObstacle } from "./obstacles.js";
import { isPinned } from "../scope.js";

export function describeCall(project: Project, call: ts.CallExpression, callee: FunctionNode): Call {
  const outcome = (isAsync(callee) ? awaitOf(call) : undefined) ?? call;
  const gathering = isAsync(callee) ? gatheringOf(project, call) : undefined;
  return { call, callee, outcome, gathering, caller: functionOf(gathering ?? call) };
}

/** `Promise.all([call, …])` or `Promise.all(items.map((item) => call))`. */
function gatheringOf(project: Project, { parent, pos }: ts.CallExpression): ts.CallExpression | undefined {
  if (ts.isArrayLiteralExpression(parent))
    return parent.elements.every(ts.isCallExpression) ? promiseAllTaking(parent) : undefined;
  const isBody = ts.isArrowFunction(parent) && parent.body.pos === pos && !isAsync(parent) && !parent.type;
  return isBody && isArrayMap(project, parent.parent) ? promiseAllTaking(parent.parent) : undefined;
}

function isUnawaited({ call, callee, outcome }: Call): boolean {
  return isAsync(callee) && outcome === call;
}

/** How the caller could return the call's Err, if it returned Results itself. */
export function passingUse(
  project: Project,
  described: Call,
  isHoisted: (node: ts.Node) => boolean,
): CallPlan | undefined {
  const { call, callee, caller, gathering } = described;
  if (!caller) return undefined;
  if (
    ts.isOptionalChain(call) ||
    isIgnored(call) ||
    isPinned(project, call) ||
    exitObstacle(project, gathering ?? call)
  )
    return undefined;

  const isPromise = gathering ? !awaitOf(gathering) : isUnawaited(described);
  const own = gathering ? (awaitOf(gathering) ?? gathering) : described.outcome;
  const useAt = (outcome: ts.Expression): CallPlan | undefined => {
    const outer = withParentheses(outcome);
    const place = placeToHoist(project, outcome, isHoisted);
    const isReturnedArm =
      place?.arm === outer && (ts.isReturnStatement(place.statement) || place.statement === caller.body);
    const isReturned = ts.isReturnStatement(outer.parent) || outer === caller.body || isReturnedArm;
    const forward: CallPlan = { ...described, ...(isReturnedArm && place), kind: "forward", outcome };
    if (isPromise) return isReturned && isAsync(caller) ? forward : undefined;
    // An async caller waited for a promise that it returned, and would not look inside a Result for one.
    const wasAdopted = (): boolean => isAsync(caller) && mayBeThenable(project, outcome);
    if (isReturned && !wasAdopted()) return forward;
    const isLastStep = ts.isExpressionStatement(outer.parent) && statementsOf(caller.body)?.at(-1) === outer.parent;
    // A `map` gives a list, even of nothing.
    const givesNothing =
      outcome === described.outcome &&
      !described.catches &&
      returnsNothing(callee) &&
      !isArrayMap(project, call) &&
      !isPromiseCall(call, "all");
    if (isLastStep && givesNothing && returnsNothing(caller)) return forward;
    if (place) return { ...described, ...place, kind: "early-return", outcome };
    const choice = choiceAround(testAround(outcome) ?? outcome);
    return choice && useAt(choice);
  };
  return useAt(own);
}

/** For a call whose Err is not passed on. `attempt` is the converted try/catch that consists of this call. */
export function endingUse(
  project: Project,
  described: Call,
  attempt: TryShape | undefined,
  mustUnwrap: boolean,
): CallPlan {
  const { call, callee } = described;
  if (!ts.isOptionalChain(call) && !mustUnwrap) {
    if (attempt?.isAsync === isAsync(callee) && isHandledBy(attempt, described))
      return { ...described, kind: "handled", attempt: attempt.statement };
    const wrapper = earlierWrapperOf(project, described);
    if (wrapper) return { ...described, kind: "flatten", wrapper };
    const recovery = isAsync(callee) && !attempt ? recoveryOf(project, call) : undefined;
    if (recovery) return { ...described, kind: "recovered", recovery };
  }
  // The `await` of a try block's sole call becomes the `await` of its `until`.
  const losesAwait = isAsync(callee) && attempt !== undefined;
  return { ...described, kind: losesAwait || isUnawaited(described) ? "then-unwrap" : "unwrap" };
}

/** `await call.catch((error) => …)`, where a wrapper would catch no more than that does. */
function recoveryOf(project: Project, call: ts.CallExpression): ts.CallExpression | undefined {
  const { parent } = call;
  const recovery = ts.isPropertyAccessExpression(parent) && parent.name.text === "catch" ? callOf(parent) : undefined;
  const [handler, ...more] = recovery?.arguments ?? [];
  if (!recovery || !ts.isAwaitExpression(recovery.parent) || ts.isOptionalChain(recovery) || recovery.typeArguments)
    return undefined;
  if (!handler || more.length > 0 || !ts.isArrowFunction(handler) || isAsync(handler)) return undefined;
  const values = ts.isBlock(handler.body)
    ? findOwn(handler.body, ts.isReturnStatement).flatMap(({ expression }) => expression ?? [])
    : [handler.body];
  const startsQuietly =
    isStableCallee(project, call.expression) &&
    call.arguments.every((argument) => cannotThrow(project, argument, () => undefined));
  const isIn = (node: ts.Node, { pos }: ts.CommentRange): boolean => node.getStart() <= pos && pos < node.end;
  const hasComment = commentsIn(recovery.parent).some((comment) => !isIn(handler, comment) && !isIn(call, comment));
  // As the whole of a try block, the statement would lose the `await` that the new code needs.
  const isInTry = catchersOf(call).length > 0 || !!wrapperTaking(project, functionOf(call) ?? call);
  return startsQuietly && !isInTry && !hasComment && !values.some((value) => mayBeThenable(project, value))
    ? recovery
    : undefined;
}

/** Where nothing reads the outer Result, flattening it would leave one that looks forgotten. */
function isHandledBy({ channel, tail, statement, isAsync: isAwaiting }: TryShape, described: Call): boolean {
  const isRead = channel.kind !== "none" || tail.length > 0 || statement.catchClause.block.statements.length > 0;
  return isRead && (!isAwaiting || !isUnawaited(described));
}

function earlierWrapperOf(project: Project, { call, callee }: Call): ts.Expression | undefined {
  const closure = call.parent;
  const wrapper = ts.isArrowFunction(closure) && closure.body === call ? wrapperTaking(project, closure) : undefined;
  if (
    !wrapper ||
    wrapper.call.typeArguments ||
    // The code after a wrapper with `only` expects no other errors.
    wrapper.call.arguments.length > 1 ||
    isAsync(closure) ||
    wrapper.name !== (isAsync(callee) ? "until" : "safe")
  )
    return undefined;
  const result = isAsync(callee) ? awaitOf(wrapper.call) : wrapper.call;
  return result && !ts.isExpressionStatement(result.parent) ? result : undefined;
}
