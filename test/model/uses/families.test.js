// Ways in which a family can gain a member that is out of sight, or a caller that expects exceptions.
import { CONVERTED, kept, STRICT, testCases } from "../../support/cases.js";

/** Each case adds to this. `$` is a member name of its own, and `unseen` a function that is never rewritten. */
const FAMILY = `
  interface Port { $(n: number): number }
  class Real implements Port {
    $(n: number): number {
      if (!n) throw new RangeError("zero");
      return n;
    }
  }
  const unseen = Math.abs;
  const key = ["$-"].join().slice(0, -1);
  const use = (port: Port) => console.log(port.$(1) + 1);
  use(new Real());`;

const STAND_IN = kept("polymorphic", "may be a stand-in");

const CASES = [
  [
    "a name among many plain words",
    CONVERTED,
    `const banned = ${JSON.stringify(["$", ..."ABCDEFGHIJ"])}; console.log(banned.length - 9);`,
  ],
  ["a name in a list of members", CONVERTED, 'const spied = ["$", "use"]; console.log(spied.length);'],
  [
    "a type that reads the parameters",
    CONVERTED,
    'const given: Parameters<Port["$"]> = [1]; console.log(given[0] + 1);',
  ],
  [
    "a type that reads the result",
    kept("typed-elsewhere", "has its type read"),
    'const given: ReturnType<Port["$"]> = 1; console.log(given + 1);',
  ],
  ["an object literal", CONVERTED, "use({ $: (n) => n });"],
  ["a class without `implements`", CONVERTED, "class Other { $() { return 1; } } use(new Other());"],
  ["a spread of another member", CONVERTED, "const base = { $: (n: number) => n }; use({ ...base });"],
  [
    "a member of a map",
    CONVERTED,
    "const all: Map<number, Port> = new Map(); all.set(1, new Real()); all.forEach(use);",
  ],
  [
    "a member in a context that is taken apart",
    CONVERTED,
    "const context = { port: new Real() as Port }; const { port } = context; use(port);",
  ],
  [
    "a promised member",
    CONVERTED,
    "async function open(): Promise<Port> { return new Real(); } void open().then(use);",
  ],
  [
    "a member of a wider interface",
    CONVERTED,
    "interface Wide extends Port { size: number } const wide: Wide = { size: 1, $: () => 1 }; use(wide);",
  ],
  [
    "a member that passes for a Pick",
    CONVERTED,
    `interface Big extends Port { close(): void } class Small { $() { return 1; } }
    const part = (big: Pick<Big, "$">) => console.log(big.$(1) + 1); part(new Small());`,
  ],
  ["a member that is taken out and called", CONVERTED, "const { $ }: Port = { $: (n) => n }; console.log($(1) + 1);"],
  ["a library's function as a member", STAND_IN, "use({ $: unseen });"],
  ["a getter as a member", STAND_IN, "use({ get $() { return unseen; } });"],
  [
    "a parameter property as a member",
    STAND_IN,
    "class Held { constructor(readonly $: (n: number) => number) {} } use(new Held(unseen));",
  ],
  [
    "a member with overloads",
    kept("polymorphic", "has overloads"),
    "class Twice { $(n: number): number; $(n: string): number; $(_: unknown) { return 1; } } use(new Twice());",
  ],
  ["an `any`", STAND_IN, "const made: any = { [key]: unseen }; use(made);"],
  [
    "an array of `any`",
    STAND_IN,
    "const made: any[] = [{ [key]: unseen }]; const all: Port[] = made; all.forEach(use);",
  ],
  [
    "an `any` in a context",
    STAND_IN,
    "const made: any = { port: { [key]: unseen } }; const context: { port: Port } = made; use(context.port);",
  ],
  ["an `any` that is given to a callback", STAND_IN, "const made: any[] = [{ [key]: unseen }]; made.forEach(use);"],
  ["an `any` that is spread into a call", STAND_IN, "const made: [any] = [{ [key]: unseen }]; use(...made);"],
  [
    "a listener that takes anything",
    STAND_IN,
    "const listener: (...values: any[]) => void = use; listener({ [key]: unseen });",
  ],
  ["a caller that is only a Function", STAND_IN, "const listener: Function = use; listener({ [key]: unseen });"],
  ["an overload", STAND_IN, "function find(): Port; function find(): any { return { [key]: unseen }; } use(find());"],
  ["a cast", STAND_IN, "use({ [key]: unseen } as unknown as Port);"],
  [
    "a type predicate",
    STAND_IN,
    "const isPort = (it: object): it is Port => key in it; const made: object = { [key]: unseen }; if (isPort(made)) use(made);",
  ],
  ["a generic lookup", STAND_IN, "function find<T>(): T { return { [key]: unseen } as T; } use(find<Port>());"],
  ["a namespace as a member", CONVERTED, "namespace Plain { export function $(n: number) { return n; } } use(Plain);"],
  [
    "a member that is replaced",
    kept("used-as-value", "is replaced"),
    "const port: Port = new Real(); port.$ = unseen; use(port);",
  ],
  [
    "a member that is passed on",
    kept("used-as-value", "is passed to `flatMap()`"),
    "const port: Port = { $: (n) => n }; console.log([1].flatMap(port.$)[0] + 1);",
  ],
  [
    "a member that is called by a computed name",
    kept("dynamic-call", "computed name"),
    "const port: Port = new Real(); console.log(port[key as keyof Port](1) + 1);",
  ],
  [
    "a member that is listed",
    kept("dynamic-call", "computed name"),
    "const port: Port = { $: (n) => n }; for (const run of Object.values(port)) console.log(run(1) + 1);",
  ],
  [
    "a member in a table",
    CONVERTED,
    "const port = { $: (n: number) => n }; const table: Record<string, (n: number) => number> = port; console.log(table[key](1) + 1);",
  ],
  [
    "a mapped type that changes the member",
    kept("typed-elsewhere", "computed from its own"),
    `type Loose<T> = { [K in keyof T]: (n: number) => unknown };
    const loose: Loose<Port> = new Real(); console.log(Number(loose.$(1)) + 1);`,
  ],
];

const sourceOf = (index, code) => `${FAMILY}\n  ${code}\n  export {};`.replaceAll("$", `work${index}`);

testCases(
  [
    ...CASES.map(([name, site, code], index) => ({
      name,
      folder: `case-${index}`,
      files: { "main.ts": sourceOf(index, code) },
      sites: [site],
      prints: ["2", "2"],
    })),
    {
      name: "a member that no longer fits, at a place that is not edited",
      folder: "misfit",
      files: {
        "gate.ts": `
          export interface Gate { shut(n: number): void }
          export class Plain implements Gate {
            shut(n: number): void { if (!n) throw new RangeError("zero"); }
          }
          export class Counting {
            shut(n: number): number { return n; }
          }
          export function close(gate: Gate): void { gate.shut(1); console.log("shut"); }`,
        "main.ts": `
          import { close, Counting, Plain, type Gate } from "./gate";
          const gates: Gate[] = [new Plain(), new Counting()];
          gates.forEach((gate) => close(gate));`,
      },
      sites: [kept("type-error", "src/misfit/main.ts:2")],
      prints: ["shut", "shut"],
    },
    {
      name: "a mock in a test",
      folder: "mock",
      files: {
        "main.ts": sourceOf("Mock", "export { use };"),
        "main.test.ts": 'import { use } from "./main"; use({ workMock: () => 1 });',
      },
      sites: [kept("polymorphic", "kept as test-file")],
    },
    {
      name: "an interface that the package exports",
      folder: "published",
      files: { "index.ts": sourceOf("Published", "export type { Port };") },
      sites: [kept("public-api", "belongs to a type")],
    },
  ],
  {
    "package.json": { main: "src/published/index.ts" },
    "tsconfig.json": { compilerOptions: STRICT },
  },
);
