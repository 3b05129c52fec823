import type { Observable } from "rxjs";
import { Err, None, Ok, Option, Result, Some } from "ts-results";
import type { OptionSomeType, ResultErrType, ResultOkType } from "ts-results";
import * as operators from "ts-results/rxjs-operators";
import { typeOf } from "../assert.js";
import type { A, B } from "../assert.js";

declare const first: Result<number, A>;
declare const second: Result<string, B>;

export function constructs(kind: number): Result<void, "closed"> {
  typeOf(new Ok(1)).is<Ok<number>>();
  typeOf(Err("closed").stack).is<string | undefined>();
  typeOf(Some.EMPTY).is<Some<void>>();
  if (kind === 0) return new Err("closed");
  return kind === 1 ? Err("closed") : Ok.EMPTY;
}

export function narrows(unknown: unknown, option: Option<number>): void {
  if (first.ok) typeOf(first.safeUnwrap()).is<number>();
  else typeOf(first.val).is<A>();
  if (first.err) typeOf(first.val).is<A>();
  if (first instanceof Ok) typeOf(first.val).is<number>();
  if (option.some) typeOf(option.val).is<number>();
  else typeOf(option).is<None>();
  if (Result.isResult<number, A>(unknown)) typeOf(unknown).is<Result<number, A>>();
  // @ts-expect-error It may be an Err.
  first.safeUnwrap();
}

export function chains(): Result<string, A | B> {
  typeOf(first.map((value) => value.toFixed())).is<Result<string, A>>();
  typeOf(first.mapErr((error) => error.a)).is<Result<number, number>>();
  typeOf(first.unwrapOr(null)).is<number | null>();
  typeOf(first.expect("why")).is<number>();
  typeOf(first.toOption().unwrap()).is<number>();
  return first.andThen((value) => Ok(value + 1)).andThen(() => second);
}

export function chainsOptions(option: Option<number>, a: A): Result<string, A> {
  return option
    .andThen((value) => (value > 0 ? Some(value) : None))
    .map((value) => value.toFixed())
    .toResult(a);
}

export function combines(list: Result<number, A>[], option: Option<number>): void {
  typeOf(Result.all(first, second)).is<Result<[number, string], A | B>>();
  typeOf(Result.all(...list)).is<Result<number[], A>>();
  typeOf(Result.any(first, second)).is<Result<number | string, [A, B]>>();
  typeOf(Result.wrap<number, A>(() => 1)).is<Result<number, A>>();
  typeOf(Result.wrapAsync(async () => 1)).is<Promise<Result<number, unknown>>>();
  typeOf(Option.all(option, Some("a"))).is<Option<[number, string]>>();
  typeOf(Option.any(option, Some("a"))).is<Option<number | string>>();
}

export function extracts(parts: [ResultOkType<typeof first>, ResultErrType<typeof first>, OptionSomeType<Some<B>>]) {
  typeOf(parts).is<[number, A, B]>();
}

export function streams(source: Observable<Result<number, A>>, inner: Observable<Result<string, B>>): void {
  typeOf(source.pipe(operators.resultMap((value) => [value]))).is<Observable<Result<number[], A>>>();
  typeOf(source.pipe(operators.resultMapErr((error) => error.a))).is<Observable<Result<number, number>>>();
  typeOf(source.pipe(operators.elseMap((error) => [error]))).is<Observable<number | A[]>>();
  typeOf(source.pipe(operators.resultMergeMap(() => inner))).is<Observable<Result<string, A | B>>>();
  typeOf(source.pipe(operators.resultSwitchMap((value) => [[value]]))).is<Observable<Result<number[], A>>>();
  typeOf(source.pipe(operators.filterResultOk())).is<Observable<number>>();
  typeOf(source.pipe(operators.filterResultErr())).is<Observable<A>>();
}
