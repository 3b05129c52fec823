// Follows the instances of an error class through the migrated program, to find where they arrive as exceptions.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { isImportOrRequire } from "../../analysis/modules/computed-imports.js";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { catchersOf, isAfterUsing } from "../../analysis/syntax/flow.js";
import {
  awaitOf,
  boundaryOf,
  callTaking,
  functionOf,
  isAsync,
  isWritten,
  keyText,
  withParentheses,
  withWrappers,
  type FunctionNode,
  type TryCatch,
} from "../../analysis/syntax/nodes.js";
import { isGlobal, referencesTo } from "../../analysis/syntax/scopes.js";
import { macroAround } from "../../analysis/tools/compilers.js";
import { failsAtOnce } from "./early-failures.js";
import { offspringOf, type ErrorClass } from "./error-classes.js";
import { delegateOf, handlerOf, isLogging, mayReach, type ClassTest, type Handler } from "./handlers.js";
import { isPromiseCall } from "../../analysis/syntax/throw-sites.js";

/** How the migrated program carries errors. */
export interface Channels {
  /** Undefined where anything else may run the function. */
  callsOf(fn: FunctionNode): readonly ts.CallExpression[] | undefined;
  /** Whether a `throw` of this class has become a `return`. */
  isReturned(site: ts.Node, errorClass: ErrorClass): boolean;
  /** The function that returns a call's Err, or the handler that gets it. Undefined where it is thrown. */
  fateOf(call: ts.CallExpression): FunctionNode | TryCatch | undefined;
  hasNoWrapper(statement: TryCatch): boolean;
}

const COMPARISON = /^(instanceof|[!=]==?|in)$/;

/** The try statements that an instance can reach as an exception. Undefined where it gets out of sight. */
export function exceptionArrivals(
  project: Project,
  channels: Channels,
  errorClass: ErrorClass,
  made: readonly ts.NewExpression[],
): ReadonlySet<TryCatch> | undefined {
  const arrivals = new Set<TryCatch>();
  // Each set grows while it is walked.
  const [thrownAt, returnedFrom, held] = [new Set<ts.Node>(), new Set<FunctionNode>(), new Map<ts.Node, Handler>()];
  const test: ClassTest = (constructor) => offspringOf(project, constructor)?.has(errorClass);

  const throwAt = (site: ts.Node): void => {
    const fn = channels.isReturned(site, errorClass) ? functionOf(site) : undefined;
    if (fn) returnedFrom.add(fn);
    else thrownAt.add(site);
  };
  const handle = (statement: TryCatch): boolean => {
    const handler = handlerOf(statement);
    if (handler) held.set(handler.body, handler);
    return !!handler || !statement.catchClause.variableDeclaration;
  };

  // Each of the three steps returns false where the instance gets out of sight.
  const followException = (node: ts.Node): boolean => {
    const [catcher] = catchersOf(node);
    // A failed disposal wraps the error in another.
    if (isAfterUsing(node)) return false;
    // A compiler may put off what a macro holds until some code reads its value.
    if (macroAround(project, node)) return false;
    if (catcher) {
      arrivals.add(catcher);
      return channels.hasNoWrapper(catcher) ? !!thrownAt.add(catcher) : handle(catcher);
    }
    const fn = functionOf(node);
    // The top level of a component runs inside whatever renders it.
    if (!fn) return ts.isSourceFile(boundaryOf(node)) && !project.sourceOf(node)?.script && !loadsLate(project);
    return channels.callsOf(fn)?.every((call) => followCall(fn, call)) ?? false;
  };
  const followCall = (fn: FunctionNode, call: ts.CallExpression): boolean => {
    const isAdopted = ts.isReturnStatement(withParentheses(call).parent) && catchersOf(call).length === 0;
    const isSeen = !isAsync(fn) || awaitOf(call) || (isAdopted && isAsync(functionOf(call) ?? call));
    return !!isSeen && !!thrownAt.add(call);
  };
  const followErr = (fn: FunctionNode): boolean =>
    channels.callsOf(fn)?.every((call) => {
      const fate = channels.fateOf(call);
      if (!fate) return followCall(fn, call);
      return ts.isTryStatement(fate) ? handle(fate) : !!returnedFrom.add(fate);
    }) ?? false;
  const followUse = (handler: Handler, use: ts.Identifier): boolean => {
    if (!mayReach(project, handler, test, use) || onlyLooksAt(project, use)) return true;
    const { parent } = withWrappers(use);
    if (ts.isThrowStatement(parent)) return (throwAt(parent), true);
    const call = callTaking(use);
    const delegate = call && ts.isCallExpression(call) ? delegateOf(project, handler, call) : undefined;
    return !!delegate && !!held.set(delegate.variable.name, delegate);
  };

  for (const instance of made) {
    const { parent } = withWrappers(instance);
    const site = isPromiseCall(parent, "reject") ? parent.parent : parent;
    if (!ts.isThrowStatement(parent) && !channels.isReturned(site, errorClass)) return undefined;
    throwAt(site);
  }
  const done = new Set<unknown>();
  const walk = <T>(items: Iterable<T>, follow: (item: T) => boolean): boolean => {
    for (const item of items) if (done.size < done.add(item).size && !follow(item)) return false;
    return true;
  };
  const followHeld = (key: ts.Node): boolean => {
    const handler = held.get(key) as Handler;
    return referencesTo(handler.variable).every((use) => followUse(handler, use));
  };
  while (done.size < thrownAt.size + returnedFrom.size + held.size) {
    if (!walk(thrownAt, followException) || !walk(returnedFrom, followErr) || !walk(held.keys(), followHeld))
      return undefined;
  }
  return arrivals;
}

/** Whether a use of an error leaves nothing that could throw it later. */
function onlyLooksAt(project: Project, use: ts.Identifier): boolean {
  const { parent } = withWrappers(use);
  if (ts.isBinaryExpression(parent)) return COMPARISON.test(ts.tokenToString(parent.operatorToken.kind) ?? "");
  if (ts.isPropertyAccessExpression(parent)) return !/^(constructor|__proto__|valueOf)$/.test(parent.name.text);
  if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent);
  if (ts.isTypeOfExpression(parent) || ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent)) return true;
  if (ts.isTypePredicateNode(parent)) return true;
  if (ts.isObjectLiteralElement(parent)) {
    const taker = keyText(parent.name) === "cause" ? callTaking(parent.parent) : undefined;
    return !!taker && ts.isNewExpression(taker) && !readsCause(project);
  }
  const call = callTaking(use);
  return !!call && (isGlobal(call.expression, "String") || (isLogging(call) && !failsAtOnce(project, call)));
}

const readsCause = memoizeWeakly((project: Project): boolean =>
  mentionsOf(project, "cause").some(
    ({ parent }) =>
      (ts.isPropertyAccessExpression(parent) && !isWritten(parent)) ||
      ts.isBindingElement(parent) ||
      ts.isElementAccessExpression(parent),
  ),
);

/** Whether a module may be loaded from inside a function or a try block, which then gets what its top level throws. */
const loadsLate = memoizeWeakly((project: Project): boolean =>
  project
    .allTrees()
    .some((file) =>
      indexOf(file).calls.some(
        (call) =>
          isImportOrRequire(call) &&
          (!ts.isIdentifier(call.expression) || boundaryOf(call) !== file || catchersOf(call).length > 0),
      ),
    ),
);
