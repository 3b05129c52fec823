// Splits a try block into what goes into the closure and what its Ok branch does.
import { ts } from "#ts-morph";
import { hostFunctionOf, wrapperTaking } from "../../model/results/runtime-imports.js";
import { awaits } from "../../analysis/syntax/awaits.js";
import { commentsIn, hasComments } from "../../analysis/syntax/comments.js";
import {
  canComplete,
  catchersOf,
  fallsInto,
  goSameWay,
  isBareReturn,
  isJump,
  jumpsOutOf,
  targetOf,
  type Jump,
} from "../../analysis/syntax/flow.js";
import {
  assignableVariable,
  isFieldUnderConstruction,
  isInert,
  isPrimitiveLiteral,
} from "../../analysis/syntax/inert.js";
import {
  ancestorsInBody,
  contains,
  findAll,
  findOwn,
  functionOf,
  isAsync,
  isFunction,
  isPlainAssignment,
  isTryCatch,
  isUsing,
  withoutParentheses,
  withoutWrappers,
  type TryCatch,
} from "../../analysis/syntax/nodes.js";
import {
  fixedValueOf,
  isConst,
  isGlobal,
  isReference,
  referencesTo,
  variableOf,
} from "../../analysis/syntax/scopes.js";
import { cannotThrow } from "../../analysis/types/cannot-throw.js";
import { mayBeThenable } from "../../analysis/types/promises.js";
import type { Project } from "../../project/project.js";
import type { Channel, TryShape } from "../plan.js";
import { keep, type Kept } from "../kept.js";
import { isAssignableField } from "./timing/members.js";

type Split = Pick<TryShape, "channel" | "body" | "tail" | "skips">;

const NONE: Channel = { kind: "none" };

/**
 * A `plain` shape leaves every statement that it can where it is, on its own line. A `narrow` one takes all that it can
 * out of the closure's end, even where that adds lines.
 */
export type Fit = "usual" | "plain" | "narrow";

export function shapeOf(project: Project, statement: TryCatch, fit: Fit): TryShape | Kept {
  const block = statement.tryBlock;
  const isPlain =
    fit === "plain" ||
    commentsIn(block).some(({ pos, end }) => block.getSourceFile().text.slice(pos, end).includes("@ts-"));
  const isNarrow = fit === "narrow" && !isPlain;
  const isAwaiting = awaits(block);
  const split = splitByJumps(project, statement, isNarrow) ?? splitBySignal(project, statement);
  if (!split) return keep("jumps");

  // An async closure adopts a promise that it returns, and an async generator awaits one inside the try.
  const fn = functionOf(statement);
  const isAdopted = (value: ts.Expression | undefined): boolean =>
    value !== undefined && (isAwaiting || (!!fn?.asteriskToken && isAsync(fn))) && mayBeThenable(project, value);
  const returned = (fn?.asteriskToken ? block.statements : split.body).flatMap((each) =>
    findOwn(each, ts.isReturnStatement),
  );
  if (returned.some(({ expression }) => isAdopted(expression))) return keep("unawaited-promise");

  const assignment =
    split.channel.kind === "none" && split.skips.length === 0 && !isPlain
      ? (assignmentIn(split.body.at(-1), block) ??
        (isNarrow ? fieldAssignmentIn(project, split.body.at(-1), block) : undefined))
      : undefined;
  // With nothing to do on failure, a branch for the last of several assignments would only add lines.
  const isOneOfSeveral =
    !isNarrow &&
    statement.catchClause.block.statements.length === 0 &&
    split.tail.length === 0 &&
    split.body.slice(0, -1).some((each) => assignmentIn(each, block));
  const isHandedOut =
    assignment !== undefined && !isOneOfSeveral && !isAdopted(assignment.right) && !isNamedByTarget(assignment.right);
  const shape = {
    ...split,
    statement,
    isAsync: isAwaiting,
    channel: isHandedOut ? { kind: "assign" as const, assignment } : split.channel,
  };
  return { ...shape, sole: isPlain ? undefined : soleExpressionOf(shape) };
}

function splitByJumps(project: Project, statement: TryCatch, isNarrow: boolean): Split | undefined {
  const block = statement.tryBlock;
  const all = [...block.statements];
  let length = all.length;
  const canMove = (each: ts.Statement): boolean =>
    isMovable(each, block) || (isNarrow && isSafeToMove(project, each, block));
  while (length > 1 && canMove(all[length - 1] as ts.Statement)) length--;
  const [body, tail] = [all.slice(0, length), all.slice(length)];
  const jumps = jumpsOutOf(block);
  const skips = jumps.filter((jump) => !tail.some((each) => each === jump));
  if (skips.length === 0) return { channel: NONE, body, tail, skips };

  const last = all.at(-1);
  if (last && isJump(last) && all.length > 1 && jumps.every((jump) => goSameWay(jump, last))) {
    return { channel: NONE, body: all.slice(0, -1), tail: [last], skips: jumps.filter((jump) => jump !== last) };
  }
  const whole = { body: all, tail: [], skips: [] };
  // What follows an outer try block changes when that becomes a closure, so a second run could not agree on it.
  const [outer] = catchersOf(statement);
  const fallsTo = (jump?: Jump): boolean => {
    const target = jump && targetOf(jump);
    return (target ? !outer || contains(outer, target) : !isNested(project, statement)) && fallsInto(statement, jump);
  };
  const isSkip = (jump: Jump): boolean => !(ts.isReturnStatement(jump) && jump.expression) && fallsTo(jump);
  if (jumps.every(isSkip)) return { ...whole, channel: NONE, skips: jumps };
  if (!jumps.every(ts.isReturnStatement)) return undefined;
  // An async generator awaits the value of a `return`, even `undefined`, but not a bare one.
  const fn = hostFunctionOf(project, statement);
  if (fn?.asteriskToken && isAsync(fn) && (canComplete(block) || jumps.some(isBareReturn))) return undefined;
  if (!canComplete(block) || fallsTo()) return { ...whole, channel: { kind: "return" } };
  return jumps.every(({ expression }) => expression && isDefined(expression))
    ? { ...whole, channel: { kind: "early-return" } }
    : undefined;
}

function splitBySignal(project: Project, statement: TryCatch): Split | undefined {
  const block = statement.tryBlock;
  const [first, ...others] = jumpsOutOf(block);
  if (!first || ![first, ...others].every((jump) => goSameWay(jump, first))) return undefined;
  // Two closures would each want to rewrite the jump.
  const holdsAttempt =
    findOwn(block, (node) => isTryCatch(node) || (isFunction(node) && wrapperTaking(project, node) !== undefined))
      .length > 0;
  if (holdsAttempt || isNested(project, statement)) return undefined;
  return { channel: { kind: "signal", jumps: [first, ...others] }, body: [...block.statements], tail: [], skips: [] };
}

/** Whether the statement is in a try block, or in what an earlier run made of one. */
export function isNested(project: Project, statement: TryCatch): boolean {
  const fn = functionOf(statement);
  return catchersOf(statement).length > 0 || (fn !== undefined && wrapperTaking(project, fn) !== undefined);
}

/** Whether the statement does the same after the closure as at its end. */
function isMovable(statement: ts.Statement, block: ts.Block): boolean {
  if (findOwn(block, isUsing).length > 0) return false;
  const assignment = assignmentIn(statement, block);
  if (!assignment && !isJump(statement)) return false;
  const value = assignment ? assignment.right : (statement as ts.ReturnStatement).expression;
  return !value || (isInert(value) && !usesNameOf(block, value));
}

/** `count += 1;` or `this.isReady = true;`, which the handler can never be called for. */
function isSafeToMove(project: Project, statement: ts.Statement, block: ts.Block): boolean {
  if (!ts.isExpressionStatement(statement) || usesNameOf(block, statement) || findOwn(block, isUsing).length > 0)
    return false;
  const code = fieldAssignmentIn(project, statement, block)?.right ?? statement;
  return cannotThrow(project, code, () => undefined);
}

function usesNameOf(block: ts.Block, code: ts.Node): boolean {
  return findAll(code, isReference).some((name) => contains(block, variableOf(name)?.name ?? block.parent));
}

/** `this.name = value;`, for a field that only stores it. */
function fieldAssignmentIn(
  project: Project,
  statement: ts.Statement | undefined,
  block: ts.Block,
): ts.BinaryExpression | undefined {
  if (!statement || !ts.isExpressionStatement(statement) || !isPlainAssignment(statement.expression)) return undefined;
  const isPlain = isAssignableField(project, statement.expression.left) && findOwn(block, isUsing).length === 0;
  return isPlain ? statement.expression : undefined;
}

/** `name = value;`, for a variable from outside the block or a field that a constructor sets. */
function assignmentIn(statement: ts.Statement | undefined, block: ts.Block): ts.BinaryExpression | undefined {
  if (!statement || !ts.isExpressionStatement(statement) || !isPlainAssignment(statement.expression)) return undefined;
  const { left } = statement.expression;
  const variable = assignableVariable(left);
  return (variable ? !contains(block, variable.name) : isFieldUnderConstruction(left)) &&
    findOwn(block, isUsing).length === 0
    ? statement.expression
    : undefined;
}

/** An anonymous function or class takes its `name` from the variable that it is assigned to. */
function isNamedByTarget(value: ts.Expression): boolean {
  const node = withoutWrappers(value);
  return ts.isFunctionLike(node) || ts.isClassExpression(node);
}

function isDefined(expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  if (isPrimitiveLiteral(node)) return !isGlobal(node, "undefined");
  if (ts.isIdentifier(node)) {
    const variable = variableOf(node);
    const fixed = fixedValueOf(node);
    return (
      variable !== undefined && isConst(variable) && ((fixed !== undefined && isDefined(fixed)) || isKnownTruthy(node))
    );
  }
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isTemplateExpression(node) ||
    ts.isNewExpression(node)
  );
}

/** `if (hit) return hit;` */
function isKnownTruthy(name: ts.Identifier): boolean {
  return [...ancestorsInBody(name)].some(({ parent, pos }) => {
    if (!ts.isIfStatement(parent) || parent.thenStatement.pos !== pos) return false;
    return ts.isIdentifier(parent.expression) && variableOf(parent.expression) === variableOf(name);
  });
}

export function soleExpressionOf({
  body,
  channel,
  isAsync: isAwaiting,
}: Omit<TryShape, "sole">): ts.Expression | undefined {
  const [only] = body;
  const isOneStep = body.length === 1 && only && (ts.isExpressionStatement(only) || ts.isReturnStatement(only));
  const written = isOneStep ? only.expression : returnedConstantOf(body)?.initializer;
  if (channel.kind === "signal" || !written) return undefined;
  const value = channel.kind === "assign" ? channel.assignment.right : written;
  const inner = withoutParentheses(value);
  if (ts.isAwaitExpression(inner) && !awaits(inner.expression)) return withoutParentheses(inner.expression);
  // As a closure's value, an expression statement would be adopted, or would hide that it is an assignment.
  return channel.kind === "none" && (isAwaiting || !ts.isCallOrNewExpression(inner)) ? undefined : value;
}

/** The declaration in `const reply = await send(); return reply;`, which only names the block's value. */
export function returnedConstantOf([first, last, ...more]: readonly ts.Statement[]):
  ts.VariableDeclaration | undefined {
  if (!first || !last || more.length > 0 || !ts.isVariableStatement(first) || !ts.isReturnStatement(last))
    return undefined;
  const [declaration, ...others] = first.declarationList.declarations;
  const variable = last.expression && ts.isIdentifier(last.expression) ? variableOf(last.expression) : undefined;
  const isOnlyReturned = variable?.name === declaration?.name && variable && referencesTo(variable).length === 1;
  if (!isOnlyReturned || others.length > 0 || !declaration?.initializer || declaration.type) return undefined;
  return hasComments(first.parent) || isUsing(first.declarationList) || isNamedByTarget(declaration.initializer)
    ? undefined
    : declaration;
}
