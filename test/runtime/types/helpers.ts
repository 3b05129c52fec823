import * as runtime from "result-migrate/runtime";
import { all, allOrErrors, allSome, any, anySome, None, partition, Some } from "result-migrate/runtime";
import type { Option, Result, SerializedResult } from "result-migrate/runtime";
import { typeOf } from "./assert.js";
import type { A, B } from "./assert.js";

declare const first: Result<number, A>;
declare const second: Result<string, B>;

export function resultFunctions(unknown: unknown): void {
  typeOf(runtime.and(first, second)).is<Result<string, A | B>>();
  typeOf(runtime.or(first, second)).is<Result<number | string, B>>();
  typeOf(runtime.expect(first, "why")).is<number>();
  typeOf(runtime.expectErr(first, "why")).is<A>();
  typeOf(runtime.unwrapErr(first)).is<A>();
  typeOf(runtime.inspect(first, (value) => typeOf(value).is<number>())).is<Result<number, A>>();
  typeOf(runtime.inspectErr(first, (error) => typeOf(error).is<A>())).is<Result<number, A>>();
  typeOf([first].flatMap(runtime.toArray)).is<number[]>();
  typeOf(runtime.toOption(first)).is<Option<number>>();
  if (runtime.isResult(unknown)) typeOf(unknown).is<Result<unknown>>();
}

export function combining(list: readonly Result<number, A>[], byName: Record<string, Result<number, A>>): void {
  typeOf(all([first, second])).is<Result<[number, string], A | B>>();
  typeOf(all([first, second] as const)).is<Result<[number, string], A | B>>();
  typeOf(all(list)).is<Result<number[], A>>();
  typeOf(all({ first, second })).is<Result<{ first: number; second: string }, A | B>>();
  typeOf(all(byName).unwrap().anyName).is<number>();
  typeOf(allOrErrors([first, second])).is<Result<[number, string], (A | B)[]>>();
  typeOf(allOrErrors({ first, second })).is<Result<{ first: number; second: string }, (A | B)[]>>();
  typeOf(any([first, second])).is<Result<number | string, [A, B]>>();
  typeOf(partition([first, second])).is<[values: (number | string)[], errors: (A | B)[]]>();
  // @ts-expect-error A promise must be awaited first.
  all([first, Promise.resolve(second)]);
}

export function options(option: Option<number>, other: Option<string>, mixed: Option<number | string>, a: A): void {
  if (option.isSome()) typeOf(option.value).is<number>();
  else typeOf(option).is<None>();
  // @ts-expect-error There may be no value.
  typeOf(option.value);

  typeOf(option.map(String)).is<Option<string>>();
  typeOf(option.and(other)).is<Option<string>>();
  typeOf(option.andThen((value) => (value > 0 ? Some([value]) : None))).is<Option<number[]>>();
  typeOf(option.or(other)).is<Option<number | string>>();
  typeOf(option.orElse(() => other)).is<Option<number | string>>();
  typeOf(mixed.filter((value): value is string => typeof value === "string")).is<Option<string>>();
  typeOf(Some(option).flatten()).is<Option<number>>();
  typeOf(option.match({ some: (value) => [value], none: () => a })).is<number[] | A>();
  typeOf(option.unwrapOr(0)).is<number>();
  typeOf(option.unwrapOrElse(() => a)).is<number | A>();
  typeOf(option.toResult(a)).is<Result<number, A>>();
  typeOf(allSome([option, other])).is<Option<[number, string]>>();
  typeOf(anySome([option, other])).is<Option<number | string>>();
}

export const optionInAGenericFunction = <T>(option: Option<T>, fallback: T): T[] =>
  option.map((value) => [value]).unwrapOr([fallback]);

export function serialising(): void {
  typeOf(runtime.serialize(first)).is<SerializedResult<number, A>>();
  typeOf(runtime.deserialize(runtime.serialize(first))).is<Result<number, A>>();
  typeOf(runtime.deserialize(JSON.parse("{}"))).is<Result<unknown>>();
}
