import { expect, test } from "vitest";
import { Err, gen, Ok, orReturn } from "../../runtime/index.js";
import { throwing, unreached } from "./outcomes.js";

test("orReturn gives the value of each Ok", async () => {
  const sum = gen(function* () {
    return Ok((yield* orReturn(Ok(1))) + (yield* orReturn(Ok(2))));
  });
  expect(sum).toStrictEqual(Ok(3));

  const later = gen(async function* () {
    return Ok((yield* orReturn(await Promise.resolve(Ok(1)))) + (yield* orReturn(Ok(2))));
  });
  await expect(later).resolves.toStrictEqual(Ok(3));
});

test("an early return skips the rest and `catch`, and runs each `finally`", () => {
  const failure = Err("failed");
  const log: string[] = [];
  const result = gen(function* () {
    try {
      try {
        yield* orReturn(failure);
        log.push("rest");
      } catch {
        log.push("catch");
      } finally {
        log.push("inner");
      }
      return Ok();
    } finally {
      log.push("outer");
    }
  });
  expect(result).toBe(failure);
  expect(log).toEqual(["inner", "outer"]);
});

test("an async early return waits for `finally`", async () => {
  let closed = false;
  const result = await gen(async function* () {
    try {
      yield* orReturn(Err("failed"));
      return unreached();
    } finally {
      await new Promise(setImmediate);
      closed = true;
    }
  });
  expect([result, closed]).toStrictEqual([Err("failed"), true]);
});

test("an Err met in `finally` replaces the first, and outer blocks still run", async () => {
  let cleanups = 0;
  function* body() {
    try {
      try {
        return Ok(yield* orReturn(Err("first")));
      } finally {
        yield* orReturn(Err("second"));
      }
    } finally {
      cleanups++;
    }
  }
  expect(gen(body)).toStrictEqual(Err("second"));

  const later = await gen(async function* () {
    return yield* body();
  });
  expect([later, cleanups]).toStrictEqual([Err("second"), 2]);
});

test("an early return closes the iterator of a loop", () => {
  let closed = false;
  function* lines(): Generator<string> {
    try {
      yield* ["bad", "unread"];
    } finally {
      closed = true;
    }
  }
  const result = gen(function* () {
    for (const line of lines()) yield* orReturn(Err(line));
    return Ok();
  });
  expect([result, closed]).toStrictEqual([Err("bad"), true]);
});

test("what the body throws is not caught", async () => {
  function* body() {
    return Ok(yield* orReturn(Ok().map(throwing(new Error("bug")))));
  }
  expect(() => gen(body)).toThrow("bug");

  const later = gen(async function* () {
    return yield* body();
  });
  await expect(later).rejects.toThrow("bug");
});
