// A value escapes when it reaches code that we cannot read. What that code can reach from it escapes with it.
import { ts } from "#ts-morph";
import { isOutsideSign, type Obstacle } from "../../analysis/obstacle.js";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import { lazy, memoize } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import type { Graph } from "./graph.js";
import { UNKNOWN_SOURCE, Flow, type Premise, type Token } from "./tokens.js";
import { INTERNAL_KEYS, isOwn, openTo } from "./objects.js";
import { UnknownValues } from "./stand-ins.js";
import { ANYTHING, HELD, IGNORED, PUBLIC, type View } from "./views.js";

/** Past this depth a type is no longer read, since a generic one can unfold without end. */
const MAX_DEPTH = 8;

export interface HandOver {
  readonly exit: Obstacle;
  /** Asked only if some code can be reached, since types are slow. */
  view(): View;
  /** The value is handed over only if that holds. */
  readonly premise?: Premise;
}

/** Takes over a member of an escaping object, and says whether it did. */
export type Interceptor = (owner: Token, key: string, member: Flow, exit: Obstacle) => boolean;

export class Escapes {
  intercept: Interceptor | undefined;
  private readonly viewsOf = memoize<Token, Set<View>>(() => new Set());

  private readonly crowded = new Set<Flow>();
  private readonly givenUp = new Set<Token>();
  private readonly doubtful: { handOver: HandOver; escape(confirmed: HandOver): void }[] = [];

  constructor(private readonly graph: Graph) {}

  handOver(flow: Flow | undefined, handOver: HandOver, depth = 0): void {
    const { graph } = this;
    const view = lazy(handOver.view);
    graph.onToken(flow, (token) => {
      if (!isOwn(token)) return;
      // A callback that is written in the call is meant for the callee, whatever its type says.
      if (depth === 0 && token.kind === "function" && token.node === handOver.exit.at) {
        this.record(token, handOver.exit, true);
        this.call(token, { ...handOver, view }, depth);
        return;
      }
      graph.onCode(token, () => {
        const escape = (given: HandOver): void =>
          this.escape(token, graph.budget < 0 ? ANYTHING : view(), given, depth);
        if (handOver.premise && graph.budget >= 0) this.doubtful.push({ handOver, escape });
        else graph.postpone(() => escape({ ...handOver, premise: undefined }));
      });
    });
  }

  /** Solves the graph. A hand-over to an unknown value waits until the types confirm that such a value can be there. */
  solve(project: Project): void {
    const { graph } = this;
    do {
      graph.solve();
      const unknowns = new UnknownValues(project, (data) => graph.promote(data));
      const originOf = memoize((premise: Premise) => unknowns.originOf(premise));
      for (const each of this.doubtful.splice(0)) {
        const { exit, view, premise } = each.handOver;
        const origin = premise && graph.budget >= 0 ? originOf(premise) : undefined;
        if (graph.budget < 0) graph.postpone(() => each.escape({ view, exit }));
        else if (!origin) this.doubtful.push(each);
        else
          graph.postpone(() =>
            each.escape({
              view,
              exit: origin.exit && isOutsideSign(origin.exit) ? toOutside(exit, origin.exit) : exit,
            }),
          );
      }
    } while (!graph.isSolved);
  }

  /** For a token that the graph does not follow into `flow`, where it is then an unknown value. */
  giveUp(token: Token, flow: Flow): void {
    const { graph } = this;
    if (this.crowded.has(flow) && this.givenUp.has(token)) return;
    const at = flow.variable?.name ?? flow.nodes?.[0] ?? flow.owner?.node ?? (token.node as ts.Node);
    const exit: Obstacle = { reason: "used-as-value", detail: "goes where too many values meet to be told apart", at };
    if (!this.crowded.has(flow)) graph.connect(graph.unknownFrom({ node: at.getSourceFile(), exit }), flow);
    if (!this.givenUp.has(token)) graph.postpone(() => this.escape(token, ANYTHING, { exit, view: () => ANYTHING }, 0));
    this.crowded.add(flow);
    this.givenUp.add(token);
  }

  /** `flow` goes to code that may call any of its public members. */
  expose(flow: Flow | undefined, exit: Obstacle): void {
    this.handOver(flow, { exit, view: () => PUBLIC });
  }

  private escape(token: Token, given: View, { exit, premise }: HandOver, depth: number): void {
    const view = depth > MAX_DEPTH && given.isDeclared ? PUBLIC : given;
    if (view === IGNORED) return;
    const seen = this.viewsOf(token);
    const isNew = !seen.has(view) && (view === ANYTHING || !(seen.has(ANYTHING) || seen.has(PUBLIC)));
    if (!view.calls) token.heldAt ??= exit.at;
    else if (token.kind === "function" || token.kind === "class") {
      // Each hand-over of the function or its owner is an obstacle. Of the longer ways to it, one is enough.
      if (depth <= 1 || isNew)
        this.record(token, { ...exit, isCertain: exit.isCertain && (!depth || view.isDeclared) }, depth === 0);
    }
    if (!isNew && (depth > 0 || !view.calls || token.kind === "function")) return;
    seen.add(view);

    const inner = (flow: Flow | undefined, next: () => View): void =>
      this.handOver(flow, { exit, view: next, premise }, depth + 1);
    this.graph.onMember(token, (key, member) => {
      if (key.startsWith("#") || (INTERNAL_KEYS.has(key) && key !== "prototype")) return;
      if (member.isPrivate && !(view === ANYTHING && member.isMethod)) return;
      if (!isNew && !member.isMethod) return;
      if (view.calls && this.intercept?.(token, key, member, exit)) return;
      inner(member, () => (key === "prototype" ? view.result() : view.member(key)));
    });
    if (!isNew) return;
    if (view.calls) this.call(token, { exit, view: () => view, premise }, depth);
    else inner(token.callable?.result, () => HELD);
    if (view.calls && !view.isDeclared && token.kind === "object" && token.node && mayBeFilledIn(token.node))
      openTo(this.graph, token, UNKNOWN_SOURCE, this.unknownFor(token.node, exit, premise));
  }

  private record(token: Token, exit: Obstacle, isDirect: boolean): void {
    const escapes = (token.escapes ??= []);
    const isKnown = escapes.some((each) => each.exit.at === exit.at && each.exit.detail === exit.detail);
    if (!isKnown) escapes.push({ exit, isDirect });
  }

  /** The function gets unknown arguments, and what it returns escapes. */
  private call(token: Token, { exit, view, premise }: HandOver, depth: number): void {
    const { callable, self, node, run, isInjected } = token;
    if (!node || !(callable || run)) return;
    const unknownAt = (at: ts.Node): Flow => this.unknownFor(at, exit, premise);
    const result = callable?.result ?? new Flow();
    if (self && token.kind === "function" && !ts.isClassLike(node.parent)) this.graph.connect(unknownAt(node), self);
    if (!isInjected) {
      run?.({ node, args: [{ flow: unknownAt(node), isSpread: true }], result });
      for (const { flow, node: parameter } of callable?.parameters ?? [])
        this.graph.connect(unknownAt(parameter), flow);
      for (const items of [callable?.rest, callable?.all]) if (items) this.graph.connect(unknownAt(node), items);
    }
    this.handOver(result, { exit, view: () => view().result(), premise }, depth + 1);
  }

  private unknownFor(node: ts.Node, exit: Obstacle, premise: Premise | undefined): Flow {
    return this.graph.unknownFrom({ node, exit, premise });
  }
}

/** A checked literal with members has a type that lists them all. */
function mayBeFilledIn(node: ts.Node): boolean {
  return (
    !isTypeScript(node) ||
    ts.isAssertionExpression(node.parent) ||
    (ts.isObjectLiteralExpression(node) && node.properties.length === 0)
  );
}

function toOutside({ at }: Obstacle, sign: Obstacle): Obstacle {
  return { ...sign, detail: `is given to code that comes in through an export, which ${sign.detail}`, at };
}
