import { expect, test } from "vitest";
import { all, allOrErrors, any, Err, Ok, partition } from "../../runtime/index.js";

test.each([all, allOrErrors])("%o keeps the shape of what it is given", (combine) => {
  const combined = (results: object): unknown => combine(results as []);
  expect(combined([Ok(1), Ok("a")])).toStrictEqual(Ok([1, "a"]));
  expect(combined({ id: Ok(1), name: Ok("a") })).toStrictEqual(Ok({ id: 1, name: "a" }));
  expect([combined([]), combined({})]).toStrictEqual([Ok([]), Ok({})]);
});

test("all fails with the first error", () => {
  expect(all([Ok(1), Err(undefined), Err("second")])).toStrictEqual(Err(undefined));
  expect(all({ id: Ok(1), name: Err("first"), age: Err("second") })).toStrictEqual(Err("first"));
});

test("allOrErrors fails with every error", () => {
  expect(allOrErrors([Err("first"), Ok(1), Err("second")])).toStrictEqual(Err(["first", "second"]));
  expect(allOrErrors({ name: Err("first"), id: Ok(1), age: Err("second") })).toStrictEqual(Err(["first", "second"]));
});

test("a `__proto__` key stays a plain field", () => {
  const values = all(Object.fromEntries([["__proto__", Ok({ admin: true })]])).unwrap();
  expect(Object.keys(values)).toEqual(["__proto__"]);
  expect(values.admin).toBeUndefined();
});

test("any takes the first Ok, or fails with every error", () => {
  expect(any([Err("first"), Ok(1), Ok(2)])).toStrictEqual(Ok(1));
  expect(any([Err("first"), Err("second")])).toStrictEqual(Err(["first", "second"]));
  expect(any([])).toStrictEqual(Err([]));
});

test("partition splits any iterable, in order", () => {
  expect(partition(new Set([Ok(1), Err("a"), Ok(2), Err("b")]))).toEqual([
    [1, 2],
    ["a", "b"],
  ]);
});

test("a list may be longer than a call's arguments can be", () => {
  expect(all(Array.from({ length: 200_000 }, (_, index) => Ok(index))).unwrap()).toHaveLength(200_000);
});
