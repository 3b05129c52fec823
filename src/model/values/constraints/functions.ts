// Functions, and the members of classes and object literals that are written as functions.
import { ts } from "#ts-morph";
import { isTypeScript, keyText, withoutParentheses, type FunctionNode } from "../../../analysis/syntax/nodes.js";
import { variableOf } from "../../../analysis/syntax/scopes.js";
import { defineItems, keysOf } from "../computed-keys.js";
import { ANY_KEY, ELEMENT, Flow, Token, type Parameter } from "../tokens.js";
import { collectionOf, define, keyOf, makeInstance, note } from "../objects.js";
import { isWrittenAsPrimitive } from "../type-filter.js";
import type { Walk } from "./walk.js";

/** `self` is the `this` of a class's member. */
export function visitFunction(walk: Walk, fn: FunctionNode, self?: Flow): Flow {
  const { graph } = walk;
  const token = new Token("function", fn);
  const parameters: Parameter[] = [];
  const bind: [ts.ParameterDeclaration, Flow][] = [];
  let rest: Flow | undefined;
  for (const node of fn.parameters) {
    if (keyText(node.name) === "this") continue;
    const variable = ts.isIdentifier(node.name) && !node.dotDotDotToken ? variableOf(node.name) : undefined;
    const flow = variable ? walk.flowOfVariable(variable) : new Flow();
    if (node.dotDotDotToken) rest = flow;
    else parameters.push({ flow, node });
    bind.push([node, node.dotDotDotToken ? collectionOf(graph, node, flow) : flow]);
  }
  const result = fn.asteriskToken ? collectionOf(graph, fn) : new Flow();
  result.isSealed = isWrittenAsPrimitive(fn.type);
  Object.assign(token, { callable: { parameters, rest, result }, self });
  walk.tokens.set(fn, token);

  for (const [node, flow] of bind) {
    graph.connect(walk.visit(node.initializer), flow);
    walk.assign(node.name, flow);
  }
  const value = walk.visit(fn.body);
  if (!ts.isBlock(fn.body)) graph.connect(value, result);

  const flow = graph.flowOf(token);
  if (ts.isFunctionDeclaration(fn) || ts.isFunctionExpression(fn)) {
    if (token.self || !isTypeScript(fn)) makeInstance(graph, token);
    if (fn.name && ts.isFunctionExpression(fn)) walk.assign(fn.name, flow);
  }
  return ts.isExpression(fn) ? note(flow, fn) : flow;
}

/** What a `return` or a `yield` gives to the function around it. */
export function giveBack(walk: Walk, node: ts.Node, value: Flow | undefined): void {
  const fn = ts.findAncestor(node, ts.isFunctionLike) as FunctionNode | undefined;
  const result = fn && walk.tokens.get(fn)?.callable?.result;
  if (!result) return;
  if (fn.asteriskToken) define(walk.graph, result.tokens[0] as Token, ELEMENT, value);
  else walk.graph.connect(value, result);
}

/** The keys under which a member is declared. */
export function keysOfMember(walk: Walk, name: ts.PropertyName): readonly string[] {
  const key = keyOf(name);
  if (key !== undefined || !ts.isComputedPropertyName(name)) return [key ?? ANY_KEY];
  walk.visit(name.expression);
  return keysOf(walk.project, name.expression) ?? [ANY_KEY];
}

/** A method or an accessor. */
export function defineMethod(walk: Walk, owner: Token, member: Flow, node: FunctionNode, self?: Flow): void {
  const { graph } = walk;
  const fn = visitFunction(walk, node, self);
  const { callable, self: own } = fn.tokens[0] as Token;
  if (own) graph.add(own, owner);
  if (ts.isGetAccessor(node)) graph.connect(callable?.result, member);
  // Its `this` is also each object that inherits it.
  else if (ts.isSetAccessor(node))
    graph.connect(own ? graph.load(own, member.key as string) : member, callable?.parameters[0]?.flow);
  else graph.connect(fn, member);
  defineItems(graph, owner, member.key, fn);
}

/** The variable of the class that a type names, as in `Store`, `Store | undefined` and `stores.Store`. */
export function classNamedBy(walk: Walk, type: ts.Node | undefined): Flow | undefined {
  if (!type) return undefined;
  if (ts.isUnionTypeNode(type)) return walk.graph.union(...type.types.map((each) => classNamedBy(walk, each)));
  if (ts.isTypeReferenceNode(type)) return classNamedBy(walk, type.typeName);
  if (ts.isQualifiedName(type)) {
    const namespace = classNamedBy(walk, type.left);
    return namespace && walk.graph.load(namespace, type.right.text);
  }
  const variable = ts.isIdentifier(type) ? variableOf(type) : undefined;
  return variable && walk.flowOfVariable(variable);
}

export function isWrittenAsFunction(value: ts.Expression): boolean {
  return ts.isFunctionLike(withoutParentheses(value));
}
