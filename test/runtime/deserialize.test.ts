import fc from "fast-check";
import { expect, test } from "vitest";
import { deserialize, isResult, safe, unwrapErr } from "../../runtime/index.js";

const holding = (value: unknown): object => ({ version: 1, result: ["Ok", value] });
const withProtoKey = (): object => JSON.parse('{ "__proto__": { "polluted": true } }');

function expectRefusal(data: unknown, what: string): void {
  expect(() => deserialize(data)).toThrow(new TypeError(`Cannot deserialize ${what}`));
}

test.each([null, undefined, "{}", { ok: true, value: 1 }, { version: 2, result: ["Ok", 1] }])(
  "%j has no known version",
  (data) => expectRefusal(data, "data whose version is not 1"),
);

test.each([[1], [["Some", 1]], [{ ok: true, isOk: true }]])("%j is not a Result", (result) => {
  expectRefusal({ version: 1, result }, "what is not a Result");
});

test.each([
  [[]],
  [["Function", "return 1"]],
  [["Ok"]],
  [["Ok", 1, 2]],
  [["None", 1]],
  [["Map", "key"]],
  [["Date", "today"]],
  [["BigInt", "1.5"]],
  [["Number", "1"]],
  [["Error", {}]],
])("the entry %j is malformed", (entry) => expectRefusal(holding(entry), "an unknown or malformed entry"));

test("an error needs a name and a message", () => {
  expectRefusal(holding(["Error", { name: "Error", message: 1 }, {}]), "an error without a name and a message");
});

test("what JSON cannot hold is refused, though structuredClone carries it", () => {
  expectRefusal(holding(new Date()), "a value of type Date");
  expectRefusal(holding(NaN), "a value of type Number");
  expectRefusal(holding(Object.assign(["Array"], { length: 2 ** 32 - 1 })), "a value of type Undefined");
});

test("a __proto__ key is refused wherever it is", () => {
  const named = { name: "Error", message: "" };
  expectRefusal(holding({ inner: withProtoKey() }), "a __proto__ key");
  expectRefusal(holding(["Error", named, withProtoKey()]), "a __proto__ key");
  expectRefusal(holding(["Error", { ...named, ...withProtoKey() }, {}]), "a __proto__ key");
  expect("polluted" in {}).toBe(false);
});

test("a `constructor` key is plain data", () => {
  const fields = { constructor: { prototype: { polluted: true } } };
  expect(Object.entries(deserialize(holding(fields)).unwrap() as object)).toEqual(Object.entries(fields));
  expect("polluted" in {}).toBe(false);
});

test.each(["constructor", "__proto__", "Function"])("an error named %s is a plain Error", (name) => {
  const error = unwrapErr(deserialize({ version: 1, result: ["Err", ["Error", { name, message: "" }, {}]] }));
  expect(Object.getPrototypeOf(error)).toBe(Error.prototype);
});

test("cycles are refused", () => {
  const cyclic: Record<string, unknown> = {};
  cyclic.self = cyclic;
  expectRefusal(holding(cyclic), "a cycle or a shared object");
});

test("shared objects are refused, since 100 of them can stand for 2^100 values", () => {
  let entry: unknown = 1;
  for (let level = 0; level < 100; level++) entry = ["Array", entry, entry];
  expectRefusal(holding(entry), "a cycle or a shared object");
});

test("great depth is refused before the stack overflows", () => {
  let fields: unknown = 1;
  for (let level = 0; level < 100_000; level++) fields = { fields };
  expectRefusal(holding(fields), "more than 200 levels");
});

test("generated near-misses either revive or are refused clearly", () => {
  const kinds = ["Ok", "Err", "Some", "None", "Array", "Set", "Map", "Date", "BigInt", "Number", "Error", "undefined"];
  const { entry } = fc.letrec((tie) => ({
    entry: fc.oneof(
      { maxDepth: 3 },
      fc.jsonValue({ maxDepth: 1 }),
      fc.record({ name: fc.string(), message: fc.string(), cause: tie("entry") }),
      fc.tuple(fc.constantFrom(...kinds), fc.array(tie("entry"), { maxLength: 2 })).map((parts) => parts.flat()),
    ),
  }));
  const property = fc.property(entry, (value) => {
    const outcome = safe(() => deserialize(holding(value)));
    if (outcome.isOk()) expect(isResult(outcome.value)).toBe(true);
    else expect(String(outcome.error)).toMatch(/^TypeError: Cannot deserialize /);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
