// What decorators and containers may do with a class. The containers are told from the imports, installed or not.
import { expect, test } from "vitest";
import { CONVERTED, kept, migrateCopy, STRICT, testCases, treeOf } from "../../support/cases.js";

const CONFIG = { "tsconfig.json": { compilerOptions: { ...STRICT, experimentalDecorators: true } } };
const NEST =
  'import { applyDecorators, Controller, forwardRef, Inject, Injectable, Module, SetMetadata } from "@nestjs/common";';
const ANGULAR = 'import { Component, inject, Injectable } from "@angular/core";';
const WRAPS = kept("decorated", "may call or wrap");
const REPLACED = kept("polymorphic", "is replaced, or replaces one");
const LOOKED_UP = kept("dynamic-call", "as a token");

/** A file in which `$` stands for a service with one method that throws. */
const sourceOf = (index, head, decorator, tail = "") =>
  `${head}
  ${decorator}
  export class $ {
    work${index}(count: number): number {
      if (!count) throw new Error("no count");
      return count;
    }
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
    "const all = [$]; all.forEach(console.log);",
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
    "export const stub = { provide: $, useValue: {} };",
  ],
  [
    "a provider under a token",
    REPLACED,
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
    kept("dynamic-call", "handed to a library"),
    NEST,
    "@Injectable()",
    "class User { constructor(readonly used: $) {} wrap() { return new Proxy(this.used, {}); } }",
  ],
  ["a controller", WRAPS, NEST, "@Controller()"],
  [
    "decorators that are combined",
    CONVERTED,
    `${NEST} const Job = () => applyDecorators(Injectable(), SetMetadata("job", 1));`,
    "@Job()",
  ],
  [
    "a controller among decorators that are combined",
    WRAPS,
    `${NEST} const Job = () => applyDecorators(Injectable(), Controller());`,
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
    WRAPS,
    "const traced: Function[] = []; const Traced = (target: Function) => void traced.push(target);",
    "@Traced",
    "for (const { prototype } of traced) for (const key of Object.getOwnPropertyNames(prototype)) prototype[key] = () => 0;",
  ],
  [
    "a decorator that returns a subclass",
    WRAPS,
    "const Extended = (target: any): any => class extends target {};",
    "@Extended",
  ],
  [
    "a decorator that hands the class to a helper that wraps it",
    WRAPS,
    "function patch(type: Function) { Object.assign(type.prototype, {}); } const Patched = () => (target: Function) => { patch(target); };",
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
  ["injected", "export class Queue { constructor(@Inject($) readonly task: Task) {} }"],
  ["kept by a generic locator", "const all: unknown[] = []; function put<T>(it: T) { all.push(it); } put(new $());"],
  ["passed through `any`", "export const task: Task = new $() as any;"],
])("a class that is %s as an interface which it does not fit keeps throwing", async (_, tail) => {
  const task = "interface Task { id: string; work0(): void }";
  const files = { "src/service.ts": sourceOf(0, `${NEST} ${task}`, "@Injectable()", tail) };
  expect(await sitesOf(files)).toMatchObject([kept("polymorphic", "could be called through Task")]);
});

test("the decorator of a base class may wrap the methods of a subclass", async () => {
  const head = "const Traced = (target: any): any => class extends target {}; @Traced class Base {}";
  const files = { "src/service.ts": sourceOf(0, head, "").replace("class Service0", "$& extends Base") };
  expect(await sitesOf(files)).toMatchObject([WRAPS]);
});

test("a class that its decorator stores may come out as an interface that it does not fit", async () => {
  const head = "const known: any[] = []; function Known(target: Function) { known.push(target); }";
  const files = {
    "src/service.ts": sourceOf(0, head, "@Known", "export interface Task { id: string; work0(): void }"),
  };
  expect(await sitesOf(files)).toMatchObject([kept("polymorphic", "could be called through Task")]);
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
  expect(await sitesOf(files)).toMatchObject([kept("dynamic-call", "any provider may be wrapped or replaced")]);
});
