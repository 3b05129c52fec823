import { createRequire } from "node:module";
import { describe, expect, expectTypeOf, test, vi } from "vitest";
import standIn from "../../../runtime/compat/r-result.js";
import * as named from "../../../runtime/compat/r-result.js";
import * as runtime from "../../../runtime/index.js";
import { unreached } from "../outcomes.js";

const original: typeof standIn = createRequire(import.meta.url)("r-result");

describe.each([
  ["the original", original],
  ["the stand-in", standIn],
])("%s", (_, library) => {
  const { Ok, Fail } = library;
  const good: named.Result<number, string> = Ok(2);
  const bad: named.Result<number, string> = Fail("bad");

  test("has the public fields `is_ok` and `value`", () => {
    expect({ ...good }).toStrictEqual({ is_ok: true, value: 2 });
    expect({ ...Fail() }).toStrictEqual({ is_ok: false, value: undefined });
  });

  test("ok and fail unwrap, or throw a TypeError", () => {
    expect([good.ok(), bad.fail()]).toEqual([2, "bad"]);
    expect(() => bad.ok()).toThrow(new TypeError("Attempted to unwrap Ok(t) but got Fail(f) instead."));
    expect(() => good.fail()).toThrow(new TypeError("Attempted to unwrap Fail(f) but got Ok(t) instead."));
    expect(() => library.ok(bad, "why")).toThrow(new TypeError("why"));
    expect(() => library.fail(good, "why")).toThrow(new TypeError("why"));
  });

  const handlers = { Ok: (value: number) => `ok ${value}`, Fail: (failure: string) => `fail ${failure}` };

  test.each<[string, unknown[], unknown, unknown]>([
    ["isOk", [], true, false],
    ["isFail", [], false, true],
    ["map", [String], Ok("2"), bad],
    ["mapFail", [Array.of], good, Fail(["bad"])],
    ["and", [Ok(3)], Ok(3), bad],
    ["or", [Ok(3)], good, Ok(3)],
    ["andThen", [Fail], Fail(2), bad],
    ["orElse", [Ok], good, Ok("bad")],
    ["toArray", [], [2], []],
    ["unwrapOr", [0], 2, 0],
    ["unwrapOrElse", [Array.of], 2, ["bad"]],
    ["match", [handlers], "ok 2", "fail bad"],
  ])("%s works as a method and as a function", (name, args, ...expected) => {
    expect([good, bad].map((result) => Reflect.get(result, name).apply(result, args))).toStrictEqual(expected);
    expect([good, bad].map((result) => Reflect.get(library, name)(result, ...args))).toStrictEqual(expected);
  });

  test("a skipped step returns the same object", () => {
    expect(bad.map(unreached).andThen(unreached)).toBe(bad);
    expect(good.mapFail(unreached).orElse(unreached)).toBe(good);
  });

  test("`and` suits reduce", () => {
    expect([good, bad, Fail("later")].reduce(library.and)).toBe(bad);
  });

  test("the debug functions log, and return the Result", () => {
    const log = vi.fn();
    const deep = Ok({ a: { b: 1 } });
    expect(library.debugOk(deep, log, { depth: 0 })).toBe(deep);
    expect(library.debugFail(bad.debugOk(log), log)).toBe(bad);
    expect(library.debug(good.debugFail(log), log)).toBe(good);
    expect(log.mock.calls).toEqual([["{ a: [Object] }"], ["'bad'"], ["{ is_ok: true, value: 2 }"]]);
  });
});

test("the stand-in has every export of the original, by name and by default", () => {
  expect(Object.keys(named)).toEqual(expect.arrayContaining(Object.keys(original)));
  expect({ ...named }).toEqual({ ...standIn, default: standIn });
});

test("converts to and from a Result", () => {
  const { Ok, Fail, fromResult, toResult } = named;
  expectTypeOf(toResult(Ok(1).map(String))).toEqualTypeOf<runtime.Result<string, never>>();
  expect([toResult(Ok(1)), toResult(Fail("bad"))]).toStrictEqual([runtime.Ok(1), runtime.Err("bad")]);
  expect([runtime.Ok(1), runtime.Err("bad")].map(fromResult)).toStrictEqual([Ok(1), Fail("bad")]);
});
