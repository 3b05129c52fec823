// The four classes share a file because they make each other: `toOption` and `toResult`.
import { callable } from "../callable.js";
import { iterate, show } from "./contents.js";
import type { ItemOf } from "./contents.js";

export type Ok<T> = OkImpl<T>;
export type Err<E> = ErrImpl<E>;
export type Result<T, E> = Ok<T> | Err<E>;
export type Some<T> = SomeImpl<T>;
export type None = NoneImpl;
export type Option<T> = Some<T> | None;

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

/** A value that is present, in `val`. */
class SomeImpl<T> {
  static readonly EMPTY: Some<void> = new SomeImpl<void>(undefined);
  readonly some = true;
  readonly none = false;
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
  /** Like `unwrap`, but compiles only where the Option is known to be a Some. */
  safeUnwrap(): T {
    return this.val;
  }
  unwrapOr(fallback: unknown): T;
  unwrapOr(): T {
    return this.val;
  }
  expect(message: string): T;
  expect(): T {
    return this.val;
  }
  map<U>(fn: (val: T) => U): Some<U> {
    return new SomeImpl(fn(this.val));
  }
  andThen<U>(fn: (val: T) => Option<U>): Option<U> {
    return fn(this.val);
  }
  toResult<E>(error: E): Ok<T>;
  toResult(): Ok<T> {
    return Ok(this.val);
  }
  toString(): string {
    return `Some(${show(this.val)})`;
  }
}

/** No value. */
class NoneImpl {
  readonly some = false;
  readonly none = true;

  [Symbol.iterator](): Iterator<never> {
    return iterate(undefined);
  }
  unwrap(): never {
    return this.expect("Tried to unwrap None");
  }
  unwrapOr<U>(fallback: U): U {
    return fallback;
  }
  expect(message: string): never {
    throw new Error(message);
  }
  map<U>(fn: unknown | ((val: never) => U)): None;
  map(): None {
    return this;
  }
  andThen<U>(fn: unknown | ((val: never) => Option<U>)): None;
  andThen(): None {
    return this;
  }
  toResult<E>(error: E): Err<E> {
    return Err(error);
  }
  toString(): string {
    return "None";
  }
}

/** Makes a success, with or without `new`. */
export const Ok = callable<typeof OkImpl & (<T>(val: T) => Ok<T>)>(OkImpl);

/** Makes a failure, with or without `new`. */
export const Err = callable<typeof ErrImpl & (<E>(val: E) => Err<E>)>(ErrImpl);

/** Makes an Option that has a value, with or without `new`. */
export const Some = callable<typeof SomeImpl & (<T>(val: T) => Some<T>)>(SomeImpl);

/** The Option that has no value. */
export const None: None = Object.freeze(new NoneImpl());
