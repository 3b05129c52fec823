// Members that are read or written as `object[key]`.
import { ts } from "#ts-morph";
import { isTypeScript, withoutWrappers } from "../../analysis/syntax/nodes.js";
import {
  fixedValueOf,
  globalNameOf,
  isNeverReassigned,
  isSameReference,
  variableOf,
} from "../../analysis/syntax/scopes.js";
import { partsOf, typeOf } from "../../analysis/types/values.js";
import { lazy } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import type { Graph } from "./graph.js";
import { ANY_KEY, ELEMENT, Flow, Token } from "./tokens.js";
import { define, isOwn, loadAll } from "./objects.js";

export const SYMBOL_KEY = "[symbol]";
export const ITERATOR_KEY = "[iterator]";

/** The keys that an expression can give. Undefined where that may be any. */
export function keysOf(project: Project, expression: ts.Expression): readonly string[] | undefined {
  const key = withoutWrappers(expression);
  if (isIteratorKey(key)) return [ITERATOR_KEY];
  const fixed = fixedValueOf(key);
  if (fixed && ts.isStringLiteralLike(fixed)) return [fixed.text];
  const keys = partsOf(typeOf(project, key)).map((type) => {
    if (type.flags & ts.TypeFlags.NumberLike) return ELEMENT;
    if (type.flags & ts.TypeFlags.ESSymbolLike) return SYMBOL_KEY;
    return type.isStringLiteral() && isTypeScript(key) ? type.value : undefined;
  });
  return keys.every((each) => each !== undefined) ? [...new Set(keys)] : undefined;
}

/** A loop over an object gets what its iterator gives. `functions` are what it has under `key`. */
export function defineItems(graph: Graph, owner: Token, key: string | undefined, functions: Flow | undefined): void {
  if (key !== ITERATOR_KEY && key !== "next") return;
  graph.onToken(functions, ({ callable }) =>
    define(graph, owner, ELEMENT, callable && graph.load(callable.result, key === "next" ? "value" : ELEMENT)),
  );
}

export function isIteratorKey(key: ts.Expression): boolean {
  return /^Symbol\.(i|asyncI)terator$/.test(globalNameOf(key) ?? "");
}

/** A collection is read by position, so the key's type, which is slow to get, is asked only for other objects. */
const hasNamedMembers = (token: Token): boolean => isOwn(token) && token.kind !== "collection";

const isData = (token: Token): boolean => hasNamedMembers(token) && !token.carriesCode;

export function loadComputed(project: Project, graph: Graph, base: Flow, key: ts.Expression): Flow {
  const result = new Flow();
  result.pickedAt = key.parent;
  graph.connect(graph.load(base, ELEMENT), result);
  // For data, any member will do.
  graph.connectIf(
    loadAll(graph, graph.connectIf(base, new Flow(), isData), key.parent, "enumerable"),
    result,
    ({ carriesCode }) => !carriesCode,
  );
  graph.onFirstCode(base, hasNamedMembers, () => {
    const loads = keysOf(project, key)?.map((each) => graph.load(base, each));
    const sifter = graph.sifterOf(result);
    for (const load of loads ?? [loadAll(graph, base, key.parent, "enumerable")]) graph.connect(load, sifter);
    if (loads) return;
    // Most such reads copy data. One token stands for all the methods, until something calls it.
    const anyMethod = Object.assign(new Token("function", key.parent), { isPlaceholder: true });
    const takeMethods = lazy(() => graph.connect(loadAll(graph, base, key.parent, "methods"), sifter));
    anyMethod.run = takeMethods;
    graph.onToken(
      base,
      (token) => isOwn(token) && graph.onMember(token, (_, { isMethod }) => isMethod && graph.add(sifter, anyMethod)),
    );
  });
  return result;
}

/** For `target[key] = value`: the object of which `value` is the member under the same key. */
export function copiedObjectOf(key: ts.Expression, given: ts.Expression): ts.Expression | undefined {
  const name = withoutWrappers(key);
  const value = withoutWrappers(fixedValueOf(withoutWrappers(given)) ?? given);
  const variable = ts.isIdentifier(name) ? variableOf(name) : undefined;
  if (!variable || !isNeverReassigned(variable)) return undefined;
  if (ts.isElementAccessExpression(value))
    return isSameReference(withoutWrappers(value.argumentExpression), name) ? value.expression : undefined;

  // `for (const [key, value] of Object.entries(source))`
  const pattern = variable.name.parent.parent;
  const item = ts.isIdentifier(value) ? variableOf(value) : undefined;
  if (!item || !isNeverReassigned(item) || !ts.isArrayBindingPattern(pattern)) return undefined;
  const isEntry = pattern.elements[0] === variable.name.parent && pattern.elements[1] === item.name.parent;
  const loop = pattern.parent.parent.parent;
  const list = isEntry && ts.isForOfStatement(loop) ? withoutWrappers(loop.expression) : undefined;
  return list && ts.isCallExpression(list) && globalNameOf(list.expression) === "Object.entries"
    ? list.arguments[0]
    : undefined;
}

export function storeComputed(project: Project, graph: Graph, base: Flow, key: ts.Expression, value: Flow): void {
  let keys: readonly string[] | undefined;
  graph.onFirst(
    value,
    () => true,
    () =>
      graph.onToken(base, (token) => {
        if (!isOwn(token)) return;
        const chosen = hasNamedMembers(token) ? (keys ??= keysOf(project, key) ?? [ANY_KEY]) : [ELEMENT];
        for (const each of chosen) graph.connect(value, graph.memberOf(token, each));
        defineItems(graph, token, chosen[0], value);
      }),
  );
}
