import { expect, test } from "vitest";
import { differenceBetween } from "./compare.js";
import { runProgram } from "./run.js";

const run = (code) => {
  const text = `const { raise, see, together, trace, traceAtOnce, turn } = require("world"); ${code}`;
  return runProgram(new Map([["main.js", text]]), { main: "main.js", installed: new Map() });
};

/** How a program changes when `write` is given a suspension in the place of nothing. */
const effectOfGap = async (write) => differenceBetween(await run(write("")), await run(write("await 0;")));

test("a handler that leaves its caller's turn is a difference", async () => {
  const write = (gap) => `trace(async () => { try { raise("e1"); await turn(); } catch { ${gap} see(1, 0); } });`;
  expect(await effectOfGap(write)).toContain("before the first suspension");
});

test("a gap between a check and its act is a difference, and one before both is not", async () => {
  const program = (first, second) => `let left = 1;
    traceAtOnce(async () => { await together(1); ${first} if (left === 0) return; ${second} see(1, --left); });`;
  expect(await effectOfGap((gap) => program("", gap))).toContain("see 1 -1");
  expect(await effectOfGap((gap) => program(gap, ""))).toBeUndefined();
});
