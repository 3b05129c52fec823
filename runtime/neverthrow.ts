// result-migrate-ignore-file: this is the result-migrate runtime, version 3.

import type { Result } from "neverthrow";
import { err, ok } from "neverthrow";

/** The value type of a Result, or of a union of Results. */
export type ValueOf<R> = Extract<R, { value: unknown }>["value"];

/** The error type of a Result, or of a union of Results. */
export type ErrorOf<R> = Extract<R, { error: unknown }>["error"];

/** The errors to catch: a list of classes, or a test. A number or a string, as `tasks.map(safe)` adds, means all. */
export type Only = readonly { prototype: unknown }[] | [] | ((error: unknown) => boolean) | number | string;

/** The errors that `only` stands for: instances of its classes, or what its type guard says. */
export type Caught<O> = O extends readonly (infer Class)[]
  ? InstanceOf<Class>
  : O extends (error: unknown) => error is infer E
    ? E
    : unknown;

/** As `instanceof` narrows, so a private constructor is no obstacle. */
type InstanceOf<Class> = Class extends { prototype: infer P }
  ? unknown extends P
    ? Class extends abstract new (...args: never) => infer Instance
      ? Instance
      : unknown
    : P
  : unknown;

/** Makes an Err of an error that `only` stands for, and throws any other on. */
function caught(error: unknown, only: unknown): unknown {
  const isWanted = Array.isArray(only)
    ? only.some((listed) => error instanceof listed)
    : typeof only !== "function" || only(error);
  if (!isWanted) {
    throw error;
  }
  return err(error);
}

/**
 * Calls `fn` now, and returns its value or what it throws. With `only`, other errors are thrown on.
 * A promise is not awaited: use `until` for that.
 */
export function safe<T, O extends Only = Only>(fn: () => T, only?: O): Result<T, Caught<O>>;
export function safe(fn: () => unknown, only?: unknown): unknown {
  try {
    return ok(fn());
  } catch (error) {
    return caught(error, only);
  }
}

/**
 * Calls `fn` now and awaits it. Resolves to its value, or to what it throws or rejects with.
 * It rejects only with an error that `only` leaves out.
 */
export function until<T, O extends Only = Only>(
  fn: () => T | PromiseLike<T>,
  only?: O,
): Promise<Result<Awaited<T>, Caught<O>>>;
export function until<R, O extends Only = Only>(fn: () => R, only?: O): Promise<Result<Awaited<R>, Caught<O>>>;
export function until(fn: () => unknown, only?: unknown): unknown {
  try {
    // Like `await`, this ignores a `then` that was patched onto a native promise.
    return Promise.prototype.then.call(Promise.resolve(fn()), ok, (error) => caught(error, only));
  } catch (error) {
    return new Promise((resolve) => {
      resolve(caught(error, only));
    });
  }
}

/** A test for `safe` and `until`: `error.code` is one of these. Like that expression, it fails on a thrown `null`. */
export function hasCode<Codes extends (string | number)[]>(
  ...codes: Codes
): (error: unknown) => error is { readonly code: Codes[number] };
export function hasCode(...codes: unknown[]): unknown {
  return (error: unknown) => codes.some((code) => (error as { code?: unknown }).code === code);
}

/** Returns the value, or throws the error itself, which neverthrow's `_unsafeUnwrap` would wrap. */
export function unwrap<R extends Result<unknown, unknown>>(result: R): ValueOf<R>;
export function unwrap(result: Result<unknown, unknown>): unknown {
  if (result.isErr()) {
    throw result.error;
  }
  return result.value;
}

/** Removes one level from a Result whose value is a Result. */
export function flatten<R extends Result<Result<unknown, unknown>, unknown>>(
  result: R,
): Result<ValueOf<ValueOf<R>>, ErrorOf<R> | ErrorOf<ValueOf<R>>>;
export function flatten(result: Result<unknown, unknown>): unknown {
  return result.isOk() ? result.value : result;
}

/** Like `items.map(fn)`, where `fn` can fail. It stops at the first Err, and returns that. */
export function mapResults<T, R extends Result<unknown, unknown>>(
  items: readonly T[],
  fn: (item: T, index: number, items: T[]) => R,
): Result<ValueOf<R>[], ErrorOf<R>>;
export function mapResults(
  items: readonly unknown[],
  fn: (item: unknown, index: number, items: never) => Result<unknown, unknown>,
): unknown {
  let failure: unknown;
  try {
    // The array's own `map` keeps its holes and its class, and only an exception stops it.
    const values = items.map((item, index, all) => {
      const result = fn(item, index, all as never);
      if (result.isOk()) {
        return result.value;
      }
      failure = result;
      throw failure;
    });
    return ok(values);
  } catch (thrown) {
    if (failure === undefined) {
      throw thrown;
    }
    return failure;
  }
}

/** Like `Promise.all`, over promises of Results. It settles with the Err or rejection that comes first in time. */
export function allResults<P extends readonly PromiseLike<Result<unknown, unknown>>[] | []>(
  promises: P,
): Promise<Result<{ -readonly [K in keyof P]: ValueOf<Awaited<P[K]>> }, ErrorOf<Awaited<P[number]>>>>;
export function allResults(promises: readonly PromiseLike<Result<unknown, unknown>>[]): unknown {
  return new Promise((resolve, reject) => {
    const values = promises.map((promise) =>
      promise.then((result) => (result.isOk() ? result.value : resolve(result)), reject),
    );
    Promise.all(values).then((all) => resolve(ok(all)), reject);
  });
}
