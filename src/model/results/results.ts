// Is this a Result? The one answer, for the planner, the report and ESLint.
import { ts } from "#ts-morph";
import { findOwn, withoutWrappers, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { promisedTypeOf } from "../../analysis/syntax/type-nodes.js";
import { outcomeTypeOf, partsOf } from "../../analysis/types/values.js";
import type { Project } from "../../project/project.js";
import { earlyReturnIn } from "./result-code.js";
import { isWord } from "./runtime-imports.js";

/** Told by their members, since our runtime may be a copy in the project, under any name and even without types. */
const MEMBERS = {
  "result-migrate": ["isOk", "isErr", "ok", "flatten", "unwrapOrElse"],
  neverthrow: ["isOk", "isErr", "_unsafeUnwrap"],
  other: ["isOk", "isErr"],
};

type Library = keyof typeof MEMBERS;

/** Whose Result this is. Undefined for any other type. */
function libraryOf(type: ts.Type): Library | undefined {
  return (Object.keys(MEMBERS) as Library[]).find((library) => MEMBERS[library].every((key) => type.getProperty(key)));
}

/** Whether it is a Result whose methods we know. */
export function isKnownResult(type: ts.Type): boolean {
  return (libraryOf(type) ?? "other") !== "other";
}

export function returnsResult(project: Project, fn: FunctionNode): boolean {
  return (
    findOwn(fn.body, ts.isReturnStatement).some(({ expression }) => expression && makesResult(expression)) ||
    (ts.isBlock(fn.body) ? findOwn(fn.body, ts.isIfStatement).some(earlyReturnIn) : makesResult(fn.body)) ||
    partsOf(outcomeTypeOf(project, fn)).some(libraryOf)
  );
}

/** For where the types do not show it: in JavaScript, or with the library not installed. */
function makesResult(expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  if (ts.isAwaitExpression(node)) return makesResult(node.expression);
  if (ts.isPropertyAccessExpression(node)) return node.name.text === "mapErr";
  if (!ts.isCallExpression(node)) return false;
  return isWord(node.expression, "Ok", "Err", "mapResults", "allResults") || makesResult(node.expression);
}

/** The `E` of a declared `Result<T, E>` or `Promise<Result<T, E>>`. */
export function errorTypeNodeOf({ type }: FunctionNode): ts.TypeNode | undefined {
  const node = type && (promisedTypeOf(type) ?? type);
  return node && ts.isTypeReferenceNode(node) && isWord(node.typeName, "Result") ? node.typeArguments?.[1] : undefined;
}
