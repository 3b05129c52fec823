// What a handler does with an error, as far as that follows from the error's class.
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { canComplete } from "../../analysis/syntax/flow.js";
import { isInert } from "../../analysis/syntax/inert.js";
import { globalsNamed } from "../../analysis/modules/module-syntax.js";
import {
  calleeName,
  contains,
  findOwn,
  isAccess,
  isAsync,
  isPlainAssignment,
  keyText,
  statementsOf,
  within,
  withoutWrappers,
  type FunctionNode,
  type TryCatch,
} from "../../analysis/syntax/nodes.js";
import { isNeverReassigned, isReference, variableOf, type Variable } from "../../analysis/syntax/scopes.js";
import { sureCalleeOf } from "./callees.js";
import { isInstanceOf, offspringOf, type Offspring } from "./error-classes.js";

const { SyntaxKind } = ts;

/** Code that has an error in a variable: a catch clause, or a function that one hands its error to. */
export interface Handler {
  readonly variable: Variable;
  readonly body: ts.ConciseBody;
}

/** Answers `error instanceof C` for the expression `C`. Undefined where it may go either way. */
export type ClassTest = (constructor: ts.Expression) => boolean | undefined;

function handlerFor(name: ts.BindingName | undefined, body: ts.ConciseBody): Handler | undefined {
  const variable = name && ts.isIdentifier(name) ? variableOf(name) : undefined;
  return variable && isNeverReassigned(variable) ? { variable, body } : undefined;
}

/** Undefined where the error has no name, is taken apart, or is replaced. */
export function handlerOf({ catchClause }: TryCatch): Handler | undefined {
  return handlerFor(catchClause.variableDeclaration?.name, catchClause.block);
}

export function isError({ variable }: Handler, expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  return isReference(node) && variableOf(node) === variable;
}

/** The statements that throw a catch clause's error on. */
export const rethrowsOf = memoizeWeakly((statement: TryCatch): readonly ts.ThrowStatement[] => {
  const name = statement.catchClause.variableDeclaration?.name;
  const variable = name && ts.isIdentifier(name) ? variableOf(name) : undefined;
  const { block: body } = statement.catchClause;
  return variable
    ? findOwn(body, ts.isThrowStatement).filter((site) => isError({ variable, body }, site.expression))
    : [];
});

const LOGGERS = new Set(["console", "log", "_log", "logger", "_logger"]);
const LEVELS = new Set(["log", "trace", "debug", "info", "warn", "error"]);

export function isLogging(node: ts.Node): boolean {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee) || !LEVELS.has(callee.name.text)) return false;
  const logger = callee.expression;
  return LOGGERS.has(keyText(ts.isPropertyAccessExpression(logger) ? logger.name : logger) ?? "");
}

/** `debug(…)` and `this.log(…)` */
function isBareLog(node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || !/^(debug|log)$/.test(calleeName(node) ?? "")) return false;
  return !isAccess(node.expression) || node.expression.expression.kind === ts.SyntaxKind.ThisKeyword;
}

export function onlyLogsAndRethrows(statement: TryCatch): boolean {
  const steps = [...statement.catchClause.block.statements];
  const last = steps.pop();
  const isLog = (step: ts.Statement): boolean =>
    ts.isExpressionStatement(step) && (isLogging(step.expression) || isBareLog(step.expression));
  return rethrowsOf(statement).some((site) => site === last) && steps.every(isLog);
}

function readsArguments(fn: FunctionNode): boolean {
  return within(globalsNamed("arguments", fn.getSourceFile()), fn).length > 0;
}

/** The function of the project that `call` hands the error to. */
export function delegateOf(
  project: Project,
  handler: Handler,
  call: ts.CallExpression,
): (Handler & { readonly fn: FunctionNode }) | undefined {
  const [index, ...others] = call.arguments.flatMap((argument, at) => (isError(handler, argument) ? [at] : []));
  if (index === undefined || others.length > 0 || call.arguments.some(ts.isSpreadElement)) return undefined;
  const fn = sureCalleeOf(project, call);
  const isSimple = (each: ts.ParameterDeclaration): boolean =>
    ts.isIdentifier(each.name) && !each.initializer && !each.dotDotDotToken && each.name.text !== "this";
  if (!fn || isAsync(fn) || !fn.parameters.every(isSimple) || readsArguments(fn)) return undefined;
  const delegate = handlerFor(fn.parameters[index]?.name, fn.body);
  return delegate && { ...delegate, fn };
}

/** The value of a condition, where it follows from class tests and nothing else is evaluated. */
function verdictOf(
  project: Project,
  handler: Handler,
  test: ClassTest,
  condition: ts.Expression,
  depth = 0,
): boolean | undefined {
  const node = withoutWrappers(condition);
  const of = (operand: ts.Expression): boolean | undefined => verdictOf(project, handler, test, operand, depth);
  if (isInstanceOf(node)) return isError(handler, node.left) ? test(node.right) : undefined;
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    const verdict = of(node.operand);
    return verdict === undefined ? undefined : !verdict;
  }
  if (ts.isCallExpression(node)) {
    const guard = node.arguments.length === 1 && depth < 3 ? quietDelegateOf(project, handler, node) : undefined;
    const [only, ...more] = (guard && statementsOf(guard.body)) ?? [];
    const value = only ? more.length === 0 && ts.isReturnStatement(only) && only.expression : guard?.body;
    return guard && value && ts.isExpression(value) ? verdictOf(project, guard, test, value, depth + 1) : undefined;
  }
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  if (operator !== SyntaxKind.BarBarToken && operator !== SyntaxKind.AmpersandAmpersandToken) return undefined;
  const { left, right } = node as ts.BinaryExpression;
  const first = of(left);
  return first === undefined || first === (operator === SyntaxKind.BarBarToken) ? first : of(right);
}

/** Like `delegateOf`, where making the call has no effect by itself. */
export function quietDelegateOf(
  project: Project,
  handler: Handler,
  call: ts.CallExpression,
): ReturnType<typeof delegateOf> {
  const { expression: callee } = call;
  const isOwnMethod = ts.isPropertyAccessExpression(callee) && callee.expression.kind === SyntaxKind.ThisKeyword;
  const isQuiet = (ts.isIdentifier(callee) || isOwnMethod) && call.arguments.every(isInert);
  return isQuiet ? delegateOf(project, handler, call) : undefined;
}

/** Whether an error that answers as `test` says can get to `node`. */
export function mayReach(project: Project, handler: Handler, test: ClassTest, node: ts.Node): boolean {
  const verdict = ({ expression }: ts.IfStatement): boolean | undefined =>
    verdictOf(project, handler, test, expression);
  const known = (statement: ts.Node): boolean | undefined => {
    const taken = ts.isIfStatement(statement) ? verdict(statement) : undefined;
    if (taken === undefined) return undefined;
    const { thenStatement, elseStatement } = statement as ts.IfStatement;
    const branch = taken ? thenStatement : elseStatement;
    return !branch || canComplete(branch, known);
  };
  for (let child = node; child !== handler.body && contains(handler.body, child); child = child.parent) {
    const { parent } = child;
    // A hoisted function can be called from above the statements that it follows.
    if (ts.isFunctionDeclaration(child)) continue;
    if (ts.isIfStatement(parent) && child !== parent.expression && verdict(parent) === (child !== parent.thenStatement))
      return false;
    if (statementsOf(parent)?.some((each) => each.end <= child.pos && !canComplete(each, known))) return false;
  }
  return true;
}

/** A handler that throws on, and does nothing else with, every error but those of some classes. */
export interface Selection {
  readonly classes: readonly Offspring[];
  /** Where the other errors are thrown on: in the catch clause, or in the function that classifies for it. */
  readonly rethrow: ts.ThrowStatement;
  readonly handler: Handler & { readonly fn?: FunctionNode };
}

const selectionsIn = memoizeWeakly((project: Project) =>
  memoize((statement: TryCatch): Selection | undefined => {
    const classes: Offspring[] = [];
    const isOther: ClassTest = (constructor) => {
      const offspring = offspringOf(project, constructor);
      return offspring && (classes.push(offspring), false);
    };
    const run = (handler: Selection["handler"], node: ts.Node | undefined): Selection | "goes on" | undefined => {
      if (!node) return "goes on";
      if (ts.isBlock(node)) {
        for (const each of node.statements) {
          const end = run(handler, each);
          if (end !== "goes on") return end;
        }
        return "goes on";
      }
      if (ts.isIfStatement(node)) {
        const taken = verdictOf(project, handler, isOther, node.expression);
        return taken === undefined ? undefined : run(handler, taken ? node.thenStatement : node.elseStatement);
      }
      if (ts.isThrowStatement(node) && isError(handler, node.expression)) return { classes, rethrow: node, handler };
      const call = handler.fn ? undefined : firstCallOf(node);
      const delegate = call && quietDelegateOf(project, handler, call);
      const end = delegate && run(delegate, delegate.body);
      return end === "goes on" ? undefined : end;
    };
    const handler = handlerOf(statement);
    const end = handler && run(handler, handler.body);
    return end === "goes on" ? undefined : end;
  }),
);

export function selectionOf(project: Project, statement: TryCatch): Selection | undefined {
  return selectionsIn(project)(statement);
}

/** The call in `f();`, `return f();`, `throw f();` or `name = f();`. */
export function firstCallOf(statement: ts.Node): ts.CallExpression | undefined {
  const isStep =
    ts.isExpressionStatement(statement) || ts.isReturnStatement(statement) || ts.isThrowStatement(statement);
  const whole = isStep ? statement.expression : undefined;
  const value = whole && isPlainAssignment(whole) && ts.isIdentifier(whole.left) ? whole.right : whole;
  return value && ts.isCallExpression(value) ? value : undefined;
}
