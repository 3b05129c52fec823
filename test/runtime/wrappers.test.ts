// Migrated code relies on `safe`, `until` and `unwrap` doing exactly what `try`, `await` and `throw` did.
import * as neverthrow from "neverthrow";
import { describe, expect, test, vi } from "vitest";
import * as core from "../../runtime/core.js";
import * as helpers from "../../runtime/neverthrow.js";
import { THROWABLES, throwing, thrownBy } from "./outcomes.js";

interface Target {
  safe(fn: () => unknown, only?: core.Only): unknown;
  until(fn: () => unknown, only?: core.Only): Promise<unknown>;
  hasCode(...codes: (string | number)[]): (error: unknown) => boolean;
  unwrap(result: unknown): unknown;
  Ok(value: unknown): unknown;
  Err(error: unknown): unknown;
}

const targets: [string, Target][] = [
  ["the core", core],
  ["the neverthrow helpers", { ...helpers, Ok: neverthrow.ok, Err: neverthrow.err }],
];

/** How many microtasks pass before `await` continues after what `start` returns. */
async function microtasksToAwait(start: () => unknown): Promise<number> {
  let ticks = 0;
  const tick = (): void => {
    if (++ticks < 20) queueMicrotask(tick);
  };
  queueMicrotask(tick);
  try {
    await start();
  } catch {
    // A rejection is timed like a value.
  }
  return ticks;
}

describe.each(targets)("%s", (_, { safe, until, hasCode, unwrap, Ok, Err }) => {
  test.each([safe, until])("%o calls its function at once, with no arguments and no `this`", (wrapper) => {
    const fn = vi.fn();
    wrapper(fn);
    expect(fn.mock.calls).toEqual([[]]);
    expect(fn.mock.contexts).toEqual([undefined]);
  });

  test.each(THROWABLES)("a thrown %o is stored, and thrown again, unchanged", async (error) => {
    const results = [safe(throwing(error)), await until(throwing(error)), await until(() => Promise.reject(error))];
    for (const result of results) {
      expect(result).toStrictEqual(Err(error));
      expect(thrownBy(() => unwrap(result))).toBe(error);
    }
  });

  const missing = Object.assign(new RangeError("missing"), { code: "ENOENT" });

  test.each<core.Only>([
    [[TypeError, RangeError]],
    [[Error]],
    [hasCode("EACCES", "ENOENT")],
    [(error: unknown) => error === missing],
  ] as never)("only = %o catches what it stands for", async (only) => {
    expect(safe(throwing(missing), only)).toStrictEqual(Err(missing));
    expect(await until(throwing(missing), only)).toStrictEqual(Err(missing));
    expect(await until(() => Promise.reject(missing), only)).toStrictEqual(Err(missing));
    expect([safe(() => 1, only), await until(async () => 1, only)]).toStrictEqual([Ok(1), Ok(1)]);
  });

  test.each(THROWABLES)("a thrown %o that `only` leaves out goes on unchanged", async (error) => {
    for (const only of [[], [URIError], () => false]) {
      expect(thrownBy(() => safe(throwing(error), only))).toBe(error);
      await expect(until(throwing(error), only)).rejects.toBe(error);
      await expect(until(() => Promise.reject(error), only)).rejects.toBe(error);
    }
  });

  test("a test is asked once, about the error alone, and what it throws goes on", async () => {
    const isWanted = vi.fn(() => true);
    safe(() => 1, isWanted);
    await until(() => Promise.reject(missing), isWanted);
    expect(isWanted.mock.calls).toEqual([[missing]]);
    await expect(until(throwing(missing), throwing("broken"))).rejects.toBe("broken");
  });

  test("hasCode does what `error.code === code` does", () => {
    expect([{ code: 1 }, { code: "1" }, "text"].map(hasCode(1))).toEqual([true, false, false]);
    expect(() => hasCode(1)(null)).toThrow(TypeError);
  });

  test("the index that `map` adds is ignored", async () => {
    const tasks = [throwing("first"), throwing("second")];
    expect(tasks.map(safe)).toStrictEqual([Err("first"), Err("second")]);
    expect(await Promise.all(tasks.map(until))).toStrictEqual([Err("first"), Err("second")]);
  });

  test("safe neither awaits nor inspects the value", () => {
    const promise = Promise.resolve(1);
    expect(unwrap(safe(() => promise))).toBe(promise);

    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(unwrap(safe(() => proxy)) === proxy).toBe(true);
  });

  test("nothing flattens by itself", async () => {
    expect(safe(() => Err("inner"))).toStrictEqual(Ok(Err("inner")));
    expect(await until(async () => Err("inner"))).toStrictEqual(Ok(Err("inner")));
  });

  test("until takes promises, plain values and thenables", async () => {
    expect(await until(async () => 1)).toStrictEqual(Ok(1));
    expect(await until(() => 2)).toStrictEqual(Ok(2));
    expect(await until(() => ({ then: (resolve: (value: number) => void) => resolve(3) }))).toStrictEqual(Ok(3));
    expect(await until(() => ({ then: throwing("broken") }))).toStrictEqual(Err("broken"));
    expect(await until(() => Object.defineProperty({}, "then", { get: throwing("get") }))).toStrictEqual(Err("get"));
  });

  test("until returns a native promise, whatever it is given", () => {
    class Subclass extends Promise<void> {}
    for (const fn of [() => 1, throwing(1), () => Subclass.resolve()]) {
      expect(Object.getPrototypeOf(until(fn))).toBe(Promise.prototype);
    }
  });

  test("like await, until ignores a `then` patched onto a native promise", async () => {
    const promise = Object.assign(Promise.resolve(1), { then: throwing("patched") });
    expect(await until(() => promise)).toStrictEqual(Ok(1));
  });

  test.each<[string, () => unknown]>([
    ["a fulfilled promise", () => Promise.resolve()],
    ["a rejected promise", () => Promise.reject(new Error())],
    ["a pending promise", () => Promise.resolve().then().then()],
    ["a thenable", () => ({ then: (resolve: () => void) => resolve() })],
    ["a plain value", () => 1],
  ])("until costs one microtask more than awaiting %s", async (_, start) => {
    const plain = await microtasksToAwait(start);
    for (const only of [undefined, [Error], []])
      expect(await microtasksToAwait(() => until(start, only))).toBe(plain + 1);
  });
});

test("the neverthrow helpers flatten one level", () => {
  const { err, ok } = neverthrow;
  expect(helpers.flatten(ok(ok(ok(1))))).toStrictEqual(ok(ok(1)));
  expect(helpers.flatten(ok(err("inner")))).toStrictEqual(err("inner"));
  expect(helpers.flatten(err("outer"))).toStrictEqual(err("outer"));
});
