import { describe, expect, expectTypeOf, test } from "vitest";
import { Err, fromOption, fromResult, None, Ok, Some, toOption, toResult } from "../../../runtime/compat/opt-res.js";
import type { Option, Result } from "../../../runtime/compat/opt-res.js";
import * as runtime from "../../../runtime/index.js";
import { unreached } from "../outcomes.js";

const isEven = (value: number): boolean => value % 2 === 0;

describe("Option", () => {
  const some: Option<number> = Some(2);
  const none: Option<number> = None;

  test("None is both a value and a function", () => {
    expect(None<number>()).toBe(none);
  });

  test("isSome, isNone, isSomeAnd and contains", () => {
    expect([some.isSome(), some.isNone(), none.isSome(), none.isNone()]).toEqual([true, false, false, true]);
    expect([some, Some(3), none].map((option) => option.isSomeAnd(isEven))).toEqual([true, false, false]);
    expect([some, Some(3), none].map((option) => option.contains(2))).toEqual([true, false, false]);
  });

  test("a test leaves the Option usable in both branches", () => {
    const shown = (option: Option<number>): number => (option.isSome() ? option.unwrap() : option.unwrapOr(0));
    expect([some, none].map(shown)).toEqual([2, 0]);
  });

  test("and, andThen and or", () => {
    expect([some.and(Some(3)), none.and(Some(3))]).toStrictEqual([Some(3), None]);
    expect([some.andThen((value) => Some([value])), none.andThen(unreached)]).toStrictEqual([Some([2]), None]);
    expect([some.or(Some(3)), none.or(Some(3))]).toStrictEqual([some, Some(3)]);
  });

  test("map and filter", () => {
    expectTypeOf(some.map(String)).toEqualTypeOf<Option<string>>();
    expect([some.map(String), none.map(unreached)]).toStrictEqual([Some("2"), None]);
    expect([some, Some(3), none].map((option) => option.filter(isEven))).toStrictEqual([some, None, None]);
  });

  test("flatten removes one level", () => {
    expectTypeOf(Some(some).flatten()).toEqualTypeOf<Option<number>>();
    expect(Some(Some(some)).flatten()).toStrictEqual(Some(some));
    expect([Some(none).flatten(), none.flatten(), some.flatten()]).toStrictEqual([None, None, some]);
  });

  test("iter, okOr, unwrap and unwrapOr", () => {
    expectTypeOf(some.okOr(new Error())).toEqualTypeOf<Result<Error, number>>();
    expect([some.iter(), none.iter()]).toEqual([[2], []]);
    expect([some.okOr("absent"), none.okOr("absent")]).toStrictEqual([Ok(2), Err("absent")]);
    expect([some.unwrap(), some.unwrapOr(0), none.unwrapOr(0)]).toEqual([2, 2, 0]);
    expect(() => none.unwrap()).toThrow("Expected a Some");
  });

  test("converts to and from the runtime's", () => {
    expect([some, none].map(toOption)).toStrictEqual([runtime.Some(2), runtime.None]);
    expect([runtime.Some(2), runtime.None].map(fromOption)).toStrictEqual([some, none]);
  });
});

describe("Result", () => {
  const ok: Result<string, number> = Ok(2);
  const err: Result<string, number> = Err("bad");

  test("isOk, isErr, contains and containsErr", () => {
    expect([ok.isOk(), ok.isErr(), err.isOk(), err.isErr()]).toEqual([true, false, false, true]);
    expect([ok.contains(2), ok.contains(3), err.contains(2)]).toEqual([true, false, false]);
    expect([err.containsErr("bad"), err.containsErr("other"), ok.containsErr("bad")]).toEqual([true, false, false]);
  });

  test("a test leaves the Result usable in both branches", () => {
    const shown = (result: Result<string, number>) => (result.isErr() ? result.unwrapErr() : result.unwrap());
    expect([ok, err].map(shown)).toEqual([2, "bad"]);
  });

  test("and, andThen, or and orElse", () => {
    expect([ok.and(Ok(3)), err.and(Ok(3))]).toStrictEqual([Ok(3), err]);
    expect([ok.andThen((value) => Ok([value])), err.andThen(unreached)]).toStrictEqual([Ok([2]), err]);
    expect([ok.or(Ok(3)), err.or(Ok(3))]).toStrictEqual([ok, Ok(3)]);
    expect([ok.orElse(unreached), err.orElse((error) => Ok(error.length))]).toStrictEqual([ok, Ok(3)]);
  });

  test("map, mapErr and reduce", () => {
    expectTypeOf(ok.map(isEven)).toEqualTypeOf<Result<string, boolean>>();
    expect([ok.map(isEven), err.map(unreached)]).toStrictEqual([Ok(true), err]);
    expect([ok.mapErr(unreached), err.mapErr((error) => error.length)]).toStrictEqual([ok, Err(3)]);
    expect([ok.reduce(unreached, String), err.reduce(String, unreached)]).toEqual(["2", "bad"]);
  });

  test("flatten removes one level", () => {
    expectTypeOf(Ok<string, typeof ok>(ok).flatten()).toEqualTypeOf<Result<string, number>>();
    expect([Ok(Ok(ok)).flatten(), Ok(err).flatten(), err.flatten()]).toStrictEqual([Ok(ok), err, err]);
  });

  test("ok, err and iter", () => {
    expect([ok.ok(), err.ok(), ok.err(), err.err()]).toStrictEqual([Some(2), None, None, Some("bad")]);
    expect([ok.iter(), err.iter()]).toEqual([[2], []]);
  });

  test("unwrap, unwrapErr, unwrapOr and unwrapOrElse", () => {
    expect([ok.unwrapOr(0), err.unwrapOr(0)]).toEqual([2, 0]);
    expect([ok.unwrapOrElse(unreached), err.unwrapOrElse((error) => error.length)]).toEqual([2, 3]);
    expect(() => err.unwrap()).toThrow("Expected an Ok");
    expect(() => ok.unwrapErr()).toThrow("Expected an Err");
  });

  test("converts to and from the runtime's", () => {
    expectTypeOf(toResult(ok)).toEqualTypeOf<runtime.Result<number, string>>();
    expect([ok, err].map(toResult)).toStrictEqual([runtime.Ok(2), runtime.Err("bad")]);
    expect([runtime.Ok(2), runtime.Err("bad")].map(fromResult)).toStrictEqual([ok, err]);
  });
});
