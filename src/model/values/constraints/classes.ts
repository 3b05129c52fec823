import { ts } from "#ts-morph";
import { hasModifier, isFunction } from "../../../analysis/syntax/nodes.js";
import { globalNameOf } from "../../../analysis/syntax/scopes.js";
import { lazy } from "../../../project/collections.js";
import { invoke, oncePerCall } from "../calls.js";
import { defineItems } from "../computed-keys.js";
import { Flow, Token, UNKNOWN_BASE } from "../tokens.js";
import { viewOfSubclass } from "../libraries.js";
import { inherit, instancesOf, isOwn, isUnknown, keyOf, loadAll, makeInstance, note, openTo } from "../objects.js";
import { IGNORED, PUBLIC } from "../views.js";
import { decorateClass, decorateMember, injectInto } from "./decorators.js";
import { defineMethod, keysOfMember, visitFunction } from "./functions.js";
import type { Walk } from "./walk.js";

const COLLECTIONS = new Set(["Array", "Map", "Set", "WeakMap", "WeakSet"]);

/** What `super` stands for in each class. */
export const basesOfClass = new WeakMap<ts.Node, Flow>();

export function visitClass(walk: Walk, node: ts.ClassLikeDeclaration): Flow {
  const { graph } = walk;
  const token = new Token("class", node);
  const instance = makeInstance(graph, token);
  const flow = graph.flowOf(token);
  [token.self, instance.self] = [graph.flowOf(token), graph.flowOf(instance)];
  token.isInjected = instance.isInjected = walk.containers.isInUse && !!ts.getDecorators(node)?.length;
  walk.tokens.set(node, token);

  const [heritage] = node.heritageClauses?.find((each) => each.token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
  const bases = walk.visit(heritage?.expression);
  if (bases) basesOfClass.set(node, bases);
  for (const member of node.members) visitMember(walk, token, member);
  if (heritage && bases) extend(walk, token, bases, heritage);

  const decorated = decorateClass(walk, node, token) ?? flow;
  if (node.name) walk.assign(node.name, decorated);
  return ts.isClassExpression(node) ? note(decorated, node) : decorated;
}

function visitMember(walk: Walk, token: Token, node: ts.ClassElement): void {
  const { graph } = walk;
  const owner = hasModifier(node, ts.SyntaxKind.StaticKeyword) ? token : (token.instance as Token);
  if (ts.isClassStaticBlockDeclaration(node)) return void walk.visit(node.body);
  if (ts.isConstructorDeclaration(node) && isFunction(node)) return visitConstructor(walk, token, node);
  if (!node.name || !(isFunction(node) || ts.isPropertyDeclaration(node))) return;

  const [key = "", ...others] = keysOfMember(walk, node.name);
  const member = graph.memberOf(owner, key, {
    isFixed: isFunction(node) || !!node.initializer,
    isMethod: ts.isMethodDeclaration(node),
    isPrivate: hasModifier(node, ts.SyntaxKind.PrivateKeyword),
  });
  for (const other of others) graph.connect(member, graph.memberOf(owner, other));
  if (isFunction(node)) defineMethod(walk, owner, member, node, owner.self);
  else if (node.initializer) graph.connect(walk.visit(node.initializer), member);
  else injectInto(walk, node, member, false);
  if (!isFunction(node)) defineItems(graph, owner, key, member);
  decorateMember(walk, node, owner, member);
}

function visitConstructor(walk: Walk, token: Token, node: ts.ConstructorDeclaration & { body: ts.Block }): void {
  const instance = token.instance as Token;
  token.callable = (visitFunction(walk, node, instance.self).tokens[0] as Token).callable;
  for (const { flow, node: parameter } of token.callable?.parameters ?? []) {
    injectInto(walk, parameter, flow, token.isInjected);
    if (!ts.isParameterPropertyDeclaration(parameter, node)) continue;
    const isPrivate = hasModifier(parameter, ts.SyntaxKind.PrivateKeyword);
    // A subclass gets it too, with the other members.
    walk.graph.connect(flow, walk.graph.memberOf(instance, parameter.name.text, { isPrivate }));
  }
}

function extend(walk: Walk, token: Token, bases: Flow, heritage: ts.ExpressionWithTypeArguments): void {
  const { graph, escapes, project } = walk;
  const instance = token.instance as Token;
  instance.isCollection = COLLECTIONS.has(globalNameOf(heritage.expression) ?? "");
  inherit(graph, token, bases);
  inherit(graph, instance, instancesOf(graph, bases));
  if (!instance.isCollection) openTo(graph, instance, UNKNOWN_BASE, bases);
  if (!token.callable)
    token.run = oncePerCall((call) => void invoke(walk, bases, { ...call, isNew: false, result: new Flow() }));

  graph.onToken(bases, (base) => {
    if (!isOwn(base)) return;
    if (base.kind === "class") graph.connect(token.self, base.self);
    graph.connect(instance.self, base.kind === "class" ? base.instance?.self : base.self);
  });
  graph.onFirst(bases, isUnknown, () => {
    const detail = `belongs to a subclass of \`${heritage.expression.getText()}\`, which may call it`;
    const exit = { reason: "protocol", detail, at: heritage } as const;
    const view = lazy(() => viewOfSubclass(project, heritage));
    escapes.handOver(instance.self, { exit, view });
    // A field that the class only declares is filled by its base.
    for (const field of (token.node as ts.ClassLikeDeclaration).members) {
      if (!ts.isPropertyDeclaration(field)) continue;
      if (field.exclamationToken || hasModifier(field, ts.SyntaxKind.DeclareKeyword))
        graph.connect(graph.unknownFrom({ node: field.name }), instance.members.get(keyOf(field.name) ?? ""));
    }
    escapes.handOver(loadAll(graph, token.self, heritage, "all"), {
      exit,
      view: () => (view().calls ? PUBLIC : IGNORED),
    });
  });
}
