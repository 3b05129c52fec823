import { expect, expectTypeOf, test } from "vitest";
import {
  atmp,
  collect,
  fromResult,
  map,
  mapError,
  pipe,
  sequence,
  toResult,
} from "../../../runtime/compat/atmp-fns.js";
import type { Attempt, ErrorWithMessage, Result } from "../../../runtime/compat/atmp-fns.js";
import { Err, Ok } from "../../../runtime/index.js";
import { THROWABLES, throwing } from "../outcomes.js";

const byZero = new RangeError("by zero", { cause: "divisor" });
const failure = [null, [{ message: "by zero", exception: byZero, cause: "divisor" }]];

const divide: Attempt<(a: number, b: number) => number> = atmp((a: number, b: number) => {
  if (b === 0) throw byZero;
  return a / b;
});
const label = atmp(async (value: number) => `#${value}`);

test("atmp resolves to the data or the errors", async () => {
  expect(await divide(6, 3)).toStrictEqual([2, null]);
  expect(await divide(6, 0)).toStrictEqual(failure);
  expect(await atmp(() => Promise.reject(byZero))()).toStrictEqual(failure);

  const [data, errors] = await label(1);
  if (errors) expectTypeOf(errors).toEqualTypeOf<ErrorWithMessage[]>();
  else expectTypeOf(data).toEqualTypeOf<string>();
});

test.each([...THROWABLES, Object.create(null)])("a thrown %o gets a message", async (exception) => {
  expect(await atmp(throwing(exception))()).toStrictEqual([null, [{ message: expect.any(String), exception }]]);
});

test("pipe and sequence feed each attempt the data before, until one fails", async () => {
  const piped = pipe(divide, label);
  expectTypeOf(piped).toEqualTypeOf<(a: number, b: number) => Promise<Result<string>>>();
  expect([await piped(6, 3), await piped(6, 0)]).toStrictEqual([["#2", null], failure]);

  const sequenced = sequence(divide, label, atmp(String));
  expectTypeOf(sequenced).returns.resolves.toEqualTypeOf<Result<[number, string, string]>>();
  expect([await sequenced(6, 3), await sequenced(6, 0)]).toStrictEqual([[[2, "#2", "#2"], null], failure]);
});

test("collect gathers all the data, or all the errors in one list", async () => {
  const collected = collect({ quotient: divide, label, again: divide });
  expectTypeOf(collected).returns.resolves.toEqualTypeOf<Result<{ quotient: number; label: string; again: number }>>();
  expect(await collected(6, 3)).toStrictEqual([{ quotient: 2, label: "#6", again: 2 }, null]);
  expect(await collected(6, 0)).toMatchObject([null, [{ exception: byZero }, { exception: byZero }]]);
});

test("map changes only data, and mapError only errors", async () => {
  const isWhole = map(divide, (quotient) => quotient % 1 === 0);
  expect([await isWhole(6, 4), await isWhole(6, 0)]).toStrictEqual([[false, null], failure]);

  const loud = mapError(divide, ({ message }) => ({ message: message.toUpperCase() }));
  expect(await loud(6, 3)).toStrictEqual([2, null]);
  expect(await loud(6, 0)).toStrictEqual([null, [{ message: "BY ZERO" }]]);
});

test("a mapper that throws fails the attempt", async () => {
  expect(await map(label, throwing(byZero))(1)).toStrictEqual(failure);
  expect(await mapError(atmp(throwing("first")), throwing(byZero))()).toStrictEqual(failure);
});

test("converts to and from a Result", () => {
  expect(toResult([null, null])).toStrictEqual(Ok(null));
  expect(toResult([null, [{ message: "bad" }]])).toStrictEqual(Err([{ message: "bad" }]));
  expect(fromResult(Ok(1))).toStrictEqual([1, null]);
  expect(fromResult(Err(byZero))).toStrictEqual(failure);
});
