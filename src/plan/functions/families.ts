// What a family of methods needs, beyond what each member does, to be given one Result type.
import { ts } from "#ts-morph";
import type { Obstacle } from "../../analysis/obstacle.js";
import type { Uses } from "../../model/uses/uses.js";
import type { Signature } from "../../model/uses/slots.js";
import { isIgnored } from "../../analysis/syntax/comments.js";
import { canComplete, returnsNothing } from "../../analysis/syntax/flow.js";
import { findOwn, isAsync, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { promisedTypeOf } from "../../analysis/syntax/type-nodes.js";
import { hasThen } from "../../analysis/types/values.js";
import type { Project } from "../../project/project.js";
import type { Kin } from "../plan.js";
import { runtimeObstacle, type Choices } from "../scope.js";

const MAX_ANNOTATION_LENGTH = 60;

export function familyObstacles(project: Project, choices: Choices, family: Uses): Obstacle[] {
  const { members, signatures } = family;
  const isAwaited = members.some(isAsync);
  const blockers = (what: string, remedy: string, places: readonly ts.Node[]): Obstacle[] =>
    places.map((at) => ({
      reason: "polymorphic",
      detail: `changes together with ${what}`,
      at,
      remedy,
      isCertain: true,
    }));
  const isFixed = (signature: Signature): boolean =>
    project.sourceOf(signature)?.role !== "editable" ||
    isIgnored(signature) ||
    (!!project.sourceOf(signature)?.isTest && !choices.tests) ||
    !!runtimeObstacle(project, choices, signature);
  const fits = ({ type }: Signature): boolean =>
    isAwaited
      ? promisedTypeOf(type) !== undefined
      : !ts.isTypePredicateNode(type) && !hasThen(project.checkerOf(type).getTypeFromTypeNode(type));
  return [
    ...blockers("a signature that may not be edited", "Add its file to the paths.", signatures.filter(isFixed)),
    ...blockers(
      "a member that is not async, though others are",
      "Make that member async.",
      isAwaited ? members.filter((each) => !isAsync(each)) : [],
    ),
    ...blockers(
      isAwaited
        ? "a signature that does not return a `Promise`"
        : "a signature that may return a promise, or is a type predicate",
      isAwaited ? "Write its return type as `Promise<…>`." : "Make every member async, or none.",
      signatures.filter((signature) => !fits(signature)),
    ),
    ...blockers(
      "a member whose return type must first be written out",
      "Give that member a return type.",
      members.filter((each) => needsAnnotation(family, each) && annotationFor(project, each) === undefined),
    ),
  ];
}

export function kinOf(project: Project, family: Uses): Kin {
  const annotated = family.members.filter((fn) => needsAnnotation(family, fn));
  return {
    signatures: family.signatures,
    annotations: new Map(annotated.map((fn) => [fn, annotationFor(project, fn)])),
  };
}

/** A call is planned as one of the first member, so that is one of which the least can be assumed. */
export function inPlanningOrder({ members }: Uses): FunctionNode[] {
  const rank = (fn: FunctionNode): number => 2 * Number(returnsNothing(fn)) + Number(fn.type !== undefined);
  const pathOf = (fn: FunctionNode): string => fn.getSourceFile().fileName;
  return members.toSorted(
    (a, b) => rank(a) - rank(b) || Number(pathOf(a) > pathOf(b)) - Number(pathOf(a) < pathOf(b)) || a.pos - b.pos,
  );
}

export function neverReturns({ body }: FunctionNode): boolean {
  return ts.isBlock(body) && findOwn(body, ts.isReturnStatement).length === 0 && !canComplete(body);
}

/** Inferred, its type would list only its own failures, and the other members would no longer fit it. */
function needsAnnotation({ models }: Uses, fn: FunctionNode): boolean {
  return !fn.type && (models.has(fn) || (neverReturns(fn) && !ts.isArrowFunction(fn)));
}

/** The inferred return type, where it is short and names only what is in scope. */
function annotationFor(project: Project, fn: FunctionNode): string | undefined {
  const checker = project.checkerOf(fn);
  const type = checker.getSignatureFromDeclaration(fn)?.getReturnType();
  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseFullyQualifiedType;
  const text = type && checker.typeToString(type, fn, flags).replaceAll("; }", " }");
  const hasParentheses = fn.getChildren().some(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  return text && hasParentheses && text.length <= MAX_ANNOTATION_LENGTH && !/\bany\b|\bimport\(|"\.|\.\.\./.test(text)
    ? text
    : undefined;
}
