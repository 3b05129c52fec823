// Stands in for opt-res. Its Result names the error type first.
import * as core from "../core.js";
import * as options from "../option.js";
import * as results from "../result.js";

export type FlattenOption<T> = T extends Option<infer U> ? Option<U> : Option<T>;
export type FlattenResult<E, T> = T extends Result<infer F, infer U> ? Result<E | F, U> : Result<E, T>;

class OptionObject<T> {
  /** The runtime's Option that does the work. */
  readonly inner: options.Option<T>;

  constructor(inner: options.Option<T>) {
    this.inner = inner;
  }
  and<U = T>(other: Option<U>): Option<U> {
    return this.andThen(() => other);
  }
  andThen<U>(fn: (value: T) => Option<U>): Option<U> {
    return this.inner.isSome() ? fn(this.inner.value) : None;
  }
  contains<U extends T>(value: U): this is _Some<U> {
    return this.inner.contains(value);
  }
  filter(test: (value: T) => boolean): Option<T> {
    return fromOption(this.inner.filter(test));
  }
  /** Removes one level of nesting, if there is one. */
  flatten(): FlattenOption<T>;
  flatten(): unknown {
    const value = this.unwrapOr(undefined) as Partial<Option<unknown>> | null | undefined;
    return options.isOption(value?.inner) ? value : this;
  }
  isNone(): this is _None<T> {
    return this.inner.isNone();
  }
  isSome(): this is _Some<T> {
    return this.inner.isSome();
  }
  isSomeAnd(test: (value: T) => boolean): boolean {
    return this.inner.isSomeAnd(test);
  }
  iter(): T[] {
    return this.inner.toArray();
  }
  map<U>(fn: (value: T) => U): Option<U> {
    return fromOption(this.inner.map(fn));
  }
  okOr<E>(error: E): Result<E, T> {
    return fromResult(this.inner.toResult(error));
  }
  or<U = T>(other: Option<U>): Option<T | U> {
    return this.inner.isSome() ? this : other;
  }
  unwrap(): T {
    return this.inner.unwrap();
  }
  unwrapOr(fallback: T): T;
  unwrapOr<U>(fallback: U): T | U;
  unwrapOr(fallback: unknown): unknown {
    return this.inner.unwrapOr(fallback);
  }
}

class ResultObject<E, T> {
  /** The runtime's Result that does the work. */
  readonly inner: core.Result<T, E>;

  constructor(inner: core.Result<T, E>) {
    this.inner = inner;
  }
  and<F = E, U = T>(other: Result<F, U>): Result<E | F, U> {
    return fromResult(results.and(this.inner, other.inner));
  }
  andThen<U, F = E>(fn: (value: T) => Result<F, U>): Result<E | F, U> {
    return fromResult(this.inner.andThen((value) => fn(value).inner));
  }
  contains<U extends T>(value: U): this is _Ok<E, U> {
    return this.ok().contains(value);
  }
  containsErr<F extends E>(error: F): this is _Err<F, T> {
    return this.err().contains(error);
  }
  err(): Option<E> {
    return this.reduce<Option<E>>(Some, () => None);
  }
  /** Removes one level of nesting, if there is one. */
  flatten(): FlattenResult<E, T>;
  flatten(): unknown {
    const value = this.unwrapOr(undefined) as Partial<Result<unknown, unknown>> | null | undefined;
    return results.isResult(value?.inner) ? value : this;
  }
  isErr(): this is _Err<E, T> {
    return this.inner.isErr();
  }
  isOk(): this is _Ok<E, T> {
    return this.inner.isOk();
  }
  iter(): T[] {
    return results.toArray(this.inner);
  }
  map<U>(fn: (value: T) => U): Result<E, U> {
    return fromResult(this.inner.map(fn));
  }
  mapErr<F>(fn: (error: E) => F): Result<F, T> {
    return fromResult(this.inner.mapErr(fn));
  }
  ok(): Option<T> {
    return fromOption(options.toOption(this.inner));
  }
  or<F = E, U = T>(other: Result<F, U>): Result<F, T | U> {
    return fromResult(results.or(this.inner, other.inner));
  }
  orElse<F = E, U = T>(fn: (error: E) => Result<F, U>): Result<F, T | U> {
    return fromResult(this.inner.orElse((error) => fn(error).inner));
  }
  /** Calls the first function on an error, or the second on a value. */
  reduce<O>(onErr: (error: E) => O, onOk: (value: T) => O): O {
    return this.inner.match({ ok: onOk, err: onErr });
  }
  /** Returns the value, or throws an Error with the error as its `cause`. */
  unwrap(): T {
    return results.expect(this.inner, "Expected an Ok, but got an Err");
  }
  unwrapErr(): E {
    return results.unwrapErr(this.inner);
  }
  unwrapOr(fallback: T): T;
  unwrapOr<U>(fallback: U): T | U;
  unwrapOr(fallback: unknown): unknown {
    return this.inner.unwrapOr(fallback);
  }
  unwrapOrElse<U = T>(fn: (error: E) => T | U): T | U {
    return this.inner.unwrapOrElse(fn);
  }
}

export type Option<T> = OptionObject<T>;
export type _Some<T> = Option<T> & { readonly inner: { readonly some: true } };
export type _None<T> = Option<T> & { readonly inner: { readonly some: false } };
export type Result<E, T> = ResultObject<E, T>;
export type _Ok<E, T> = Result<E, T> & { readonly inner: { readonly ok: true } };
export type _Err<E, T> = Result<E, T> & { readonly inner: { readonly ok: false } };

/** Makes an Option that has a value. */
export function Some<T>(value: T): Option<T> {
  return new OptionObject(options.Some(value));
}

/** The Option that has no value. Both `None` and `None()` work. */
export const None: Option<never> & (<T = never>() => Option<T>) = Object.setPrototypeOf(
  Object.assign(() => None, { inner: options.None }),
  OptionObject.prototype,
);

/** Makes a success. */
export function Ok<E = never, T = unknown>(value: T): Result<E, T> {
  return new ResultObject<E, T>(core.Ok(value));
}

/** Makes a failure. */
export function Err<E, T = never>(error: E): Result<E, T> {
  return new ResultObject<E, T>(core.Err(error));
}

/** Converts this library's Result to the runtime's. */
export function toResult<E, T>(result: Result<E, T>): core.Result<T, E> {
  return result.inner;
}

/** Converts the runtime's Result to this library's. */
export function fromResult<R extends core.Result<unknown>>(result: R): Result<core.ErrorOf<R>, core.ValueOf<R>> {
  return new ResultObject(result);
}

/** Converts this library's Option to the runtime's. */
export function toOption<T>(option: Option<T>): options.Option<T> {
  return option.inner;
}

/** Converts the runtime's Option to this library's. */
export function fromOption<O extends options.Option<unknown>>(option: O): Option<options.SomeOf<O>> {
  return option.some ? Some(option.value) : None;
}
