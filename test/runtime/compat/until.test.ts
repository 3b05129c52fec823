import * as original from "@open-draft/until";
import { describe, expect, test } from "vitest";
import * as standIn from "../../../runtime/compat/until.js";
import { Err, Ok } from "../../../runtime/index.js";
import { THROWABLES, throwing } from "../outcomes.js";

describe.each([
  ["the original", original.until as typeof standIn.until],
  ["the stand-in", standIn.until],
])("%s", (_, until) => {
  test("resolves to the data", async () => {
    expect(await until(async () => 0)).toStrictEqual({ error: null, data: 0 });
  });

  test.each(THROWABLES)("resolves to a thrown or rejected %o", async (error) => {
    expect(await until(() => Promise.reject(error))).toStrictEqual({ error, data: null });
    expect(await until(throwing(error))).toStrictEqual({ error, data: null });
  });
});

test("the stand-in also accepts a plain value", async () => {
  expect(await standIn.until(() => 1)).toStrictEqual({ error: null, data: 1 });
});

test("converts to and from a Result", () => {
  expect(standIn.toResult({ error: null, data: 1 })).toStrictEqual(Ok(1));
  expect(standIn.toResult({ error: undefined, data: null })).toStrictEqual(Err(undefined));
  expect(standIn.fromResult(Ok(1))).toStrictEqual({ error: null, data: 1 });
  expect(standIn.fromResult(Err("bad"))).toStrictEqual({ error: "bad", data: null });
});
