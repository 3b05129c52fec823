import { Err, Ok } from "./core.js";
import type { ErrorOf, Result, ValueOf } from "./core.js";

// The `[]` makes TypeScript infer a tuple from an array literal.
type ResultList = readonly Result<unknown>[] | [];
type ResultRecord<Results> = Record<keyof Results, Result<unknown>>;
type ValuesOf<Results> = { -readonly [K in keyof Results]: ValueOf<Results[K]> };

/** Returns every value, in the shape of the tuple, array or record given, or else the first Err. */
export function all<Results extends ResultList>(results: Results): Result<ValuesOf<Results>, ErrorOf<Results[number]>>;
export function all<Results extends ResultRecord<Results>>(
  results: Results,
): Result<ValuesOf<Results>, ErrorOf<Results[keyof Results]>>;
export function all(results: object): Result<unknown> {
  return allOrErrors(results).mapErr((errors) => errors[0]);
}

/** Like `all`, but fails with every error, in order. */
export function allOrErrors<Results extends ResultList>(
  results: Results,
): Result<ValuesOf<Results>, ErrorOf<Results[number]>[]>;
export function allOrErrors<Results extends ResultRecord<Results>>(
  results: Results,
): Result<ValuesOf<Results>, ErrorOf<Results[keyof Results]>[]>;
export function allOrErrors(results: object): Result<unknown> {
  const [values, errors] = partition(Object.values(results));
  return errors.length > 0 ? Err(errors) : Ok(inShapeOf(results, values));
}

/** Returns the first Ok, or else every error, in order. */
export function any<Results extends ResultList>(
  results: Results,
): Result<ValueOf<Results[number]>, { -readonly [K in keyof Results]: ErrorOf<Results[K]> }>;
export function any(results: readonly Result<unknown>[]): Result<unknown> {
  return results.find((result) => result.ok) ?? Err(partition(results)[1]);
}

/** Splits Results into their values and their errors, each in order. */
export function partition<R extends Result<unknown>>(
  results: Iterable<R>,
): [values: ValueOf<R>[], errors: ErrorOf<R>[]] {
  const values: ValueOf<R>[] = [];
  const errors: ErrorOf<R>[] = [];
  for (const result of results) {
    if (result.ok) values.push(result.value);
    else errors.push(result.error);
  }
  return [values, errors];
}

/** Gives `items` the keys of `model`, unless that is an array. */
export function inShapeOf(model: object, items: unknown[]): object {
  return Array.isArray(model) ? items : Object.fromEntries(Object.keys(model).map((key, index) => [key, items[index]]));
}
