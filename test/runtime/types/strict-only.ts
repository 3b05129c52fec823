// What TypeScript can tell only with `strictNullChecks`.
import { fromNullable, Ok, safe, toTuple } from "result-migrate/runtime";
import type { Option, Result } from "result-migrate/runtime";
import { typeOf } from "./assert.js";
import type { A } from "./assert.js";

export function narrowsByTheFlag(result: Result<number, A>): void {
  if (result.ok) typeOf(result.value).is<number>();
  else typeOf(result.error).is<A>();

  const [ok, error, value] = toTuple(result);
  if (ok) typeOf(value).is<number>();
  else typeOf(error).is<A>();
}

export function tracksAbsence(name: string | null | undefined): Result<number> {
  typeOf(fromNullable(name)).is<Option<string>>();
  typeOf(safe(() => 1).unwrapOr(null)).is<number | null>();
  // @ts-expect-error A number is needed.
  return Ok();
}
