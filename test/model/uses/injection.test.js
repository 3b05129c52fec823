// What decorators and containers may do with a class. The containers are told from the imports, installed or not.
import { expect, test } from "vitest";
import { CONVERTED, kept, migrateCopy, STRICT, testCases, treeOf } from "../../support/cases.js";

const CONFIG = { "tsconfig.json": { compilerOptions: { ...STRICT, experimentalDecorators: true } } };
const NEST =
  'import { applyDecorators, Catch, Controller, forwardRef, Inject, Injectable, Module, SetMetadata } from "@nestjs/common";';
const ANGULAR = 'import { Component, inject, Injectable } from "@angular/core";';
const WRAPS = kept("decorated", "may call or wrap");
const REPLACED = kept("polymorphic", "may be a stand-in");
const LOOKED_UP = kept("dynamic-call", "from a value that is passed to");

/** A file in which `$` stands for a service with one method that throws. */
const sourceOf = (index, head, decorator, tail = "") =>
  `${head}
  ${/\bInjectable\b/.test(head) ? "" : "const Injectable = () => (_: unknown) => {};"}
  ${decorator}
  export class $ {
    work${index}(count: number): number {
      if (!count) throw new Error("no count");
      return count;
    }
  }
  @Injectable()
  export class Client${index} {
    constructor(private readonly service: $) {}
    run() { return this.service.work${index}(1) + 1; }
  }
  ${tail}`.replaceAll("$", `Service${index}`);

const CASES = [
  [
    "a provider of a module",
    CONVERTED,
    NEST,
    "@Injectable()",
    "@Module({ providers: [$], exports: [$] }) class App {}",
  ],
  [
    "a provider in a list that is spread",
    CONVERTED,
    NEST,
    "@Injectable()",
    "const all = [$]; @Module({ providers: [...all] }) class App {}",
  ],
  [
    "a provider in a list that goes elsewhere too",
    LOOKED_UP,
    NEST,
    "@Injectable()",
    "const all = [$]; declare function load(all: unknown): void; load(all);",
  ],
  [
    "a provider in a circle",
    CONVERTED,
    NEST,
    "@Injectable()",
    "class User { constructor(@Inject(forwardRef(() => $)) readonly used: $) {} }",
  ],
  [
    "a provider with a value in its place",
    REPLACED,
    NEST,
    "@Injectable()",
    'export const stub = { provide: $, useValue: JSON.parse("") };',
  ],
  [
    "a provider under a token",
    kept("dynamic-call", "provided under a token"),
    NEST,
    "@Injectable()",
    'export const bound = { provide: "token", useClass: $ };',
  ],
  [
    "a provider that a test module overrides",
    LOOKED_UP,
    NEST,
    "@Injectable()",
    "declare const builder: any; builder.overrideProvider($).useValue({});",
  ],
  ["a provider that is looked up", LOOKED_UP, NEST, "@Injectable()", "declare const modules: any; modules.get($);"],
  [
    "an injected instance in a proxy",
    kept("dynamic-call", "passed to `Proxy()`"),
    NEST,
    "@Injectable()",
    "class User { constructor(readonly used: $) {} wrap() { return new Proxy(this.used, {}); } }",
  ],
  ["a controller", CONVERTED, NEST, "@Controller()"],
  [
    "decorators that are combined",
    CONVERTED,
    `${NEST} const Job = () => applyDecorators(Injectable(), SetMetadata("job", 1));`,
    "@Job()",
  ],
  [
    "a filter among decorators that are combined",
    WRAPS,
    `${NEST} const Job = () => applyDecorators(Injectable(), Catch());`,
    "@Job()",
  ],
  ["another package's decorator of the same name", WRAPS, 'import { Injectable } from "aspects";', "@Injectable()"],
  [
    "a service of Angular",
    CONVERTED,
    ANGULAR,
    '@Injectable({ providedIn: "root" })',
    "@Component({ providers: [$] }) class Page { used = inject($); }",
  ],
  [
    "a service of Angular with a factory",
    WRAPS,
    ANGULAR,
    '@Injectable({ providedIn: "root", useFactory: () => ({}) })',
  ],
  ["a singleton of tsyringe", CONVERTED, 'import * as di from "tsyringe";', "@di.singleton()"],
  [
    "a class that InversifyJS binds to itself",
    CONVERTED,
    'import { injectable } from "inversify";',
    "@injectable()",
    "declare const box: any; box.bind($).toSelf();",
  ],
  [
    "a class that InversifyJS binds to a token",
    LOOKED_UP,
    'import { injectable } from "inversify";',
    "@injectable()",
    'declare const box: any; box.bind("token").to($);',
  ],
  [
    "a decorator that stores the class",
    CONVERTED,
    "const known = new Map<string, Function>(); function Known(target: Function) { known.set(target.name, target); }",
    "@Known",
  ],
  [
    "a decorator that stores the class for code that wraps it",
    kept("used-as-value", "is assigned to a property"),
    "const traced: Function[] = []; const Traced = (target: Function) => void traced.push(target);",
    "@Traced",
    "for (const { prototype } of traced) for (const key of Object.getOwnPropertyNames(prototype)) prototype[key] = () => 0;",
  ],
  [
    "a decorator that returns a subclass",
    CONVERTED,
    "const Extended = (target: any): any => class extends target {};",
    "@Extended",
  ],
  [
    "a decorator that hands the class to a helper that wraps it",
    kept("polymorphic", "may be a stand-in"),
    'function patch(type: Function) { Object.assign(type.prototype, JSON.parse("")); } const Patched = () => (target: Function) => { patch(target); };',
    "@Patched()",
  ],
];

testCases(
  CASES.map(([name, site, ...parts], index) => ({
    name,
    folder: `case-${index}`,
    files: { "service.ts": sourceOf(index, ...parts) },
    sites: [site],
  })),
  CONFIG,
);

async function sitesOf(files, options) {
  return (await migrateCopy(treeOf({ ...CONFIG, ...files }), { ...options, dryRun: true })).report.sites;
}

test("the option `decorators` vouches for a decorator", async () => {
  const files = { "src/service.ts": sourceOf(0, 'import { Service } from "typedi";', "@Service()") };
  expect(await sitesOf(files, { decorators: ["Service"] })).toMatchObject([CONVERTED]);
});

test.each([
  [
    "injected",
    "@Injectable() export class Queue { constructor(@Inject($) readonly task: Task) {} go() { this.task.work0(); } }",
  ],
  ["kept by a locator", "const all: unknown[] = []; all.push(new $()); (all[0] as Task).work0();"],
  ["passed through `any`", "const task: Task = new $() as any; task.work0();"],
])("a class that is %s as an interface which it does not fit takes that interface along", async (_, tail) => {
  const task = "interface Task { id: string; work0(): void }";
  const files = { "src/service.ts": sourceOf(0, `${NEST} ${task}`, "@Injectable()", tail) };
  const { tree } = await migrateCopy(treeOf({ ...CONFIG, ...files }));
  expect(tree.get("src/service.ts")).toMatch(/work0\(\): Result<\s*void,\s*Error\s*>/);
});

test("a library's decorator on a base class may wrap the methods of a subclass", async () => {
  const head = 'import { Traced } from "tracing"; @Traced class Base {}';
  const files = { "src/service.ts": sourceOf(0, head, "").replace("class Service0", "$& extends Base") };
  expect(await sitesOf(files)).toMatchObject([WRAPS]);
});

test.each([
  ["a test module that mocks whatever is missing", "declare const builder: any; builder.useMocker(() => ({}));"],
  [
    "code that wraps the providers it discovers",
    `import { DiscoveryService } from "@nestjs/core";
    export function trace(discovery: DiscoveryService, key: string) {
      for (const { instance } of discovery.getProviders()) instance[key] = () => 0;
    }`,
  ],
])("%s keeps every provider", async (_, text) => {
  const files = { "src/service.ts": sourceOf(0, NEST, "@Injectable()"), "src/setup.ts": text };
  expect(await sitesOf(files)).toMatchObject([
    { status: "kept", reason: expect.stringMatching(/polymorphic|dynamic-call/) },
  ]);
});
