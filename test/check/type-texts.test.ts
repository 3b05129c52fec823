import { expect, test } from "vitest";
import { isSameType, widenedLiteral } from "../../src/check/scope/type-texts.js";

test.each([
  ["A | B", "B | A"],
  ["Result<1 | 2, A | B>", "Result<2 | 1, B | A>"],
  ['(key: "a" | "b") => { ok: A | B; }', '(key: "b" | "a") => { ok: B | A; }'],
])("%s is %s", (one, other) => expect(isSameType(one, other)).toBe(true));

test.each([
  ["Result<A, B>", "Result<B, A>"],
  ["[string, number]", "[number, string]"],
  ["{ a: string; b: number; }", "{ a: number; b: string; }"],
  ["(a: A) => B", "(a: B) => A"],
  ["A[] | B", "A | B[]"],
  ["Map<A | B, C>", "Map<A, B | C>"],
  ['"a | b"', '"b | a"'],
  ["", "A"],
  [undefined, undefined],
])("%s is not %s", (one, other) => expect(isSameType(one, other)).toBe(false));

test.each([
  ['"on" | "off"', "string", '"on"'],
  ['{ kind: "a"; tag: "b"; }', '{ kind: "a"; tag: string; }', '"b"'],
  ['{ kind: "a"; }', "{ string: 1; }", undefined],
  ['"a"', '"a string"', undefined],
  ['import("./a").A', "string", undefined],
  ['{ "a-b": 1; }', "string", undefined],
])("from %s to %s, the literal that is widened is %s", (before, after, literal) => {
  expect(widenedLiteral(before, after)).toBe(literal);
});
