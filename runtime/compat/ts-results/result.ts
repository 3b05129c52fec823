/* eslint-disable @typescript-eslint/no-explicit-any -- code written for ts-results relies on these defaults */
import * as combine from "../../combine.js";
import * as core from "../../core.js";
import { Err, ErrImpl, Ok, OkImpl } from "./variants.js";
import type * as variants from "./variants.js";

export { Err, ErrImpl, Ok, OkImpl };

export type Result<T, E> = variants.Result<T, E>;
export type ResultOkType<R> = R extends Ok<infer T> ? T : never;
export type ResultErrType<R> = R extends Err<infer E> ? E : never;
export type ResultOkTypes<Results> = { [K in keyof Results]: ResultOkType<Results[K]> };
export type ResultErrTypes<Results> = { [K in keyof Results]: ResultErrType<Results[K]> };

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
