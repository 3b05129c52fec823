// Stands in for @open-draft/until 2.
import * as core from "../core.js";

/** An error or the data. The other one is `null`. */
export type AsyncTuple<E = Error, T = unknown> = { error: E; data: null } | { error: null; data: T };

/** Awaits `fn()`, and resolves to `{ error, data }`. The error's type comes first. */
export function until<E = Error, T = unknown>(fn: () => T | PromiseLike<T>): Promise<AsyncTuple<E, T>>;
export function until(fn: () => unknown): Promise<AsyncTuple<unknown>> {
  return core.until(fn).then(fromResult);
}

/** Converts `{ error, data }` to a Result. An error of `null` counts as success. */
export function toResult<E, T>(outcome: AsyncTuple<E, T>): core.Result<T, E> {
  return outcome.error === null ? core.Ok(outcome.data as T) : core.Err(outcome.error);
}

/** Converts a Result to `{ error, data }`. */
export function fromResult<R extends core.Result<unknown>>(result: R): AsyncTuple<core.ErrorOf<R>, core.ValueOf<R>> {
  return result.ok ? { error: null, data: result.value } : { error: result.error, data: null };
}
