// With `declaration` on, each inferred type here must have a name that a user's package can import.
import { safe as orError } from "result-migrate/compat/pb-safe";
import { safe as toTuple } from "result-migrate/compat/safe-wrapper";
import { all, collect, Err, Ok, pipe, serialize, TaggedError, wrap } from "result-migrate/runtime";
import type { Result } from "result-migrate/runtime";

export class NotFound extends TaggedError("NotFound")<{ id: number }> {}

export const find = pipe(
  (id: number) => Ok(id),
  async (id) => (id > 0 ? Ok("name") : Err(new NotFound({ id }))),
);
export const collected = collect({ find });
export const stored = serialize(Ok(1));

export const wrapped = <T>(fn: () => T) => wrap(fn, [NotFound]);
export const both = <T, E>(result: Result<T, E>) => all([result, result]);
export const listed = <T, E>(fn: () => Result<T, E>) => pipe(fn, (value) => Ok([value]));
export const valueOrError = <T>(fn: () => T) => orError(fn);
export const tuple = <T>(fn: () => T) => toTuple(fn);
