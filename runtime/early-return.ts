import type { Err, ErrorOf, Result, ValueOf } from "./core.js";
import { whenReady } from "./maybe-async.js";

/** Inside `gen`, `yield* orReturn(result)` is the value of an Ok, and returns an Err early, like Rust's `?`. */
export function orReturn<R extends Result<unknown>>(result: R): Generator<Err<ErrorOf<R>>, ValueOf<R>, unknown>;
export function* orReturn(result: Result<unknown>): Generator<unknown, unknown, unknown> {
  return result.ok ? result.value : yield result;
}

/**
 * Runs a generator function, sync or async, until it returns a Result or `orReturn` meets an Err.
 * An early return runs `finally` blocks, and skips `catch` blocks, just as `return` does.
 */
export function gen<Early extends Err<unknown>, R extends Result<unknown>>(
  body: () => Generator<Early, R, unknown>,
): Result<ValueOf<R>, ErrorOf<Early> | ErrorOf<R>>;
export function gen<Early extends Err<unknown>, R extends Result<unknown>>(
  body: () => AsyncGenerator<Early, R, unknown>,
): Promise<Result<ValueOf<R>, ErrorOf<Early> | ErrorOf<R>>>;
export function gen(body: () => Generator | AsyncGenerator): unknown {
  const generator = body();
  // A `finally` block can meet another Err, so one `return` may not be enough.
  const finish = (step: IteratorResult<unknown>): unknown =>
    step.done ? step.value : whenReady(generator.return(step.value), finish);
  return whenReady(generator.next(), finish);
}
