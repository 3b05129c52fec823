// A decorator is a call with the class or the member, whose result may take its place.
import { ts } from "#ts-morph";
import type { Obstacle } from "../../../analysis/obstacle.js";
import { accessedKey, calleeName, isAccess, keyText, withoutWrappers } from "../../../analysis/syntax/nodes.js";
import { enter } from "../calls.js";
import { Flow, Token, type Argument } from "../tokens.js";
import { define, instancesOf, isUnknown, nativeOf } from "../objects.js";
import { ANYTHING } from "../views.js";
import { classNamedBy } from "./functions.js";
import type { Walk } from "./walk.js";

function nameOf({ expression }: ts.Decorator): string | undefined {
  const node = withoutWrappers(expression);
  if (ts.isCallExpression(node)) return calleeName(node);
  return isAccess(node) ? accessedKey(node) : keyText(node);
}

function exitAt(at: ts.Decorator): Obstacle {
  const name = nameOf(at);
  const remedy = name && `If @${name} only registers the class, list it under \`decorators\` in the configuration.`;
  const detail = `belongs to a class whose decorator ${name ? `@${name} ` : ""}may call or wrap its methods`;
  return { reason: "decorated", detail, at, remedy };
}

/** The second argument of a standard decorator. */
function contextFor({ graph }: Walk, owner: Token): Argument {
  const context = new Token("object");
  const initialise = nativeOf(({ args }) => graph.onToken(args[0]?.flow, ({ self }) => self && graph.add(self, owner)));
  graph.add(graph.memberOf(context, "addInitializer"), initialise);
  return { flow: graph.flowOf(context) };
}

/** Gives the class with what may replace it. Undefined where it has no decorator. */
export function decorateClass(walk: Walk, node: ts.ClassLikeDeclaration, token: Token): Flow | undefined {
  const { graph, escapes, containers, project } = walk;
  const decorators = ts.getDecorators(node) ?? [];
  if (decorators.length === 0) return undefined;
  const result = graph.flowOf(token);
  for (const at of decorators) {
    const decorator = walk.visit(at.expression);
    if (project.trust.decorators?.includes(nameOf(at) ?? "")) {
      token.isInjected = true;
      containers.register(token);
      continue;
    }
    graph.onToken(decorator, (each) => {
      if (containers.registering.has(each)) return containers.register(token);
      if (!isUnknown(each))
        return enter(graph, each, { node: at, args: [{ flow: result }, contextFor(walk, token)], result });
      for (const flow of [graph.flowOf(token), token.instance?.self])
        escapes.handOver(flow, { exit: exitAt(at), view: () => ANYTHING });
    });
  }
  return result;
}

export function decorateMember(walk: Walk, node: ts.ClassElement, owner: Token, member: Flow): void {
  const { graph, escapes, project } = walk;
  const ofParameters = ts.isMethodDeclaration(node)
    ? node.parameters.flatMap((each) => ts.getDecorators(each) ?? [])
    : [];
  const own = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
  for (const at of [...own, ...ofParameters]) {
    const exit = {
      reason: "decorated",
      detail: `is decorated with @${nameOf(at) ?? "a function"}`,
      at,
      isCertain: true,
    } as const;
    graph.onToken(walk.visit(at.expression), (each) => {
      if (walk.containers.injecting.has(each)) return;
      if (!each.callable || !own.includes(at)) escapes.expose(member, exit);
      if (!own.includes(at)) return;
      // A library gets the prototype, and so every other member too.
      if (each === graph.unknown) escapes.handOver(owner.self, { exit: exitAt(at), view: () => ANYTHING });
      if (!each.callable) return;
      if (!project.configAt(at.getSourceFile().fileName).options.experimentalDecorators)
        return enter(graph, each, { node: at, args: [{ flow: member }, contextFor(walk, owner)], result: member });
      const descriptor = new Token("object", at);
      const result = graph.flowOf(descriptor);
      define(graph, descriptor, "value", member);
      graph.connect(graph.load(result, "value"), member);
      enter(graph, each, { node: at, args: [{ flow: owner.self }, { flow: undefined }, { flow: result }], result });
    });
  }
}

/** A field or a constructor's parameter gets an instance of the class that its type names, from whoever makes the object. */
export function injectInto(
  walk: Walk,
  node: ts.ParameterDeclaration | ts.PropertyDeclaration,
  flow: Flow,
  isInjected: boolean,
): void {
  const { graph, containers } = walk;
  const classes = classNamedBy(walk, node.type);
  const decorators = ts.getDecorators(node) ?? [];
  if (!isInjected && decorators.length === 0) return graph.connect(classes && instancesOf(graph, classes), flow);
  const given = graph.union(...decorators.map(({ expression }) => walk.visit(expression)));
  // A library's decorator may put anything there, whatever class the type names.
  graph.onToken(given, (each) =>
    graph.connect(each === graph.unknown ? graph.unknownFrom({ node }) : containers.injecting.get(each), flow),
  );
  graph.postpone(() => {
    if (!given?.tokens.some((each) => containers.injecting.has(each)))
      graph.connect(containers.injected(classes, node, graph.unknown), flow);
  });
}

/** The parameters of a provider's factory. */
export function injectIntoFactory(walk: Walk, factory: Token): void {
  if (factory.isInjected) return;
  factory.isInjected = true;
  for (const { node, flow } of factory.callable?.parameters ?? [])
    walk.graph.connect(walk.containers.injected(classNamedBy(walk, node.type), node), flow);
}
