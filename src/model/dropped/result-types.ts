import { ts } from "#ts-morph";
import { calleeName, withoutWrappers } from "../../analysis/syntax/nodes.js";

/** Told by their members, since our runtime may be a copy in the project, under any name and even without types. */
const RESULT_MEMBERS = [
  ["isOk", "isErr", "ok", "flatten", "unwrapOrElse"],
  ["isOk", "isErr", "_unsafeUnwrap"],
];

const ATTEMPTS = ["safe", "until"];

/** `Promise.all` and `map` make a new array. `sort` and the like return one that is still held. */
const COLLECTORS = new Set(["all", "map"]);

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** Whether `node` is a Result, or a promise of one, in at least one case of its type. */
export function mayBeResult(node: ts.Expression, checker: ts.TypeChecker): boolean {
  return !isKnownToBePrimitive(node, checker) && casesOf(checker.getTypeAtLocation(node), checker).some(isResult);
}

export function isSurelyResult(node: ts.Expression, checker: ts.TypeChecker): boolean {
  return !isKnownToBePrimitive(node, checker) && casesOf(checker.getTypeAtLocation(node), checker).every(isResult);
}

export function returnsResult(node: ts.Expression, checker: ts.TypeChecker, when: "always" | "sometimes"): boolean {
  const cases = membersOf(checker.getTypeAtLocation(node))
    .flatMap((type) => type.getCallSignatures())
    .flatMap((signature) => casesOf(signature.getReturnType(), checker));
  return cases.some(isResult) && (when === "sometimes" || cases.every(isResult));
}

/** Whether `node` gathers Results into a new array. */
export function holdsResults(node: ts.Expression, checker: ts.TypeChecker): boolean {
  const call = callIn(node);
  if (!call || !COLLECTORS.has(calleeName(call) ?? "")) return false;
  return casesOf(checker.getTypeAtLocation(node), checker).some((array) => {
    const element = array.getNumberIndexType();
    return element !== undefined && casesOf(element, checker).some(isResult);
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
  return membersOf(checker.getTypeAtLocation(node.expression))
    .flatMap((callee) => callee.getCallSignatures())
    .flatMap((signature) => membersOf(signature.getReturnType()))
    .every(({ flags }) => (flags & (Object | Intersection | Instantiable)) === 0);
}

/** What a value of this type can be, once awaited. Never empty. */
export function casesOf(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  const constrained = (each: ts.Type): readonly ts.Type[] => membersOf(checker.getBaseConstraintOfType(each) ?? each);
  return constrained(type).flatMap((each) =>
    each.getProperty("then") ? constrained(checker.getAwaitedType(each) ?? each) : [each],
  );
}

export function isResult(type: ts.Type): boolean {
  return RESULT_MEMBERS.some((names) => names.every((name) => type.getProperty(name) !== undefined));
}
