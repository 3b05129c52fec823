import { expect, expectTypeOf, test } from "vitest";
import { Failure, fromResult, Success, toResult, Try, TryAll } from "../../../runtime/compat/try.js";
import { Err, Ok } from "../../../runtime/index.js";
import { throwing, unreached } from "../outcomes.js";

const error = new RangeError("too far");

test("Success and Failure work with and without `new`", () => {
  for (const success of [Success(1), new Success(1)]) {
    expect({ ...success }).toEqual({ isSuccess: true, isFailure: false, result: 1 });
    expect([success instanceof Success, success instanceof Failure]).toEqual([true, false]);
  }
  for (const failure of [Failure(error), new Failure(error)]) {
    expect({ ...failure }).toEqual({ isSuccess: false, isFailure: true, error });
    expect([failure instanceof Success, failure instanceof Failure]).toEqual([false, true]);
  }
  expect(Success().result).toBeUndefined();
});

test("Try runs an operation", () => {
  const outcome = Try(() => Number("2"));
  if (outcome.isSuccess) expectTypeOf(outcome.result).toEqualTypeOf<number>();
  else expectTypeOf(outcome.error).toEqualTypeOf<Error>();
  expect(outcome).toStrictEqual(Success(2));
  expect(Try(throwing(error))).toStrictEqual(Failure(error));
});

test("TryAll hands each result on, and returns the last", () => {
  const outcome = TryAll([() => 2, (value) => value * 3, (value: number) => `#${value}`]);
  expectTypeOf(outcome).toEqualTypeOf<Try<string>>();
  expect(outcome).toStrictEqual(Success("#6"));
  expect(TryAll([])).toStrictEqual(Success());
});

test("TryAll stops at a throw, or at a returned Failure", () => {
  const failure = Failure(error);
  expect(TryAll([() => 1, throwing(error), unreached])).toStrictEqual(failure);
  expect(TryAll([() => failure, unreached])).toBe(failure);
});

test("converts to and from a Result", () => {
  expect([toResult(Success(1)), toResult(Failure(error))]).toStrictEqual([Ok(1), Err(error)]);
  expect([fromResult(Ok(1)), fromResult(Err(error))]).toStrictEqual([Success(1), Failure(error)]);
});
