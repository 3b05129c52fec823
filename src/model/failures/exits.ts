// Follows one failure through the body of one function, past its handlers, wrappers and unwraps.
import { ts } from "#ts-morph";
import { catchersOf } from "../../analysis/syntax/flow.js";
import {
  boundaryOf,
  callOf,
  calleeName,
  callTaking,
  isFunction,
  isWrapper,
  keyText,
  withWrappers,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import { isInstanceByType, type Lineage } from "../../analysis/types/error-types.js";
import { hasThen, typeOf } from "../../analysis/types/values.js";
import type { Project } from "../../project/project.js";
import { isArrayCallback, unwrapAt } from "../results/result-code.js";
import { isWord, wrapperTaking } from "../results/runtime-imports.js";
import { likelyCalleeOf, likelyFunctionOf } from "./callees.js";
import { handlerOf, mayReach, type Handler } from "./handlers.js";

export type Channel = "exception" | "rejection" | "err";

export interface Exit {
  readonly channel: Channel;
  /** The last place in the function that the failure passes. */
  readonly exit: ts.Node;
}

/** The methods and functions that give a promise or a Result with the same failure as the one that they take. */
const PASSES_ON = new Set(["then", "finally", "all", "race", "allResults", "flatten", "map", "andThen"]);

/** Whether an error of this type can get to `node`, by the handler's class tests. */
export function getsTo(project: Project, handler: Handler | undefined, error: Lineage, node: ts.Node): boolean {
  return !handler || mayReach(project, handler, (constructor) => isInstanceByType(project, error, constructor), node);
}

function runsAtOnce(argument: ts.Node): boolean {
  return isArrayCallback(argument) || isWord(callTaking(argument)?.expression, "mapResults");
}

/** The functions whose failure a call passes on. One that gives a promise is taken to wait for those written in it. */
export function callbacksOf(project: Project, call: ts.CallExpression | ts.NewExpression): FunctionNode[] {
  return (call.arguments ?? []).flatMap((argument) => {
    if (!isFunction(argument)) return (runsAtOnce(argument) && likelyFunctionOf(project, argument)) || [];
    return runsAtOnce(argument) || wrapperTaking(project, argument) || hasThen(typeOf(project, call)) ? [argument] : [];
  });
}

/** The ways in which what left `callee` comes out of `call`. */
export function arrivalsAt(
  project: Project,
  call: ts.Node,
  callee: FunctionNode,
  { channel, error }: Exit & { error: Lineage },
): Channel[] {
  if (channel === "err" || callee.parent !== call || runsAtOnce(callee)) return [channel];
  const wrapper = wrapperTaking(project, callee);
  if (!wrapper) return ["rejection"];
  const [, only] = wrapper.call.arguments;
  if (!only) return ["err"];
  const tests = ts.isArrayLiteralExpression(only)
    ? only.elements.map((each) => isInstanceByType(project, error, each))
    : [undefined];
  if (tests.includes(true)) return ["err"];
  const thrownOn = wrapper.name === "until" ? "rejection" : channel;
  return tests.includes(undefined) ? ["err", thrownOn] : [thrownOn];
}

/** How an error leaves its function, when `start` throws it, or is a promise or a Result that holds it. */
export function exitsOf(project: Project, start: ts.Node, channel: Channel, error: Lineage): Exit[] {
  const usesOf = (name: ts.Node): readonly ts.Node[] => {
    const variable = ts.isIdentifier(name) ? variableOf(name) : undefined;
    return variable
      ? referencesTo(variable).filter((use) => use.pos >= name.end && boundaryOf(use) === boundaryOf(name))
      : [];
  };
  const thrown = (node: ts.Node): Exit[] => {
    const [catcher] = catchersOf(node);
    if (!catcher) return [{ channel: "exception", exit: node }];
    const name = catcher.catchClause.variableDeclaration?.name;
    return name ? named(name, handlerOf(catcher)) : [];
  };
  const named = (name: ts.Node, handler?: Handler): Exit[] =>
    usesOf(name).flatMap((use) => (getsTo(project, handler, error, use) ? bare(use) : []));
  /** `node` is the error itself. */
  const bare = (node: ts.Node): Exit[] => {
    const { parent } = withWrappers(node);
    if (ts.isThrowStatement(parent)) return thrown(parent);
    if (ts.isCallExpression(parent) && isWord(parent.expression, "Err")) return held(parent, "err");
    if (ts.isCallExpression(parent)) return isThrownBy(parent, withWrappers(node)) ? thrown(parent) : [];
    if (!ts.isVariableDeclaration(parent) && !ts.isBindingElement(parent)) return [];
    const variable = ts.isIdentifier(parent.name) ? variableOf(parent.name) : undefined;
    return variable && ts.isBlock(variable.scope) ? named(parent.name, { variable, body: variable.scope }) : [];
  };
  const entered = new Set<ts.Node>();
  /** Whether a function that is given the error throws it on. */
  const isThrownBy = (call: ts.CallExpression, argument: ts.Node): boolean => {
    const fn = likelyCalleeOf(project, call);
    const name = fn?.parameters[call.arguments.indexOf(argument as ts.Expression)]?.name;
    const variable = name && ts.isIdentifier(name) ? variableOf(name) : undefined;
    if (!fn || !variable || entered.has(call)) return false;
    entered.add(call);
    return named(variable.name, { variable, body: fn.body }).some((exit) => exit.channel === "exception");
  };
  const held = (node: ts.Node, channel: Channel): Exit[] => {
    const { parent } = node;
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return [{ channel, exit: node }];
    if (ts.isAwaitExpression(parent)) return channel === "err" ? held(parent, channel) : thrown(parent);
    if (isWrapper(parent) || ts.isConditionalExpression(parent) || ts.isArrayLiteralExpression(parent))
      return held(parent, channel);
    if (ts.isVariableDeclaration(parent)) {
      if (!ts.isObjectBindingPattern(parent.name)) return usesOf(parent.name).flatMap((use) => held(use, channel));
      return parent.name.elements.flatMap(({ propertyName, name }) =>
        keyText(propertyName ?? name) === "error" ? bare(name) : [],
      );
    }
    const isRead = ts.isPropertyAccessExpression(parent);
    if (isRead && parent.name.text === "error") return bare(parent);
    const taker = isRead ? callOf(parent) : callTaking(node);
    if (!taker || !ts.isCallExpression(taker)) return [];
    const unwrap = unwrapAt(taker);
    if (unwrap) return unwrap.isPromised ? held(taker, "rejection") : thrown(taker);
    const isPassedOn = PASSES_ON.has(calleeName(taker) ?? "") && taker.arguments.length < 2;
    return isPassedOn ? held(taker, channel) : [];
  };
  return channel === "exception" ? thrown(start) : held(start, channel);
}
