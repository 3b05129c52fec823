// Handlers whose first test decides alone whether the error is theirs. It moves to the wrapper, and still runs once.
import { ts } from "#ts-morph";
import { awaits } from "../../../analysis/syntax/awaits.js";
import {
  findAll,
  isAssignment,
  isFunction,
  isTypeScript,
  withoutParentheses,
  type TryCatch,
} from "../../../analysis/syntax/nodes.js";
import { lookUp, referencesTo } from "../../../analysis/syntax/scopes.js";
import { callsHook } from "../../../analysis/tools/hooks.js";
import { acceptsUnknown } from "../../../analysis/types/closure-types.js";
import { isError, rethrowsOf, type Handler } from "../../../model/failures/handlers.js";
import { isStrictAbout, isTypeChecked, type Project } from "../../../project/project.js";
import { isOr, leadingTestsOf, rethrowReached, testsIn, type Answer } from "./conditions.js";
import { cutFor } from "./cuts.js";
import { canReadEarly } from "./early-reads.js";
import { isLeftIn, type Filter } from "./filter.js";
import { meansTheSameAt } from "./lists.js";

/** The first TypeScript that takes `(error) => isBusy(error)` for a type guard. */
const INFERRED_PREDICATES = 505;
const MAX_TEST_LINES = 3;

export function testFilterOf(project: Project, statement: TryCatch, handler: Handler): Filter | undefined {
  const [decision] = statement.catchClause.block.statements;
  if (!decision || !ts.isIfStatement(decision)) return undefined;
  const filters = leadingTestsOf(decision.expression)
    .filter((test) => canMove(statement, handler, test))
    .flatMap((test) =>
      [false, true].flatMap((isNegated) => filterBy(project, statement, handler, test, isNegated) ?? []),
    );
  return filters.find(({ only }) => only.kind === "test" && only.typeName !== undefined) ?? filters[0];
}

export function mustDeclarePredicate(project: Project, at: ts.Node): boolean {
  return isTypeScript(at) && project.configAt(at.getSourceFile().fileName).compiler.version < INFERRED_PREDICATES;
}

function canMove(statement: TryCatch, handler: Handler, test: ts.Expression): boolean {
  const asksAboutError = (part: ts.Expression): boolean =>
    findAll(part, ts.isIdentifier).some((name) => isError(handler, name));
  const isBound = (node: ts.Node): boolean => ts.isYieldExpression(node) || isFunction(node) || isAssignment(node);
  return (
    testsIn(test).every(asksAboutError) &&
    meansTheSameAt(statement, test, handler) &&
    findAll(test, isBound).length === 0 &&
    !awaits(test) &&
    !callsHook(test) &&
    test.getText().split("\n").length <= MAX_TEST_LINES
  );
}

function filterBy(
  project: Project,
  statement: TryCatch,
  handler: Handler,
  test: ts.Expression,
  isNegated: boolean,
): Filter | undefined {
  const giving =
    (value: boolean): Answer =>
    (node) =>
      node === test ? value : undefined;
  const rethrow = rethrowReached(project, handler, giving(isNegated));
  const cut = rethrow && cutFor(statement, handler, [giving(!isNegated)], rethrow);
  if (!cut) return undefined;

  const uses = referencesTo(handler.variable);
  const isLoose = (use: ts.Identifier): boolean => isAnyError(project, statement) && !acceptsUnknown(project, use);
  const needsAny = uses.some((use) => use.pos >= test.pos && use.end <= test.end && isLoose(use));
  const guard = isNegated || needsAny ? undefined : guardOf(project, statement, handler, test);
  const named = isNegated ? undefined : typeNamedBy(project, handler, test);
  const isInScope = named?.split(" | ").every((name) => lookUp(name, statement));
  const typeName = guard || isInScope || !mustDeclarePredicate(project, statement) ? named : undefined;
  const only = { kind: "test", test, isNegated, guard, needsAny, typeName } as const;
  const filter: Filter = { only, rethrow, cut, rest: "thrown" };

  const isLeft = (node: ts.Node): boolean => isLeftIn(filter, node);
  // With no type to give, the gain is a handler that throws nothing on. Nor may one `any` become two.
  if (!typeName && (rethrowsOf(statement).some(isLeft) || (needsAny && uses.filter(isLeft).some(isLoose))))
    return undefined;
  return isLeft(rethrow) ? filter : { ...filter, rest: "cut" };
}

/** Whether the checker takes the handler's error for `any`. */
export function isAnyError(project: Project, statement: TryCatch): boolean {
  const { fileName } = statement.getSourceFile();
  const type = statement.catchClause.variableDeclaration?.type;
  const isAny = type
    ? type.kind === ts.SyntaxKind.AnyKeyword
    : !isStrictAbout(project.configAt(fileName), "useUnknownInCatchVariables");
  return isAny && isTypeChecked(project, fileName);
}

/** `isConflict` in `isConflict(error)`, if the wrapper can be given that function. */
function guardOf(
  project: Project,
  statement: TryCatch,
  handler: Handler,
  test: ts.Expression,
): ts.Identifier | undefined {
  if (!ts.isCallExpression(test) || test.questionDotToken || test.typeArguments) return undefined;
  const { expression: callee, arguments: given } = test;
  const takesError = given.length === 1 && given.every((each) => ts.isIdentifier(each) && isError(handler, each));
  if (!takesError || !ts.isIdentifier(callee) || !canReadEarly(project, callee, statement)) return undefined;
  return callee;
}

/** The type of the errors that pass a test. */
function typeNamedBy(project: Project, handler: Handler, condition: ts.Expression): string | undefined {
  const test = withoutParentheses(condition);
  if (ts.isBinaryExpression(test)) {
    if (test.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword)
      return isError(handler, test.left) ? test.right.getText() : undefined;
    const sides = isOr(test) ? [test.left, test.right].map((side) => typeNamedBy(project, handler, side)) : [undefined];
    return sides.includes(undefined) ? undefined : sides.join(" | ");
  }
  if (!ts.isCallExpression(test)) return undefined;
  const checker = project.checkerOf(test);
  const signature = checker.getResolvedSignature(test);
  const predicate = signature && checker.getTypePredicateOfSignature(signature);
  if (predicate?.kind !== ts.TypePredicateKind.Identifier) return undefined;
  const subject = test.arguments[predicate.parameterIndex];
  return subject && ts.isIdentifier(subject) && isError(handler, subject)
    ? checker.typeToString(predicate.type)
    : undefined;
}
