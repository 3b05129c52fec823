// The methods of arrays, Maps, Sets, iterators, promises, Results and functions.
import { ts } from "#ts-morph";
import { words } from "../../surroundings/framework.js";
import { callBack, invoke, oncePerCall, passedTo } from "./calls.js";
import type { Context } from "./context.js";
import type { Graph } from "./graph.js";
import { CALL, ELEMENT, Flow, MAP_VALUE, Token, UNKNOWN_BASE, UNKNOWN_SOURCE, type Invocation } from "./tokens.js";
import { collectionOf, isUnknown, itemsOf, loadAll, store } from "./objects.js";
import { HELD, METHODS as OWN_METHODS } from "./views.js";

/** Gives what the call returns. `lists` holds the collections among its receivers. */
type Method = (context: Context, lists: Flow, call: Invocation) => Flow | undefined;

const maps = new WeakSet<Token>();

export function mapOf(graph: Graph, node: ts.Node, entries: Flow | undefined): Flow {
  const flow = collectionOf(graph, node, entries);
  maps.add(flow.tokens[0] as Token);
  store(graph, flow, MAP_VALUE, itemsOf(graph, entries));
  return flow;
}

function valuesOf(graph: Graph, lists: Flow): Flow | undefined {
  const others = graph.connectIf(lists, new Flow(), (token) => !maps.has(token));
  return graph.union(graph.load(lists, MAP_VALUE), itemsOf(graph, others));
}

/** With the values, since an entry is a collection of both. A subclass may be a Map's. */
function keysOfMaps(graph: Graph, lists: Flow): Flow | undefined {
  const isMap = (token: Token): boolean => maps.has(token) || token.kind === "instance";
  return itemsOf(graph, itemsOf(graph, graph.connectIf(lists, new Flow(), isMap)));
}

function allOf(graph: Graph, { args }: Invocation): Flow | undefined {
  return graph.union(...args.map(({ flow }) => flow));
}

/** The value, or its items where it is a collection. */
export function flattened(graph: Graph, flow: Flow | undefined): Flow | undefined {
  if (!flow) return undefined;
  const plain = graph.connectIf(flow, new Flow(), (token) => token.kind !== "collection");
  return graph.union(plain, itemsOf(graph, flow));
}

const each: Method = (context, lists, { args: [callback, self] }) => {
  const { graph } = context;
  if (self) graph.onToken(callback?.flow, (token) => graph.connect(self.flow, token.self));
  return callBack(context, callback, valuesOf(graph, lists), keysOfMaps(graph, lists), lists);
};
const keys: Method = ({ graph }, lists, { node }) =>
  collectionOf(graph, node, valuesOf(graph, lists), keysOfMaps(graph, lists));
const item: Method = ({ graph }, lists) => itemsOf(graph, lists);
const same: Method = (_, lists) => lists;
const add: Method = ({ graph }, lists, call) => void store(graph, lists, ELEMENT, allOf(graph, call));
const both =
  (first: Method, second: Method): Method =>
  (...given) => {
    first(...given);
    return second(...given);
  };

const MODELS: Record<string, Method> = {
  "push unshift": add,
  "add splice fill with toSpliced": both(add, same),
  "pop shift at deref unwrap _unsafeUnwrap expect flatten": item,
  "slice reverse toReversed copyWithin toArray take drop intersection difference": same,
  // A `yield` gives an unknown value, which may be what its generator is sent.
  "next return throw": ({ escapes }, lists, { node, callee, args }) => {
    escapes.handOver(args[0]?.flow, { exit: passedTo(callee, node), view: () => HELD });
    return lists;
  },
  "forEach some every findIndex findLastIndex": both(each, () => undefined),
  "find findLast": both(each, item),
  "filter andTee andThrough": both(each, same),
  "sort toSorted": (context, lists, { args: [compare] }) => {
    const items = itemsOf(context.graph, lists);
    callBack(context, compare, items, items);
    return lists;
  },
  "map asyncMap": (context, lists, call) => collectionOf(context.graph, call.node, each(context, lists, call)),
  "flatMap andThen asyncAndThen": (context, lists, call) =>
    collectionOf(context.graph, call.node, flattened(context.graph, each(context, lists, call))),
  "reduce reduceRight": (context, lists, { args: [callback, start] }) => {
    const { graph } = context;
    const [total, items] = [new Flow(), itemsOf(graph, lists)];
    graph.connect(start ? start.flow : items, total);
    graph.connect(callBack(context, callback, total, items, undefined, lists), total);
    return total;
  },
  "concat union symmetricDifference": ({ graph }, lists, call) =>
    collectionOf(graph, call.node, itemsOf(graph, lists), flattened(graph, allOf(graph, call))),
  flat: ({ graph }, lists, { node, args }) => {
    const items = new Flow();
    graph.connect(flattened(graph, itemsOf(graph, lists)), items);
    if (args.length > 0) graph.connect(itemsOf(graph, items), items);
    return collectionOf(graph, node, items);
  },
  get: ({ graph }, lists) => graph.load(lists, MAP_VALUE),
  set: ({ graph }, lists, call) => {
    store(graph, lists, MAP_VALUE, call.args[1]?.flow);
    store(graph, lists, ELEMENT, collectionOf(graph, call.node, allOf(graph, call)));
    return lists;
  },
  values: ({ graph }, lists, { node }) => collectionOf(graph, node, valuesOf(graph, lists)),
  keys,
  entries: (context, lists, call) => collectionOf(context.graph, call.node, keys(context, lists, call)),
  // A Result's error is handed over like a thrown one, so its handlers get an unknown value.
  "unwrapOr unwrapOrElse mapErr orElse match": (context, lists, { node, args }) => {
    const { graph } = context;
    const given = graph.union(itemsOf(graph, lists), graph.unknownFrom({ node }));
    const handlers = args.flatMap((arg) => [arg, { ...arg, flow: loadAll(graph, arg.flow, node, "all") }]);
    const results = handlers.map((handler) => callBack(context, handler, given));
    return graph.union(lists, itemsOf(graph, lists), args[0]?.flow, ...results);
  },
};

const METHODS = new Map(Object.entries(MODELS).flatMap(([names, model]) => words(names).map((name) => [name, model])));
/** What these make is the project's own, even of a library's array. */
const MAKING = new Set(["map", "flatMap"]);
const OF_PROMISES = new Set(["then", "catch", "finally"]);
const OF_FUNCTIONS = new Set(["call", "apply", "bind"]);
const OF_STRINGS = new Set(["split", "match", "matchAll"]);

/** `receiver.name(…)`, where `member` is what the receiver has under that name. */
export function invokeMethod(context: Context, receiver: Flow, name: string, member: Flow, call: Invocation): void {
  const { graph } = context;
  const give = (flow: Flow | undefined): void => graph.connect(flow, call.result);
  if (OF_PROMISES.has(name)) {
    give(settle(context, receiver, name, call));
    invoke(
      context,
      graph.connectIf(member, new Flow(), (token) => !isUnknown(token)),
      call,
    );
    return;
  }
  invoke(context, member, MAKING.has(name) && mayBeOfArray(call) ? { ...call, isModelled: true } : call);
  graph.onFirst(member, isUnknown, () => handOverHeirs(context, receiver, name, call));
  if (OF_FUNCTIONS.has(name)) borrow(context, receiver, name, call);
  else applyModel(context, receiver, name, call);
}

/** Unlike `_.map(list, fn)` and `stream.map(fn).pipe(sink)`, whose results are the library's. */
function mayBeOfArray({ node: { parent }, args }: Invocation): boolean {
  return args.length === 1 && (!ts.isPropertyAccessExpression(parent) || parent.name.text in Array.prototype);
}

/** A method that an object inherits or copies from a library gets the object as its `this`. */
function handOverHeirs({ graph, escapes }: Context, receiver: Flow, name: string, { node, callee }: Invocation): void {
  graph.onToken(receiver, (token) => {
    if (!token.node || token.kind === "module" || token.isCollection || token.members.has(name)) return;
    // What the base of a class may do is told at its declaration.
    const ways = ts.isClassLike(token.node) ? [UNKNOWN_SOURCE] : [UNKNOWN_SOURCE, UNKNOWN_BASE];
    graph.onCode(token, () =>
      graph.onMember(token, (key, from) => {
        if (!ways.includes(key)) return;
        const premise = { flow: graph.load(from, name), key: CALL };
        escapes.handOver(graph.flowOf(token), { exit: passedTo(callee, node), view: () => OWN_METHODS, premise });
      }),
    );
  });
}

function applyModel(context: Context, receiver: Flow, name: string, call: Invocation): void {
  const { graph } = context;
  const give = (flow: Flow | undefined): void => graph.connect(flow, call.result);
  const model = METHODS.get(name);
  if (!model) return;
  const isList = (token: Token): boolean => token.isCollection || (MAKING.has(name) && isUnknown(token));
  graph.onFirst(receiver, isList, () => give(model(context, graph.connectIf(receiver, new Flow(), isList), call)));
}

/** Strings are not followed, but the arrays that they give can come to hold anything. */
export function arrayFromString(graph: Graph, name: string, { node, result }: Invocation): void {
  if (OF_STRINGS.has(name)) graph.connect(collectionOf(graph, node), result);
}

/** A promise is taken for its value. */
function settle(context: Context, value: Flow, name: string, { node, args }: Invocation): Flow | undefined {
  const { graph } = context;
  const [onValue, onError] = name === "then" ? args : [undefined, args[0]];
  const recovered = onError && callBack(context, onError, graph.unknownFrom({ node: onError.node ?? node }));
  return graph.union(callBack(context, onValue, value) ?? value, name === "finally" ? undefined : recovered);
}

/** `fn.call(self, …)`, `fn.apply(self, list)` and `fn.bind(self, …)` */
function borrow(context: Context, receiver: Flow, name: string, call: Invocation): void {
  const { graph } = context;
  const [self, ...rest] = call.args;
  const functions = graph.connectIf(receiver, new Flow(), ({ kind }) => kind === "function" || kind === "class");
  const given = self?.isSpread ? call.args : rest;
  const args = name === "apply" ? [{ flow: itemsOf(graph, given[0]?.flow), isSpread: true }] : given;
  graph.onToken(functions, (token) => graph.connect(self?.flow, token.self));
  // `[].slice.call(list)` and `list.push.apply(list, more)`
  if (self?.flow && receiver.base && receiver.key)
    applyModel(context, self.flow, receiver.key, {
      ...call,
      args: args.map((arg) => ({ node: call.node, ...arg })),
    });
  if (name !== "bind") return void invoke(context, functions, { node: call.node, args, result: call.result });
  if (args.length === 0) return graph.connect(functions, call.result);
  const bound = new Token("function", call.node);
  bound.run = oncePerCall((later) => void invoke(context, functions, { ...later, args: [...args, ...later.args] }));
  graph.add(call.result, bound);
}
