// result-migrate-ignore-file: this is the result-migrate runtime, version 3.

/** The outcome of something that can fail. Tell the two apart with `isOk()` or `isErr()`. */
export type Result<T, E = unknown> = Ok<T> | Err<E>;

/** A success, holding its value. */
export interface Ok<T> extends ResultMethods {
  readonly ok: true;
  readonly value: T;
}

/** A failure, holding its error. */
export interface Err<E> extends ResultMethods {
  readonly ok: false;
  readonly error: E;
}

/** The value type of a Result, or of a union of Results. */
export type ValueOf<R> = Extract<R, { ok: true; value: unknown }>["value"];

/** The error type of a Result, or of a union of Results. */
export type ErrorOf<R> = Extract<R, { ok: false; error: unknown }>["error"];

/**
 * What every Result can do. Each method takes its types from `this`, so that it has one signature even on a union
 * such as `Ok<number> | Err<A> | Err<B>`.
 */
export interface ResultMethods {
  /** Whether this is a success. Narrows in both branches. */
  isOk(): this is { readonly ok: true };

  /** Whether this is a failure. Narrows in both branches. */
  isErr(): this is { readonly ok: false };

  /** Transforms the value. An Err passes through. */
  map<R, U>(this: R, fn: (value: ValueOf<R>) => U): Result<U, ErrorOf<R>>;

  /** Transforms the error. An Ok passes through. */
  mapErr<R, F>(this: R, fn: (error: ErrorOf<R>) => F): Result<ValueOf<R>, F>;

  /** Continues with a step that can fail too. An Err passes through. */
  andThen<R, Next extends Result<unknown>>(
    this: R,
    fn: (value: ValueOf<R>) => Next,
  ): Result<ValueOf<Next>, ErrorOf<R> | ErrorOf<Next>>;

  /** Recovers with a step that can fail too. An Ok passes through. */
  orElse<R, Next extends Result<unknown>>(
    this: R,
    fn: (error: ErrorOf<R>) => Next,
  ): Result<ValueOf<R> | ValueOf<Next>, ErrorOf<Next>>;

  /** Removes one level from a Result whose value is a Result. */
  flatten<R extends Result<Result<unknown>>>(this: R): Result<ValueOf<ValueOf<R>>, ErrorOf<R> | ErrorOf<ValueOf<R>>>;

  /** Calls the handler that fits, and returns what it returns. */
  match<R, A, B>(this: R, handlers: { ok: (value: ValueOf<R>) => A; err: (error: ErrorOf<R>) => B }): A | B;

  /** Returns the value, or throws the error itself. */
  unwrap<R>(this: R): ValueOf<R>;

  /** Returns the value, or the fallback. */
  unwrapOr<R>(this: R, fallback: ValueOf<R>): ValueOf<R>;
  unwrapOr<R, U>(this: R, fallback: U): ValueOf<R> | U;

  /** Returns the value, or what `fn` makes of the error. */
  unwrapOrElse<R, U = never>(this: R, fn: (error: ErrorOf<R>) => ValueOf<R> | U): ValueOf<R> | U;
}

// A class declaration can be reassigned, so V8 checks it at each use. Constants make chained calls cheaper.
const OkResult = class<T> {
  readonly ok: true;
  readonly value: T;

  constructor(value: T) {
    this.ok = true;
    this.value = value;
  }
  isOk(): boolean {
    return true;
  }
  isErr(): boolean {
    return false;
  }
  map(fn: (value: T) => unknown): unknown {
    return new OkResult(fn(this.value));
  }
  mapErr(): this {
    return this;
  }
  andThen<Next>(fn: (value: T) => Next): Next {
    return fn(this.value);
  }
  orElse(): this {
    return this;
  }
  flatten(): T {
    return this.value;
  }
  match<A>(handlers: { ok: (value: T) => A }): A {
    return handlers.ok(this.value);
  }
  unwrap(): T {
    return this.value;
  }
  unwrapOr(): T {
    return this.value;
  }
  unwrapOrElse(): T {
    return this.value;
  }
};

const ErrResult = class<E> {
  readonly ok: false;
  readonly error: E;

  constructor(error: E) {
    this.ok = false;
    this.error = error;
  }
  isOk(): boolean {
    return false;
  }
  isErr(): boolean {
    return true;
  }
  map(): this {
    return this;
  }
  mapErr(fn: (error: E) => unknown): unknown {
    return new ErrResult(fn(this.error));
  }
  andThen(): this {
    return this;
  }
  orElse<Next>(fn: (error: E) => Next): Next {
    return fn(this.error);
  }
  flatten(): this {
    return this;
  }
  match<B>(handlers: { err: (error: E) => B }): B {
    return handlers.err(this.error);
  }
  unwrap(): never {
    throw this.error;
  }
  unwrapOr<U>(fallback: U): U {
    return fallback;
  }
  unwrapOrElse<U>(fn: (error: E) => U): U {
    return fn(this.error);
  }
};

/** One value, which may be left out where it can be `undefined`. Overloads would not infer in `promise.then(Ok)`. */
type OkArguments<T> =
  [value: T, ...ignored: unknown[]] | (undefined extends T ? [value?: ReturnType<() => void>] : never);

/** Makes a success. `Ok()` is an `Ok<void>`. */
export function Ok<T = void>(...args: OkArguments<T>): Ok<T>;
export function Ok(...args: unknown[]): unknown {
  return new OkResult(args[0]);
}

/** Makes a failure. The error is stored as it is, and no stack is captured. */
export function Err<E>(error: E): Err<E>;
export function Err(error: unknown): unknown {
  return new ErrResult(error);
}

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
  return new ErrResult(error);
}

/**
 * Calls `fn` now, and returns its value or what it throws. With `only`, other errors are thrown on.
 * A promise is not awaited: use `until` for that.
 */
export function safe<T, O extends Only = Only>(fn: () => T, only?: O): Result<T, Caught<O>>;
export function safe(fn: () => unknown, only?: unknown): unknown {
  try {
    return new OkResult(fn());
  } catch (error) {
    return caught(error, only);
  }
}

// Declared here so that the file also compiles where `lib` is ES5.
declare const Promise: {
  new (run: (resolve: (value: unknown) => void, reject: (error: unknown) => void) => void): Promise<unknown>;
  prototype: Promise<unknown>;
  resolve(value: unknown): Promise<unknown>;
  all(values: unknown): Promise<unknown[]>;
};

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
    return Promise.prototype.then.call(Promise.resolve(fn()), Ok, (error) => caught(error, only));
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

/** Returns the value, or throws the error itself. Suits `promise.then(unwrap)`. */
export function unwrap<R extends Result<unknown>>(result: R): ValueOf<R> {
  return result.unwrap();
}

/** Like `items.map(fn)`, where `fn` can fail. It stops at the first Err, and returns that. */
export function mapResults<T, R extends Result<unknown>>(
  items: readonly T[],
  fn: (item: T, index: number, items: T[]) => R,
): Result<ValueOf<R>[], ErrorOf<R>>;
export function mapResults(
  items: readonly unknown[],
  fn: (item: unknown, index: number, items: never) => Result<unknown>,
): unknown {
  let failure: unknown;
  try {
    // The array's own `map` keeps its holes and its class, and only an exception stops it.
    const values = items.map((item, index, all) => {
      const result = fn(item, index, all as never);
      if (result.ok) {
        return result.value;
      }
      failure = result;
      throw failure;
    });
    return Ok(values);
  } catch (thrown) {
    if (failure === undefined) {
      throw thrown;
    }
    return failure;
  }
}

/** Like `Promise.all`, over promises of Results. It settles with the Err or rejection that comes first in time. */
export function allResults<P extends readonly PromiseLike<Result<unknown>>[] | []>(
  promises: P,
): Promise<Result<{ -readonly [K in keyof P]: ValueOf<Awaited<P[K]>> }, ErrorOf<Awaited<P[number]>>>>;
export function allResults(promises: readonly PromiseLike<Result<unknown>>[]): unknown {
  return new Promise((resolve, reject) => {
    const values = promises.map((promise) =>
      promise.then((result) => (result.ok ? result.value : resolve(result)), reject),
    );
    Promise.all(values).then((all) => resolve(Ok(all)), reject);
  });
}
