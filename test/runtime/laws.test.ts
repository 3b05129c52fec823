import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as runtime from "../../runtime/index.js";
import { Err, None, Ok, Some } from "../../runtime/index.js";
import type { Option, Result } from "../../runtime/index.js";

const value: fc.Arbitrary<unknown> = fc.oneof(fc.integer(), fc.string(), fc.constantFrom(undefined, null, false, NaN));
const result: fc.Arbitrary<Result<unknown>> = fc.oneof(value.map(Ok), value.map(Err));
const option: fc.Arbitrary<Option<unknown>> = fc.option(value.map(Some), { nil: None, freq: 3 });
const unary = <T>(output: fc.Arbitrary<T>) => fc.func<[unknown], T>(output);
const identity = <T>(item: T): T => item;

const inputs = fc.record({
  x: value,
  f: unary(value),
  g: unary(value),
  holds: unary(fc.boolean()),
  results: fc.array(result, { maxLength: 5 }),
  r: result,
  s: result,
  t: result,
  toR: unary(result),
  toS: unary(result),
  o: option,
  p: option,
  q: option,
  toO: unary(option),
  toP: unary(option),
});
type Inputs = typeof inputs extends fc.Arbitrary<infer T> ? T : never;

/** Tests that two expressions are equal for generated inputs. */
function law(name: string, sides: (inputs: Inputs) => [unknown, unknown]): void {
  test(name, () => {
    const property = fc.property(inputs, (generated) => {
      const [left, right] = sides(generated);
      expect(left).toStrictEqual(right);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
}

describe("Result", () => {
  const { all, allOrErrors, and, any, gen, or, orReturn, partition, pipe, safe } = runtime;

  law("map: identity", ({ r }) => [r.map(identity), r]);
  law("map: composition", ({ r, f, g }) => [r.map(f).map(g), r.map((x) => g(f(x)))]);
  law("mapErr: identity", ({ r }) => [r.mapErr(identity), r]);
  law("mapErr: composition", ({ r, f, g }) => [r.mapErr(f).mapErr(g), r.mapErr((x) => g(f(x)))]);
  law("map and mapErr commute", ({ r, f, g }) => [r.map(f).mapErr(g), r.mapErr(g).map(f)]);
  law("andThen: left identity", ({ x, toR }) => [Ok(x).andThen(toR), toR(x)]);
  law("andThen: right identity", ({ r }) => [r.andThen(Ok), r]);
  law("andThen: associativity", ({ r, toR, toS }) => [
    r.andThen(toR).andThen(toS),
    r.andThen((x) => toR(x).andThen(toS)),
  ]);
  law("orElse: left identity", ({ x, toR }) => [Err(x).orElse(toR), toR(x)]);
  law("orElse: right identity", ({ r }) => [r.orElse(Err), r]);
  law("orElse: associativity", ({ r, toR, toS }) => [r.orElse(toR).orElse(toS), r.orElse((x) => toR(x).orElse(toS))]);
  law("andThen is map, then flatten", ({ r, toR }) => [r.andThen(toR), r.map(toR).flatten()]);
  law("and: associativity", ({ r, s, t }) => [and(and(r, s), t), and(r, and(s, t))]);
  law("or: associativity", ({ r, s, t }) => [or(or(r, s), t), or(r, or(s, t))]);
  law("match rebuilds a Result", ({ r }) => [r.match({ ok: Ok, err: Err }), r]);
  law("safe undoes unwrap", ({ r }) => [safe(() => r.unwrap()), r]);
  law("pipe is andThen", ({ x, toR, toS }) => [pipe(toR, toS)(x), toR(x).andThen(toS)]);
  law("gen is andThen", ({ r, toR }) => [
    gen(function* () {
      return toR(yield* orReturn(r));
    }),
    r.andThen(toR),
  ]);
  law("all is andThen from the left", ({ r, s }) => [all([r, s]), r.andThen((x) => s.map((y) => [x, y]))]);
  law("any is orElse from the left", ({ r, s }) => [any([r, s]), r.orElse((x) => s.mapErr((y) => [x, y]))]);
  law("allOrErrors agrees with partition", ({ results }) => {
    const [values, errors] = partition(results);
    return [allOrErrors(results), results.every((each) => each.isOk()) ? Ok(values) : Err(errors)];
  });
});

describe("Option", () => {
  law("map: identity", ({ o }) => [o.map(identity), o]);
  law("map: composition", ({ o, f, g }) => [o.map(f).map(g), o.map((x) => g(f(x)))]);
  law("andThen: left identity", ({ x, toO }) => [Some(x).andThen(toO), toO(x)]);
  law("andThen: right identity", ({ o }) => [o.andThen(Some), o]);
  law("andThen: associativity", ({ o, toO, toP }) => [
    o.andThen(toO).andThen(toP),
    o.andThen((x) => toO(x).andThen(toP)),
  ]);
  law("andThen is map, then flatten", ({ o, toO }) => [o.andThen(toO), o.map(toO).flatten()]);
  law("or: None is its identity", ({ o }) => [
    [o.or(None), None.or(o)],
    [o, o],
  ]);
  law("or: associativity", ({ o, p, q }) => [o.or(p).or(q), o.or(p.or(q))]);
  law("and: associativity", ({ o, p, q }) => [o.and(p).and(q), o.and(p.and(q))]);
  law("filter is andThen", ({ o, holds }) => [o.filter(holds), o.andThen((x) => (holds(x) ? Some(x) : None))]);
  law("toOption undoes toResult", ({ o, x }) => [runtime.toOption(o.toResult(x)), o]);
  law("toOption commutes with map", ({ r, f }) => [runtime.toOption(r.map(f)), runtime.toOption(r).map(f)]);
});
