// Where very many values meet, passing each of them on would soon put all of them everywhere. They go into a pool
// instead, and one token travels in their place. Reading a member of it reads that member of every value in the pool that
// the type there admits, so only precision is lost.
import { append } from "../../project/collections.js";
import type { Graph } from "./graph.js";
import { Flow, Token } from "./tokens.js";

export class Pool {
  readonly token = new Token("pool");
  readonly contents = new Flow();
  private readonly members = new Map<string, Flow[]>();
  private readonly readers = new Map<string, ((member: Flow) => void)[]>();
  private readonly loads = new Set<Flow>();
  private isCalled = false;

  constructor(private readonly graph: Graph) {
    const { token, contents } = this;
    Object.assign(token, { contents, isCollection: true, carriesCode: true });
    graph.onToken(contents, (value) => {
      if (value.kind !== "pool" && value.kind !== "unknown")
        graph.onMember(value, (key, member) => this.addMember(key, member));
    });
    token.run = ({ args, result }) => {
      for (const { flow } of args) graph.connect(flow, contents);
      graph.add(result, token);
      this.callAll();
    };
    graph.onMember(token, (key, stored) => {
      graph.connect(stored, contents);
      if (!key.startsWith("[")) this.onMembers(key, (member) => graph.connect(stored, member));
    });
  }

  /** `flow` gets the pool in the value's place. */
  take(value: Token, flow: Flow): void {
    this.graph.add(this.contents, value);
    this.graph.add(flow, this.token);
  }

  /** Connects what the pool's values have under `key` to a load. */
  read(key: string, result: Flow): void {
    const { graph } = this;
    if (this.loads.has(result)) return;
    this.loads.add(result);
    if (key.startsWith("[") || key === "prototype" || key === "constructor") return graph.add(result, this.token);
    const admits = ({ owner }: Flow): boolean => !result.base || !owner || graph.admits(result.base, owner);
    this.onMembers(key, (member) => admits(member) && graph.connect(member, result));
  }

  private addMember(key: string, member: Flow): void {
    const isData = !member.isMethod && !member.isPrivate && !/^(#|prototype$|constructor$)/.test(key);
    if (isData) this.graph.connect(member, this.contents);
    append(this.members, key, member);
    for (const reader of this.readers.get(key) ?? []) reader(member);
  }

  private onMembers(key: string, reader: (member: Flow) => void): void {
    append(this.readers, key, reader);
    for (const member of this.members.get(key) ?? []) reader(member);
  }

  private callAll(): void {
    const { graph, contents } = this;
    if (this.isCalled) return;
    this.isCalled = true;
    const pooled = graph.flowOf(this.token);
    graph.onToken(contents, ({ callable, instance }) => {
      for (const { flow } of callable?.parameters ?? []) graph.connect(pooled, flow);
      graph.connect(pooled, callable?.rest);
      graph.connect(callable?.result, contents);
      if (instance) graph.add(contents, instance);
    });
  }
}
