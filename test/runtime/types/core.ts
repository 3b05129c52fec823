import { Err, hasCode, Ok, safe, until, unwrap } from "result-migrate/runtime";
import type { ErrorOf, Result, ValueOf } from "result-migrate/runtime";
import { typeOf } from "./assert.js";
import type { A, B } from "./assert.js";

declare const a: A;
declare const b: B;
declare const union: Ok<number> | Err<A> | Err<B>;

export function constructors(): void {
  typeOf(Ok(1)).is<Ok<number>>();
  typeOf(Ok()).is<Ok<void>>();
  typeOf(Err(a)).is<Err<A>>();
  typeOf(Promise.resolve(1).then(Ok)).is<Promise<Ok<number>>>();
  typeOf([1].map(Ok)).is<Ok<number>[]>();
  // @ts-expect-error The helper itself tells types apart.
  typeOf(Ok(1)).is<Ok<string>>();
}

export function literalsFollowTheSignature(kind: number): Result<{ mode: "read" | "write" }, "closed"> {
  // @ts-expect-error The value is of the wrong type.
  if (kind === 0) return Ok("read");
  // @ts-expect-error The error is of the wrong type.
  if (kind === 1) return Err("open");
  return kind === 2 ? Ok({ mode: "read" }) : Err("closed");
}

export async function emptySuccess(): Promise<Result<void, A>> {
  return Ok();
}

export async function wrappers(later: Promise<string>, thenable: PromiseLike<number>): Promise<void> {
  typeOf(safe(() => 1)).is<Result<number>>();
  typeOf(safe(() => later)).is<Result<Promise<string>>>();
  typeOf(until(() => later)).is<Promise<Result<string>>>();
  typeOf(await until(() => thenable)).is<Result<number>>();
  typeOf(await until(() => Date.now())).is<Result<number>>();
  typeOf(await until(() => (Date.now() ? later : thenable))).is<Result<string | number>>();
  typeOf(safe(() => union).flatten()).is<Result<number>>();
  // @ts-expect-error A promise is not a function: what made it could have thrown already.
  await until(later);
}

class Missing extends Error {}
class Locked extends Error {}
class Sealed extends Error {
  readonly seal = 1;
  private constructor() {
    super();
  }
}
declare const Made: new (reason: string) => B;
declare function isA(error: unknown): error is A;

export async function selectiveWrappers(later: Promise<string>, tasks: (() => number)[]): Promise<void> {
  typeOf(safe(() => 1, [RangeError])).is<Result<number, RangeError>>();
  typeOf(safe(() => 1, [Missing, Locked])).is<Result<number, Missing | Locked>>();
  typeOf(safe(() => 1, [Sealed, Made])).is<Result<number, Sealed | B>>();
  typeOf(await until(() => later, [Sealed])).is<Result<string, Sealed>>();
  typeOf(await until(() => later, isA)).is<Result<string, A>>();
  typeOf(
    await until(
      () => later,
      (error): error is A => isA(error),
    ),
  ).is<Result<string, A>>();
  typeOf(
    await until(
      () => later,
      (error) => String(error) === "late",
    ),
  ).is<Result<string>>();
  typeOf(safe(() => 1, hasCode("ENOENT", 404))).is<Result<number, { readonly code: "ENOENT" | 404 }>>();
  typeOf(safe(() => union, [Sealed]).flatten()).is<Result<number, A | B | Sealed>>();
  typeOf(safe<number>(() => 1)).is<Result<number>>();
  typeOf(tasks.map(safe)).is<Result<number>[]>();
  await Promise.all(tasks.map(until));
  // @ts-expect-error A class goes in a list.
  safe(() => 1, RangeError);
}

export function narrowing(): void {
  if (union.isOk()) typeOf(union.value).is<number>();
  else typeOf(union.error).is<A | B>();

  if (union.isErr()) typeOf(union.error).is<A | B>();
  else typeOf(union.value).is<number>();

  // @ts-expect-error There may be no value.
  typeOf(union.value);
  // @ts-expect-error There may be no error.
  typeOf(union.error);
}

export function methodsOnAUnion(next: Result<string, "next">, nested: Result<Result<string, A>, B>): void {
  typeOf(union.map((value) => value.toFixed())).is<Result<string, A | B>>();
  typeOf(union.mapErr((error) => error.tag)).is<Result<number, "A" | "B">>();
  typeOf(union.andThen(() => next)).is<Result<string, A | B | "next">>();
  typeOf(union.andThen((value) => (value > 0 ? Ok([value]) : Err(b)))).is<Result<number[], A | B>>();
  typeOf(union.orElse(() => next)).is<Result<number | string, "next">>();
  typeOf(nested.flatten()).is<Result<string, A | B>>();
  typeOf(union.match({ ok: (value) => [value], err: (error) => error })).is<number[] | A | B>();
  typeOf(union.unwrap()).is<number>();
  typeOf(union.unwrapOr(0)).is<number>();
  typeOf(union.unwrapOr(a)).is<number | A>();
  typeOf(union.unwrapOrElse((error) => error)).is<number | A | B>();
  typeOf(unwrap(union)).is<number>();
  typeOf(Promise.resolve(union).then(unwrap)).is<Promise<number>>();
  // @ts-expect-error Only a nested Result can be flattened.
  union.flatten();
  // @ts-expect-error A step must return a Result.
  union.andThen((value) => value);
  // @ts-expect-error Both handlers are needed.
  union.match({ ok: (value) => value });
}

export function fallbacksAreTypedByTheValue(mode: Result<"read" | "write">, names: Result<string[]>): void {
  typeOf(mode.unwrapOr("read")).is<"read" | "write">();
  typeOf(names.unwrapOr([])).is<string[]>();
}

function inferred(kind: number) {
  if (kind === 0) return Err(a);
  if (kind === 1) return Err(b);
  return Ok(kind);
}

export function inferredReturnTypes(value: ValueOf<typeof union>, error: ErrorOf<typeof union>): void {
  typeOf(inferred(1).map(String)).is<Result<string, A | B>>();
  typeOf(value).is<number>();
  typeOf(error).is<A | B>();
}

export function passesAnErrUp(result: Result<number, A>): Result<string, A | B> {
  if (result.isErr()) return result;
  return Ok(result.value.toFixed());
}
