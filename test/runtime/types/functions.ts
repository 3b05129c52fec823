import { collect, Err, gen, matchTag, Ok, orReturn, pipe, sequence } from "result-migrate/runtime";
import { TaggedError, wrap, wrapAsync } from "result-migrate/runtime";
import type { Result } from "result-migrate/runtime";
import { typeOf } from "./assert.js";
import type { A, B } from "./assert.js";

declare function parse(text: string, radix?: number): Result<number, A>;
declare function format(value: number): Result<string, B>;
declare function load(id: number): Promise<Result<Date, B>>;

class NotFound extends TaggedError("NotFound")<{ id: number }> {}
class Busy extends TaggedError("Busy") {}

export function wrapping(read: (path: string) => number): void {
  typeOf(wrap(read)("path")).is<Result<number>>();
  typeOf(wrap(read, [NotFound, Busy])("path")).is<Result<number, NotFound | Busy>>();
  typeOf(wrapAsync(async () => 1, [Busy])()).is<Promise<Result<number, Busy>>>();
  // @ts-expect-error The parameters are those of the function.
  wrap(read)(1);
}

export async function composing(): Promise<void> {
  typeOf(pipe(parse, format)("1", 10)).is<Result<string, A | B>>();
  typeOf(pipe(parse, (value) => Ok([value]))("1")).is<Result<number[], A>>();
  typeOf(pipe(load, (date) => Ok(date.getTime()))(1)).is<Promise<Result<number, B>>>();
  // An Err from the first step ends the run before it turns async.
  typeOf(pipe(parse, load)("1")).is<Result<Date, A | B> | Promise<Result<Date, A | B>>>();
  typeOf(sequence(parse, format)("1")).is<Result<[number, string], A | B>>();
  typeOf(await sequence(parse, load)("1")).is<Result<[number, Date], A | B>>();
  typeOf(collect({ parse })("1")).is<Result<{ parse: number }, A[]>>();
  typeOf(collect({ format, load })(1)).is<Promise<Result<{ format: string; load: Date }, B[]>>>();
  // @ts-expect-error A step must take the value of the one before.
  pipe(parse, parse);
  // @ts-expect-error No argument suits both steps.
  collect({ parse, format })(1);
}

export function taggedErrors(error: NotFound | Busy): void {
  typeOf(new NotFound({ id: 1, cause: error }).id).is<number>();
  typeOf(new Busy().tag).is<"Busy">();
  typeOf(matchTag(error, { NotFound: ({ id }) => id, Busy: (busy) => busy })).is<number | Busy>();
  // @ts-expect-error A tag is not handled.
  matchTag(error, { NotFound: () => 1 });
  // @ts-expect-error A field is missing.
  new NotFound();
}

export function earlyReturn(): void {
  const sync = gen(function* () {
    const value = yield* orReturn(parse("1"));
    if (value < 0) return Err(new Busy());
    return Ok(yield* orReturn(format(value)));
  });
  typeOf(sync).is<Result<string, A | B | Busy>>();

  const later = gen(async function* () {
    const id = yield* orReturn(parse("1"));
    return Ok(yield* orReturn(await load(id)));
  });
  typeOf(later).is<Promise<Result<Date, A | B>>>();

  // @ts-expect-error The body must return a Result.
  gen(function* () {
    return yield* orReturn(parse("1"));
  });
}
