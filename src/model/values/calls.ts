// A call passes its arguments to every function that the callee may be, and gets their results.
import { ts } from "#ts-morph";
import type { Obstacle } from "../../analysis/obstacle.js";
import { accessedKey, isAccess, keyText, withoutWrappers } from "../../analysis/syntax/nodes.js";
import type { Context } from "./context.js";
import type { Graph } from "./graph.js";
import {
  ANY_KEY,
  CALL,
  Flow,
  type Premise,
  type Argument,
  type Callable,
  type Invocation,
  type Token,
} from "./tokens.js";
import { onlyLooks, signatureOf, viewOfArgument } from "./libraries.js";
import { isUnknown, store } from "./objects.js";
import { IGNORED, type View } from "./views.js";

export function invoke(context: Context, callee: Flow | undefined, call: Invocation): Flow {
  const { graph } = context;
  if (!callee) return call.result;
  const premise = { flow: callee, key: CALL };
  let isHandedOver = false;
  graph.onToken(callee, (token) => {
    if (!isUnknown(token)) return enter(graph, token, call);
    if (!call.isModelled) graph.connect(graph.unknownFrom({ node: call.node, premise }, token), call.result);
    if (!isHandedOver) handOverArguments(context, premise, call);
    isHandedOver = true;
  });
  return call.result;
}

/** For a function that the language or a library calls on our behalf. */
export function callBack(
  context: Context,
  callback: Argument | undefined,
  ...flows: (Flow | undefined)[]
): Flow | undefined {
  if (!callback?.flow || !callback.node) return undefined;
  const { flow, node } = callback;
  return invoke(context, flow, { node, callee: node, args: flows.map((each) => ({ flow: each })), result: new Flow() });
}

export function enter(graph: Graph, token: Token, call: Invocation): void {
  const { instance, callable, self } = token;
  if (call.isNew && instance) {
    graph.add(call.result, instance);
    if (self && token.kind === "function") graph.add(self, instance);
  }
  token.run?.(call);
  if (!callable) return;
  pass(graph, call.args, callable);
  graph.connect(callable.result, call.result);
}

function pass(graph: Graph, args: readonly Argument[], { parameters, rest, all }: Callable): void {
  // After a spread, an argument may land in any later parameter.
  let first = 0;
  let isShifted = false;
  for (const { flow, isSpread } of args) {
    isShifted ||= !!isSpread;
    const last = isShifted ? parameters.length : first + 1;
    for (let index = first; index < last; index++) graph.connect(flow, parameters[index]?.flow);
    if (isShifted || first >= parameters.length) graph.connect(flow, rest);
    graph.connect(flow, all);
    if (!isSpread) first++;
  }
}

/** Runs `act` once for each place of a call, since a function that forwards its calls may be among its own targets. */
export function oncePerCall(act: (call: Invocation) => void): (call: Invocation) => void {
  const done = new Set<ts.Node>();
  return (call) => {
    if (done.has(call.node)) return;
    done.add(call.node);
    act(call);
  };
}

/** The arguments of a call whose callee we cannot read. */
export function handOverArguments(context: Context, premise: Premise | undefined, call: Invocation): void {
  if (call.args.every(({ flow }) => !flow) || onlyLooks(call)) return;
  for (const [index, { flow, node }] of call.args.entries()) {
    if (!flow) continue;
    const view = (): View => viewAt(context, call, index);
    context.escapes.handOver(flow, { exit: passedTo(call.callee, node ?? call.node), view, premise });
  }
}

function viewAt(context: Context, call: Invocation, index: number): View {
  const { project, graph, tokens } = context;
  // The types say that the callee is our own function, which came back from a library or from a double.
  const declaration = call.callee && signatureOf(project, call)?.declaration;
  const own = declaration && tokens.get(declaration);
  if (own && call.callee && ts.isClassLike(declaration.parent)) {
    enter(graph, own, call);
    return IGNORED;
  }
  const { view, key } = viewOfArgument(project, call, index);
  if (key !== undefined) store(graph, call.args[index]?.flow, key, graph.unknownFrom({ node: call.node }));
  return view;
}

export function passedTo(callee: ts.Node | undefined, at: ts.Node): Obstacle {
  const node = callee && ts.isExpression(callee) ? withoutWrappers(callee) : undefined;
  const name = node && isAccess(node) ? accessedKey(node) : keyText(node);
  const detail = `is passed to ${name === undefined ? "a function that cannot be read" : `\`${name}()\``}`;
  return { reason: "used-as-value", detail, at, isCertain: true };
}

/** `base.key = value`, where the base is a library's object or a global. */
export function storeInUnknown(context: Context, base: Flow, target: ts.Node, value: Flow, view: () => View): void {
  const exit: Obstacle = {
    reason: "used-as-value",
    detail: "is stored in an object that we cannot follow",
    at: target,
  };
  context.graph.onFirst(base, isUnknown, () =>
    context.escapes.handOver(value, { exit, view, premise: { flow: base, key: ANY_KEY } }),
  );
}
