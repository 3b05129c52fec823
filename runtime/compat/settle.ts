import { safe, until } from "../core.js";
import type { Result } from "../core.js";
import { isThenable } from "../maybe-async.js";

/** `Sync` or `Async`, by whether `T` is a promise. `any` and `never` count as synchronous. */
export type ByTiming<T, Sync, Async> = 0 extends 1 & T
  ? Sync
  : [Extract<T, PromiseLike<unknown>>] extends [never]
    ? Sync
    : [T] extends [PromiseLike<unknown>]
      ? Async
      : Sync | Async;

/** Calls `fn`, and hands its outcome to `convert`: at once, or when it settles if `fn` returns a promise. */
export function settle(fn: () => unknown, convert: (result: Result<unknown>) => unknown): unknown {
  const result = safe(fn);
  return result.isOk() && isThenable(result.value) ? until(() => result.value).then(convert) : convert(result);
}
