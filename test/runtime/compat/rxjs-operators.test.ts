import { createRequire } from "node:module";
import { of, Subject } from "rxjs";
import type { Observable, OperatorFunction } from "rxjs";
import { describe, expect, test, vi } from "vitest";
import * as standIn from "../../../runtime/compat/ts-results.js";
import * as standInOperators from "../../../runtime/compat/ts-results/rxjs-operators.js";

type Item = standIn.Result<number, string>;

const require = createRequire(import.meta.url);
const originalOperators = require("ts-results/rxjs-operators");

/** Subscribes, and returns a list that fills with the text of each item. */
function record(stream: Observable<unknown>): string[] {
  const items: string[] = [];
  stream.subscribe((item) => items.push(String(item)));
  return items;
}

describe.each<[string, typeof standIn, typeof standInOperators]>([
  ["the original", require("ts-results"), originalOperators],
  ["the stand-in", standIn, standInOperators],
])("%s", (_, { Err, Ok }, operators) => {
  const through = (operator: OperatorFunction<Item, unknown>): string =>
    record(of<Item[]>(Ok(1), Err("bad"), Ok(2)).pipe(operator)).join(" ");

  test.each<[string, OperatorFunction<Item, unknown>, string]>([
    ["resultMap", operators.resultMap((value) => value * 3), "Ok(3) Err(bad) Ok(6)"],
    ["resultMapErr", operators.resultMapErr((error) => error.length), "Ok(1) Err(3) Ok(2)"],
    ["resultMapTo", operators.resultMapTo(0), "Ok(0) Err(bad) Ok(0)"],
    ["resultMapErrTo", operators.resultMapErrTo(0), "Ok(1) Err(0) Ok(2)"],
    ["elseMap", operators.elseMap((error) => error.length), "1 3 2"],
    ["elseMapTo", operators.elseMapTo(0), "1 0 2"],
    ["filterResultOk", operators.filterResultOk(), "1 2"],
    ["filterResultErr", operators.filterResultErr(), "bad"],
    ["resultMergeMap", operators.resultMergeMap((value) => of(value, -value)), "Ok(1) Ok(-1) Err(bad) Ok(2) Ok(-2)"],
    ["resultSwitchMap", operators.resultSwitchMap((value) => of(Err(value))), "Err(1) Err(bad) Err(2)"],
  ])("%s", (_, operator, expected) => {
    expect(through(operator)).toBe(expected);
  });

  test("tapResultOk and tapResultErr only look", () => {
    const look = vi.fn();
    expect(through(operators.tapResultOk(look))).toBe("Ok(1) Err(bad) Ok(2)");
    expect(through(operators.tapResultErr(look))).toBe("Ok(1) Err(bad) Ok(2)");
    expect(look.mock.calls).toEqual([[1], [2], ["bad"]]);
  });

  test("resultSwitchMap drops the earlier inner stream, and resultMergeMap keeps it", () => {
    const inner = [new Subject<string>(), new Subject<string>()];
    const source = of<Item[]>(Ok(0), Ok(1));
    const switched = record(source.pipe(operators.resultSwitchMap((index) => inner[index])));
    const merged = record(source.pipe(operators.resultMergeMap((index) => inner[index])));
    inner[0].next("earlier");
    inner[1].next("later");
    expect(switched).toEqual(["Ok(later)"]);
    expect(merged).toEqual(["Ok(earlier)", "Ok(later)"]);
  });
});

test("the stand-in has the same exports as the original", () => {
  expect(Object.keys(standInOperators).sort()).toEqual(Object.keys(originalOperators).sort());
});
