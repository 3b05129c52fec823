// Inside a generic function TypeScript leaves conditional types unresolved, so each signature here is a test.
import { Err, Ok, safe, until, unwrap } from "result-migrate/runtime";
import type { Result } from "result-migrate/runtime";

export const succeed = <T, E>(value: T): Result<T, E> => Ok(value);
export const fail = <T, E>(error: E): Result<T, E> => Err(error);
export const attempt = <T>(fn: () => T): Result<T> => safe(fn);
export const attemptLater = <T>(fn: () => Promise<T>): Promise<Result<T>> => until(fn);
export const attemptOnly = <T, E>(fn: () => T, is: (error: unknown) => error is E): Result<T, E> => safe(fn, is);
export const attemptOrNull = <T>(fn: () => T): T | null => safe(fn).unwrapOr(null);

export const map = <T, U, E>(result: Result<T, E>, fn: (value: T) => U): Result<U, E> => result.map(fn);
export const mapErr = <T, E, F>(result: Result<T, E>, fn: (error: E) => F): Result<T, F> => result.mapErr(fn);
export const flatten = <T, E, F>(result: Result<Result<T, E>, F>): Result<T, E | F> => result.flatten();
export const value = <T, E>(result: Result<T, E>): T => result.unwrap();
export const valueOr = <T, E>(result: Result<T, E>, fallback: T): T => result.unwrapOr(fallback);
export const valueOrElse = <T, E>(result: Result<T, E>, fn: (error: E) => T): T => result.unwrapOrElse(fn);
export const valueLater = <T, E>(result: Promise<Result<T, E>>): Promise<T> => result.then(unwrap);
export const either = <T, E>(result: Result<T, E>): T | E => result.match({ ok: (item) => item, err: (item) => item });

export function andThen<T, U, E, F>(result: Result<T, E>, fn: (value: T) => Result<U, F>): Result<U, E | F> {
  return result.andThen(fn);
}

export function orElse<T, U, E, F>(result: Result<T, E>, fn: (error: E) => Result<U, F>): Result<T | U, F> {
  return result.orElse(fn);
}

export function passesAnErrUp<T, E>(result: Result<T, E>): Result<T[], E> {
  if (result.isErr()) return result;
  return Ok([result.value]);
}

export async function handles<T extends { id: string }>(load: () => Promise<T>): Promise<string> {
  const result = await until(() => load());
  return result.isOk() ? result.value.id : String(result.error);
}

export function keepsTheParametersApart<T, E>(result: Result<T, E>): E {
  // @ts-expect-error The value is no error.
  return result.unwrap();
}
