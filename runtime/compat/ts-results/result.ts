/* eslint-disable @typescript-eslint/no-explicit-any -- code written for ts-results relies on these defaults */
import * as combine from "../../combine.js";
import * as core from "../../core.js";
import { callable } from "../callable.js";
import { iterate, show } from "./contents.js";
import type { ItemOf } from "./contents.js";
import { None, Some } from "./option.js";
import type { Option } from "./option.js";

// A method that ignores its argument takes `unknown`, so that a call on `Ok | Err` is typed by the other class.

/** A success. `val` is its value. */
export class OkImpl<T> {
  static readonly EMPTY: Ok<void> = new OkImpl<void>(undefined);
  readonly ok = true;
  readonly err = false;
  readonly val: T;

  constructor(val: T) {
    this.val = val;
  }
  [Symbol.iterator](): Iterator<ItemOf<T>> {
    return iterate(this.val);
  }
  unwrap(): T {
    return this.val;
  }
  /** Like `unwrap`, but compiles only where the Result is known to be an Ok. */
  safeUnwrap(): T {
    return this.val;
  }
  unwrapOr(fallback: unknown): T;
  unwrapOr(): T {
    return this.val;
  }
  /** @deprecated Use `unwrapOr`. */
  else(fallback: unknown): T {
    return this.unwrapOr(fallback);
  }
  expect(message: string): T;
  expect(): T {
    return this.val;
  }
  expectErr(message: string): never {
    throw new Error(message, { cause: this.val });
  }
  map<U>(fn: (val: T) => U): Ok<U> {
    return new OkImpl(fn(this.val));
  }
  mapErr(fn: unknown): Ok<T>;
  mapErr(): Ok<T> {
    return this;
  }
  andThen<U>(fn: (val: T) => Ok<U>): Ok<U>;
  andThen<F>(fn: (val: T) => Err<F>): Result<T, F>;
  andThen<U, F>(fn: (val: T) => Result<U, F>): Result<U, F>;
  andThen(fn: (val: T) => unknown): unknown {
    return fn(this.val);
  }
  toOption(): Option<T> {
    return Some(this.val);
  }
  toString(): string {
    return `Ok(${show(this.val)})`;
  }
}

/** A failure. `val` is its error. Unlike the runtime's Err, it records where it was made. */
export class ErrImpl<E> {
  static readonly EMPTY: Err<void> = new ErrImpl<void>(undefined);
  readonly ok = false;
  readonly err = true;
  readonly val: E;
  private readonly frames!: string;

  constructor(val: E) {
    this.val = val;
    const lines = (new Error().stack ?? "").split("\n").slice(2);
    const frames = lines.slice(lines[0]?.includes("callable.") ? 1 : 0).join("\n");
    // Not enumerable, so that equal errors compare equal wherever they were made.
    Object.defineProperty(this, "frames", { value: frames, enumerable: false });
  }
  get stack(): string | undefined {
    return `${this.toString()}\n${this.frames}`;
  }
  [Symbol.iterator](): Iterator<never> {
    return iterate(undefined);
  }
  unwrap(): never {
    throw new Error(`Tried to unwrap Error: ${show(this.val)}\n${this.frames}`, { cause: this.val });
  }
  unwrapOr<U>(fallback: U): U {
    return fallback;
  }
  /** @deprecated Use `unwrapOr`. */
  else<U>(fallback: U): U {
    return fallback;
  }
  expect(message: string): never {
    throw new Error(`${message} - Error: ${show(this.val)}\n${this.frames}`, { cause: this.val });
  }
  expectErr(message: string): E;
  expectErr(): E {
    return this.val;
  }
  map(fn: unknown): Err<E>;
  map(): Err<E> {
    return this;
  }
  mapErr<F>(fn: (val: E) => F): Err<F> {
    return new ErrImpl(fn(this.val));
  }
  andThen(fn: unknown): Err<E>;
  andThen(): Err<E> {
    return this;
  }
  toOption(): Option<never> {
    return None;
  }
  toString(): string {
    return `Err(${show(this.val)})`;
  }
}

export type Ok<T> = OkImpl<T>;
export type Err<E> = ErrImpl<E>;
export type Result<T, E> = Ok<T> | Err<E>;
export type ResultOkType<R> = R extends Ok<infer T> ? T : never;
export type ResultErrType<R> = R extends Err<infer E> ? E : never;
export type ResultOkTypes<Results> = { [K in keyof Results]: ResultOkType<Results[K]> };
export type ResultErrTypes<Results> = { [K in keyof Results]: ResultErrType<Results[K]> };

/** Makes a success, with or without `new`. */
export const Ok = callable<typeof OkImpl & (<T>(val: T) => Ok<T>)>(OkImpl);

/** Makes a failure, with or without `new`. */
export const Err = callable<typeof ErrImpl & (<E>(val: E) => Err<E>)>(ErrImpl);

/** Returns every value, or else the first Err. */
function all<Results extends Result<any, any>[]>(
  ...results: Results
): Result<ResultOkTypes<Results>, ResultErrTypes<Results>[number]>;
function all(...results: Result<unknown, unknown>[]): Result<unknown, unknown> {
  // The Err itself is returned, since a new one would lose its stack.
  return results.find((result) => result.err) ?? fromResult(combine.all(results.map(toResult)));
}

/** Returns the first Ok, or else every error. */
function any<Results extends Result<any, any>[]>(
  ...results: Results
): Result<ResultOkTypes<Results>[number], ResultErrTypes<Results>>;
function any(...results: Result<unknown, unknown>[]): Result<unknown, unknown> {
  return fromResult(combine.any(results.map(toResult)));
}

/** Calls `fn`, and returns its value or what it throws. */
function wrap<T, E = unknown>(fn: () => T): Result<T, E> {
  return fromResult(core.safe(fn)) as Result<T, E>;
}

/** Awaits `fn()`, and resolves to its value or to what it throws. */
function wrapAsync<T, E = unknown>(fn: () => Promise<T>): Promise<Result<T, E>> {
  return core.until(fn).then(fromResult) as Promise<Result<T, E>>;
}

/** Whether `value` is one of this library's Results. */
function isResult<T = any, E = any>(value: unknown): value is Result<T, E> {
  const candidate = value as Partial<Result<T, E>> | null | undefined;
  return typeof candidate?.err === "boolean" && typeof candidate.mapErr === "function";
}

export const Result = { all, any, wrap, wrapAsync, isResult };

/** Converts this library's Result to the runtime's. */
export function toResult<R extends Result<unknown, unknown>>(result: R): core.Result<ResultOkType<R>, ResultErrType<R>>;
export function toResult(result: Result<unknown, unknown>): core.Result<unknown> {
  return result.ok ? core.Ok(result.val) : core.Err(result.val);
}

/** Converts the runtime's Result to this library's. */
export function fromResult<R extends core.Result<unknown>>(result: R): Result<core.ValueOf<R>, core.ErrorOf<R>> {
  return result.ok ? new OkImpl(result.value) : new ErrImpl(result.error);
}
