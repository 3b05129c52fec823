// The expressions that may hold a Result, by their types.
import { ts } from "#ts-morph";
import { calleeName, withoutWrappers } from "../../analysis/syntax/nodes.js";
import { partsOf } from "../../analysis/types/values.js";
import { isKnownResult } from "../results/results.js";

const ATTEMPTS = ["safe", "until"];

/** `Promise.all` and `map` make a new array. `sort` and the like return one that is still held. */
const COLLECTORS = new Set(["all", "map"]);

/** Whether `node` is a Result, or a promise of one, in at least one case of its type. */
export function mayBeResult(node: ts.Expression, checker: ts.TypeChecker): boolean {
  return !isKnownToBePrimitive(node, checker) && casesOf(checker.getTypeAtLocation(node), checker).some(isKnownResult);
}

export function isSurelyResult(node: ts.Expression, checker: ts.TypeChecker): boolean {
  return !isKnownToBePrimitive(node, checker) && casesOf(checker.getTypeAtLocation(node), checker).every(isKnownResult);
}

export function givesResult(node: ts.Expression, checker: ts.TypeChecker, when: "always" | "sometimes"): boolean {
  const cases = partsOf(checker.getTypeAtLocation(node))
    .flatMap((type) => type.getCallSignatures())
    .flatMap((signature) => casesOf(signature.getReturnType(), checker));
  return cases.some(isKnownResult) && (when === "sometimes" || cases.every(isKnownResult));
}

/** Whether `node` gathers Results into a new array. */
export function holdsResults(node: ts.Expression, checker: ts.TypeChecker): boolean {
  const call = callIn(node);
  if (!call || !COLLECTORS.has(calleeName(call) ?? "")) return false;
  return casesOf(checker.getTypeAtLocation(node), checker).some((array) => {
    const element = array.getNumberIndexType();
    return element !== undefined && casesOf(element, checker).some(isKnownResult);
  });
}

/** Whether `node` calls the runtime's `safe` or `until`, under any name. Only the runtime declares both. */
export function isAttempt(node: ts.Expression, checker: ts.TypeChecker): boolean {
  const call = callIn(node);
  const declaration = call && checker.getResolvedSignature(call)?.declaration;
  if (!declaration || !ATTEMPTS.some((name) => declaresFunction(declaration, name))) return false;
  const { statements } = declaration.getSourceFile();
  return ATTEMPTS.every((name) => statements.some((statement) => declaresFunction(statement, name)));
}

/** The call that `node` is, or awaits. */
function callIn(node: ts.Expression): ts.CallExpression | undefined {
  const inner = withoutWrappers(node);
  if (ts.isAwaitExpression(inner)) return callIn(inner.expression);
  return ts.isCallExpression(inner) ? inner : undefined;
}

function declaresFunction(node: ts.Node, name: string): boolean {
  return ts.isFunctionDeclaration(node) && node.name?.text === name;
}

/** Reads the callee's signatures, which spares choosing an overload and inferring from the arguments. */
function isKnownToBePrimitive(node: ts.Expression, checker: ts.TypeChecker): boolean {
  if (!ts.isCallExpression(node)) return false;
  const { Object, Intersection, Instantiable } = ts.TypeFlags;
  return partsOf(checker.getTypeAtLocation(node.expression))
    .flatMap((callee) => callee.getCallSignatures())
    .flatMap((signature) => partsOf(signature.getReturnType()))
    .every(({ flags }) => (flags & (Object | Intersection | Instantiable)) === 0);
}

/** What a value of this type can be, once awaited. Never empty. */
export function casesOf(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  const constrained = (each: ts.Type): readonly ts.Type[] => partsOf(checker.getBaseConstraintOfType(each) ?? each);
  return constrained(type).flatMap((each) =>
    each.getProperty("then") ? constrained(checker.getAwaitedType(each) ?? each) : [each],
  );
}
