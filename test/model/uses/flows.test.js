// Ways in which an object gets to a call that no type shows. Each program must print the same after the migration.
import { describe, expect } from "vitest";
import { CONVERTED, STRICT, testCases } from "../../support/cases.js";

const LIBRARIES = {
  "node_modules/kit/package.json": { name: "kit", main: "index.js" },
  "node_modules/kit/index.js": `
    exports.runAll = (jobs, key) => [...jobs].map((job) => job[key](1))[0];
    exports.mixin = (key) => ({ run() { return this[key](1); } });
    exports.stub = () => () => 2;
    exports.list = (key) => [{ [key]: () => 2 }];
    exports.numbers = () => [1];
    exports.remote = () => new Proxy({}, { get: () => () => 2 });
    exports.map = (list, fn) => list.map(fn);
    exports.runner = (key) => ({ take: (job) => job[key](1) });
    exports.stream = (key) => ({ map: () => exports.runner(key) });
    exports.Base = class { constructor() { this.peer = exports.remote(); } };
    exports.co = (start) => { const steps = start(); return steps.next(steps.next().value).value; };`,
  "node_modules/kit/index.d.ts": `
    export function runAll(jobs: Iterable<object>, key: string): number;
    export function mixin(key: string): { run(): number };
    export function stub(): any;
    export function list<T>(key: string): T[];
    export function numbers(): number[];
    export function remote<T>(): T;
    export class Base {}
    export function co(start: () => Generator<unknown, number, any>): number;`,
  "node_modules/pino/package.json": { name: "pino", main: "index.js" },
  "node_modules/pino/index.js": "exports.pino = (stream) => ({ info: () => stream.write(1) });",
  "node_modules/pino/index.d.ts":
    "export function pino(stream: { write(n: number): unknown }): { info(value: unknown): number };",
  "node_modules/eventemitter3/package.json": { name: "eventemitter3", main: "index.js" },
  "node_modules/eventemitter3/index.js": 'exports.EventEmitter = require("node:events");',
  "node_modules/eventemitter3/index.d.ts":
    "export class EventEmitter { on(name: string, listener: () => void): this; emit(name: string): void }",
};

const BODY = 'if (n < 0) throw new RangeError("negative"); return n + 1;';

/** `$` is a method that throws, `job` has it, and `use` calls it on its argument, which `other` is too. */
const JAVASCRIPT = {
  "an heir that is called by a computed name":
    'const call = (it, key) => it[key](1); print(call(Object.create(job), "$"));',
  "an heir of an instance or of a stand-in":
    "for (const base of [kit.remote(), job].slice(0, 1)) print(Object.create(base).$(1));",
  "the entries of an array of arrays": "for (const [, row] of [[job]].entries()) print(use(row[0]));",
  "an array of pairs that is flattened": "print(use([[[job]]].flat()[0][0]));",
  "an array that is flattened deeply": "print(use([[[[job]]]].flat(Infinity)[0]));",
  "a borrowed slice": "function first() { return [].slice.call(arguments)[0]; } print(use(first(job)));",
  "an applied push": "const all = []; all.push.apply(all, [job]); print(use(all[0]));",
  "an applied concat": "print(use([].concat.apply([], [[job]])[0]));",
  "a borrowed forEach": "[].forEach.call([job], (each) => print(use(each)));",
  "the this of a callback": "[1].forEach(function () { print(use(this)); }, job);",
  "an iterator that is passed on":
    "class All { #all = [job]; [Symbol.iterator]() { return this.#all[Symbol.iterator](); } } for (const each of new All()) print(use(each));",
  "an iterator that a library runs":
    'class All { #all = [job]; [Symbol.iterator]() { return this.#all[Symbol.iterator](); } } print(kit.runAll(new All(), "$"));',
  "an iterator in a property":
    "const all = { [Symbol.iterator]: function* () { yield job; } }; print(use([...all][0]));",
  "an iterator on a prototype":
    "function All() {} All.prototype[Symbol.iterator] = function* () { yield job; }; print(use([...new All()][0]));",
  "an iterator of arrows":
    "const all = { [Symbol.iterator]: () => ({ next: () => ({ value: job }) }) }; const [one] = all; print(use(one));",
  "a value that a generator is sent":
    "function* steps() { print((yield).$(1)); } const run = steps(); run.next(); run.next(job);",
  "a value that a generator returns":
    "function* inner() { return job; } function* outer() { print((yield* inner()).$(1)); } outer().next();",
  "a coroutine": "print(kit.co(function* () { return (yield job).$(1); }));",
  "a thenable": "const later = { then(done) { done(job); } }; print((await later).$(1));",
  "a spread into Object.assign": "print(use(Object.assign(...[{}, { job }]).job));",
  "the keys of a Map": "for (const key of new Map([[job, 1]]).keys()) print(use(key));",
  "a subclass of Map": "class Jobs extends Map {} new Jobs().set(1, job).forEach((each) => print(use(each)));",
  "entries that are mapped":
    "print(use(Object.fromEntries(Object.entries({ job }).map(([key, value]) => [key, value])).job));",
  "a getter": "print(use({ get job() { return job; } }.job));",
  "a thrown object": "try { throw { job }; } catch (error) { print(use(error.job)); }",
  "a settled promise": "print(use((await Promise.allSettled([job]))[0].value));",
  "a library's mixin on a prototype": 'Object.assign(Job.prototype, kit.mixin("$")); print(job.run());',
  "a library's mixin in a literal": `const own = { ...kit.mixin("$b"), $b(n) { ${BODY} } }; own.$b(1); print(own.run());`,
  "a library's prototype": `const own = Object.create(kit.mixin("$b")); Object.assign(own, { $b(n) { ${BODY} } }); own.$b(1); print(own.run());`,
  "a stub that is assigned over a large class": `class Big { a() {} b() {} c() {} d() {} e() {} f() {} g() {} h() {} $b(n) { ${BODY} } }
    const big = new Big(); Object.assign(big, { $b: kit.stub() }); print(big.$b(1));`,
  "a library's array that is joined to ours": "print(use(kit.numbers().concat([job])[1]));",
  "a library's array that is reduced": "print(kit.numbers().reduce((each, n) => each.$(n), job));",
  "the this of a listener": `class Bus extends EventEmitter { $b(n) { ${BODY} } }
    const bus = new Bus(); bus.$b(1); bus.on("go", function () { print(this.$b(1)); }); bus.emit("go");`,
  "a library's own map": 'kit.map(["$"], kit.runner).forEach((each) => print(each.take(job)));',
  "a library's stream that is mapped": 'print(kit.stream("$").map((n) => n).take(job));',
  "a setter that is inherited":
    "class Base { set job(given) { print(use(given)); } } class Sub extends Base {} new Sub().job = job;",
  "a library's overrides": 'Object.assign(job, kit.list("$")[0]); print(job.$(1));',
  "a descriptor of Object.create": "print(use(Object.create(null, { job: { value: job } }).job));",
  "a descriptor with a getter": 'print(use(Object.defineProperty({}, "job", { get: () => job }).job));',
  "a constructor function's heir":
    "function Base() { this.job = job; } function Sub() { Base.call(this); } Sub.prototype = Object.create(Base.prototype); print(use(new Sub().job));",
  "a mixin of our own":
    "class Host { job = job; } Object.assign(Host.prototype, { run() { return use(this.job); } }); print(new Host().run());",
  "a bound argument": "print(((each) => use(each)).bind(null, job)());",
  groups: 'print(use(Object.values([job].reduce((all, each) => ({ ...all, ["a" + 1]: [each] }), {}))[0][0]));',
  "an asynchronous generator":
    "async function* all() { yield* [job]; } for await (const each of all()) print(use(each));",
  "a WeakMap of private state":
    "const state = new WeakMap(); const key = {}; state.set(key, { job }); print(use(state.get(key).job));",
  "a tagged template": "const tag = (_, each) => use(each); print(tag`${job}`);",
  "an event's payload":
    'const bus = new EventEmitter(); bus.on("go", (event) => print(event.job.$(1))); bus.emit("go", { job });',
  "the cause of an error": 'try { throw new Error("no", { cause: job }); } catch ({ cause }) { print(cause.$(1)); }',
  "many literals in one place":
    "const id = (x) => x; id({}); id({}); id({}); id({}); id({}); const box = id({}); box.job = job; print(use(box.job));",
  "a logger's stream": `const stream = { write(n) { ${BODY} } }; stream.write(1); print(pino(stream).info(1));`,
};

const TYPESCRIPT = {
  "a stand-in in a library's array": 'const show = (each: Job) => print(each.$(1)); kit.list<Job>("$").forEach(show);',
  "a remote object in a field": "class Client { job = kit.remote<Job>(); } print(new Client().job.$(1));",
  "a stand-in in a Map": 'const jobs = new Map([["a", job]]); jobs.set("a", kit.remote()); print(jobs.get("a")!.$(1));',
  "a field that a library's base fills": `interface Api { $b(n: number): number }
    class Local implements Api { $b(n: number): number { ${BODY} } } new Local().$b(1);
    class Client extends kit.Base { declare peer: Api; } print(new Client().peer.$b(1));`,
  "a private list that a library runs":
    'class All { private all = [job]; [Symbol.iterator]() { return this.all[Symbol.iterator](); } } print(kit.runAll(new All(), "$"));',
  "a mixin that a library runs":
    'const named = <T extends new (...all: any[]) => object>(Base: T) => class extends Base {}; print(kit.runAll([new (named(Job))()], "$"));',
};

/** These give a library nothing to call. */
const HARMLESS = {
  "an object that is logged": "pino({ write() {} }).info({ job }); print(job.$(1));",
  "objects that are made of a library's array": "print(kit.numbers().map(() => new Job())[0].$(1));",
  "a callback of a library's array": "print(kit.numbers().map((n) => job.$(n))[0]);",
  "data that is assigned": "Object.assign(job, kit.remote<{ id: 1 }>()); print(job.$(1));",
  "an object that is sent as JSON": "Response.json({ job }); print(job.$(1));",
  "the entries of an array": "for (const [, each] of [job].entries()) print(each.$(1));",
};

let count = 0;

function casesOf(programs, extension, sites) {
  const typed = (text) => (extension === "ts" ? text : "");
  return Object.entries(programs).map(([name, program]) => {
    const method = `work${count++}`;
    const text = `import kit from "kit";
      import { pino } from "pino";
      import { EventEmitter } from "eventemitter3";
      import { print } from "sandbox";
      class Job { $(n${typed(": number")}) { ${BODY} } }
      const job = new Job();
      job.$(1);
      ${program.includes("use(") ? "const other = { $: () => 2 }; const use = (each) => each.$(1); use(other);" : ""}
      ${program}`;
    const files = { [`main.${extension}`]: text.replaceAll(/\$(?!{)/g, method) };
    return { name, folder: method, files, prints: ["2"], sites: sites ?? expect.any(Array) };
  });
}

const SHARED = { ...LIBRARIES, "package.json": { private: true, type: "module" } };

describe("in JavaScript", () => void testCases(casesOf(JAVASCRIPT, "js"), SHARED));

describe("in TypeScript", () => {
  const cases = [...casesOf(TYPESCRIPT, "ts"), ...casesOf(HARMLESS, "ts", [CONVERTED])];
  testCases(cases, { ...SHARED, "tsconfig.json": { compilerOptions: STRICT } });
});
