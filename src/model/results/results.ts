// Is this a Result?
import { ts } from "#ts-morph";
import { findOwn, withoutWrappers, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { outcomeTypeOf, partsOf } from "../../analysis/types/values.js";
import type { Project } from "../../project/project.js";
import { earlyReturnIn } from "./result-code.js";
import { importedNameOf } from "./runtime-imports.js";

export function returnsResult(project: Project, fn: FunctionNode): boolean {
  return (
    findOwn(fn.body, ts.isReturnStatement).some(({ expression }) => expression && makesResult(expression)) ||
    (ts.isBlock(fn.body) ? findOwn(fn.body, ts.isIfStatement).some(earlyReturnIn) : makesResult(fn.body)) ||
    partsOf(outcomeTypeOf(project, fn)).some((part) => part.getProperty("isOk") && part.getProperty("isErr"))
  );
}

/** For where the types do not show it: in JavaScript, or with the library not installed. */
function makesResult(expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  if (ts.isAwaitExpression(node)) return makesResult(node.expression);
  if (ts.isPropertyAccessExpression(node)) return node.name.text === "mapErr";
  return (
    ts.isCallExpression(node) &&
    (/^(Ok|Err|ok|err|mapResults|allResults)$/.test(importedNameOf(node.expression)?.name ?? "") ||
      makesResult(node.expression))
  );
}
