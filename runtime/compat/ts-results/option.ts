/* eslint-disable @typescript-eslint/no-explicit-any -- code written for ts-results relies on these defaults */
import * as runtime from "../../option.js";
import { callable } from "../callable.js";
import { iterate, show } from "./contents.js";
import type { ItemOf } from "./contents.js";
import { Err, Ok } from "./result.js";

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

export type Some<T> = SomeImpl<T>;
export type None = NoneImpl;
export type Option<T> = Some<T> | None;
export type OptionSomeType<O> = O extends Some<infer T> ? T : never;
export type OptionSomeTypes<Options> = { [K in keyof Options]: OptionSomeType<Options[K]> };

/** Makes an Option that has a value, with or without `new`. */
export const Some = callable<typeof SomeImpl & (<T>(val: T) => Some<T>)>(SomeImpl);

/** The Option that has no value. */
export const None: None = Object.freeze(new NoneImpl());

/** Returns every value, or None if one is absent. */
function all<Options extends Option<any>[]>(...options: Options): Option<OptionSomeTypes<Options>>;
function all(...options: Option<unknown>[]): Option<unknown> {
  return fromOption(runtime.allSome(options.map(toOption)));
}

/** Returns the first Some, or None if there is none. */
function any<Options extends Option<any>[]>(...options: Options): Option<OptionSomeTypes<Options>[number]>;
function any(...options: Option<unknown>[]): Option<unknown> {
  return fromOption(runtime.anySome(options.map(toOption)));
}

/** Whether `value` is one of this library's Options. */
function isOption<T = any>(value: unknown): value is Option<T> {
  const candidate = value as Partial<Option<T>> | null | undefined;
  return typeof candidate?.none === "boolean" && typeof candidate.toResult === "function";
}

export const Option = { all, any, isOption };

/** Converts this library's Option to the runtime's. */
export function toOption<T = never>(option: Option<T>): runtime.Option<T> {
  return option.some ? runtime.Some(option.val) : runtime.None;
}

/** Converts the runtime's Option to this library's. */
export function fromOption<O extends runtime.Option<unknown>>(option: O): Option<runtime.SomeOf<O>> {
  return option.some ? new SomeImpl(option.value) : None;
}
