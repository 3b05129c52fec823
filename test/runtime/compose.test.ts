import { describe, expect, test } from "vitest";
import { collect, Err, Ok, pipe, sequence } from "../../runtime/index.js";
import type { Result } from "../../runtime/index.js";
import { throwing, unreached } from "./outcomes.js";

const divide = (a: number, b: number): Result<number, string> => (b === 0 ? Err("zero") : Ok(a / b));
const root = (value: number): Result<number, string> => (value < 0 ? Err("negative") : Ok(Math.sqrt(value)));
const label = async (value: number): Promise<Result<string, never>> => Ok(`#${value}`);

describe("pipe and sequence", () => {
  test("stay synchronous while their steps are", () => {
    expect(pipe(divide, root)(18, 2)).toStrictEqual(Ok(3));
    expect(sequence(divide, root)(18, 2)).toStrictEqual(Ok([9, 3]));
  });

  test("turn async at the first async step", async () => {
    const run = pipe(divide, label, (text) => Ok(text.length));
    await expect(run(20, 2)).resolves.toStrictEqual(Ok(3));
    expect(run(20, 0)).toStrictEqual(Err("zero"));
    await expect(sequence(divide, label, Ok)(20, 2)).resolves.toStrictEqual(Ok([10, "#10", "#10"]));
  });

  test("stop at the first Err", async () => {
    expect(pipe(divide, root, unreached)(-4, 2)).toStrictEqual(Err("negative"));
    expect(await sequence(label, async () => Err("late"), unreached)(1)).toStrictEqual(Err("late"));
  });

  test("hand on a promise inside an Ok without awaiting it", () => {
    const promise = Promise.resolve(1);
    expect(pipe(() => Ok(promise), Ok)().unwrap()).toBe(promise);
  });

  test("keep overlapping calls apart", async () => {
    const run = sequence(label, Ok);
    expect(await Promise.all([run(1), run(2)])).toStrictEqual([Ok(["#1", "#1"]), Ok(["#2", "#2"])]);
  });

  test("do not catch what a step throws", async () => {
    expect(() => pipe(root, throwing(new Error("bug")))(1)).toThrow("bug");
    await expect(pipe(label, throwing(new Error("bug")))(1)).rejects.toThrow("bug");
  });
});

describe("collect", () => {
  test("gives every step the same arguments", async () => {
    expect(collect({ divide, root })(9, 3)).toStrictEqual(Ok({ divide: 3, root: 3 }));
    await expect(collect({ root, label })(4)).resolves.toStrictEqual(Ok({ root: 2, label: "#4" }));
  });

  test("fails with every error, in the order of the keys", async () => {
    const slow = async (): Promise<Err<string>> => Err(await Promise.resolve("slow"));
    expect(await collect({ slow, divide, root })(-1, 0)).toStrictEqual(Err(["slow", "zero", "negative"]));
  });

  test("starts every step before it waits for one", async () => {
    let release!: (result: Ok<string>) => void;
    const run = collect({
      waits: () => new Promise<Ok<string>>((resolve) => (release = resolve)),
      releases: async () => Ok(release(Ok("released"))),
    });
    expect(await run()).toStrictEqual(Ok({ waits: "released", releases: undefined }));
  });
});
