// A plan is data: for each site a shape or a reason.
import type { ts } from "#ts-morph";
import type { Selection } from "../model/failures/handlers.js";
import type { ThrowSite } from "../analysis/syntax/throw-sites.js";
import type { Jump } from "../analysis/syntax/flow.js";
import type { FunctionNode, TryCatch } from "../analysis/syntax/nodes.js";
import type { Lineage, TypeName } from "../analysis/types/error-types.js";
import type { Filter } from "./tries/filters/filter.js";
import { memoizeWeakly } from "../project/collections.js";
import type { Kept } from "./kept.js";
import type { Catch } from "./signatures/catches.js";
import type { Leak } from "./signatures/leaks.js";
import type { LookAlikes } from "./signatures/look-alikes.js";
import type { NewClass } from "./signatures/new-classes.js";
import type { Signature } from "../model/uses/slots.js";

export type SiteNode = TryCatch | ThrowSite;

/** How a value gets out of the closure that the try block becomes. */
export type Channel =
  | { readonly kind: "none" }
  /** The block's last statement assigns a variable, which the Ok branch now does. */
  | { readonly kind: "assign"; readonly assignment: ts.BinaryExpression }
  /** Success means returning. */
  | { readonly kind: "return" }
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
  /**
   * How it deals with a call that now returns a Result. With `flatten` and `direct` the call is the whole block. `direct`
   * and `inline` need no wrapper, and `inline` leaves the block's other statements around the call.
   */
  readonly call: "flatten" | "direct" | "inline" | undefined;
  /** Set where the wrapper catches only the errors that the handler is for. */
  readonly filter?: Filter;
  readonly aids: ReadonlySet<TypeAid>;
}

/** What the type check has asked for. A node is a reference whose narrowing is restored. */
export type TypeAid = "type-argument" | "any-error" | "plain" | "unchecked" | "unfiltered" | "wrapper" | ts.Node;

/** Where a call's check goes: above `statement`, or above a part of it that runs only sometimes, or many times. */
export interface Place {
  /** Or the body of an arrow function, which then becomes a block. */
  readonly statement: ts.Statement | ts.Expression;
  readonly arm?: ts.Expression;
}

export type CallUse =
  /** Its Result is returned as it is: it was returned before, or is the last step of a function with no value. */
  | ({ readonly kind: "forward" } & Partial<Place>)
  /** It moves above its place, and an Err is returned at once. */
  | ({ readonly kind: "early-return" } & Place)
  /** A converted try/catch takes its Result. */
  | { readonly kind: "handled"; readonly attempt: TryCatch }
  /** It moves above `statement`, and an Err goes to the handler of the try block that holds that. */
  | { readonly kind: "caught"; readonly attempt: TryCatch; readonly statement: ts.Statement }
  /** The callback of `recovery`, an awaited `.catch(…)`, takes its error. */
  | { readonly kind: "recovered"; readonly recovery: ts.CallExpression }
  /** A `safe` or `until` from an earlier run takes its Result. `wrapper` gives the outer Result. */
  | { readonly kind: "flatten"; readonly wrapper: ts.Expression }
  | { readonly kind: "unwrap" }
  | { readonly kind: "then-unwrap" };

export interface Call {
  /** A call of the function, or a `map` or `Promise.all` that has it as its callback. */
  readonly call: ts.CallExpression;
  readonly callee: FunctionNode;
  /** The function that gets its failure. */
  readonly caller: FunctionNode | undefined;
  /** The expression that gives the Result: the call, its `await`, or a condition or `Promise.all` around it. */
  readonly outcome: ts.Expression;
  /** The `Promise.all` that waits for it among others. */
  readonly gathering: ts.CallExpression | undefined;
  /** Set where the callee keeps throwing: the classes that a wrapper around the call makes Errs of. */
  readonly catches?: readonly Catch[];
}

export type CallPlan = CallUse & Call;

/** A callee whose errors a function returns, apart from those that a handler deals with on the way. */
export interface Relay {
  readonly callee: FunctionNode;
  passes(error: Lineage): boolean;
}

/** What a family of methods has besides its members' bodies. */
export interface Kin {
  readonly signatures: readonly Signature[];
  /** The inferred return types that are written out. */
  readonly annotations: ReadonlyMap<FunctionNode, string | undefined>;
}

export interface FunctionPlan extends LookAlikes {
  readonly fn: FunctionNode;
  /** All that share its Result type, itself included. */
  readonly family: readonly FunctionNode[];
  readonly kin: Kin | undefined;
  /** It returned Results before, and only gains errors. */
  readonly isWidened: boolean;
  /** Its throws that become returns. */
  readonly throws: readonly ThrowSite[];
  /** Its calls whose Err it returns. */
  readonly passesOn: readonly CallPlan[];
  /** The errors that its own code names. */
  readonly names: readonly Lineage[];
  readonly relays: readonly Relay[];
  readonly callers: readonly ts.CallExpression[];
  /** The named failures that it can still throw. */
  readonly leaks: readonly Leak[];
  readonly newClasses: ReadonlyMap<ThrowSite, NewClass>;
}

/** What becomes of a `throw` of a caught error that stays a `throw`. */
export type RethrowPlan =
  /** Errors of these classes are returned before it. */
  | { readonly kind: "split"; readonly attempt: TryCatch; readonly classes: readonly TypeName[] }
  /** No error gets there, and the compiler is asked to see to that. `callees` are where the errors come from. */
  | {
      readonly kind: "exhausted";
      readonly attempt: TryCatch;
      readonly handler: Selection["handler"];
      readonly callees: readonly FunctionNode[];
    };

export interface Plan {
  readonly tries: ReadonlyMap<ts.Node, TryPlan>;
  readonly functions: ReadonlyMap<ts.Node, FunctionPlan>;
  readonly calls: ReadonlyMap<ts.Node, CallPlan>;
  readonly rethrows: ReadonlyMap<ts.Node, RethrowPlan>;
  /** Every site in the paths, with the reason if it is kept. */
  readonly sites: ReadonlyMap<SiteNode, Kept | undefined>;
}

/** What the checks of earlier plans have taken back. It only grows, so planning again comes to an end. */
export class Concessions {
  /** Try/catch statements and functions. */
  readonly kept: Map<ts.Node, Kept>;
  readonly aids: Map<ts.Node, ReadonlySet<TypeAid>>;
  readonly unwrapped: Set<ts.Node>;

  constructor(from?: Concessions) {
    this.kept = new Map(from?.kept);
    this.aids = new Map(from?.aids);
    this.unwrapped = new Set(from?.unwrapped);
  }
}

/** The classes that get a brand. */
export const marksIn = memoizeWeakly(
  ({ functions }: Plan): ReadonlySet<ts.Node> => new Set([...functions.values()].flatMap(({ marks }) => marks)),
);

/** The classes to declare, by name. */
export const newClassesIn = memoizeWeakly(({ functions }: Plan): readonly NewClass[] =>
  [...new Set([...functions.values()].flatMap(({ newClasses }) => [...newClasses.values()]))]
    .filter(({ declaration }) => !declaration)
    .sort((a, b) => (a.name < b.name ? -1 : 1)),
);

/** The edits of error classes: each class that gets a brand, and the end of each file that gets new classes. */
export function classEditsIn(plan: Plan): ts.Node[] {
  return [...marksIn(plan), ...new Set(newClassesIn(plan).flatMap(({ home }) => home?.endOfFileToken ?? []))];
}

export function passesErrOn({ kind }: CallUse): boolean {
  return kind === "forward" || kind === "early-return";
}

export function restoresException({ kind }: CallUse): boolean {
  return kind === "unwrap" || kind === "then-unwrap";
}

export function hasNoWrapper({ call }: Partial<Pick<TryPlan, "call">>): boolean {
  return call === "direct" || call === "inline";
}

export function takesTypeArgument(channel: Channel): boolean {
  return channel.kind === "assign" || channel.kind === "early-return" || channel.kind === "return";
}

/** The parts of a try block that end up in its closure. */
export function closureOf({ body, channel, sole, call }: TryShape & Partial<TryPlan>): readonly ts.Node[] {
  if (hasNoWrapper({ call })) return [];
  if (sole) return [sole];
  return channel.kind === "assign" ? [...body.slice(0, -1), channel.assignment.right] : body;
}
