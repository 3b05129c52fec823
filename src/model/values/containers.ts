// An injection container makes the classes that it is given, and passes their instances to whatever asks for them.
import { ts } from "#ts-morph";
import picomatch from "picomatch";
import type { Obstacle } from "../../analysis/obstacle.js";
import { specifiersIn } from "../../analysis/modules/specifiers.js";
import { occurrencesOf } from "../../analysis/syntax/file-index.js";
import { accessedKey, isAccess, keyText } from "../../analysis/syntax/nodes.js";
import { packageDeclaring, rootImportOf } from "../../analysis/tools/origins.js";
import { memoize } from "../../project/collections.js";
import { packageNameOf } from "../../project/configs/dependencies.js";
import type { Container } from "../../surroundings/container.js";
import { FRAMEWORKS } from "../../surroundings/frameworks.js";
import { modelledModule, type BuiltIn } from "./built-ins.js";
import { callBack, handOverArguments, invoke } from "./calls.js";
import type { Context } from "./context.js";
import { Flow, Token, type Invocation } from "./tokens.js";
import { signatureOf } from "./libraries.js";
import { instancesOf, isOwn, isUnknown, itemsOf, PROVIDED, store } from "./objects.js";

type Named = Container & { readonly name: string };

const CONTAINERS: readonly Named[] = FRAMEWORKS.flatMap(({ name, container }) =>
  container ? [{ ...container, name }] : [],
);

const containerOf = memoize((specifier: string) =>
  CONTAINERS.find(({ packages }) => picomatch.isMatch(packageNameOf(specifier), [...packages])),
);

const isClass = ({ kind }: Token): boolean => kind === "class";

export class Containers {
  /** Those that the project imports. */
  private readonly used: readonly Named[];
  /** Decorators that only register a class. */
  readonly registering = new Set<Token>();
  /** Decorators that inject, each with what it injects. */
  readonly injecting = new Map<Token, Flow>();
  /** The instances of the registered classes. */
  readonly providers = new Set<Token>();
  /** What a test or a tracer may put in any provider's place. */
  private readonly replacements = new Flow();
  private readonly bindings = new Set<Token>();

  constructor(
    private readonly context: Context,
    files: readonly ts.SourceFile[],
  ) {
    const { graph, escapes } = context;
    this.used = [...new Set(files.flatMap(specifiersIn).flatMap(({ text }) => containerOf(text) ?? []))];
    for (const name of this.used.flatMap(({ replacingAny = [] }) => replacingAny)) {
      const [at] = files.flatMap((file) => occurrencesOf(name, file));
      const exit =
        at && ({ reason: "dynamic-call", detail: "may be wrapped or replaced, like any provider", at } as const);
      if (exit) graph.connect(graph.unknownFrom({ node: at.getSourceFile(), exit }), this.replacements);
    }
    escapes.intercept = (owner, key, member, exit) => {
      // A framework calls a class that it makes, and not the services that it was asked to pass in.
      if (
        owner.kind === "instance" &&
        owner.isInjected &&
        !member.isMethod &&
        exit.reason !== "used-as-value" &&
        exit.reason !== "public-api"
      ) {
        escapes.expose(
          graph.connectIf(member, new Flow(), (token) => !token.isInjected),
          exit,
        );
        return true;
      }
      const isList = owner.kind === "object" && this.has("lists", key);
      if (isList) this.provide(member, exit);
      return isList || this.bindings.has(owner);
    };
  }

  get isInUse(): boolean {
    return this.used.length > 0;
  }

  private has(field: "lists" | "lookups" | "selfBinding" | "discovering", name: string | undefined): boolean {
    return name !== undefined && this.used.some((container) => container[field]?.includes(name));
  }

  /** Undefined for a package that is not a container's. */
  moduleAt(specifier: ts.StringLiteralLike): Flow | undefined {
    const { context } = this;
    const { graph } = context;
    const container = containerOf(specifier.text);
    if (!container) return undefined;
    const decorator =
      (note: (token: Token, call: Invocation) => void): BuiltIn =>
      (_, call) => {
        const token = new Token("object");
        note(token, call);
        return graph.flowOf(token);
      };
    const roles: [readonly string[] | undefined, BuiltIn][] = [
      [container.registering, (_, call) => this.registrationAt(container, call)],
      [
        container.injecting,
        decorator((token, { node, args }) => this.injecting.set(token, this.injected(args[0]?.flow, node))),
      ],
      [container.lookups, (_, { node, args }) => this.injected(args[0]?.flow, node)],
      [container.combining, (_, { args }) => graph.union(...args.map(({ flow }) => flow))],
      [container.deferring, (_, { args }) => callBack(context, args[0])],
    ];
    const models = new Map(roles.flatMap(([names = [], model]) => names.map((name) => [name, model])));
    return modelledModule(context, models, graph.unknownFrom({ node: specifier }, graph.fromContainer));
  }

  private registrationAt({ binding }: Container, call: Invocation): Flow {
    const { graph } = this.context;
    handOverArguments(this.context, undefined, { ...call, callee: undefined });
    // `@Injectable({ useClass: Other })` puts something else in the class's place.
    const keys = binding ? [...binding.classes, binding.value, binding.factory] : [];
    if (
      call.args.some(({ flow }) =>
        flow?.tokens.some(({ node }) => node && keysIn(node).some((key) => keys.includes(key))),
      )
    )
      return graph.unknownFrom({ node: call.node });
    const token = new Token("object");
    this.registering.add(token);
    return graph.flowOf(token);
  }

  register(token: Token): void {
    const { graph, escapes } = this.context;
    if (!token.instance || this.providers.has(token.instance)) return;
    this.providers.add(token.instance);
    const instance = graph.flowOf(token.instance);
    for (const { name, hooks = [] } of this.used)
      for (const hook of hooks)
        escapes.expose(graph.load(instance, hook), {
          reason: "framework",
          detail: `is called by ${name}`,
          isCertain: true,
        });
  }

  /** What the container passes for the classes in `key`. Any other key may stand for anything. */
  injected(key: Flow | undefined, node: ts.Node, unknown = this.context.graph.anyProvider): Flow {
    const { graph } = this.context;
    const value = instancesOf(graph, key);
    const classes = key && graph.connectIf(key, new Flow(), isClass);
    graph.connect(classes && graph.load(classes, PROVIDED), value);
    graph.connect(this.replacements, value);
    graph.postpone(() =>
      graph.postpone(() => {
        if (!key?.tokens.some(isClass) || key.tokens.some(isUnknown))
          graph.connect(graph.unknownFrom({ node }, unknown), value);
      }),
    );
    return value;
  }

  /** The items of a list of providers. */
  private provide(list: Flow, exit: Obstacle): void {
    const { graph, escapes } = this.context;
    const items = new Flow();
    graph.connect(list, items);
    graph.connect(itemsOf(graph, items), items);
    graph.onToken(items, (token) => {
      if (isClass(token)) this.register(token);
      else if (isOwn(token) && token.kind !== "collection") escapes.expose(graph.flowOf(token), exit);
    });
  }

  /** `{ provide: Token, useClass: Other }`, and a factory with a list of what it is passed. */
  bind(literal: ts.ObjectLiteralExpression, token: Token, inject: (fn: Token) => void): void {
    const { graph, escapes } = this.context;
    const keys = this.isInUse ? keysIn(literal) : [];
    const binding = this.used
      .map((each) => each.binding)
      .find((each) => each && [...each.classes, each.value, each.factory].some((key) => keys.includes(key)));
    if (!binding) return;
    const read = (key: string): Flow => graph.load(graph.flowOf(token), key);
    const factory = read(binding.factory);
    graph.onToken(factory, inject);
    if (!keys.includes(binding.token)) return;

    this.bindings.add(token);
    const classes = graph.union(...binding.classes.map(read));
    graph.onToken(classes, (each) => this.register(each));
    const made = invoke(this.context, factory, { node: literal, args: [], result: new Flow() });
    const isReplaced = binding.classes.some((key) => keys.includes(key));
    const value = graph.union(isReplaced ? this.injected(classes, literal) : undefined, read(binding.value), made);
    const key = read(binding.token);
    store(graph, key, PROVIDED, value);
    const exit = {
      reason: "dynamic-call",
      detail: "is provided under a token that is not one of the project's classes",
      at: literal,
    } as const;
    graph.postpone(() => key.tokens.some(isClass) || escapes.expose(value, exit));
  }

  /** `modules.get(Service)` and its like. Says whether the call may be one, and then takes care of it. */
  invokeMethod(name: string, member: Flow, call: Invocation, otherwise: (member: Flow) => void): boolean {
    const { graph } = this.context;
    const { node, args, result } = call;
    const isBound = isAccess(node.parent) && this.has("selfBinding", accessedKey(node.parent));
    if (this.has("discovering", name)) graph.connect(graph.unknownFrom({ node }, graph.anyProvider), result);
    const key = args[0]?.flow;
    if (!key || !(isBound || this.has("lookups", name))) return false;

    otherwise(graph.connectIf(member, new Flow(), isOwn));
    graph.onFirst(member, isUnknown, () =>
      graph.postpone(() => {
        const isLookup = key.tokens.some(isClass) && (isBound || this.isContainerCall(call));
        if (isLookup) graph.connect(this.injected(key, node), result);
        else invoke(this.context, graph.connectIf(member, new Flow(), isUnknown), call);
      }),
    );
    return true;
  }

  private isContainerCall(call: Invocation): boolean {
    const declaration = signatureOf(this.context.project, call)?.declaration;
    const from = declaration ? packageDeclaring(declaration) : rootImportOf(call.callee as ts.Expression)?.specifier;
    return !!from && !!containerOf(from);
  }
}

function keysIn(node: ts.Node): string[] {
  return ts.isObjectLiteralExpression(node) ? node.properties.flatMap(({ name }) => keyText(name) ?? []) : [];
}
