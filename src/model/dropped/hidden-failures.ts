// An unwrap in a function that returns a Result: a failure that its signature does not show.
import { ts } from "#ts-morph";
import { unwrapAt, type Unwrap } from "../results/result-code.js";
import { isKnownResult } from "../results/results.js";
import { isWord } from "../results/runtime-imports.js";
import { isIgnored } from "../../analysis/syntax/comments.js";
import { catchersOf } from "../../analysis/syntax/flow.js";
import { awaitOf, callTaking, findAll, functionOf, withParentheses } from "../../analysis/syntax/nodes.js";
import { casesOf } from "./result-values.js";

/** In source order. */
export function findHiddenFailures(file: ts.SourceFile, checker: ts.TypeChecker): Unwrap[] {
  if (!/unwrap/i.test(file.text)) return [];
  return findAll(file, ts.isCallExpression)
    .flatMap((call) => unwrapAt(call) ?? [])
    .filter((unwrap) => !isIgnored(unwrap.call) && escapes(unwrap, checker) && mayBeErr(unwrap.operand, checker));
}

/** Whether the exception leaves a function that returns a Result. */
function escapes({ call, isPromised }: Unwrap, checker: ts.TypeChecker): boolean {
  const fn = functionOf(call);
  if (!fn || catchersOf(call).length > 0) return false;
  const { parent } = withParentheses(call);
  if (isPromised && !awaitOf(call) && !ts.isReturnStatement(parent) && parent !== fn) return false;
  const taker = callTaking(fn);
  if (taker && isWord(taker.expression, "safe", "until")) return false;
  const returned = checker.getSignatureFromDeclaration(fn)?.getReturnType();
  return returned !== undefined && casesOf(returned, checker).some(isKnownResult);
}

/** False after a test has left only the Ok, and where the error type is `never`. */
function mayBeErr(operand: ts.Expression, checker: ts.TypeChecker): boolean {
  return casesOf(checker.getTypeAtLocation(operand), checker).some((type) => {
    const error = isKnownResult(type) ? type.getProperty("error") : undefined;
    const flags = error && checker.getTypeOfSymbolAtLocation(error, operand).flags;
    return flags !== undefined && !(flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined));
  });
}
