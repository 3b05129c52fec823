// The parts of a points-to graph: tokens are abstract values, and flows are the variables that hold them.
import type { ts } from "#ts-morph";
import type { Obstacle } from "../../analysis/obstacle.js";
import type { Variable } from "../../analysis/syntax/scopes.js";

/** The items of a collection, and any member under a number. */
export const ELEMENT = "[]";
/** The values of a Map, whose items are its entries. */
export const MAP_VALUE = "[value]";
/** As the key of a premise: the value is called. */
export const CALL = "()";
/** What was stored under a key that is not known. */
export const ANY_KEY = "[any]";
/** Holds the unknown objects from which a token inherits what it does not have. */
export const UNKNOWN_BASE = "[base]";
/** Holds the unknown objects whose members were copied over a token's. */
export const UNKNOWN_SOURCE = "[source]";

export type Listener = (token: Token) => void;

export interface Parameter {
  readonly flow: Flow;
  readonly node: ts.ParameterDeclaration;
}

export interface Callable {
  readonly parameters: readonly Parameter[];
  /** The items of its rest parameter. */
  readonly rest?: Flow;
  /** The items of `arguments`. */
  all?: Flow;
  readonly result: Flow;
}

export interface Argument {
  /** For a spread, its items. */
  readonly flow: Flow | undefined;
  readonly isSpread?: boolean;
  readonly node?: ts.Node;
}

export interface Invocation {
  readonly node: ts.Node;
  /** The expression that gives the function. */
  readonly callee?: ts.Node;
  readonly args: readonly Argument[];
  readonly result: Flow;
  readonly isNew?: boolean;
  /** A model of the language's own method gives the result, also where the receiver is unknown. */
  readonly isModelled?: boolean;
}

/** How a value got out of sight. */
export interface Escape {
  readonly exit: Obstacle;
  /** It was handed over itself, and not reached through another value. */
  readonly isDirect: boolean;
}

/** Stands for every value that one piece of code makes. All instances of a class share one. */
export class Token {
  readonly members = new Map<string, Flow>();
  readonly holders: Flow[] = [];
  memberListeners: ((key: string, member: Flow) => void)[] | undefined;
  callable: Callable | undefined;
  /** What a call does, for a function that has no parameters of its own. */
  run: ((call: Invocation) => void) | undefined;
  /** The `this` of its code. */
  self: Flow | undefined;
  /** What `new` makes of it. */
  instance: Token | undefined;
  isCollection: boolean;
  /** A container fills its parameters, so a library that calls it passes nothing unknown. */
  isInjected = false;
  /** It is a function, or a function can be reached from it. */
  carriesCode: boolean;
  codeListeners: (() => void)[] | undefined;
  codeMemberListeners: ((member: Flow) => void)[] | undefined;
  escapes: Escape[] | undefined;
  /** A function that only stands for others until it is called. */
  isPlaceholder = false;
  /** A cast gave it a type, which it may not fit. */
  isCast = false;
  /** For an entry, whose first item is a string: the objects that it is of. */
  entryOf: Flow | undefined;
  /** The place that gave it to code which does not call it, but may give it back. */
  heldAt: ts.Node | undefined;

  constructor(
    readonly kind: "unknown" | "function" | "class" | "instance" | "object" | "collection" | "module",
    readonly node?: ts.Node,
  ) {
    this.isCollection = kind === "collection";
    this.carriesCode = kind === "function" || kind === "class";
  }
}

/** That an unknown value with the member `key` really gets to `flow`. */
export interface Premise {
  readonly flow: Flow;
  readonly key: string;
}

/** Where an unknown value comes in. */
export interface Origin {
  /** Has the value's type. */
  readonly node: ts.Node;
  /** It comes in only if that holds. */
  readonly premise?: Premise;
  readonly exit?: Obstacle;
}

export class Flow {
  readonly tokens: Token[] = [];
  tokenSet: Set<Token> | undefined;
  /** How many of the tokens have been passed on. */
  passed = 0;
  literals = 0;
  /** For a flow that has grown large: how many more tokens of each kind have come. */
  counts: Partial<Record<Token["kind"], number>> | undefined;
  /** The literals that it did not pass on. */
  shed: Set<Token> | undefined;
  successors: Flow[] | undefined;
  successorSet: Set<Flow> | undefined;
  predecessors: Flow[] | undefined;
  listeners: Listener[] | undefined;
  loads: Map<string, Flow> | undefined;
  variable: Variable | undefined;
  /** The expressions that give it, but for the references to its variable. */
  nodes: ts.Node[] | undefined;
  origin: Origin | undefined;
  /** For a load: what it may get from under a computed key, before its type is asked. */
  unsifted: Flow | undefined;
  /** Its type's test, which is asked for once it holds many tokens. */
  admits: ((token: Token) => boolean) | undefined;
  /** Its type says that it holds only primitives. */
  isSealed = false;
  /** For a load: what it reads from. */
  base: Flow | undefined;
  /** For a member: whose it is. */
  owner: Token | undefined;
  key: string | undefined;
  /** A member that its owner declares with a value, which hides what is inherited or copied earlier. */
  isFixed = false;
  /** A member on the prototype, which a spread does not copy. */
  isMethod = false;
  isPrivate = false;
  /** A member from which a function can be reached. */
  carriesCode = false;
  /** From here on, a value's own type says nothing of its members. */
  isCast = false;
  /** The place that takes members without naming them. */
  pickedAt: ts.Node | undefined;

  has(token: Token): boolean {
    return this.tokenSet ? this.tokenSet.has(token) : this.tokens.includes(token);
  }
}
