// Names the variable that holds a try block's Result.
import { ts } from "#ts-morph";
import { findOwn, functionName, functionOf, isTryCatch, keyText } from "../../analysis/syntax/nodes.js";
import type { TryPlan } from "../../plan/plan.js";
import { returnedConstantOf } from "../../plan/tries/shape.js";
import type { FileContext } from "../file-context.js";
import { scopeAt } from "../names.js";
import { nounOf, nounsOfCall } from "../nouns.js";

export function declareResult({ layout, names }: FileContext, plan: TryPlan): string {
  const { statement, sole } = plan;
  if (!statement.finallyBlock) layout.needScope(statement, statement);
  // A call among the arguments says nothing of what the block gives.
  return names.declareIn(scopeAt(statement), [receiverOf(plan), nounsOfCall(sole)[0]], () => sparesFor(plan));
}

/** What the block's value stands for. */
function receiverOf({ channel, body, sole }: TryPlan): string | undefined {
  if (channel.kind === "assign") {
    const { left } = channel.assignment;
    return keyText(ts.isPropertyAccessExpression(left) ? left.name : left);
  }
  if (channel.kind !== "signal") return sole && returnedConstantOf(body)?.name.getText();
  const [jump] = channel.jumps;
  return ts.isReturnStatement(jump) ? "done" : ts.isBreakStatement(jump) ? "stop" : "skip";
}

/** No one of several calls speaks for a block. The last try block of a function often does the function's work. */
function sparesFor({ statement, body }: TryPlan): (string | undefined)[] {
  const fn = functionOf(statement);
  const ofFunction = fn && nounOf(functionName(fn) ?? "");
  const doesTheWork = fn !== undefined && findOwn(fn.body, isTryCatch).every(({ pos }) => pos < statement.end);
  const last = body.at(-1);
  const returned = last && ts.isReturnStatement(last) ? last.expression : undefined;
  const ofOnly = (test: (node: ts.Node) => node is ts.Expression): string | undefined => {
    const [only, ...others] = body.flatMap((part) => findOwn(part, test));
    return others.length === 0 ? nounsOfCall(only)[0] : undefined;
  };
  return [
    returned && ts.isIdentifier(returned) && returned.text !== "undefined" ? returned.text : undefined,
    nounsOfCall(returned)[0],
    doesTheWork ? ofFunction : undefined,
    ofOnly(ts.isAwaitExpression),
    ofOnly(ts.isCallExpression),
    "attempt",
    ofFunction,
  ];
}
