import { Err, Ok } from "./core.js";
import type { Result, ValueOf } from "./core.js";

/** A value that may be absent. Tell the two cases apart with `isSome()` or `isNone()`. */
export type Option<T> = Some<T> | None;

/** A value that is present. It may itself be `null` or `undefined`. */
export interface Some<T> extends OptionMethods {
  readonly some: true;
  readonly value: T;
}

/** No value. */
export interface None extends OptionMethods {
  readonly some: false;
}

/** The value type of an Option, or of a union of Options. */
export type SomeOf<O> = Extract<O, { some: true; value: unknown }>["value"];

/** What every Option can do. As with Results, each method takes its types from `this`. */
export interface OptionMethods {
  /** Whether there is a value. Narrows in both branches. */
  isSome(): this is { readonly some: true };

  /** Whether there is no value. Narrows in both branches. */
  isNone(): this is { readonly some: false };

  /** Whether there is a value, and it passes the test. */
  isSomeAnd<O>(this: O, test: (value: SomeOf<O>) => boolean): boolean;

  /** Whether there is a value, and it is `===` to this one. */
  contains<O>(this: O, value: SomeOf<O>): boolean;

  /** Transforms the value. */
  map<O, U>(this: O, fn: (value: SomeOf<O>) => U): Option<U>;

  /** Keeps the value only if it passes the test. */
  filter<O, U extends SomeOf<O>>(this: O, test: (value: SomeOf<O>) => value is U): Option<U>;
  filter<O>(this: O, test: (value: SomeOf<O>) => boolean): Option<SomeOf<O>>;

  /** Returns `other` if there is a value, and None if not. */
  and<Other extends Option<unknown>>(other: Other): Option<SomeOf<Other>>;

  /** Continues with a step that may have no value either. */
  andThen<O, Next extends Option<unknown>>(this: O, fn: (value: SomeOf<O>) => Next): Option<SomeOf<Next>>;

  /** Returns this Option if it has a value, and `other` if not. */
  or<O, Other extends Option<unknown>>(this: O, other: Other): Option<SomeOf<O> | SomeOf<Other>>;

  /** Returns this Option if it has a value, and what `fn` returns if not. */
  orElse<O, Next extends Option<unknown>>(this: O, fn: () => Next): Option<SomeOf<O> | SomeOf<Next>>;

  /** Removes one level from an Option whose value is an Option. */
  flatten<O extends Option<Option<unknown>>>(this: O): Option<SomeOf<SomeOf<O>>>;

  /** Calls the handler that fits, and returns what it returns. */
  match<O, A, B>(this: O, handlers: { some: (value: SomeOf<O>) => A; none: () => B }): A | B;

  /** Returns the value, or throws an Error with this message. */
  expect<O>(this: O, message: string): SomeOf<O>;

  /** Returns the value, or throws an Error. */
  unwrap<O>(this: O): SomeOf<O>;

  /** Returns the value, or the fallback. */
  unwrapOr<O>(this: O, fallback: SomeOf<O>): SomeOf<O>;
  unwrapOr<O, U>(this: O, fallback: U): SomeOf<O> | U;

  /** Returns the value, or what `fn` returns. */
  unwrapOrElse<O, U = never>(this: O, fn: () => SomeOf<O> | U): SomeOf<O> | U;

  /** Returns `[value]` or `[]`. */
  toArray<O>(this: O): SomeOf<O>[];

  /** Returns the value as an Ok, or this error as an Err. */
  toResult<O, E>(this: O, error: E): Result<SomeOf<O>, E>;
}

class OptionObject {
  readonly some: boolean;
  readonly value?: unknown;

  constructor(some: boolean, value?: unknown) {
    this.some = some;
    if (some) this.value = value;
  }
  isSome(): boolean {
    return this.some;
  }
  isNone(): boolean {
    return !this.some;
  }
  isSomeAnd(test: (value: unknown) => boolean): boolean {
    return this.some && test(this.value);
  }
  contains(value: unknown): boolean {
    return this.some && this.value === value;
  }
  map(fn: (value: unknown) => unknown): unknown {
    return this.some ? Some(fn(this.value)) : this;
  }
  filter(test: (value: unknown) => boolean): unknown {
    return this.isSomeAnd(test) ? this : None;
  }
  and(other: unknown): unknown {
    return this.some ? other : this;
  }
  andThen(fn: (value: unknown) => unknown): unknown {
    return this.some ? fn(this.value) : this;
  }
  or(other: unknown): unknown {
    return this.some ? this : other;
  }
  orElse(fn: () => unknown): unknown {
    return this.some ? this : fn();
  }
  flatten(): unknown {
    return this.some ? this.value : this;
  }
  match(handlers: { some: (value: unknown) => unknown; none: () => unknown }): unknown {
    return this.some ? handlers.some(this.value) : handlers.none();
  }
  expect(message: string): unknown {
    if (this.some) return this.value;
    throw new Error(message);
  }
  unwrap(): unknown {
    return this.expect("Expected a Some, but got None");
  }
  unwrapOr(fallback: unknown): unknown {
    return this.some ? this.value : fallback;
  }
  unwrapOrElse(fn: () => unknown): unknown {
    return this.some ? this.value : fn();
  }
  toArray(): unknown[] {
    return this.some ? [this.value] : [];
  }
  toResult(error: unknown): Result<unknown> {
    return this.some ? Ok(this.value) : Err(error);
  }
}

/** Makes an Option that has a value. */
export function Some<T>(value: T): Some<T> {
  return new OptionObject(true, value) as unknown as Some<T>;
}

/** The Option that has no value. */
export const None = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ new OptionObject(false)) as unknown as None;

/** Whether `value` is an Option, made by any copy of the runtime. */
export function isOption(value: unknown): value is Option<unknown> {
  const candidate = value as Partial<Option<unknown>> | null | undefined;
  return typeof candidate?.some === "boolean" && typeof candidate.isSome === "function";
}

/** Turns `null` and `undefined` into None, and anything else into a Some. */
export function fromNullable<T>(value: T): Option<NonNullable<T>> {
  return value === null || value === undefined ? None : Some(value);
}

/** Keeps the value of a Result, and drops its error. */
export function toOption<R extends Result<unknown>>(result: R): Option<ValueOf<R>> {
  return result.ok ? Some(result.value) : None;
}

/** Returns every value, or None if one is absent. A tuple keeps its types. */
export function allSome<Options extends readonly Option<unknown>[] | []>(
  options: Options,
): Option<{ -readonly [K in keyof Options]: SomeOf<Options[K]> }>;
export function allSome(options: readonly Option<unknown>[]): Option<unknown> {
  return options.every((option) => option.some) ? Some(options.map((option) => option.value)) : None;
}

/** Returns the first Some, or None if there is none. */
export function anySome<Options extends readonly Option<unknown>[]>(options: Options): Option<SomeOf<Options[number]>>;
export function anySome(options: readonly Option<unknown>[]): Option<unknown> {
  return options.find((option) => option.some) ?? None;
}
