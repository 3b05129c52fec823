import { expect, expectTypeOf, test } from "vitest";
import { fromResult, safe, toResult } from "../../../runtime/compat/safe-wrapper.js";
import { Err, Ok } from "../../../runtime/index.js";
import { throwing, thrownBy } from "../outcomes.js";

const error = new RangeError("too far");

test("a sync function stays sync", () => {
  const [failure, value] = safe((a: number, b: number) => a + b)(1, 2);
  expect([failure, value]).toEqual([null, 3]);
  if (!failure) expectTypeOf(value).toEqualTypeOf<number>();
  expect(safe(throwing(error))()).toEqual([error, null]);
});

test("an async function resolves to the tuple", async () => {
  const double = safe(async (value: number) => value * 2);
  expectTypeOf(double).returns.resolves.toEqualTypeOf<[Error, null] | [null, number]>();
  await expect(double(2)).resolves.toEqual([null, 4]);
  await expect(safe(() => Promise.reject(error))()).resolves.toEqual([error, null]);
});

test("listed types are caught, and others are thrown on", async () => {
  expect(safe(throwing(error), [TypeError, RangeError])()).toEqual([error, null]);
  expect(safe(throwing(error), [])()).toEqual([error, null]);
  expect(thrownBy(safe(throwing(error), [TypeError]))).toBe(error);
  await expect(safe(() => Promise.reject(error), [RangeError])()).resolves.toEqual([error, null]);
  await expect(safe(() => Promise.reject(error), [TypeError])()).rejects.toBe(error);
});

test("wraps built-in functions and methods", () => {
  const [failure] = safe(JSON.parse)("{");
  expect(failure).toBeInstanceOf(SyntaxError);
  expect(safe(String.prototype.trim).call(" a ")).toEqual([null, "a"]);
});

test("converts to and from a Result", () => {
  expect([toResult([null, 1]), toResult([error, null])]).toStrictEqual([Ok(1), Err(error)]);
  expect(fromResult(Ok(1))).toEqual([null, 1]);
  expect(fromResult(Err(error))).toEqual([error, null]);
});
