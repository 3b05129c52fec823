// Each library's own way to do each row. A row's function takes a number, and returns what the caller would keep.
import { Result as Better } from "better-result";
import * as neverthrow from "neverthrow";
import { Err, Ok, safe, until } from "result-migrate/runtime";
import * as myth from "true-myth/result";
import * as mythTask from "true-myth/task";
import * as tsResults from "ts-results-es";

export const OURS = "result-migrate";
export const NATIVE = "try/catch";

export const rows = {
  ok: { title: "`Ok`" },
  err: { title: "`Err`" },
  sync: { title: "Sync wrapper" },
  async: { title: "Async wrapper", awaits: true },
  chain: { title: "Three chained calls" },
  throwing: { title: "Sync wrapper, `throw new Error`" },
};

const identity = (value) => value;
const increment = (number) => number + 1;
const double = (number) => number * 2;
const incrementLater = async (number) => number + 1;
const fail = () => {
  throw new Error("failed");
};

// neverthrow wraps a function once, not at each call, which saves it a closure.
const neverthrowIncrement = neverthrow.fromThrowable(increment);
const neverthrowFail = neverthrow.fromThrowable(fail);

export const contenders = {
  [OURS]: {
    ok: (n) => Ok(n),
    err: (n) => Err(n),
    sync: (n) => safe(() => increment(n)),
    async: (n) => until(() => incrementLater(n)),
    chain: (n) =>
      Ok(n)
        .map(increment)
        .andThen((value) => Ok(double(value)))
        .mapErr(identity),
    throwing: () => safe(fail),
    syncEntry: `export { Ok, Err, safe } from "result-migrate/runtime"`,
    entry: `export { Ok, Err, safe, until } from "result-migrate/runtime"`,
    whole: `export * from "result-migrate/runtime"`,
  },
  neverthrow: {
    ok: (n) => neverthrow.ok(n),
    err: (n) => neverthrow.err(n),
    sync: (n) => neverthrowIncrement(n),
    async: (n) => neverthrow.fromPromise(incrementLater(n), identity),
    chain: (n) =>
      neverthrow
        .ok(n)
        .map(increment)
        .andThen((value) => neverthrow.ok(double(value)))
        .mapErr(identity),
    throwing: () => neverthrowFail(),
    syncEntry: `export { ok, err, fromThrowable } from "neverthrow"`,
    entry: `export { ok, err, fromThrowable, fromPromise } from "neverthrow"`,
    whole: `export * from "neverthrow"`,
  },
  "ts-results-es": {
    ok: (n) => new tsResults.Ok(n),
    err: (n) => new tsResults.Err(n),
    sync: (n) => tsResults.Result.wrap(() => increment(n)),
    async: (n) => tsResults.Result.wrapAsync(() => incrementLater(n)),
    chain: (n) =>
      new tsResults.Ok(n)
        .map(increment)
        .andThen((value) => new tsResults.Ok(double(value)))
        .mapErr(identity),
    throwing: () => tsResults.Result.wrap(fail),
    syncEntry: `export { Ok, Err, Result } from "ts-results-es"`,
    entry: `export { Ok, Err, Result } from "ts-results-es"`,
    whole: `export * from "ts-results-es"`,
  },
  "true-myth": {
    ok: (n) => myth.ok(n),
    err: (n) => myth.err(n),
    sync: (n) => myth.tryOrElse(identity, () => increment(n)),
    async: (n) => mythTask.safelyTry(() => incrementLater(n)),
    chain: (n) =>
      myth
        .ok(n)
        .map(increment)
        .andThen((value) => myth.ok(double(value)))
        .mapErr(identity),
    throwing: () => myth.tryOrElse(identity, fail),
    syncEntry: `export { ok, err, tryOrElse } from "true-myth/result"`,
    entry: `export { ok, err, tryOrElse } from "true-myth/result"; export { safelyTry } from "true-myth/task"`,
    whole: `export * from "true-myth"`,
  },
  "better-result": {
    ok: (n) => Better.ok(n),
    err: (n) => Better.err(n),
    sync: (n) => Better.try({ try: () => increment(n), catch: identity }),
    async: (n) => Better.tryPromise({ try: () => incrementLater(n), catch: identity }),
    chain: (n) =>
      Better.ok(n)
        .map(increment)
        .andThen((value) => Better.ok(double(value)))
        .mapError(identity),
    throwing: () => Better.try({ try: fail, catch: identity }),
    syncEntry: `export { Result } from "better-result"`,
    entry: `export { Result } from "better-result"`,
    whole: `export * from "better-result"`,
  },
  [NATIVE]: {
    sync(n) {
      try {
        return increment(n);
      } catch (error) {
        return error;
      }
    },
    // The timing loop supplies the `try { await … }`.
    async: (n) => incrementLater(n),
    chain: (n) => double(increment(n)),
    throwing() {
      try {
        return fail();
      } catch (error) {
        return error;
      }
    },
  },
};
