// Stands in for safe-wrapper 2.
import { Err, Ok } from "../core.js";
import type { ErrorOf, Result, ValueOf } from "../core.js";
import type { ErrorClass, InstanceOf } from "../wrap.js";
import { settle } from "./settle.js";
import type { ByTiming } from "./settle.js";

// Users' declaration files need a name for it where they call `safe` in a generic function.
export type { ByTiming };

/** An error or a result. The other one is `null`. */
export type SafeTuple<T, E = Error> = [error: E, result: null] | [error: null, result: T];

/** Wraps a sync or async function so that it returns `[error, result]`. If `types` lists any, others are thrown on. */
export function safe<Args extends unknown[], T, Class extends ErrorClass<Error> = ErrorConstructor>(
  action: (...args: Args) => T,
  types?: readonly Class[],
): (
  ...args: Args
) => ByTiming<T, SafeTuple<Awaited<T>, InstanceOf<Class>>, Promise<SafeTuple<Awaited<T>, InstanceOf<Class>>>>;
export function safe(action: (...args: unknown[]) => unknown, types?: readonly ErrorClass[]): unknown {
  const only = types?.length ? types : undefined;
  return function (this: unknown, ...args: unknown[]) {
    return settle(
      () => action.apply(this, args),
      (result) => fromResult(throwUnlisted(result, only)),
    );
  };
}

/** Returns the Result, unless it holds an error that is of none of the listed classes. */
function throwUnlisted<T>(result: Result<T>, only: readonly ErrorClass[] | undefined): Result<T> {
  if (only && !result.ok && !only.some((listed) => result.error instanceof listed)) throw result.error;
  return result;
}

/** Converts `[error, result]` to a Result. An error of `null` counts as success. */
export function toResult<T, E>([error, value]: SafeTuple<T, E>): Result<T, E> {
  return error === null ? Ok(value as T) : Err(error);
}

/** Converts a Result to `[error, result]`. */
export function fromResult<R extends Result<unknown>>(result: R): SafeTuple<ValueOf<R>, ErrorOf<R>> {
  return result.ok ? [null, result.value] : [result.error, null];
}
