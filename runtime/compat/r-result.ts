// Stands in for r-result 1.5.
import { inspect } from "node:util";
import * as core from "../core.js";
import * as results from "../result.js";

type Log = (text: string) => void;

/** A success or a failure. `value` holds either, and `is_ok` says which. */
class ResultObject<T, F> {
  is_ok: boolean;
  value: T | F;

  constructor(isOk: boolean, value: T | F) {
    this.is_ok = isOk;
    this.value = value;
  }
  /** Returns the value, or throws a TypeError. */
  ok(message?: string): T {
    return this.unwrapOrElse(() => raise(message || "Attempted to unwrap Ok(t) but got Fail(f) instead."));
  }
  /** Returns the failure, or throws a TypeError. */
  fail(message?: string): F {
    return this.match({
      Ok: () => raise(message || "Attempted to unwrap Fail(f) but got Ok(t) instead."),
      Fail: (failure) => failure,
    });
  }
  isOk(): boolean {
    return this.is_ok;
  }
  isFail(): boolean {
    return !this.is_ok;
  }
  map<U>(fn: (value: T) => U): Result<U, F> {
    return this.andThen((value) => Ok(fn(value)));
  }
  mapFail<G>(fn: (failure: F) => G): Result<T, G> {
    return this.orElse((failure) => Fail(fn(failure)));
  }
  and<U, G>(other: Result<U, G>): Result<U, F | G> {
    return this.andThen(() => other);
  }
  or<U, G>(other: Result<U, G>): Result<T | U, G> {
    return this.orElse(() => other);
  }
  andThen<U = never, G = never>(fn: (value: T) => Result<U, G>): Result<U, F | G> {
    return toResult<T, F>(this).match({ ok: (value) => fn(value), err: () => this as unknown as Result<U, F> });
  }
  orElse<U = never, G = never>(fn: (failure: F) => Result<U, G>): Result<T | U, G> {
    return toResult<T, F>(this).match({ ok: () => this as unknown as Result<T, G>, err: (failure) => fn(failure) });
  }
  toArray(): T[] {
    return results.toArray(toResult<T, F>(this));
  }
  unwrapOr<U>(fallback: U): T | U {
    return toResult<T, F>(this).unwrapOr(fallback);
  }
  unwrapOrElse<U>(fn: (failure: F) => U): T | U {
    return toResult<T, F>(this).unwrapOrElse(fn);
  }
  match<A, B>(handlers: { Ok(value: T): A; Fail(failure: F): B }): A | B {
    return toResult<T, F>(this).match({ ok: (value) => handlers.Ok(value), err: (failure) => handlers.Fail(failure) });
  }
  /** Logs both fields, as `util.inspect` prints them with these options. */
  debug(log: Log, options?: object): this {
    log(inspect({ is_ok: this.is_ok, value: this.value }, options));
    return this;
  }
  /** Logs the value of a success. */
  debugOk(log: Log, options?: object): this {
    if (this.is_ok) log(inspect(this.value, options));
    return this;
  }
  /** Logs the value of a failure. */
  debugFail(log: Log, options?: object): this {
    if (!this.is_ok) log(inspect(this.value, options));
    return this;
  }
}

export type Result<T, F> = ResultObject<T, F>;

function raise(message: string): never {
  throw new TypeError(message);
}

/** Makes a success. */
export function Ok<T = undefined>(value?: T): Result<T, never> {
  return new ResultObject<T, never>(true, value as T);
}

/** Makes a failure. */
export function Fail<F = undefined>(failure?: F): Result<never, F> {
  return new ResultObject<never, F>(false, failure as F);
}

/** Converts this library's Result to the runtime's. */
export function toResult<T, F>(result: Result<T, F>): core.Result<T, F> {
  return result.is_ok ? core.Ok(result.value as T) : core.Err(result.value as F);
}

/** Converts the runtime's Result to this library's. */
export function fromResult<R extends core.Result<unknown>>(result: R): Result<core.ValueOf<R>, core.ErrorOf<R>> {
  return result.ok ? Ok(result.value) : Fail(result.error);
}

// Every method is also a function that takes the Result first.
export const ok = <T, F>(result: Result<T, F>, message?: string): T => result.ok(message);
export const fail = <T, F>(result: Result<T, F>, message?: string): F => result.fail(message);
export const isOk = <T, F>(result: Result<T, F>): boolean => result.isOk();
export const isFail = <T, F>(result: Result<T, F>): boolean => result.isFail();
export const map = <T, F, U>(result: Result<T, F>, fn: (value: T) => U): Result<U, F> => result.map(fn);
export const mapFail = <T, F, G>(result: Result<T, F>, fn: (failure: F) => G): Result<T, G> => result.mapFail(fn);
export const and = <T, F, U, G>(result: Result<T, F>, other: Result<U, G>): Result<U, F | G> => result.and(other);
export const or = <T, F, U, G>(result: Result<T, F>, other: Result<U, G>): Result<T | U, G> => result.or(other);
export const andThen = <T, F, U, G>(result: Result<T, F>, fn: (value: T) => Result<U, G>): Result<U, F | G> =>
  result.andThen(fn);
export const orElse = <T, F, U, G>(result: Result<T, F>, fn: (failure: F) => Result<U, G>): Result<T | U, G> =>
  result.orElse(fn);
export const toArray = <T, F>(result: Result<T, F>): T[] => result.toArray();
export const unwrapOr = <T, F, U>(result: Result<T, F>, fallback: U): T | U => result.unwrapOr(fallback);
export const unwrapOrElse = <T, F, U>(result: Result<T, F>, fn: (failure: F) => U): T | U => result.unwrapOrElse(fn);
export const match = <T, F, A, B>(result: Result<T, F>, handlers: { Ok(value: T): A; Fail(failure: F): B }): A | B =>
  result.match(handlers);
export const debug = <T, F>(result: Result<T, F>, log: Log, options?: object): Result<T, F> =>
  result.debug(log, options);
export const debugOk = <T, F>(result: Result<T, F>, log: Log, options?: object): Result<T, F> =>
  result.debugOk(log, options);
export const debugFail = <T, F>(result: Result<T, F>, log: Log, options?: object): Result<T, F> =>
  result.debugFail(log, options);

// The original is CommonJS, so ES modules import it as a default.
export default {
  Ok,
  Fail,
  ok,
  fail,
  isOk,
  isFail,
  map,
  mapFail,
  and,
  or,
  andThen,
  orElse,
  toArray,
  unwrapOr,
  unwrapOrElse,
  match,
  debug,
  debugOk,
  debugFail,
  toResult,
  fromResult,
};
