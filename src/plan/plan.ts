// A plan is data: for each site a shape or a reason.
import type { ts } from "#ts-morph";
import type { Jump } from "../analysis/syntax/flow.js";
import type { FunctionNode, TryCatch } from "../analysis/syntax/nodes.js";
import type { Kept } from "./reasons.js";

export type SiteNode = TryCatch | ts.ThrowStatement;

/** How a value gets out of the closure that the try block becomes. */
export type Channel =
  | { readonly kind: "none" }
  /** The block's last statement assigns a variable, which the Ok branch now does. */
  | { readonly kind: "assign"; readonly assignment: ts.BinaryExpression }
  /** Success means returning. A value that may be a promise leaves the closure in a box, so that it is not awaited. */
  | { readonly kind: "return"; readonly boxed?: ts.Expression }
  /** Some paths return a value that is never `undefined`; the others go on. */
  | { readonly kind: "early-return" }
  /** Some paths jump, all to one place and with no value. The closure returns whether to jump. */
  | { readonly kind: "signal"; readonly jumps: readonly [Jump, ...Jump[]] };

export interface TryShape {
  readonly statement: TryCatch;
  readonly isAsync: boolean;
  readonly channel: Channel;
  /** The statements that go into the closure. */
  readonly body: readonly ts.Statement[];
  /** The statements after them, which cannot throw and go to the Ok branch. */
  readonly tail: readonly ts.Statement[];
  /** Jumps that only skip the rest of the block, and become `return`. */
  readonly skips: readonly Jump[];
  /** The expression that the body consists of, without its `await`. */
  readonly sole: ts.Expression | undefined;
}

export interface TryPlan extends TryShape {
  /** How the closure deals with a sole call that now returns a Result. `direct` needs no closure. */
  readonly call: "flatten" | "direct" | undefined;
  readonly aids: ReadonlySet<TypeAid>;
}

/** Type-only help that the type check has asked for. A node is a reference whose narrowing is restored. */
export type TypeAid = "type-argument" | "any-error" | "plain" | ts.Node;

export type CallUse =
  /** Its Result is returned as it is: it was returned before, or is the last step of a function with no value. */
  | { readonly kind: "forward" }
  /** It moves above `statement`, and an Err is returned at once. */
  | { readonly kind: "early-return"; readonly statement: ts.Statement }
  /** A converted try/catch takes its Result. */
  | { readonly kind: "handled" }
  /** A `safe` or `until` from an earlier run takes its Result. `wrapper` gives the outer Result. */
  | { readonly kind: "flatten"; readonly wrapper: ts.Expression }
  | { readonly kind: "unwrap" }
  | { readonly kind: "then-unwrap" };

export type CallPlan = CallUse & {
  readonly call: ts.CallExpression;
  readonly callee: FunctionNode;
  /** The expression that gives the Result: the call, or its `await`. */
  readonly outcome: ts.Expression;
};

export interface FunctionPlan {
  readonly fn: FunctionNode;
  /** Its throws that become returns. */
  readonly throws: readonly ts.ThrowStatement[];
  /** Its calls whose Err it returns. */
  readonly passesOn: readonly CallPlan[];
  readonly callers: readonly ts.CallExpression[];
  /** Its error type is spelled `unknown`, since the type check refused a better one. */
  readonly isWidened: boolean;
}

export interface Plan {
  readonly tries: ReadonlyMap<ts.Node, TryPlan>;
  readonly functions: ReadonlyMap<ts.Node, FunctionPlan>;
  readonly calls: ReadonlyMap<ts.Node, CallPlan>;
  /** Every site in the paths, with the reason if it is kept. */
  readonly sites: ReadonlyMap<SiteNode, Kept | undefined>;
}

/** What the checks of earlier plans have taken back. It only grows, so planning again comes to an end. */
export class Concessions {
  /** Try/catch statements and functions. */
  readonly kept: Map<ts.Node, Kept>;
  readonly aids: Map<ts.Node, ReadonlySet<TypeAid>>;
  readonly unwrapped: Set<ts.Node>;
  readonly widened: Set<ts.Node>;

  constructor(from?: Concessions) {
    this.kept = new Map(from?.kept);
    this.aids = new Map(from?.aids);
    this.unwrapped = new Set(from?.unwrapped);
    this.widened = new Set(from?.widened);
  }
}

export function passesErrOn({ kind }: CallUse): boolean {
  return kind === "forward" || kind === "early-return";
}

export function restoresException({ kind }: CallUse): boolean {
  return kind === "unwrap" || kind === "then-unwrap";
}

export function takesTypeArgument(channel: Channel): boolean {
  return channel.kind === "assign" || channel.kind === "early-return" || (channel.kind === "return" && !channel.boxed);
}

/** The parts of a try block that end up in its closure. */
export function closureOf({ body, channel, sole, call }: TryShape & Partial<TryPlan>): readonly ts.Node[] {
  if (call === "direct") return [];
  if (sole) return [sole];
  return channel.kind === "assign" ? [...body.slice(0, -1), channel.assignment.right] : body;
}
