// Decides what becomes of a call whose callee now returns a Result.
import { ts } from "#ts-morph";
import { wrapperTaking } from "../../analysis/runtime-imports.js";
import { isIgnored } from "../../analysis/syntax/comments.js";
import { returnsNothing } from "../../analysis/syntax/flow.js";
import { awaitOf, isAsync, statementsOf, withParentheses, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { mayBeThenable } from "../../analysis/types/values.js";
import type { Project } from "../../project/project.js";
import { exitObstacle } from "./obstacles.js";
import { statementToHoistAbove } from "./hoisting.js";
import type { CallUse, TryShape } from "../plan.js";
import { isPinned } from "../scope.js";

export interface Call {
  readonly call: ts.CallExpression;
  readonly callee: FunctionNode;
  readonly outcome: ts.Expression;
}

export function describeCall(call: ts.CallExpression, callee: FunctionNode): Call {
  return { call, callee, outcome: (isAsync(callee) ? awaitOf(call) : undefined) ?? call };
}

function isUnawaited({ call, callee, outcome }: Call): boolean {
  return isAsync(callee) && outcome === call;
}

/** How `caller` could return the call's Err, if it returned Results itself. */
export function passingUse(
  project: Project,
  described: Call,
  caller: FunctionNode,
  isHoisted: (node: ts.Node) => boolean,
): CallUse | undefined {
  const { call, callee, outcome } = described;
  if (ts.isOptionalChain(call) || isIgnored(call) || isPinned(project, call) || exitObstacle(project, call))
    return undefined;
  const outer = withParentheses(outcome);
  const isReturned = ts.isReturnStatement(outer.parent) || outer === caller.body;
  if (isUnawaited(described)) return isReturned && isAsync(caller) ? { kind: "forward" } : undefined;
  // An async caller waited for a promise that it returned, and would not look inside a Result for one.
  const wasAdopted = (): boolean => isAsync(caller) && !isAsync(callee) && mayBeThenable(project, outcome);
  if (isReturned && !wasAdopted()) return { kind: "forward" };
  const isLastStep = ts.isExpressionStatement(outer.parent) && statementsOf(caller.body)?.at(-1) === outer.parent;
  if (isLastStep && returnsNothing(caller) && returnsNothing(callee)) return { kind: "forward" };
  const statement = statementToHoistAbove(outcome, isHoisted);
  return statement && { kind: "early-return", statement };
}

/** For a call whose Err is not passed on. `attempt` is the converted try/catch that consists of this call. */
export function endingUse(
  project: Project,
  described: Call,
  attempt: TryShape | undefined,
  mustUnwrap: boolean,
): CallUse {
  const { call, callee } = described;
  if (!ts.isOptionalChain(call) && !mustUnwrap) {
    if (attempt?.isAsync === isAsync(callee) && isHandledBy(attempt, described)) return { kind: "handled" };
    const wrapper = earlierWrapperOf(project, described);
    if (wrapper) return { kind: "flatten", wrapper };
  }
  // The `await` of a try block's sole call becomes the `await` of its `until`.
  const losesAwait = isAsync(callee) && attempt !== undefined;
  return { kind: losesAwait || isUnawaited(described) ? "then-unwrap" : "unwrap" };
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
    isAsync(closure) ||
    wrapper.name !== (isAsync(callee) ? "until" : "safe")
  )
    return undefined;
  const result = isAsync(callee) ? awaitOf(wrapper.call) : wrapper.call;
  return result && !ts.isExpressionStatement(result.parent) ? result : undefined;
}
