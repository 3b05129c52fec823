// Stands in for ts-results/rxjs-operators. The only part of the package that needs rxjs.
import { of, pipe } from "rxjs";
import type { MonoTypeOperatorFunction, ObservableInput, OperatorFunction } from "rxjs";
// rxjs 6 exports its operators only from here.
import { filter, map, mergeMap, switchMap, tap } from "rxjs/operators";
import { Ok, Result } from "./result.js";
import type { Err } from "./result.js";

type AnyResult = Result<unknown, unknown>;
type Project = (val: unknown) => ObservableInput<unknown>;

/** Transforms the value of each Ok. */
export function resultMap<T, U, E>(fn: (val: T) => U): OperatorFunction<Result<T, E>, Result<U, E>> {
  return map((result) => result.map(fn));
}

/** Transforms the error of each Err. */
export function resultMapErr<T, E, F>(fn: (val: E) => F): OperatorFunction<Result<T, E>, Result<T, F>> {
  return map((result) => result.mapErr(fn));
}

/** Replaces the value of each Ok. */
export function resultMapTo<T, U, E>(value: U): OperatorFunction<Result<T, E>, Result<U, E>> {
  return resultMap(() => value);
}

/** Replaces the error of each Err. */
export function resultMapErrTo<T, E, F>(error: F): OperatorFunction<Result<T, E>, Result<T, F>> {
  return resultMapErr(() => error);
}

/** Emits each value, and what `fn` makes of each error. */
export function elseMap<T, E, U>(fn: (val: E) => U): OperatorFunction<Result<T, E>, T | U> {
  return map((result) => (result.ok ? result.val : fn(result.val)));
}

/** Emits each value, and the fallback for each error. */
export function elseMapTo<T, E, U>(fallback: U): OperatorFunction<Result<T, E>, T | U> {
  return elseMap(() => fallback);
}

/** `switchMap` over the values. What the inner stream emits becomes an Ok, unless it is a Result already. */
export function resultSwitchMap<T, E, U, F>(
  fn: (val: T) => ObservableInput<Result<U, F>>,
): OperatorFunction<Result<T, E>, Result<U, E | F>>;
export function resultSwitchMap<T, U, E>(
  fn: (val: T) => ObservableInput<U>,
): OperatorFunction<Result<T, E>, Result<U, E>>;
export function resultSwitchMap(fn: Project): OperatorFunction<AnyResult, AnyResult> {
  return pipe(switchMap(onValues(fn)), map(asResult));
}

/** `mergeMap` over the values. What the inner stream emits becomes an Ok, unless it is a Result already. */
export function resultMergeMap<T, E, U, F>(
  fn: (val: T) => ObservableInput<Result<U, F>>,
): OperatorFunction<Result<T, E>, Result<U, E | F>>;
export function resultMergeMap<T, U, E>(
  fn: (val: T) => ObservableInput<U>,
): OperatorFunction<Result<T, E>, Result<U, E>>;
export function resultMergeMap(fn: Project): OperatorFunction<AnyResult, AnyResult> {
  return pipe(mergeMap(onValues(fn)), map(asResult));
}

/** Emits only the values. */
export function filterResultOk<T, E>(): OperatorFunction<Result<T, E>, T> {
  return pipe(
    filter((result): result is Ok<T> => result.ok),
    map((result) => result.val),
  );
}

/** Emits only the errors. */
export function filterResultErr<T, E>(): OperatorFunction<Result<T, E>, E> {
  return pipe(
    filter((result): result is Err<E> => result.err),
    map((result) => result.val),
  );
}

/** Shows each value to `fn`, and changes nothing. */
export function tapResultOk<T, E>(fn: (val: T) => void): MonoTypeOperatorFunction<Result<T, E>> {
  return tap((result) => result.ok && fn(result.val));
}

/** Shows each error to `fn`, and changes nothing. */
export function tapResultErr<T, E>(fn: (val: E) => void): MonoTypeOperatorFunction<Result<T, E>> {
  return tap((result) => result.err && fn(result.val));
}

function onValues(fn: Project): (result: AnyResult) => ObservableInput<unknown> {
  return (result) => (result.ok ? fn(result.val) : of(result));
}

function asResult(item: unknown): AnyResult {
  return Result.isResult(item) ? item : Ok(item);
}
