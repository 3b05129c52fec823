// Handlers that pick their errors by class or by `code`. Those tests can be repeated, so any number of them may stay.
import { ts } from "#ts-morph";
import { findAll, withoutWrappers, type TryCatch } from "../../../analysis/syntax/nodes.js";
import { isReference, lookUp, variableOf } from "../../../analysis/syntax/scopes.js";
import { isError, mayReach, rethrowsOf, type Handler } from "../../../model/failures/handlers.js";
import type { Project } from "../../../project/project.js";
import { isQuietTest, rethrowReached, type Answer } from "./conditions.js";
import { cutFor } from "./cuts.js";
import { canReadEarly } from "./early-reads.js";
import { isLeftIn, type Filter } from "./filter.js";

const { SyntaxKind } = ts;

/** The class or code that a test asks about, and the test's value for an error that has it. */
interface Question {
  readonly subject: ts.Expression;
  readonly ifSo: boolean;
}

type Reader = (test: ts.Expression, handler: Handler) => Question | undefined;

export function classFilterOf(project: Project, statement: TryCatch, handler: Handler): Filter | undefined {
  const read: Reader = (test, current) => {
    const isClassTest = ts.isBinaryExpression(test) && test.operatorToken.kind === SyntaxKind.InstanceOfKeyword;
    const isMovable = isClassTest && isName(test.right) && meansTheSameAt(statement, test.right);
    return isMovable && isError(current, test.left) ? { subject: test.right, ifSo: true } : undefined;
  };
  const list = listOf(project, statement, handler, read, isQuietTest);
  if (!list) return undefined;
  const { subjects, rethrow, cut } = list;
  const names = subjects.map((subject) => subject.getText());
  const isLate = !subjects.every((subject) => canReadEarly(project, subject, statement));
  const filter: Filter = { only: { kind: "classes", names, isLate }, rethrow, cut, rest: "thrown" };
  if (!rethrowsOf(statement).includes(rethrow)) return filter;
  if (!isLeftIn(filter, rethrow)) return { ...filter, rest: "cut" };
  const isReached = names.some((_, index) =>
    mayReach(project, handler, (constructor) => isFirstAt(index, names.indexOf(constructor.getText())), rethrow),
  );
  return isReached ? filter : { ...filter, rest: "never" };
}

export function codeFilterOf(project: Project, statement: TryCatch, handler: Handler): Filter | undefined {
  // `hasCode` fails on a thrown `null`, so the handler must have read the code whatever else held.
  const list = listOf(project, statement, handler, readCodeTest, () => false);
  if (!list) return undefined;
  const { subjects, rethrow, cut } = list;
  const only = { kind: "codes", names: subjects.map((subject) => subject.getText()) } as const;
  const filter: Filter = { only, rethrow, cut, rest: "thrown" };
  return isLeftIn(filter, rethrow) ? filter : { ...filter, rest: "cut" };
}

function listOf(
  project: Project,
  statement: TryCatch,
  handler: Handler,
  read: Reader,
  isQuiet: (test: ts.Expression) => boolean,
): (Pick<Filter, "rethrow" | "cut"> & { subjects: ts.Expression[] }) | undefined {
  const found = new Map<string, ts.Expression>();
  const rethrow = rethrowReached(project, handler, (test, current) => {
    const question = read(test, current);
    if (!question) return isQuiet(test) ? "either" : undefined;
    found.set(question.subject.getText(), question.subject);
    return !question.ifSo;
  });
  if (!rethrow || found.size === 0) return undefined;
  const names = [...found.keys()];
  const cases = names.map((_, index): Answer => (test, current) => {
    const question = read(test, current);
    if (!question) return undefined;
    const isSo = isFirstAt(index, names.indexOf(question.subject.getText()));
    return isSo === undefined ? undefined : isSo === question.ifSo;
  });
  return { subjects: [...found.values()], rethrow, cut: cutFor(statement, handler, cases, rethrow) };
}

/** For an error that fits entry `first` of a list and none before it: whether it fits entry `asked`. */
function isFirstAt(first: number, asked: number): boolean | undefined {
  return asked < 0 || asked > first ? undefined : asked === first;
}

/** `error.code === "ENOENT"`, or `!==`. */
function readCodeTest(test: ts.Expression, handler: Handler): Question | undefined {
  if (!ts.isBinaryExpression(test)) return undefined;
  const { kind } = test.operatorToken;
  const [left, subject] = [withoutWrappers(test.left), test.right];
  const ifSo = kind === SyntaxKind.EqualsEqualsEqualsToken;
  const readsCode =
    ts.isPropertyAccessExpression(left) &&
    !left.questionDotToken &&
    left.name.text === "code" &&
    isError(handler, left.expression);
  const isLiteral = ts.isStringLiteral(subject) || ts.isNumericLiteral(subject);
  return readsCode && isLiteral && (ifSo || kind === SyntaxKind.ExclamationEqualsEqualsToken)
    ? { subject, ifSo }
    : undefined;
}

/** `NotFound` or `errors.NotFound`. */
function isName(node: ts.Expression): boolean {
  return ts.isPropertyAccessExpression(node)
    ? !/\s|\//.test(node.getText()) && isName(node.expression)
    : ts.isIdentifier(node);
}

/** Whether code can move in front of `statement`, and still use the same variables. `except` is one that it takes along. */
export function meansTheSameAt(statement: TryCatch, code: ts.Node, except?: Handler): boolean {
  return findAll(code, isReference).every(
    (name) => (except && isError(except, name)) || variableOf(name) === lookUp(name.text, statement),
  );
}
