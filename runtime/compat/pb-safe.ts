// Stands in for pb.safe.
import { Err, Ok } from "../core.js";
import type { ErrorOf, Result, ValueOf } from "../core.js";
import { settle } from "./settle.js";
import type { ByTiming } from "./settle.js";

// Users' declaration files need a name for it where they call `safe` in a generic function.
export type { ByTiming };

declare const unknownValue: unique symbol;

/** Takes the place of `unknown`, which would swallow the `Error` in a union. */
export interface Unknown {
  readonly [unknownValue]: true;
}

type OrError<T> = (0 extends 1 & T ? T : unknown extends T ? Unknown : T) | Error;
type AsError<E> = E extends Error ? E : Error;

/** Calls `callback`, sync or async, and returns its value or the Error that it throws. */
export function safe<T>(callback: () => T): ByTiming<T, OrError<Awaited<T>>, Promise<OrError<Awaited<T>>>>;
export function safe(callback: () => unknown): unknown {
  return settle(callback, fromResult);
}

/** Turns an Error into `undefined`, and returns anything else as it is. */
export function unwrap<T>(value: T): Exclude<T, Error> | undefined {
  return toResult(value).unwrapOr(undefined);
}

/** An Error with a `type` to tell it by. With `undefined` among the types, a plain Error fits too. */
export type ErrorADT<Type extends string | undefined> = Error &
  (undefined extends Type ? { type?: Type } : { type: Type });

/** Makes an Error with this `type`, which is also its message. */
export function ErrorADT<Type extends string | undefined>(type: Type, cause?: unknown): ErrorADT<Type>;
export function ErrorADT(type: string | undefined, cause?: unknown): Error {
  return Object.assign(new Error(type, cause === undefined ? {} : { cause }), { type });
}

/** Converts a value or an Error to a Result. */
export function toResult<T>(value: T): Result<Exclude<T, Error>, Extract<T, Error>>;
export function toResult(value: unknown): Result<unknown> {
  return value instanceof Error ? Err(value) : Ok(value);
}

/** Converts a Result to its value or an Error. An error that is no Error becomes the `cause` of one. */
export function fromResult<R extends Result<unknown>>(result: R): ValueOf<R> | AsError<ErrorOf<R>>;
export function fromResult(result: Result<unknown>): unknown {
  return result.unwrapOrElse((cause) =>
    cause instanceof Error ? cause : new Error("Failed with a value that is not an Error", { cause }),
  );
}
