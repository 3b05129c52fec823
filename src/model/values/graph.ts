// The solver: an edge says "also holds", and tokens are passed along edges until nothing changes. It ignores the order of
// statements, and does not tell one call of a function from another. Primitives are left out.
import type { ts } from "#ts-morph";
import { append, lazy } from "../../project/collections.js";
import { ANY_KEY, ELEMENT, Flow, Token, UNKNOWN_BASE, UNKNOWN_SOURCE, type Listener, type Origin } from "./tokens.js";

/** Below this size, a search of the list is faster than a set. */
const SMALL = 8;

/** Past this many literals in one flow, one with no code in it goes on as an unknown value. */
const MAX_DATA = 4;
/** Past this many tokens of one kind in a flow, the others are given up as escaped. That bounds the work. */
const MAX_TOKENS: Partial<Record<Token["kind"], number>> = { function: 40, object: 64, collection: 32, instance: 256 };

export class Graph {
  /** Any value that code out of sight makes. */
  readonly unknown = new Token("unknown");
  /** One that comes from the packages of an injection container, whose decorators we know. */
  readonly fromContainer = new Token("unknown");
  /** One that a container gives out without a class to go by: any of its providers. */
  readonly anyProvider = new Token("unknown");
  /** One of the project's own that held no function, and was not worth following. */
  readonly data = new Token("unknown");
  private readonly loadsByKey = new Map<string, Flow[]>();
  /** The steps that are left. After them, no large flow takes another token, and no type narrows an escape. */
  budget = 0;
  private worklist: Flow[] = [];
  private postponed: (() => void)[] = [];

  constructor(
    private readonly filterFor: (nodes: readonly ts.Node[] | undefined) => (token: Token) => boolean,
    /** Gets a token that the flow has no room for. */
    private readonly overflow: (token: Token, flow: Flow) => void,
  ) {}

  flowOf(token: Token): Flow {
    const flow = new Flow();
    this.add(flow, token);
    return flow;
  }

  unknownFrom(origin: Origin, unknown = this.unknown): Flow {
    const flow = this.flowOf(unknown);
    flow.origin = origin;
    return flow;
  }

  union(...flows: readonly (Flow | undefined)[]): Flow | undefined {
    const given = flows.filter((flow) => flow !== undefined);
    if (given.length < 2) return given[0];
    const union = new Flow();
    for (const flow of given) this.connect(flow, union);
    return union;
  }

  add(flow: Flow, token: Token): void {
    this.budget--;
    if (flow.isSealed || flow.has(token)) return;
    const isCrowded = flow.tokens.length >= SMALL;
    if (flow.isCast && !isCrowded) token.isCast = true;
    if (isCrowded && flow.variable && token.carriesCode && !token.isCast && this.budget >= 0) {
      if (!(flow.admits ??= this.filterFor([flow.variable.name]))(token)) return;
    }
    const isLiteral = (token.kind === "object" || token.kind === "collection") && !!token.node;
    if (isLiteral && flow.literals >= MAX_DATA && !token.carriesCode) {
      // If it comes to hold code after all, it is passed on then.
      if (this.shed(token, flow)) this.onCode(token, () => this.add(flow, token));
      return;
    }
    if (flow.tokenSet && token.node) {
      const counts = (flow.counts ??= {});
      const count = (counts[token.kind] = (counts[token.kind] ?? 0) + 1);
      if (count > (MAX_TOKENS[token.kind] ?? Infinity) || (this.budget < 0 && token.kind !== "module"))
        return this.overflow(token, flow);
    }
    if (isLiteral) flow.literals++;
    if (flow.passed === flow.tokens.length) this.worklist.push(flow);
    flow.tokens.push(token);
    if (flow.tokenSet) flow.tokenSet.add(token);
    else if (flow.tokens.length > SMALL) flow.tokenSet = new Set(flow.tokens);
  }

  /** Says whether that is new. */
  shed(data: Token, flow: Flow): boolean {
    if (flow.shed?.has(data)) return false;
    (flow.shed ??= new Set()).add(data);
    this.add(flow, this.data);
    return true;
  }

  /** Follows a literal after all, since code may be put into it. */
  promote(data: Token): void {
    if (!data.carriesCode && data.kind !== "unknown") this.markCode(this.memberOf(data, "[promoted]"));
  }

  connect(from: Flow | undefined, to: Flow | undefined): void {
    if (!from || !to || from === to || to.isSealed) return;
    this.budget--;
    const successors = (from.successors ??= []);
    if (from.successorSet ? from.successorSet.has(to) : successors.includes(to)) return;
    successors.push(to);
    if (from.successorSet) from.successorSet.add(to);
    else if (successors.length > SMALL) from.successorSet = new Set(successors);
    (to.predecessors ??= []).push(from);
    for (let index = 0; index < from.passed; index++) this.add(to, from.tokens[index] as Token);
  }

  /** Passes on only some tokens, and keeps the way back to the origin of an unknown one. */
  connectIf(from: Flow, to: Flow, test: (token: Token) => boolean): Flow {
    (to.predecessors ??= []).push(from);
    this.onToken(from, (token) => test(token) && this.add(to, token));
    return to;
  }

  /** Calls `listener` with each token that the flow has or will get. */
  onToken(flow: Flow | undefined, listener: Listener): void {
    if (!flow) return;
    (flow.listeners ??= []).push(listener);
    for (let index = 0, count = flow.passed; index < count; index++) listener(flow.tokens[index] as Token);
  }

  onFirst(flow: Flow | undefined, test: (token: Token) => boolean, act: () => void): void {
    let isDone = false;
    this.onToken(flow, (token) => {
      if (isDone || !test(token)) return;
      isDone = true;
      act();
    });
  }

  /** Like `onFirst`, for the first such token from which a function can be reached. */
  onFirstCode(flow: Flow, test: (token: Token) => boolean, act: () => void): void {
    const once = lazy(act);
    this.onToken(flow, (token) => test(token) && this.onCode(token, once));
  }

  /** Calls `listener` with each member that the token has or will get. */
  onMember(token: Token, listener: (key: string, member: Flow) => void): void {
    (token.memberListeners ??= []).push(listener);
    for (const [key, member] of [...token.members]) listener(key, member);
  }

  /** Calls `listener` with each member of the token from which a function can be reached. */
  onCodeMember(token: Token, listener: (member: Flow) => void): void {
    (token.codeMemberListeners ??= []).push(listener);
    for (const member of [...token.members.values()]) if (member.carriesCode) listener(member);
  }

  onCode(token: Token, act: () => void): void {
    if (token.carriesCode) act();
    else (token.codeListeners ??= []).push(act);
  }

  /** Runs `act` when nothing else is left to pass on, and so with as much known as can be. */
  postpone(act: () => void): void {
    this.postponed.push(act);
  }

  memberOf(token: Token, key: string, traits?: Partial<Pick<Flow, "isFixed" | "isMethod" | "isPrivate">>): Flow {
    const known = token.members.get(key);
    if (known) return Object.assign(known, traits);
    const member = Object.assign(new Flow(), traits);
    [member.owner, member.key] = [token, key];
    token.members.set(key, member);
    const isWildcard = key === ANY_KEY || key === UNKNOWN_BASE || key === UNKNOWN_SOURCE;
    const alike = this.loadsByKey.get(key) ?? [];
    if (isWildcard || key === ELEMENT) {
      for (const { loads } of token.holders)
        loads?.forEach(
          (result, each) => (isWildcard || each === key || each === "value") && this.read(token, each, result),
        );
    } else if (alike.length < token.holders.length) {
      for (const result of alike) if (result.base?.has(token)) this.connect(member, result);
    } else for (const { loads } of token.holders) this.connect(member, loads?.get(key));
    for (const listener of token.memberListeners?.slice() ?? []) listener(key, member);
    return member;
  }

  /** `base[key]` */
  load(base: Flow, key: string): Flow {
    const known = base.loads?.get(key);
    if (known) return known;
    const result = new Flow();
    [result.base, result.key] = [base, key];
    (base.loads ??= new Map()).set(key, result);
    append(this.loadsByKey, key, result);
    for (let index = 0; index < base.passed; index++) this.read(base.tokens[index] as Token, key, result);
    return result;
  }

  get isSolved(): boolean {
    return this.worklist.length === 0 && this.postponed.length === 0;
  }

  solve(): void {
    while (!this.isSolved) {
      const { worklist, postponed } = this;
      if (worklist.length > 0) {
        this.worklist = [];
        for (const flow of worklist) this.passOn(flow);
      } else {
        this.postponed = [];
        for (const act of postponed) act();
      }
    }
  }

  private passOn(flow: Flow): void {
    const { tokens, owner } = flow;
    while (flow.passed < tokens.length) {
      const token = tokens[flow.passed++] as Token;
      // A listener that is added meanwhile has had this token already.
      const listenerCount = flow.listeners?.length ?? 0;
      if (token.kind !== "unknown") token.holders.push(flow);
      if (flow.successors) for (const successor of flow.successors) this.add(successor, token);
      if (flow.loads) for (const [key, result] of flow.loads) this.read(token, key, result);
      if (owner && token.carriesCode && !flow.carriesCode) this.markCode(flow);
      // A function that is a member may be called on its owner.
      if (owner && token.kind === "function" && token.self && !owner.isCollection) this.add(token.self, owner);
      for (let index = 0; index < listenerCount; index++) flow.listeners?.[index]?.(token);
    }
  }

  /** What goes in comes out in `result`, as far as the type there admits it. */
  sifterOf(result: Flow): Flow {
    if (result.unsifted) return result.unsifted;
    const admits = this.filterFor(result.nodes);
    result.unsifted = new Flow();
    this.connectIf(result.unsifted, result, (token) => this.budget < 0 || admits(token));
    return result.unsifted;
  }

  private read(token: Token, key: string, result: Flow): void {
    if (token.kind === "unknown") return this.add(result, token);
    const { members } = token;
    if (members.size === 0) return;
    // The steps of an iterator, Results and settled promises are taken for collections of their `value`.
    const member = members.get(key) ?? (token.isCollection && key === "value" ? members.get(ELEMENT) : undefined);
    this.connect(member, result);
    if (key.startsWith("#")) return;
    if (members.has(ANY_KEY)) this.connect(members.get(ANY_KEY), this.sifterOf(result));
    const [base, source] = [members.get(UNKNOWN_BASE), members.get(UNKNOWN_SOURCE)];
    if (base && !member) this.connect(this.load(base, key), result);
    if (source && !member?.isFixed) this.connect(this.load(source, key), result);
  }

  private markCode(start: Flow): void {
    const reached = new Set([start]);
    // The set grows while it is walked.
    for (const member of reached) {
      const owner = member.owner as Token;
      member.carriesCode = true;
      for (const listener of owner.codeMemberListeners ?? []) this.postpone(() => listener(member));
      if (owner.carriesCode) continue;
      owner.carriesCode = true;
      for (const act of owner.codeListeners ?? []) this.postpone(act);
      for (const holder of owner.holders) if (holder.owner && !holder.carriesCode) reached.add(holder);
    }
  }
}
