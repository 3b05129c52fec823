// Stands in for @geronimus/try.
import { Err, Ok, safe } from "../core.js";
import type { ErrorOf, Result, ValueOf } from "../core.js";
import { callable } from "./callable.js";

class SuccessObject<T> {
  readonly isSuccess = true;
  readonly isFailure = false;
  readonly result!: T;

  constructor(result: T) {
    if (result !== undefined) this.result = result;
  }
}

class FailureObject<E> {
  readonly isSuccess = false;
  readonly isFailure = true;
  readonly error: E;

  constructor(error: E) {
    this.error = error;
  }
}

export type Success<T = unknown> = SuccessObject<T>;
export type Failure<E = Error> = FailureObject<E>;
export type Try<T = unknown, E = Error> = Success<T> | Failure<E>;

/** Makes a success, with or without `new`. */
export const Success = callable<{
  <T = undefined>(result?: T): Success<T>;
  new <T = undefined>(result?: T): Success<T>;
  prototype: Success;
}>(SuccessObject);

/** Makes a failure, with or without `new`. */
export const Failure = callable<{
  <E>(error: E): Failure<E>;
  new <E>(error: E): Failure<E>;
  prototype: Failure<unknown>;
}>(FailureObject);

/** Calls `operation`, and returns its value as a Success or what it throws as a Failure. */
export function Try<T>(operation: () => T): Try<T> {
  return fromResult(safe(operation)) as Try<T>;
}

// An array literal cannot type each operation's parameter from the one before, and `unknown` would refuse real code.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Operation = (previous: any) => unknown;
type FinalResult<Operations> = Operations extends readonly [...unknown[], (previous: never) => infer T]
  ? Exclude<T, Failure<unknown>>
  : unknown;

/** Feeds each operation the result of the one before, until one throws or returns a Failure. */
export function TryAll<Operations extends readonly Operation[] | []>(
  operations: Operations,
): Try<FinalResult<Operations>>;
export function TryAll(operations: readonly Operation[]): Try<unknown, unknown> {
  let previous: unknown;
  for (const operation of operations) {
    const result = safe(() => operation(previous));
    if (result.isErr()) return Failure(result.error);
    if (isFailure(result.value)) return result.value;
    previous = result.value;
  }
  return Success(previous);
}

// By shape, so that a Failure from the CommonJS build is one in the ESM build too.
function isFailure(value: unknown): value is Failure<unknown> {
  const candidate = value as Partial<Failure<unknown>> | null | undefined;
  return candidate?.isFailure === true && candidate.isSuccess === false;
}

/** Converts a Success or a Failure to a Result. */
export function toResult<T = never, E = never>(outcome: Try<T, E>): Result<T, E> {
  return outcome.isSuccess ? Ok(outcome.result) : Err(outcome.error);
}

/** Converts a Result to a Success or a Failure. */
export function fromResult<R extends Result<unknown>>(result: R): Try<ValueOf<R>, ErrorOf<R>> {
  return result.ok ? Success(result.value) : Failure(result.error);
}
