// result-migrate-ignore-file: this is the result-migrate runtime, version 1.
import { err, ok } from "neverthrow";
import type { Result } from "neverthrow";

/** The value type of a Result, or of a union of Results. */
export type ValueOf<R> = Extract<R, { value: unknown }>["value"];

/** The error type of a Result, or of a union of Results. */
export type ErrorOf<R> = Extract<R, { error: unknown }>["error"];

/** Calls `fn` now, and returns its value or what it throws. A promise is not awaited: use `until` for that. */
export function safe<T>(fn: () => T): Result<T, unknown> {
  try {
    return ok(fn());
  } catch (error) {
    return err(error);
  }
}

/** Calls `fn` now and awaits it. Resolves to its value, or to what it throws or rejects with. Never rejects. */
export function until<T>(fn: () => T | PromiseLike<T>): Promise<Result<Awaited<T>, unknown>>;
export function until<T>(fn: () => T): Promise<Result<Awaited<T>, unknown>>;
export function until(fn: () => unknown): unknown {
  try {
    // Like `await`, this ignores a `then` that was patched onto a native promise.
    return Promise.prototype.then.call(Promise.resolve(fn()), ok, err);
  } catch (error) {
    return Promise.resolve(err(error));
  }
}

/** Returns the value, or throws the error itself, which neverthrow's `_unsafeUnwrap` would wrap. */
export function unwrap<R extends Result<unknown, unknown>>(result: R): ValueOf<R>;
export function unwrap(result: Result<unknown, unknown>): unknown {
  if (result.isErr()) throw result.error;
  return result.value;
}

/** Removes one level from a Result whose value is a Result. */
export function flatten<R extends Result<Result<unknown, unknown>, unknown>>(
  result: R,
): Result<ValueOf<ValueOf<R>>, ErrorOf<R> | ErrorOf<ValueOf<R>>>;
export function flatten(result: Result<unknown, unknown>): unknown {
  return result.isOk() ? result.value : result;
}
