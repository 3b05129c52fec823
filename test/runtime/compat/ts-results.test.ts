import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import * as standIn from "../../../runtime/compat/ts-results.js";
import * as runtime from "../../../runtime/index.js";
import { throwing, unreached } from "../outcomes.js";

const original: typeof standIn = createRequire(import.meta.url)("ts-results");

describe.each([
  ["the original", original],
  ["the stand-in", standIn],
])("%s", (_, { Err, None, Ok, Option, Result, Some }) => {
  const good = Ok(2) as standIn.Result<number, string>;
  const bad = Err("bad") as standIn.Result<number, string>;
  const some = Some(2) as standIn.Option<number>;
  const none = None as standIn.Option<number>;

  // The original's Errs differ in their stacks, so these tests compare text.
  const shown = (...items: unknown[]): string => items.join(" ");

  test("constructors work with and without `new`", () => {
    for (const ok of [Ok(1), new Ok(1)]) expect({ ...ok }).toEqual({ ok: true, err: false, val: 1 });
    for (const err of [Err(1), new Err(1)]) expect(err).toMatchObject({ ok: false, err: true, val: 1 });
    for (const each of [Some(1), new Some(1)]) expect({ ...each }).toEqual({ some: true, none: false, val: 1 });
    expect({ ...None }).toEqual({ some: false, none: true });
    expect([good instanceof Ok, bad instanceof Err, some instanceof Some]).toEqual([true, true, true]);
    expect([bad instanceof Ok, good instanceof Err, none instanceof Some]).toEqual([false, false, false]);
    expect(shown(Ok.EMPTY, Err.EMPTY, Some.EMPTY)).toBe("Ok(undefined) Err(undefined) Some(undefined)");
  });

  test("toString shows objects as JSON", () => {
    expect(shown(Ok({ id: 1 }), Err(new Error("bad")), Some([1, 2]))).toBe('Ok({"id":1}) Err(Error: bad) Some(1,2)');
  });

  test("an Err's stack starts where it was made", () => {
    for (const { stack } of [Err("bad"), new Err("bad")]) {
      expect(stack?.split("\n").slice(0, 2)).toEqual(["Err(bad)", expect.stringContaining("ts-results.test.ts")]);
    }
  });

  test("unwrapping", () => {
    expect([good.unwrap(), good.expect("why"), good.unwrapOr(0), good.else(0)]).toEqual([2, 2, 2, 2]);
    expect([some.unwrap(), some.expect("why"), some.unwrapOr(0)]).toEqual([2, 2, 2]);
    expect([Ok(2).safeUnwrap(), Some(2).safeUnwrap()]).toEqual([2, 2]);
    expect([bad.unwrapOr(0), bad.else(0), none.unwrapOr(0)]).toEqual([0, 0, 0]);
    expect(() => bad.unwrap()).toThrow(/^Tried to unwrap Error: bad\n +at /);
    expect(() => bad.expect("why")).toThrow(/^why - Error: bad\n +at /);
    expect(() => none.unwrap()).toThrow(/^Tried to unwrap None$/);
    expect(() => none.expect("why")).toThrow(/^why$/);
  });

  test("map, mapErr and andThen", () => {
    const triple = (value: number): number => value * 3;
    expect(shown(good.map(triple), bad.map(unreached))).toBe("Ok(6) Err(bad)");
    expect(shown(some.map(triple), none.map(unreached))).toBe("Some(6) None");
    expect(shown(...[good, bad].map((result) => result.mapErr((error) => error.length)))).toBe("Ok(2) Err(3)");
    expect(shown(...[good, bad].map((result) => result.andThen((value) => Err(value))))).toBe("Err(2) Err(bad)");
    expect(shown(...[some, none].map((option) => option.andThen((value) => Some(-value))))).toBe("Some(-2) None");
  });

  test("toOption and toResult", () => {
    expect(shown(good.toOption(), bad.toOption())).toBe("Some(2) None");
    expect(shown(some.toResult("absent"), none.toResult("absent"))).toBe("Ok(2) Err(absent)");
  });

  test("iterating yields what the value contains", () => {
    expect([...Ok([1, 2]), ...Some("ab"), ...Ok(3), ...Some(null), ...Err([4]), ...None]).toEqual([1, 2, "a", "b"]);
  });

  test("Result.all, Result.any and Option.all", () => {
    expect(Result.all(good, Ok("a")).val).toEqual([2, "a"]);
    expect(Result.all(good, bad, Err("later"))).toBe(bad);
    expect(shown(Result.any(bad, good, Ok(3)))).toBe("Ok(2)");
    expect(Result.any(bad, Err("later"))).toMatchObject({ err: true, val: ["bad", "later"] });
    expect(shown(Option.all(some, Some(3)), Option.all(some, none))).toBe("Some(2,3) None");
  });

  test("Result.wrap and Result.wrapAsync", async () => {
    expect(shown(...[() => 1, throwing("thrown")].map(Result.wrap))).toBe("Ok(1) Err(thrown)");
    const later = [async () => 1, () => Promise.reject("rejected"), throwing("thrown")].map(Result.wrapAsync);
    expect(shown(...(await Promise.all(later)))).toBe("Ok(1) Err(rejected) Err(thrown)");
  });

  test("Result.isResult and Option.isOption", () => {
    const values = [good, bad, some, none, null, { ok: true, err: false, val: 1 }, runtime.Ok(1), runtime.Some(1)];
    expect(values.filter(Result.isResult)).toEqual([good, bad]);
    expect(values.filter(Option.isOption)).toEqual([some, none]);
  });
});

describe("only the stand-in", () => {
  const { Err, None, Ok, Option, Some } = standIn;

  test("has the fork's expectErr", () => {
    expect(Err("bad").expectErr("why")).toBe("bad");
    expect(() => Ok(1).expectErr("why")).toThrow(/^why$/);
  });

  test("returns the first Some from Option.any", () => {
    expect([Option.any(None, Some(1), Some(2)), Option.any(None)]).toStrictEqual([Some(1), None]);
  });

  test("converts to and from the runtime's types", () => {
    expect([Ok(1), Err("bad")].map(standIn.toResult)).toStrictEqual([runtime.Ok(1), runtime.Err("bad")]);
    expect([runtime.Ok(1), runtime.Err("bad")].map(standIn.fromResult)).toStrictEqual([Ok(1), Err("bad")]);
    expect([Some(1), None].map(standIn.toOption)).toStrictEqual([runtime.Some(1), runtime.None]);
    expect([runtime.Some(1), runtime.None].map(standIn.fromOption)).toStrictEqual([Some(1), None]);
  });
});

test("the stand-in has every export of the original", () => {
  expect(Object.keys(standIn)).toEqual(expect.arrayContaining(Object.keys(original)));
});
