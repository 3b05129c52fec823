// What the language does with objects, as constraints on the graph.
import { ts } from "#ts-morph";
import type { Graph } from "./graph.js";
import { ELEMENT, Flow, Token, UNKNOWN_BASE, UNKNOWN_SOURCE, type Invocation } from "./tokens.js";

/** On a class: what a container gives out in its place. */
export const PROVIDED = "[provided]";

/** Members that the graph adds for its own use, and that no loop over an object finds. */
export const INTERNAL_KEYS: ReadonlySet<string> = new Set(["prototype", "constructor", PROVIDED]);

/** Past this many members, a copy takes only those that lead to code. */
const MAX_COPIED = 8;

const isAny = (): boolean => true;

export function isOwn({ kind }: Token): boolean {
  return kind !== "unknown";
}

export function isUnknown({ kind }: Token): boolean {
  return kind === "unknown";
}

export function itemsOf(graph: Graph, flow: Flow | undefined): Flow | undefined {
  return flow && graph.load(flow, ELEMENT);
}

export function collectionOf(
  graph: Graph,
  node: ts.Node,
  ...items: readonly (Flow | undefined | (Flow | undefined)[])[]
): Flow {
  const token = new Token("collection", node);
  for (const item of items.flat()) define(graph, token, ELEMENT, item);
  return graph.flowOf(token);
}

/** The member is made only once it has a value, as most hold primitives. */
export function define(graph: Graph, token: Token, key: string, value: Flow | undefined): void {
  graph.onFirst(value, isAny, () => graph.connect(value, graph.memberOf(token, key)));
}

/** `base[key] = value`, for the project's own objects. */
export function store(graph: Graph, base: Flow | undefined, key: string, value: Flow | undefined): void {
  graph.onFirst(value, isAny, () =>
    graph.onToken(base, (token) => isOwn(token) && graph.connect(value, graph.memberOf(token, key))),
  );
}

/** Any member of the objects in `base`. `enumerable` leaves out what is on their prototypes. */
export function loadAll(
  graph: Graph,
  base: Flow | undefined,
  at: ts.Node,
  which: "all" | "enumerable" | "methods",
): Flow {
  const result = new Flow();
  result.pickedAt = at;
  graph.connect(itemsOf(graph, base), result);
  const take = (key: string, member: Flow): void => {
    const isLeftOut = which !== "all" && member.isMethod !== (which === "methods");
    if (!isLeftOut && !INTERNAL_KEYS.has(key) && !key.startsWith("#")) graph.connect(member, result);
  };
  graph.onToken(base, (token) => isOwn(token) && graph.onMember(token, take));
  return result;
}

/** `{ ...source }` and `Object.assign(target, source)` */
export function copyInto(graph: Graph, target: Token, source: Flow | undefined, except?: ReadonlySet<string>): void {
  openTo(graph, target, UNKNOWN_SOURCE, source);
  graph.onToken(source, (token) => {
    if (token === target || !isOwn(token)) return;
    const copy = (member: Flow): void => {
      const key = member.key as string;
      if (member.isMethod || INTERNAL_KEYS.has(key) || key.startsWith("#") || except?.has(key)) return;
      if (member.carriesCode || target.members.has(key) || target.members.size < MAX_COPIED)
        graph.connect(member, graph.memberOf(target, key));
      else graph.shed(token, graph.memberOf(target, UNKNOWN_SOURCE));
    };
    graph.onMember(token, (_, member) => copy(member));
    graph.onCodeMember(token, copy);
  });
}

/** Makes the objects in `bases` prototypes of `heir`. */
export function inherit(graph: Graph, heir: Token, bases: Flow | undefined): void {
  openTo(graph, heir, UNKNOWN_BASE, bases);
  graph.onToken(bases, (base) => {
    if (base === heir || !isOwn(base)) return;
    // What one possible base has does not hide the same member of an unknown one.
    if (heir.kind === "object") openTo(graph, heir, UNKNOWN_SOURCE, bases);
    heir.isCollection ||= base.isCollection;
    const declared = new Set([...heir.members].flatMap(([key, member]) => (member.isFixed ? [key] : [])));
    graph.onMember(base, (key, member) => {
      if (declared.has(key) || key === "prototype") return;
      const { isMethod, isPrivate } = member;
      graph.connect(member, graph.memberOf(heir, key, { isMethod, isPrivate }));
    });
  });
}

/** Lets the unknown objects in `from` supply members. It waits, so that the token has its own by then. */
export function openTo(graph: Graph, token: Token, key: string, from: Flow | undefined): void {
  if (!from) return;
  graph.onFirst(from, isUnknown, () =>
    graph.postpone(() => graph.connectIf(from, graph.memberOf(token, key), isUnknown)),
  );
}

/** What `new` gives for the project's classes in `classes`. */
export function instancesOf(graph: Graph, classes: Flow | undefined): Flow {
  const instances = new Flow();
  graph.onToken(classes, ({ instance }) => instance && graph.add(instances, instance));
  return instances;
}

/** Gives a class or a constructor function its instance, which also stands for its prototype. */
export function makeInstance(graph: Graph, maker: Token): Token {
  const instance = (maker.instance = new Token("instance", maker.node));
  const prototype = graph.memberOf(maker, "prototype", { isFixed: true });
  graph.add(prototype, instance);
  if (maker.kind === "class") graph.add(graph.memberOf(instance, "constructor", { isFixed: true }), maker);
  else inherit(graph, instance, prototype);
  return instance;
}

export function note(flow: Flow, node: ts.Node): Flow {
  (flow.nodes ??= []).push(node);
  return flow;
}

/** The key of a member. All symbols share one, and so do all numbers. Undefined where it is computed. */
export function keyOf(name: ts.Node): string | undefined {
  const key = ts.isComputedPropertyName(name) ? name.expression : name;
  if (ts.isNumericLiteral(key)) return ELEMENT;
  if (ts.isStringLiteralLike(key)) return /^\d+$/.test(key.text) ? ELEMENT : key.text;
  return key === name && ts.isMemberName(key) ? key.text : undefined;
}

/** A function of the language or of a library, with a model of what a call does. */
export function nativeOf(run: (call: Invocation) => void): Token {
  return Object.assign(new Token("function"), { run, carriesCode: false });
}
