import { expect, test } from "vitest";
import { Err, Ok, wrap, wrapAsync } from "../../runtime/index.js";
import { THROWABLES, throwing, thrownBy } from "./outcomes.js";

class TooLarge extends RangeError {}

function add(this: { base: number }, a: number, b: number): number {
  return this.base + a + b;
}

test("a wrapped function gets its arguments and `this`", async () => {
  const counter = { base: 100, add: wrap(add), addLater: wrapAsync(add) };
  expect(counter.add(1, 2)).toStrictEqual(Ok(103));
  expect(await counter.addLater(1, 2)).toStrictEqual(Ok(103));
});

test.each(THROWABLES)("with no list, a thrown %o is caught", async (error) => {
  expect(wrap(throwing(error))()).toStrictEqual(Err(error));
  expect(await wrapAsync(throwing(error))()).toStrictEqual(Err(error));
  expect(await wrapAsync(() => Promise.reject(error))()).toStrictEqual(Err(error));
});

test("with a list, those classes and their subclasses are caught", async () => {
  const error = new TooLarge();
  expect(wrap(throwing(error), [TypeError, RangeError])()).toStrictEqual(Err(error));
  expect(await wrapAsync(() => Promise.reject(error), [RangeError])()).toStrictEqual(Err(error));
  expect(wrap(() => 1, [RangeError])()).toStrictEqual(Ok(1));
});

test.each(THROWABLES)("with a list, an unlisted %o is thrown on", async (error) => {
  expect(thrownBy(wrap(throwing(error), [RangeError]))).toBe(error);
  await expect(wrapAsync(throwing(error), [RangeError])()).rejects.toBe(error);
});

test("an empty list catches nothing", () => {
  expect(wrap(throwing(new TooLarge()), [])).toThrow(TooLarge);
});
