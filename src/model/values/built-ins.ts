// The language's own functions that move values, and those of the Result runtime.
import { ts } from "#ts-morph";
import { words } from "../../surroundings/framework.js";
import { callBack, passedTo } from "./calls.js";
import { flattened, mapOf } from "./collections.js";
import { keysOf, loadComputed } from "./computed-keys.js";
import type { Context } from "./context.js";
import { ANY_KEY, Flow, Token, UNKNOWN_BASE, type Invocation } from "./tokens.js";
import {
  collectionOf,
  copyInto,
  define,
  inherit,
  INTERNAL_KEYS,
  isOwn,
  isUnknown,
  itemsOf,
  keyOf,
  loadAll,
  nativeOf,
  openTo,
  store,
} from "./objects.js";
import { METHODS } from "./views.js";

/** Gives what the call returns. */
export type BuiltIn = (context: Context, call: Invocation) => Flow | undefined;

const first: BuiltIn = (_, { args }) => args[0]?.flow;
const firstItems: BuiltIn = ({ graph }, { args }) => itemsOf(graph, args[0]?.flow);
const holding =
  (items: BuiltIn): BuiltIn =>
  (context, call) =>
    collectionOf(context.graph, call.node, items(context, call));
const members: BuiltIn = ({ graph }, { node, args }) => loadAll(graph, args[0]?.flow, node, "enumerable");
const mapped: BuiltIn = (context, call) =>
  callBack(context, call.args[1], firstItems(context, call)) ?? firstItems(context, call);

/** A thrown or rejected value may reach any handler. */
export function throwAway({ escapes }: Context, value: Flow | undefined, at: ts.Node): undefined {
  escapes.handOver(value, { exit: { reason: "used-as-value", detail: "is thrown", at }, view: () => METHODS });
}

/** Runs `change` on each object of the project in the first argument. A library's object gets the other arguments. */
function changing(change: (context: Context, target: Token, call: Invocation) => void): BuiltIn {
  return (context, call) => {
    const [target, ...rest] = call.args;
    context.graph.onToken(target?.flow, (token) => isOwn(token) && change(context, token, call));
    context.graph.onFirst(target?.flow, isUnknown, () => {
      for (const { flow, node } of rest) context.escapes.expose(flow, passedTo(call.callee, node ?? call.node));
    });
    return target?.flow;
  };
}

function describe(
  context: Context,
  target: Token,
  keys: readonly string[],
  descriptor: Flow | undefined,
  node: ts.Node,
): void {
  const { graph } = context;
  if (!descriptor) return;
  const accessor = (name: string): { flow: Flow; node: ts.Node } => ({ flow: graph.load(descriptor, name), node });
  for (const { flow } of [accessor("get"), accessor("set")])
    graph.onToken(flow, ({ self }) => self && graph.add(self, target));
  const value = graph.union(graph.load(descriptor, "value"), callBack(context, accessor("get")));
  for (const key of keys) {
    define(graph, target, key, value);
    callBack(context, accessor("set"), graph.load(graph.flowOf(target), key));
  }
}

function describeAll(context: Context, target: Token, { node, args }: Invocation): void {
  context.graph.onToken(args[1]?.flow, (table) =>
    context.graph.onMember(table, (key, descriptor) => describe(context, target, [key], descriptor, node)),
  );
}

/** An unknown source may replace a method, unless the object fills itself in. */
function assignTo({ graph }: Context, target: Token, { args }: Invocation): void {
  for (const { flow } of args.slice(args[0]?.isSpread ? 0 : 1)) {
    copyInto(graph, target, flow);
    if (!flow || args[0]?.node?.kind === ts.SyntaxKind.ThisKeyword) continue;
    graph.onFirst(flow, isUnknown, () => {
      const unknown = graph.connectIf(flow, new Flow(), isUnknown);
      graph.onMember(target, (key, member) => {
        if (member.isFixed && !INTERNAL_KEYS.has(key)) graph.connect(graph.load(unknown, key), member);
      });
    });
  }
}

const GLOBALS: Record<string, BuiltIn> = {
  "Object.freeze Object.seal Object.preventExtensions Object.getPrototypeOf Reflect.getPrototypeOf Promise.resolve":
    first,
  "Promise.race Promise.any": firstItems,
  "Promise.all Set WeakSet": holding(firstItems),
  "Promise.allSettled": holding(holding(firstItems)),
  "Promise.reject": (context, { node, args }) => throwAway(context, args[0]?.flow, node),
  Promise: (context, { node, args: [executor] }) => {
    const { graph } = context;
    const value = new Flow();
    const resolve = nativeOf(({ args }) => graph.connect(args[0]?.flow, value));
    const reject = nativeOf(({ args }) => throwAway(context, args[0]?.flow, node));
    // A library that gets `resolve` settles the promise with a value of its own.
    Object.assign(resolve, { node, carriesCode: true });
    callBack(context, executor, graph.flowOf(resolve), graph.flowOf(reject));
    return value;
  },
  "Array Array.of WeakRef": holding(({ graph }, { args }) => graph.union(...args.map(({ flow }) => flow))),
  "Array.from Array.fromAsync": holding(mapped),
  "Map WeakMap": (context, call) => mapOf(context.graph, call.node, firstItems(context, call)),
  "Object.keys Object.getOwnPropertyNames Reflect.ownKeys": holding(() => undefined),
  "Object.values": holding(members),
  "Object.entries": holding((context, call) => {
    const entry = collectionOf(context.graph, call.node, members(context, call));
    (entry.tokens[0] as Token).entryOf = call.args[0]?.flow;
    return entry;
  }),
  "Object.fromEntries": (context, call) => {
    const token = new Token("object", call.node);
    const { graph } = context;
    const entries = firstItems(context, call);
    graph.onToken(entries, ({ entryOf }) => copyInto(graph, token, entryOf));
    define(
      graph,
      token,
      ANY_KEY,
      itemsOf(graph, entries && graph.connectIf(entries, new Flow(), ({ entryOf }) => !entryOf)),
    );
    return graph.flowOf(token);
  },
  "Object.create": (context, call) => {
    const token = new Token("object", call.node);
    inherit(context.graph, token, call.args[0]?.flow);
    describeAll(context, token, call);
    return context.graph.flowOf(token);
  },
  "Object.assign": changing(assignTo),
  "Object.setPrototypeOf": changing(({ graph }, target, { args }) => inherit(graph, target, args[1]?.flow)),
  "Object.defineProperty Reflect.defineProperty": changing((context, target, { node, args: [, name, descriptor] }) => {
    const key = name?.node && ts.isExpression(name.node) ? name.node : undefined;
    const written = key && ts.isLiteralExpression(key) ? keyOf(key) : undefined;
    const keys = written === undefined ? key && keysOf(context.project, key) : [written];
    describe(context, target, keys ?? [ANY_KEY], descriptor?.flow, node);
  }),
  "Object.defineProperties": changing(describeAll),
  "Reflect.get": ({ project, graph }, { args: [target, key] }) =>
    target?.flow && key?.node && ts.isExpression(key.node)
      ? loadComputed(project, graph, target.flow, key.node)
      : undefined,
  "Reflect.defineMetadata": ({ escapes }, { node, callee, args }) =>
    void escapes.expose(args[1]?.flow, passedTo(callee, node)),
};

const attempt: BuiltIn = (context, { args: [work, only], node }) => {
  callBack(context, only, context.graph.unknownFrom({ node }));
  return callBack(context, work) ?? work?.flow;
};

const RESULT_WORDS: Record<string, BuiltIn> = {
  "Ok ok okAsync": holding(first),
  "Err err errAsync": holding((context, { node, args }) => throwAway(context, args[0]?.flow, node)),
  "safe until": holding(attempt),
  "unwrap flatten": firstItems,
  mapResults: holding(holding((context, call) => flattened(context.graph, mapped(context, call)))),
  allResults: holding(holding((context, call) => flattened(context.graph, firstItems(context, call)))),
};

function byName(table: Record<string, BuiltIn>): ReadonlyMap<string, BuiltIn> {
  return new Map(Object.entries(table).flatMap(([names, model]) => words(names).map((name) => [name, model])));
}

export const BUILT_INS = byName(GLOBALS);

/** A library's module, with a model for some of its functions. */
export function modelledModule(context: Context, models: ReadonlyMap<string, BuiltIn>, rest: Flow): Flow {
  const { graph } = context;
  const token = new Token("object");
  for (const [name, model] of models)
    graph.add(
      graph.memberOf(token, name),
      nativeOf((call) => graph.connect(model(context, call), call.result)),
    );
  openTo(graph, token, UNKNOWN_BASE, rest);
  return graph.flowOf(token);
}

/** A Result is a collection of its value. Read as source, the runtime would merge the values of all Results. */
export function resultModule(context: Context, specifier: ts.Node): Flow {
  const { graph } = context;
  const withError =
    (model: BuiltIn): BuiltIn =>
    (_, call) => {
      const result = model(context, call);
      const isMadeHere = result?.tokens[0]?.node === call.node;
      if (isMadeHere) store(graph, result, "error", graph.unknownFrom({ node: specifier }));
      return result;
    };
  const models = [...byName(RESULT_WORDS)].map(([name, model]) => [name, withError(model)] as const);
  return modelledModule(context, new Map(models), graph.unknownFrom({ node: specifier }));
}
