// The narrowing that the checker forgets when code moves into a closure.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import {
  boundaryOf,
  contains,
  findAll,
  findOwn,
  functionOf,
  isAccess,
  isTypeScript,
  isWritten,
} from "../syntax/nodes.js";
import {
  isConst,
  isNeverReassigned,
  isReference,
  isSameReference,
  referencesTo,
  variableOf,
  writesTo,
} from "../syntax/scopes.js";
import { capturedBy, spellType } from "./closure-types.js";
import { isLoose, partsOf, typeOf } from "./values.js";

const NULLISH = ts.TypeFlags.Null | ts.TypeFlags.Undefined;

/**
 * `"!"`, or the type to cast to. Undefined where the type cannot be written, or where the reference is not narrowed,
 * unless it `isStale`: the checker now misses an assignment that made it wider.
 */
export function narrowingOf(project: Project, reference: ts.Node, isStale: boolean): string | undefined {
  const checker = project.checkerOf(reference);
  const { parent } = reference;
  const symbol = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(reference);
  if (!symbol) return undefined;
  const [declared, narrowed] = [checker.getTypeOfSymbol(symbol), typeOf(project, reference)];
  if (declared.flags & ts.TypeFlags.Any || isLoose(narrowed)) return undefined;
  const lost = partsOf(declared).filter((part) => !partsOf(narrowed).includes(part));
  if (lost.length === 0) return isStale && narrowed.isUnion() ? spellType(project, narrowed, reference) : undefined;
  const isNonNull =
    lost.every(({ flags }) => flags & NULLISH) && !partsOf(narrowed).some(({ flags }) => flags & NULLISH);
  return isNonNull || narrowed === declared.getNonNullableType() ? "!" : spellType(project, narrowed, reference);
}

/** References whose narrowing may be lost: in the closure, and after it for what it assigns. */
export function referencesAtRisk(closure: readonly ts.Node[]): ts.Node[] {
  const isInside = (node: ts.Node): boolean => closure.some((root) => contains(root, node));
  const isNarrowable = (node: ts.Node, isWhole = true): boolean => {
    if (ts.isPropertyAccessExpression(node)) return !ts.isOptionalChain(node) && isNarrowable(node.expression, false);
    const variable = isReference(node) ? variableOf(node) : undefined;
    if (!variable) return !isWhole && node.kind === ts.SyntaxKind.ThisKeyword;
    const staysNarrowed = isConst(variable) || (ts.isParameter(variable.name.parent) && isNeverReassigned(variable));
    return !isInside(variable.name) && !(isWhole && staysNarrowed);
  };
  const after = capturedBy(closure)
    .filter((variable) => writesTo(variable).some(isInside))
    .flatMap((variable) => referencesTo(variable).filter(({ pos }) => pos >= (closure.at(-1)?.end ?? 0)));
  const written = closure.flatMap((root) => findAll(root, ts.isPropertyAccessExpression)).filter(isWritten);
  const [last] = written.length > 0 ? closure.slice(-1) : [];
  const properties = last
    ? findOwn(functionOf(last)?.body ?? last, ts.isPropertyAccessExpression).filter(
        (node) => node.pos >= last.end && written.some((target) => isSameReference(target, node)),
      )
    : [];
  return [...closure.flatMap((root) => findAll(root, isNarrowable)), ...after, ...properties].filter(
    (node) =>
      isTypeScript(node) &&
      !isWritten(node) &&
      !ts.isNonNullExpression(node.parent) &&
      !ts.findAncestor(node, ts.isTypeNode),
  );
}

/** Whether the closure itself tests or assigns the reference before this place, and so narrows it anew. */
export function isNarrowedInside(block: ts.Block, reference: ts.Node): boolean {
  const isSame = (node: ts.Node): boolean => node.end <= reference.pos && isSameReference(node, reference);
  const narrows = (node: ts.Node): boolean => {
    const { parent } = node;
    return (
      isWritten(node) ||
      ts.isIfStatement(parent) ||
      ts.isBinaryExpression(parent) ||
      ts.isPrefixUnaryExpression(parent) ||
      ts.isTypeOfExpression(parent) ||
      ts.isConditionalExpression(parent)
    );
  };
  return contains(block, reference) && findAll(block, isSame).some(narrows);
}

/** Properties that were checked for null outside the closure and are used inside it. These need no trial to fail. */
export function surelyLostNarrowings(project: Project, block: ts.Block, closure: readonly ts.Node[]): ts.Node[] {
  const isDereferenced = ({ parent, pos }: ts.Node): boolean =>
    (isAccess(parent) || ts.isCallExpression(parent)) && parent.pos === pos && !parent.questionDotToken;
  return referencesAtRisk(closure).filter(
    (node) =>
      ts.isPropertyAccessExpression(node) &&
      contains(block, node) &&
      boundaryOf(node) === boundaryOf(block) &&
      isDereferenced(node) &&
      narrowingOf(project, node, false) === "!" &&
      !isNarrowedInside(block, node),
  );
}
