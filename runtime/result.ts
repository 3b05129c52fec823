// These are functions, not methods, so that bundlers drop the unused ones and a copied core's Results can use them.
import type { ErrorOf, Result, ValueOf } from "./core.js";

/** Whether `value` is a Result, made by any copy of the runtime. */
export function isResult(value: unknown): value is Result<unknown> {
  const candidate = value as Partial<Result<unknown>> | null | undefined;
  return typeof candidate?.ok === "boolean" && typeof candidate.isOk === "function";
}

/** Returns `other` if `result` is an Ok, and `result` if not. */
export function and<R extends Result<unknown>, Other extends Result<unknown>>(
  result: R,
  other: Other,
): Result<ValueOf<Other>, ErrorOf<R> | ErrorOf<Other>> {
  return result.andThen(() => other);
}

/** Returns `result` if it is an Ok, and `other` if not. */
export function or<R extends Result<unknown>, Other extends Result<unknown>>(
  result: R,
  other: Other,
): Result<ValueOf<R> | ValueOf<Other>, ErrorOf<Other>> {
  return result.orElse(() => other);
}

/** Returns the value, or throws an Error with this message and the error as its `cause`. */
export function expect<R extends Result<unknown>>(result: R, message: string): ValueOf<R> {
  if (result.ok) return result.value;
  throw new Error(message, { cause: result.error });
}

/** Returns the error, or throws an Error with this message and the value as its `cause`. */
export function expectErr<R extends Result<unknown>>(result: R, message: string): ErrorOf<R> {
  if (result.ok) throw new Error(message, { cause: result.value });
  return result.error;
}

/** Returns the error, or throws an Error with the value as its `cause`. */
export function unwrapErr<R extends Result<unknown>>(result: R): ErrorOf<R> {
  return expectErr(result, "Expected an Err, but got an Ok");
}

/** Shows the value of an Ok to `fn`, and returns the same Result. */
export function inspect<R extends Result<unknown>>(result: R, fn: (value: ValueOf<R>) => void): R {
  if (result.ok) fn(result.value);
  return result;
}

/** Shows the error of an Err to `fn`, and returns the same Result. */
export function inspectErr<R extends Result<unknown>>(result: R, fn: (error: ErrorOf<R>) => void): R {
  if (!result.ok) fn(result.error);
  return result;
}

/** Returns `[value]` or `[]`. Suits `results.flatMap(toArray)`. */
export function toArray<R extends Result<unknown>>(result: R): ValueOf<R>[] {
  return result.ok ? [result.value] : [];
}

/** Returns `[ok, error, value]`. The flag comes first because anything can be thrown, even `undefined`. */
export function toTuple<R extends Result<unknown>>(
  result: R,
): [ok: true, error: undefined, value: ValueOf<R>] | [ok: false, error: ErrorOf<R>, value: undefined] {
  return result.ok ? [true, undefined, result.value] : [false, result.error, undefined];
}
