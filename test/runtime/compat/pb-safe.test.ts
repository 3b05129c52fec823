import { expect, expectTypeOf, test } from "vitest";
import { ErrorADT, fromResult, safe, toResult, unwrap } from "../../../runtime/compat/pb-safe.js";
import type { Unknown } from "../../../runtime/compat/pb-safe.js";
import { Err, Ok } from "../../../runtime/index.js";
import { throwing } from "../outcomes.js";

const error = new RangeError("too far");

test("safe returns the value or the Error, sync or async", async () => {
  const now = safe(() => Number("2"));
  expectTypeOf(now).toEqualTypeOf<number | Error>();
  expect(now).toBe(2);
  expect(safe(throwing(error))).toBe(error);

  const later = safe(async () => String(2));
  expectTypeOf(later).toEqualTypeOf<Promise<string | Error>>();
  await expect(later).resolves.toBe("2");
  await expect(safe(() => Promise.reject(error))).resolves.toBe(error);
});

test.each(["text", undefined])("a thrown %s becomes the cause of an Error", async (cause) => {
  for (const value of [safe(throwing(cause)), await safe(() => Promise.reject(cause))]) {
    expect(value).toBeInstanceOf(Error);
    expect(value).toHaveProperty("cause", cause);
  }
});

test("an unknown value does not swallow the Error in the type", () => {
  const value = safe((): unknown => 1);
  expectTypeOf(value).toEqualTypeOf<Unknown | Error>();
  expect(value).toBe(1);
});

test("unwrap turns an Error into undefined", () => {
  const value = unwrap(safe(() => Number("0")));
  expectTypeOf(value).toEqualTypeOf<number | undefined>();
  expect([value, unwrap(error)]).toEqual([0, undefined]);
});

test("ErrorADT makes Errors that are told apart by `type`", () => {
  function open(name: string): number | ErrorADT<"Missing" | "Locked" | undefined> {
    if (name === "missing") return ErrorADT("Missing", error);
    return name === "locked" ? ErrorADT("Locked") : safe(() => name.length);
  }
  const missing = open("missing");
  if (missing instanceof Error) expectTypeOf(missing.type).toEqualTypeOf<"Missing" | "Locked" | undefined>();
  expect(missing).toBeInstanceOf(Error);
  expect(missing).toMatchObject({ type: "Missing", cause: error });
  expect(open("locked")).not.toHaveProperty("cause");
  expectTypeOf<Error>().not.toExtend<ErrorADT<"Missing">>();
});

test("converts to and from a Result", () => {
  expect([toResult(1), toResult(error)]).toStrictEqual([Ok(1), Err(error)]);
  expect([fromResult(Ok(1)), fromResult(Err(error))]).toStrictEqual([1, error]);
});
