import { safe, until } from "./core.js";
import type { Result } from "./core.js";

/** A class whose instances may be thrown. */
export type ErrorClass<Instance = unknown> = abstract new (...args: never[]) => Instance;

export type InstanceOf<Class> = Class extends ErrorClass<infer Instance> ? Instance : never;
type AnyFunction = (...args: unknown[]) => unknown;

/**
 * Turns a function that throws into one that returns a Result, as `safe` does for one call.
 * With `only`, errors of other classes are thrown on.
 */
export function wrap<Args extends unknown[], T, Class extends ErrorClass = ErrorClass, This = unknown>(
  fn: (this: This, ...args: Args) => T,
  only?: readonly Class[],
): (this: This, ...args: Args) => Result<T, InstanceOf<Class>>;
export function wrap(fn: AnyFunction, only?: readonly ErrorClass[]): AnyFunction {
  return function (this: unknown, ...args) {
    return safe(() => fn.apply(this, args), only);
  };
}

/**
 * Turns a function that throws or rejects into one that resolves to a Result, as `until` does for one call.
 * With `only`, errors of other classes reject the promise.
 */
export function wrapAsync<Args extends unknown[], T, Class extends ErrorClass = ErrorClass, This = unknown>(
  fn: (this: This, ...args: Args) => T,
  only?: readonly Class[],
): (this: This, ...args: Args) => Promise<Result<Awaited<T>, InstanceOf<Class>>>;
export function wrapAsync(fn: AnyFunction, only?: readonly ErrorClass[]): AnyFunction {
  return function (this: unknown, ...args) {
    return until(() => fn.apply(this, args), only);
  };
}
