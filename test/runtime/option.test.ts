import { describe, expect, test } from "vitest";
import { allSome, anySome, Err, fromNullable, isOption, None, Ok, Some } from "../../runtime/index.js";
import { unreached } from "./outcomes.js";

const isEven = (value: number): boolean => value % 2 === 0;

describe("a Some", () => {
  const option = Some(2);

  test("answers questions about its value", () => {
    expect({ ...option }).toStrictEqual({ some: true, value: 2 });
    expect([option.isSome(), option.isNone()]).toEqual([true, false]);
    expect([option.isSomeAnd(isEven), Some(3).isSomeAnd(isEven)]).toEqual([true, false]);
    expect([option.contains(2), option.contains(3), Some({}).contains({})]).toEqual([true, false, false]);
  });

  test("runs the steps for a value", () => {
    expect(option.map(String)).toStrictEqual(Some("2"));
    expect(option.map(() => undefined)).toStrictEqual(Some(undefined));
    expect([option.filter(isEven), Some(3).filter(isEven)]).toStrictEqual([option, None]);
    expect(option.and(Some("other"))).toStrictEqual(Some("other"));
    expect(option.andThen((value) => Some([value]))).toStrictEqual(Some([2]));
    expect(Some(Some(option)).flatten()).toStrictEqual(Some(option));
    expect(option.match({ some: String, none: unreached })).toBe("2");
  });

  test("ignores alternatives", () => {
    expect(option.or(Some(3))).toBe(option);
    expect(option.orElse(unreached)).toBe(option);
    expect([option.unwrap(), option.expect("unused")]).toEqual([2, 2]);
    expect([option.unwrapOr(0), option.unwrapOrElse(unreached)]).toEqual([2, 2]);
  });

  test("converts to an array and a Result", () => {
    expect(option.toArray()).toEqual([2]);
    expect(option.toResult("absent")).toStrictEqual(Ok(2));
  });
});

describe("None", () => {
  test("has no value, and cannot be given one", () => {
    expect({ ...None }).toStrictEqual({ some: false });
    expect([None.isSome(), None.isNone(), None.isSomeAnd(unreached)]).toEqual([false, true, false]);
    expect(None.contains(undefined as never)).toBe(false);
    expect(() => Object.assign(None, { value: 1 })).toThrow(TypeError);
  });

  test("passes through the steps for a value", () => {
    const results = [None.map(unreached), None.filter(unreached), None.and(Some(1)), None.andThen(unreached)];
    for (const result of [...results, None.flatten()]) expect(result).toBe(None);
  });

  test("takes alternatives", () => {
    expect([None.or(Some(1)), None.orElse(() => Some(2))]).toStrictEqual([Some(1), Some(2)]);
    expect([None.unwrapOr(1), None.unwrapOrElse(() => 2)]).toEqual([1, 2]);
    expect(None.match({ some: unreached, none: () => 3 })).toBe(3);
  });

  test("throws when asked for a value", () => {
    expect(() => None.unwrap()).toThrow("Expected a Some, but got None");
    expect(() => None.expect("why")).toThrow(new Error("why"));
  });

  test("converts to an array and a Result", () => {
    expect(None.toArray()).toEqual([]);
    expect(None.toResult("absent")).toStrictEqual(Err("absent"));
  });
});

test("only null and undefined are absent", () => {
  expect([null, undefined].map(fromNullable)).toStrictEqual([None, None]);
  expect([0, "", false, NaN].map(fromNullable)).toStrictEqual([0, "", false, NaN].map(Some));
});

test("isOption knows Options from lookalikes", () => {
  expect([Some(1), None].map(isOption)).toEqual([true, true]);
  expect([null, [], { some: true, value: 1 }, Ok(1)].filter(isOption)).toEqual([]);
});

test("allSome needs every value, and anySome takes the first", () => {
  expect(allSome([Some(1), Some("a")])).toStrictEqual(Some([1, "a"]));
  expect(allSome([Some(1), None])).toBe(None);
  expect(allSome([])).toStrictEqual(Some([]));
  expect(anySome([None, Some(1), Some(2)])).toStrictEqual(Some(1));
  expect(anySome([None])).toBe(None);
});
