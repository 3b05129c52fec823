// An unwrap in a function that returns a Result: a failure that its signature does not show.
import { ts } from "#ts-morph";
import { importedNameOf } from "../results/runtime-imports.js";
import { isIgnored } from "../../analysis/syntax/comments.js";
import { catchersOf } from "../../analysis/syntax/flow.js";
import {
  awaitOf,
  calleeName,
  callTaking,
  findAll,
  functionOf,
  isAccess,
  withParentheses,
} from "../../analysis/syntax/nodes.js";
import { casesOf, isResult } from "./result-types.js";

export interface HiddenFailure {
  readonly call: ts.CallExpression;
  /** The Result, or the promise of one, that the call unwraps. */
  readonly operand: ts.Expression;
  /** It has the form `promise.then(unwrap)`. */
  readonly isPromised: boolean;
}

const UNWRAP_METHODS = new Set(["unwrap", "_unsafeUnwrap"]);

/** In source order. */
export function findHiddenFailures(file: ts.SourceFile, checker: ts.TypeChecker): HiddenFailure[] {
  if (!/unwrap/i.test(file.text)) return [];
  return findAll(file, ts.isCallExpression)
    .flatMap((call) => unwrapAt(call) ?? [])
    .filter((unwrap) => !isIgnored(unwrap.call) && escapes(unwrap, checker) && mayBeErr(unwrap.operand, checker));
}

function unwrapAt(call: ts.CallExpression): HiddenFailure | undefined {
  const { expression: callee, arguments: [first] = [] } = call;
  const isHelper = (node: ts.Node): boolean => importedNameOf(node)?.name === "unwrap";
  if (!isAccess(callee)) return first && isHelper(callee) ? { call, operand: first, isPromised: false } : undefined;
  const name = calleeName(call) ?? "";
  if (UNWRAP_METHODS.has(name)) return { call, operand: callee.expression, isPromised: false };
  if (name !== "then" || !first || call.arguments.length > 1) return undefined;
  const inner = ts.isArrowFunction(first) && ts.isCallExpression(first.body) ? unwrapAt(first.body) : undefined;
  const unwrapsParameter = inner?.operand.getText() === (first as ts.ArrowFunction).parameters?.[0]?.name.getText();
  return isHelper(first) || (inner && unwrapsParameter)
    ? { call, operand: callee.expression, isPromised: true }
    : undefined;
}

/** Whether the exception leaves a function that returns a Result. */
function escapes({ call, isPromised }: HiddenFailure, checker: ts.TypeChecker): boolean {
  const fn = functionOf(call);
  if (!fn || catchersOf(call).length > 0) return false;
  const { parent } = withParentheses(call);
  if (isPromised && !awaitOf(call) && !ts.isReturnStatement(parent) && parent !== fn) return false;
  const taker = callTaking(fn);
  if (taker && /^(safe|until)$/.test(importedNameOf(taker.expression)?.name ?? "")) return false;
  const returned = checker.getSignatureFromDeclaration(fn)?.getReturnType();
  return returned !== undefined && casesOf(returned, checker).some(isResult);
}

/** False after a test has left only the Ok, and where the error type is `never`. */
function mayBeErr(operand: ts.Expression, checker: ts.TypeChecker): boolean {
  return casesOf(checker.getTypeAtLocation(operand), checker).some((type) => {
    const error = isResult(type) ? type.getProperty("error") : undefined;
    const flags = error && checker.getTypeOfSymbolAtLocation(error, operand).flags;
    return flags !== undefined && !(flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined));
  });
}
