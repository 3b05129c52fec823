import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { deserialize, Err, None, Ok, serialize, Some, TaggedError, unwrapErr } from "../../runtime/index.js";
import type { Result } from "../../runtime/index.js";
import { MAX_DEPTH } from "../../runtime/stored-format.js";

class NotFound extends TaggedError("NotFound")<{ details: object }> {}

const viaJson = <T>(data: T): T => JSON.parse(JSON.stringify(data));
const nested = (levels: number): unknown => (levels === 0 ? 1 : [nested(levels - 1)]);

describe.each<[string, <T>(data: T) => T]>([
  ["JSON", viaJson],
  ["structuredClone", structuredClone],
])("through %s", (_, send) => {
  const roundTrip = <T, E>(result: Result<T, E>): Result<T, E> => deserialize(send(serialize(result)));

  test("generated data comes back equal", () => {
    const key = fc.string().filter((name) => name !== "__proto__" && name !== "constructor");
    const data = fc.anything({ key, maxDepth: 3, withBigInt: true, withDate: true, withMap: true, withSet: true });
    const property = fc.property(data, fc.boolean(), (value, ok) => {
      const result = ok ? Ok(value) : Err(value);
      expect(roundTrip(result)).toStrictEqual(result);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("nested Results and Options get their methods back", () => {
    const result = Ok([Err(Some(1)), Ok(None)]);
    expect(roundTrip(result)).toStrictEqual(result);
  });

  test("data that looks like the format stays data", () => {
    const result = Ok([["Date", 0], ["undefined"], { version: 1, result: ["Err", 1] }, { ok: false, error: 1 }]);
    expect(roundTrip(result)).toStrictEqual(result);
  });

  test("an error keeps its built-in class, its fields and its causes", () => {
    const cause = new RangeError("inner", { cause: "root" });
    const error = unwrapErr(roundTrip(Err(Object.assign(new TypeError("outer", { cause }), { code: "E_BAD" }))));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.cause).toBeInstanceOf(RangeError);
    expect(error).toMatchObject({ message: "outer", cause: { message: "inner", cause: "root" } });
    expect({ ...error }).toEqual({ code: "E_BAD" });
  });

  test("the deepest value that can be stored can be revived", () => {
    expect(roundTrip(Ok(nested(MAX_DEPTH - 1))).unwrap()).toEqual(nested(MAX_DEPTH - 1));
    expect(() => serialize(Ok(nested(MAX_DEPTH)))).toThrow("more than 200 levels");
  });
});

test("an error of your own class needs `errorClasses` to be an instance again", () => {
  const data = viaJson(serialize(Err(new NotFound({ details: { id: 7 } }))));
  const plain = unwrapErr(deserialize(data));
  expect(Object.getPrototypeOf(plain)).toBe(Error.prototype);
  expect(plain).toMatchObject({ name: "NotFound", tag: "NotFound", details: { id: 7 } });
  expect(unwrapErr(deserialize(data, { errorClasses: { NotFound } }))).toBeInstanceOf(NotFound);
});

test("stacks travel only when asked for", () => {
  const assigned = Object.defineProperty(new Error("inner"), "stack", { value: "at secret.ts", enumerable: true });
  const error = new Error("outer", { cause: assigned });
  expect(JSON.stringify(serialize(Err(error)))).not.toContain(".ts");
  expect(unwrapErr(deserialize(serialize(Err(error)))).stack).toBe("Error: outer");

  const revived = unwrapErr(deserialize(serialize(Err(error), { stack: true })));
  expect([revived.stack, (revived.cause as Error).stack]).toEqual([error.stack, "at secret.ts"]);
});

test("values from another realm and DOMExceptions are recognised", () => {
  const foreign = runInNewContext("[new TypeError('far'), new Date(0), new Set([1])]");
  expect(deserialize(serialize(Ok(foreign))).unwrap()).toStrictEqual([new TypeError("far"), new Date(0), new Set([1])]);
  const aborted = unwrapErr(deserialize(serialize(Err(new DOMException("Stopped", "AbortError")))));
  expect(String(aborted)).toBe("AbortError: Stopped");
});

test("other instances become what their `toJSON` returns, or their fields", () => {
  class Point {
    x = 1;
  }
  const revived = deserialize(serialize(Ok([new URL("https://example.com/"), new Point()])));
  expect(revived.unwrap()).toStrictEqual(["https://example.com/", { x: 1 }]);
});

test("an object that occurs twice is no cycle", () => {
  const shared = { id: 1 };
  expect(deserialize(structuredClone(serialize(Ok([shared, shared]))))).toStrictEqual(Ok([shared, shared]));
});

describe("serialize refuses", () => {
  const cyclic = new Error("loop");
  cyclic.cause = cyclic;

  test.each([
    ["a value of type Function", { run() {} }],
    ["a value of type Symbol", Symbol()],
    ["a value of type Promise", Promise.resolve()],
    ["a value of type RegExp", /a/],
    ["a __proto__ key", JSON.parse('{ "__proto__": 1 }')],
    ["a cycle, or more than 200 levels", cyclic],
  ])("%s", (what, value) => {
    expect(() => serialize(Err(value))).toThrow(new TypeError(`Cannot serialize ${what}`));
  });

  test("what is not a Result", () => {
    expect(() => serialize({ ok: true, value: 1 } as Ok<number>)).toThrow("Cannot serialize what is not a Result");
  });
});

// Data like this sits in users' queues and databases. Never edit the sample: a new version gets one of its own.
describe("the stored sample of version 1", () => {
  const sample: unknown = JSON.parse(readFileSync(new URL("samples/version-1.json", import.meta.url), "utf8"));
  const closed = Object.assign(new TypeError("Closed"), { code: "EPIPE" });
  const details = {
    plain: [null, true, 1.5, "text", undefined],
    numbers: [NaN, -Infinity, -0, -12n],
    at: new Date("1970-01-02"),
    stock: new Map(Object.entries({ pens: Some(2), ink: None })),
    tried: new Set([Ok(1)]),
  };
  const cause = new AggregateError([closed], "No replica answered");
  const original = Err(new NotFound({ message: "No such order", cause, details }));

  test("still opens", () => {
    expect(deserialize(sample, { errorClasses: { NotFound } })).toStrictEqual(original);
  });

  test("is still what gets written", () => {
    expect(serialize(original)).toStrictEqual(sample);
  });
});
