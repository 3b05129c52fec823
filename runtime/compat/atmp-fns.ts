// Stands in for atmp-fns.
import { chain, collect as collectResults } from "../compose.js";
import type { SharedArguments } from "../compose.js";
import * as core from "../core.js";
import { wrapAsync } from "../wrap.js";

/** What is known of one failure. `exception` is the thrown value. */
export type ErrorWithMessage = { message: string; exception?: unknown; cause?: unknown };
export type Success<T> = [T, null];
export type Error = [null, ErrorWithMessage[]];
export type Result<T> = Success<T> | Error;

type AnyFunction = (...args: never[]) => unknown;

/** The function `Fn`, resolving to a Result instead of throwing. */
export type Attempt<Fn extends AnyFunction = (...args: never[]) => unknown> = (
  ...args: Parameters<Fn>
) => Promise<Result<Awaited<ReturnType<Fn>>>>;

type AnyAttempt = (...args: never[]) => Promise<Result<unknown>>;
type LooseAttempt = (...args: unknown[]) => Promise<Result<unknown>>;
type DataOf<A> = A extends AnyAttempt ? Extract<Awaited<ReturnType<A>>, Success<unknown>>[0] : never;
type LastOf<Items> = Items extends [...unknown[], infer Item] ? Item : never;
type Step = (...args: unknown[]) => core.Result<unknown> | PromiseLike<core.Result<unknown>>;

/** Wraps a sync or async function so that it resolves to `[data, null]` or `[null, errors]`. */
export function atmp<Args extends unknown[], T>(
  fn: (...args: Args) => T,
): (...args: Args) => Promise<Result<Awaited<T>>> {
  const wrapped = wrapAsync(fn);
  return async (...args) => fromResult((await wrapped(...args)).mapErr((exception) => [describe(exception)]));
}

/** Feeds each attempt the data of the one before, and stops at the first failure. */
export function pipe<Attempts extends [AnyAttempt, ...AnyAttempt[]]>(
  ...attempts: Attempts
): (...args: Parameters<Attempts[0]>) => Promise<Result<DataOf<LastOf<Attempts>>>>;
export function pipe(...attempts: LooseAttempt[]): LooseAttempt {
  return toAttempt(chain(attempts.map(toStep), (values) => values.pop()));
}

/** Like `pipe`, but keeps the data of every attempt, as a tuple. */
export function sequence<Attempts extends [AnyAttempt, ...AnyAttempt[]]>(
  ...attempts: Attempts
): (...args: Parameters<Attempts[0]>) => Promise<Result<{ [K in keyof Attempts]: DataOf<Attempts[K]> }>>;
export function sequence(...attempts: LooseAttempt[]): LooseAttempt {
  return toAttempt(chain(attempts.map(toStep), (values) => values));
}

/** Starts every attempt with the same arguments, and gathers all the data or all the errors. */
export function collect<Attempts extends Record<keyof Attempts, AnyAttempt>>(
  attempts: Attempts,
): (
  ...args: SharedArguments<Attempts[keyof Attempts]>
) => Promise<Result<{ [K in keyof Attempts]: DataOf<Attempts[K]> }>>;
export function collect(attempts: Record<string, LooseAttempt>): LooseAttempt {
  const run = collectResults(Object.fromEntries(Object.entries(attempts).map(([key, each]) => [key, toStep(each)])));
  return toAttempt(async (...args) => (await run(...args)).mapErr((errorLists) => errorLists.flat()));
}

/** Transforms the data of an attempt. If `mapper` throws, the attempt fails. */
export function map<Args extends unknown[], T, U>(
  attempt: (...args: Args) => Promise<Result<T>>,
  mapper: (data: T) => U,
): (...args: Args) => Promise<Result<Awaited<U>>> {
  return async (...args) => {
    const result = toResult(await attempt(...args));
    return result.isOk() ? atmp(mapper)(result.value) : [null, result.error];
  };
}

/** Transforms each error of an attempt. If `mapper` throws, the attempt fails with that instead. */
export function mapError<Args extends unknown[], T>(
  attempt: (...args: Args) => Promise<Result<T>>,
  mapper: (error: ErrorWithMessage) => ErrorWithMessage,
): (...args: Args) => Promise<Result<T>> {
  return async (...args) => {
    const result = toResult(await attempt(...args));
    if (result.isOk()) return [result.value, null];
    const mapped = core.safe(() => result.error.map((error) => mapper(error)));
    return [null, mapped.unwrapOrElse((exception) => [describe(exception)])];
  };
}

/** Converts `[data, errors]` to a Result. */
export function toResult<T>([data, errors]: Result<T>): core.Result<T, ErrorWithMessage[]> {
  return errors === null ? core.Ok(data) : core.Err(errors);
}

/** Converts a Result to `[data, errors]`. An error that is not a list of such errors becomes a list of one. */
export function fromResult<R extends core.Result<unknown>>(result: R): Result<core.ValueOf<R>> {
  if (result.ok) return [result.value, null];
  const { error } = result;
  return [null, Array.isArray(error) && error.every(hasMessage) ? error : [describe(error)]];
}

function toStep(attempt: LooseAttempt): (...args: unknown[]) => Promise<core.Result<unknown>> {
  return async (...args) => toResult(await attempt(...args));
}

function toAttempt(step: Step): LooseAttempt {
  return async (...args) => fromResult(await step(...args));
}

function hasMessage(value: unknown): value is ErrorWithMessage {
  return typeof (value as Partial<ErrorWithMessage> | null | undefined)?.message === "string";
}

function describe(exception: unknown): ErrorWithMessage {
  if (!hasMessage(exception)) return { message: core.safe(() => String(exception)).unwrapOr(""), exception };
  const { message, cause } = exception;
  return cause === undefined ? { message, exception } : { message, exception, cause };
}
