// Methods that TypeScript lets code reach, replace or describe without a plain call.
import { CONVERTED, kept, STRICT, testCases } from "../../support/cases.js";

const CASES = [
  {
    name: "a method with only plain calls",
    folder: "control",
    files: {
      "main.ts": `
        export class Till {
          ringUp(price: number): number {
            if (!price) throw new Error("no price");
            return price;
          }
        }
        console.log(new Till().ringUp(3));`,
    },
    sites: [CONVERTED],
    prints: ["3"],
  },
  {
    name: "a base class that dispatches by name",
    folder: "aggregate",
    files: {
      "main.ts": `
        abstract class Aggregate {
          replay(event: string, id: number): unknown { return (this as any)["on" + event](id); }
        }
        export class Order extends Aggregate {
          onShipped(id: number): number {
            if (!id) throw new Error("no id");
            return id;
          }
        }
        console.log(new Order().replay("Shipped", 1));`,
    },
    sites: [kept("dynamic-call", "may be called by a computed name")],
    prints: ["1"],
  },
  {
    name: "a method that is picked by its key and returned",
    folder: "picked",
    files: {
      "main.ts": `
        export class Commands {
          deploy(id: number): number {
            if (!id) throw new Error("no id");
            return id;
          }
        }
        const commands = new Commands();
        function pick(name: keyof Commands) { return commands[name]; }
        console.log(pick("deploy")(1));`,
    },
    sites: [kept("dynamic-call", "may be called by a computed name")],
    prints: ["1"],
  },
  {
    name: "an instance held as a record of enum keys",
    folder: "record",
    files: {
      "main.ts": `
        enum Operation { Add = "addUp" }
        export class Operations {
          addUp(amount: number): number {
            if (!amount) throw new Error("no amount");
            return amount;
          }
        }
        const table: Record<Operation, (amount: number) => unknown> = new Operations();
        for (const operation of Object.values(Operation)) console.log(table[operation](1));`,
    },
    sites: [kept("dynamic-call", "may be called by a computed name")],
    prints: ["1"],
  },
  {
    name: "a class that implements an Omit of the class",
    folder: "port",
    files: {
      "main.ts": `
        export class Stock {
          private spare = 1;
          reserve(count: number): number {
            if (!count) throw new Error("no count");
            return count + this.spare;
          }
          restock() {}
        }
        type StockPort = Omit<Stock, "restock">;
        class FakeStock implements StockPort {
          reply = 5;
          reserve(_count: number) { return this.reply; }
        }
        function order(stock: StockPort) { console.log(stock.reserve(1)); }
        order(new FakeStock());
        order(new Stock());`,
    },
    sites: [CONVERTED],
    prints: ["5", "2"],
  },
  {
    name: "a class that is the token of another",
    folder: "token",
    files: {
      "main.ts": `
        export class Bank {
          private fee = 1;
          payOut(amount: number): number {
            if (!amount) throw new Error("no amount");
            return amount - this.fee;
          }
        }
        export class Sandbox {
          private reply = 2;
          payOut(_amount: number): number { return this.reply; }
        }
        const container = new Map<unknown, unknown>([[Bank, new Sandbox()]]);
        function resolve<T>(token: new () => T): T { return container.get(token) as T; }
        console.log(resolve(Bank).payOut(9));`,
    },
    sites: [CONVERTED],
    prints: ["2"],
  },
  {
    name: "a mixin that overrides the method",
    folder: "mixin",
    files: {
      "main.ts": `
        const FlatRate = <T extends new (...values: any[]) => {}>(Base: T) =>
          class extends Base {
            postage(_weight: number): number { return 5; }
          };
        class Parcel {
          postage(weight: number): number {
            if (!weight) throw new Error("no weight");
            return weight;
          }
          total(weight: number) { return this.postage(weight) + 1; }
        }
        console.log(new (FlatRate(Parcel))().total(1));
        export {};`,
    },
    sites: [CONVERTED],
    prints: ["6"],
  },
  {
    name: "an instance in the project's own proxy",
    folder: "wrapped",
    files: {
      "main.ts": `
        export class Payments {
          charge(amount: number): number {
            if (!amount) throw new Error("no amount");
            return amount;
          }
        }
        function transactional<T extends object>(service: T): T {
          return new Proxy(service, {
            get: (target, key) => (...values: unknown[]) => {
              const method = Reflect.get(target, key) as Function;
              return new Promise((resolve) => resolve(method.apply(target, values))).then(
                () => console.log("commit"),
                () => console.log("rollback"),
              );
            },
          });
        }
        transactional(new Payments()).charge(0);`,
    },
    sites: [kept("dynamic-call", "passed to `Proxy()`")],
    prints: ["rollback"],
  },
  {
    name: "a proxy that is cast to the class",
    folder: "null-object",
    files: {
      "main.ts": `
        export class Mailer {
          deliver(id: number): number {
            if (!id) throw new Error("no id");
            return id;
          }
        }
        function notify(mailer: Mailer) { console.log(mailer.deliver(1)); }
        notify(new Proxy({}, { get: () => () => 0 }) as Mailer);`,
    },
    sites: [kept("polymorphic", "may be a stand-in")],
    prints: ["0"],
  },
  {
    name: "a function field that leaves by a rest pattern",
    folder: "rest",
    files: {
      "main.ts": `
        export class Resolvers {
          findBook = (id: number) => {
            if (!id) throw new Error("no id");
            return id;
          };
        }
        const { ...fields } = new Resolvers();
        const table: Record<string, (id: number) => unknown> = { ...fields };
        for (const resolver of Object.values(table)) console.log(resolver(1));`,
    },
    sites: [kept("dynamic-call", "computed name")],
    prints: ["1"],
  },
  {
    name: "a type read from the method",
    folder: "return-type",
    files: {
      "rows.ts": `
        export class Rows {
          loadRow(id: number): number {
            if (!id) throw new Error("no id");
            return id;
          }
        }
        export const rows = new Rows();`,
      "main.ts": `
        import { rows } from "./rows";
        const row: ReturnType<typeof rows.loadRow> = 1;
        console.log(row);`,
    },
    sites: [kept("typed-elsewhere", "has its type read")],
    prints: ["1"],
  },
  {
    name: "a type mapped over the members",
    folder: "mapped-type",
    files: {
      "api.ts": `
        export class Api {
          getAge(id: number): number {
            if (!id) throw new Error("no id");
            return id;
          }
        }`,
      "main.ts": `
        import type { Api } from "./api";
        type Replies = { [Name in keyof Api]: ReturnType<Api[Name]> };
        const cached: Replies = { getAge: 36 };
        console.log(cached);`,
    },
    sites: [kept("typed-elsewhere", "types are computed")],
    prints: ["{ getAge: 36 }"],
  },
  {
    name: "a parameter that is given a larger interface",
    folder: "larger-interface",
    files: {
      "main.ts": `
        class Sink {
          writeLine(text: string): string {
            if (!text) throw new Error("no text");
            return "own";
          }
        }
        interface Logger { level: number; writeLine(text: string): string }
        const logger: Logger = { level: 1, writeLine: () => "other" };
        const emit = (sink: Sink) => sink.writeLine("a");
        console.log(emit(new Sink()), emit(logger));
        export {};`,
    },
    sites: [CONVERTED],
    prints: ["own other"],
  },
  {
    name: "a parameter that is given a built-in value",
    folder: "built-in-stand-in",
    files: {
      "main.ts": `
        class Padder {
          concat(text: string): string {
            if (!text) throw new Error("no text");
            return "own";
          }
        }
        const pad = (padder: Padder) => padder.concat("a");
        console.log(pad(new Padder()), pad("b"));
        export {};`,
    },
    sites: [kept("polymorphic", "a string or a collection")],
    prints: ["own ba"],
  },
  {
    name: "a parameter that is given a module",
    folder: "module-stand-in",
    files: {
      "memory.ts": `
        export const readEntry = (text: string): string => text;`,
      "main.ts": `
        import * as memory from "./memory";
        class Disk {
          readEntry(text: string): string {
            if (!text) throw new Error("no text");
            return "own";
          }
        }
        const show = (disk: Disk) => disk.readEntry("a");
        console.log(show(new Disk()), show(memory));`,
    },
    sites: [CONVERTED],
    prints: ["own a"],
  },
  {
    name: "a field that only ever holds an instance, beside a larger interface",
    folder: "sure-instance",
    files: {
      "main.ts": `
        class Pen {
          drawText(text: string): string {
            if (!text) throw new Error("no text");
            return "own";
          }
        }
        export interface Plotter { speed: number; drawText(text: string): string }
        class Desk {
          readonly pen = new Pen();
        }
        console.log(new Desk().pen.drawText("a"));`,
    },
    sites: [CONVERTED],
    prints: ["own"],
  },
  {
    name: "an instance that is given as a part of an interface",
    folder: "partial-interface",
    files: {
      "main.ts": `
        class Audit {
          noteStart(text: string): string {
            if (!text) throw new Error("no text");
            return "own";
          }
        }
        interface Hooks { noteStart(text: string): unknown; noteEnd(): void }
        const work = (hooks: Partial<Hooks>) => hooks.noteStart?.("a");
        console.log(work(new Audit()));
        export {};`,
    },
    sites: [CONVERTED],
    prints: ["own"],
  },
  {
    name: "a base class that hands its instance to a wrapper",
    folder: "traced-base",
    files: {
      "main.ts": `
        function trace(service: any, name: string) {
          const run = service[name].bind(service);
          service[name] = (id: number) => console.log(run(id));
        }
        abstract class Service {
          constructor() {
            for (const name of Object.getOwnPropertyNames(new.target.prototype).slice(1)) trace(this, name);
          }
        }
        export class Billing extends Service {
          chargeOnce(id: number): number {
            if (!id) throw new Error("no id");
            return id;
          }
        }
        new Billing().chargeOnce(1);`,
    },
    sites: [kept("dynamic-call", "may be called by a computed name")],
    prints: ["1"],
  },
  {
    name: "an instance that is cast to an interface which it does not fit takes that interface along",
    folder: "cast-to-interface",
    files: {
      "main.ts": `
        class Relay {
          postMail(id: number): number {
            if (!id) throw new Error("no id");
            return id;
          }
        }
        interface Courier { postMail(id: number): number; close(): void }
        const use = (courier: Courier) => courier.postMail(1);
        console.log(new Relay().postMail(2), use(new Relay() as Courier));
        export {};`,
    },
    sites: [CONVERTED],
    prints: ["2 1"],
  },
  {
    name: "a class that comes out of an untyped table as an async interface",
    folder: "untyped-table",
    files: {
      "main.ts": `
        class Deploy {
          runCommand(id: number): number {
            if (!id) throw new Error("no id");
            return id;
          }
        }
        interface Command { runCommand(id: number): Promise<number> }
        const commands: Record<string, any> = { deploy: Deploy };
        const command: Command = new commands.deploy();
        console.log(new Deploy().runCommand(2), command.runCommand(1));
        export {};`,
    },
    sites: [kept("polymorphic", "may return a promise")],
    prints: ["2 1"],
  },
];

testCases(CASES, { "tsconfig.json": { compilerOptions: STRICT } });
