// What the checker knows about a value.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { isPrimitiveLiteral } from "../syntax/inert.js";
import { calleeName, isAccess, isAsync, isShortCircuit, withoutWrappers, type FunctionNode } from "../syntax/nodes.js";
import { fixedValueOf, isGlobal } from "../syntax/scopes.js";

const { TypeFlags } = ts;
const ANY_ITERATOR = /^(Generator|Iterable|IterableIterator|Iterator|IteratorObject|__type)$/;
const SYNC_GLOBALS = /^(JSON\.(parse|stringify)|String|Number|Boolean|BigInt|parseInt|parseFloat)$/;

export function partsOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function typeOf(project: Project, node: ts.Node): ts.Type {
  return project.checkerOf(node).getTypeAtLocation(node);
}

export function isLoose(type: ts.Type): boolean {
  return (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) !== 0;
}

export function hasThen(type: ts.Type): boolean {
  return partsOf(type).some((part) => part.getProperty("then") !== undefined);
}

/** Whether an async function that returned this value might wait for it. */
export function mayBeThenable(project: Project, expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  if (
    isPrimitiveLiteral(node) ||
    ts.isAwaitExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isTemplateExpression(node)
  )
    return false;
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].some((branch) => mayBeThenable(project, branch));
  if (ts.isBinaryExpression(node) && isShortCircuit(node))
    return [node.left, node.right].some((side) => mayBeThenable(project, side));
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken) return false;
  if (ts.isObjectLiteralExpression(node)) return hasThen(typeOf(project, node));
  if (ts.isCallExpression(node) && SYNC_GLOBALS.test(node.expression.getText())) {
    return !isGlobal(isAccess(node.expression) ? node.expression.expression : node.expression);
  }
  const fixed = fixedValueOf(node);
  if (fixed && !mayBeThenable(project, fixed)) return false;
  const checker = project.checkerOf(node);
  // A cast may hide a promise, or claim one. A function that is typed as void may return anything.
  return [...new Set([node, expression])]
    .flatMap((each) => partsOf(checker.getTypeAtLocation(each)))
    .some((part) => {
      const type = part.flags & TypeFlags.Instantiable ? checker.getBaseConstraintOfType(part) : part;
      if (part.aliasSymbol?.name === "Awaited") return false;
      if (!type || isLoose(type) || hasThen(type) || type.flags & TypeFlags.NonPrimitive) return true;
      if (type.flags & TypeFlags.Void)
        return !hasBody(ts.isCallExpression(node) ? checker.getResolvedSignature(node) : undefined);
      return (type.flags & TypeFlags.Object) !== 0 && checker.typeToString(type) === "{}";
    });
}

export function isNativePromise(project: Project, expression: ts.Expression): boolean {
  return typeOf(project, expression).symbol?.name === "Promise";
}

function hasBody(signature: ts.Signature | undefined): boolean {
  const declaration = signature?.declaration;
  return (
    declaration !== undefined &&
    ("body" in declaration ? declaration.body !== undefined : declaration.getSourceFile().hasNoDefaultLib)
  );
}

/** What a call of `fn` gives, after `await` if it is async. */
export function outcomeTypeOf(project: Project, fn: FunctionNode): ts.Type {
  const checker = project.checkerOf(fn);
  const type = checker.getSignatureFromDeclaration(fn)?.getReturnType() ?? checker.getAnyType();
  return (isAsync(fn) ? checker.getAwaitedType(type) : undefined) ?? type;
}

export function isResultType(type: ts.Type): boolean {
  return partsOf(type).some((part) => part.getProperty("isOk") && part.getProperty("isErr"));
}

/** Whether leaving the loop early may run code of the iterator's own, whose failure an exception would outrank. */
export function mayCleanUp(project: Project, { awaitModifier, expression }: ts.ForOfStatement): boolean {
  if (awaitModifier) return true;
  const checker = project.checkerOf(expression);
  const isStandard = (node: ts.Node | undefined): boolean =>
    /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//.test(node?.getSourceFile().fileName ?? "");
  const isView =
    ts.isCallExpression(expression) && /^(keys|values|entries|matchAll)$/.test(calleeName(expression) ?? "");
  // A library's view of a collection holds nothing to release.
  if (isView && checker.getResolvedSignature(expression)?.declaration?.getSourceFile().isDeclarationFile) return false;
  return partsOf(typeOf(project, expression)).some((part) => {
    const type = checker.getBaseConstraintOfType(part) ?? part;
    if (isLoose(type) || !(type.flags & (TypeFlags.Object | TypeFlags.Intersection)) || checker.isArrayLikeType(type))
      return false;
    return !isStandard(type.symbol?.declarations?.[0]) || ANY_ITERATOR.test(type.symbol.name);
  });
}
