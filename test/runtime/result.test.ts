import { describe, expect, test, vi } from "vitest";
import * as runtime from "../../runtime/index.js";
import { Err, None, Ok, Some } from "../../runtime/index.js";
import { thrownBy, unreached } from "./outcomes.js";

describe("an Ok", () => {
  const result = Ok(2);

  test("has `ok` and `value` as its only fields", () => {
    expect(Object.getOwnPropertyNames(result)).toEqual(["ok", "value"]);
    expect({ ...result }).toStrictEqual({ ok: true, value: 2 });
    expect({ ...Ok() }).toStrictEqual({ ok: true, value: undefined });
    expect([result.isOk(), result.isErr(), runtime.isResult(result)]).toEqual([true, false, true]);
  });

  test("runs the steps for a value", () => {
    expect(result.map((value) => value * 3)).toStrictEqual(Ok(6));
    expect(result.andThen(Err)).toStrictEqual(Err(2));
    expect(result.match({ ok: String, err: unreached })).toBe("2");
    expect(Ok(Ok(result)).flatten()).toStrictEqual(Ok(result));
    expect(runtime.and(result, Err("other"))).toStrictEqual(Err("other"));
  });

  test("passes through the steps for an error", () => {
    expect(result.mapErr(unreached)).toBe(result);
    expect(result.orElse(unreached)).toBe(result);
    expect(runtime.or(result, Ok(3))).toBe(result);
    expect(runtime.inspectErr(result, unreached)).toBe(result);
  });

  test("gives up its value", () => {
    expect([result.unwrap(), result.unwrapOr(0), result.unwrapOrElse(unreached)]).toEqual([2, 2, 2]);
    expect(runtime.expect(result, "unused")).toBe(2);
    expect(Ok(undefined).unwrapOr(0)).toBeUndefined();
  });

  test("throws when asked for an error, with its value as the cause", () => {
    expect(thrownBy(() => runtime.expectErr(result, "why"))).toMatchObject({ message: "why", cause: 2 });
    expect(thrownBy(() => runtime.unwrapErr(result))).toMatchObject({
      message: "Expected an Err, but got an Ok",
      cause: 2,
    });
  });

  test("shows its value in passing", () => {
    const look = vi.fn();
    expect(runtime.inspect(result, look)).toBe(result);
    expect(look.mock.calls).toEqual([[2]]);
  });

  test("converts to an Option, an array and a tuple", () => {
    expect(runtime.toOption(result)).toStrictEqual(Some(2));
    expect(runtime.toArray(result)).toEqual([2]);
    expect(runtime.toTuple(result)).toEqual([true, undefined, 2]);
  });
});

describe("an Err", () => {
  const result = Err("bad");

  test("has `ok` and `error` as its only fields, and so no stack", () => {
    expect(Object.getOwnPropertyNames(result)).toEqual(["ok", "error"]);
    expect({ ...result }).toStrictEqual({ ok: false, error: "bad" });
    expect([result.isOk(), result.isErr(), runtime.isResult(result)]).toEqual([false, true, true]);
  });

  test("runs the steps for an error", () => {
    expect(result.mapErr((error) => error.length)).toStrictEqual(Err(3));
    expect(result.orElse(Ok)).toStrictEqual(Ok("bad"));
    expect(result.match({ ok: unreached, err: (error) => [error] })).toEqual(["bad"]);
    expect(runtime.or(result, Ok(3))).toStrictEqual(Ok(3));
  });

  test("passes through the steps for a value", () => {
    expect(result.map(unreached)).toBe(result);
    expect(result.andThen(unreached)).toBe(result);
    expect(result.flatten()).toBe(result);
    expect(runtime.and(result, Ok(3))).toBe(result);
    expect(runtime.inspect(result, unreached)).toBe(result);
  });

  test("gives up its error, or a fallback", () => {
    expect([runtime.unwrapErr(result), runtime.expectErr(result, "unused")]).toEqual(["bad", "bad"]);
    expect([result.unwrapOr(0), result.unwrapOrElse((error) => error.length)]).toEqual([0, 3]);
  });

  test("throws when asked for a value", () => {
    expect(thrownBy(() => result.unwrap())).toBe("bad");
    expect(thrownBy(() => runtime.expect(result, "why"))).toMatchObject({ message: "why", cause: "bad" });
  });

  test("shows its error in passing", () => {
    const look = vi.fn();
    expect(runtime.inspectErr(result, look)).toBe(result);
    expect(look.mock.calls).toEqual([["bad"]]);
  });

  test("converts to an Option, an array and a tuple", () => {
    expect(runtime.toOption(result)).toBe(None);
    expect(runtime.toArray(result)).toEqual([]);
    expect(runtime.toTuple(result)).toEqual([false, "bad", undefined]);
  });
});

test("what a callback throws is not caught", () => {
  expect(() => Ok(1).map(unreached)).toThrow("should not have been called");
  expect(() => Err(1).orElse(unreached)).toThrow("should not have been called");
});

test.each([null, undefined, true, { ok: true, value: 1 }, new Response(), Some(1)])("%o is no Result", (value) => {
  expect(runtime.isResult(value)).toBe(false);
});
