import { err, ok } from "neverthrow";
import { describe, expect, test } from "vitest";
import * as core from "../../runtime/core.js";
import * as helpers from "../../runtime/neverthrow.js";

const after = (turns, value) =>
  turns === 0 ? Promise.resolve(value) : new Promise(setImmediate).then(() => after(turns - 1, value));

describe.each([
  ["core", core],
  ["neverthrow", { ...helpers, Ok: ok, Err: err }],
])("%s", (_, { mapResults, allResults, Ok, Err }) => {
  test("mapResults stops at the first Err", () => {
    const seen = [];
    const result = mapResults([1, 2, 3], (n) => (seen.push(n), n === 2 ? Err("two") : Ok(n)));
    expect([result, seen]).toEqual([Err("two"), [1, 2]]);
  });

  test("mapResults keeps holes, the array's class and exceptions", () => {
    class List extends Array {}
    const items = Object.assign(new List(3), { 2: "c" });
    const { value } = mapResults(items, (item, index, all) => Ok([item, index, all === items]));
    expect([value instanceof List, Object.entries(value)]).toEqual([true, [["2", ["c", 2, true]]]]);
    expect(() => mapResults([1], () => JSON.parse("{"))).toThrow(SyntaxError);
  });

  test("allResults gives the values in order", async () => {
    expect(await allResults([after(2, Ok("a")), after(1, Ok("b"))])).toEqual(Ok(["a", "b"]));
    expect(await allResults(new Array(2))).toEqual(Ok([undefined, undefined]));
  });

  test("allResults settles with what fails first in time, without waiting", async () => {
    const never = new Promise(() => {});
    const rejection = (turns) => after(turns).then(() => Promise.reject("rejected"));
    expect(await allResults([never, after(3, Err("late")), after(1, Err("early")), rejection(2)])).toEqual(
      Err("early"),
    );
    await expect(allResults([after(2, Err("late")), rejection(1)])).rejects.toBe("rejected");
  });
});
