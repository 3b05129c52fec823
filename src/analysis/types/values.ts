// What the checker knows about a value.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { calleeName, isAsync, type FunctionNode } from "../syntax/nodes.js";

const { TypeFlags } = ts;
const PRIMITIVE =
  TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike | TypeFlags.Null | TypeFlags.Undefined;
const ANY_ITERATOR = new Set(["Generator", "Iterable", "IterableIterator", "Iterator", "IteratorObject", "__type"]);
const VIEWS = new Set(["keys", "values", "entries", "matchAll"]);

export function partsOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function typeOf(project: Project, node: ts.Node): ts.Type {
  return project.checkerOf(node).getTypeAtLocation(node);
}

export function isLoose(type: ts.Type): boolean {
  return (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) !== 0;
}

/** Whether a value of this type can be converted to a string or a number without running code or throwing. */
export function isPrimitiveType(type: ts.Type): boolean {
  return partsOf(type).every(({ flags }) => flags & PRIMITIVE);
}

export function hasThen(type: ts.Type): boolean {
  return partsOf(type).some((part) => part.getProperty("then") !== undefined);
}

/** What a call of `fn` gives, after `await` if it is async. */
export function outcomeTypeOf(project: Project, fn: FunctionNode): ts.Type {
  const checker = project.checkerOf(fn);
  const type = checker.getSignatureFromDeclaration(fn)?.getReturnType() ?? checker.getAnyType();
  return (isAsync(fn) ? checker.getAwaitedType(type) : undefined) ?? type;
}

/** Whether leaving the loop early may run code of the iterator's own, whose failure an exception would outrank. */
export function mayCleanUp(project: Project, { awaitModifier, expression }: ts.ForOfStatement): boolean {
  if (awaitModifier) return true;
  const checker = project.checkerOf(expression);
  const isStandard = (node: ts.Node | undefined): boolean =>
    /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//.test(node?.getSourceFile().fileName ?? "");
  const isView = ts.isCallExpression(expression) && VIEWS.has(calleeName(expression) ?? "");
  // A library's view of a collection holds nothing to release.
  if (isView && checker.getResolvedSignature(expression)?.declaration?.getSourceFile().isDeclarationFile) return false;
  return partsOf(typeOf(project, expression)).some((part) => {
    const type = checker.getBaseConstraintOfType(part) ?? part;
    if (isLoose(type) || !(type.flags & (TypeFlags.Object | TypeFlags.Intersection)) || checker.isArrayLikeType(type))
      return false;
    return !isStandard(type.symbol?.declarations?.[0]) || ANY_ITERATOR.has(type.symbol.name);
  });
}
