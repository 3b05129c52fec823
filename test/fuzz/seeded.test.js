import { expect, test } from "vitest";
import { runFuzzer } from "./run-fuzzer.js";

test.concurrent.each([
  { target: "result-migrate", seed: 1, runs: 300 },
  { target: "neverthrow", seed: 2, runs: 100 },
])("$runs generated programs behave as before with $target", async ({ target, seed, runs }) => {
  // Shrinking is left to `npm run fuzz`: it can take minutes.
  const { status, output } = await runFuzzer("--seed", seed, "--runs", runs, "--target", target, "--show", 0);
  expect(output).toContain(`${runs} programs, 0 failed`);
  expect(status, output).toBe(0);
});
