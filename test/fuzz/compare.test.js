import { expect, test } from "vitest";
import { differenceBetween } from "./compare.js";
import { markAwaitingHandlers, runProgram } from "./run.js";

const program = (failure, delay) => `const { raise, see, trace, turn } = require("world");
function fail() { throw new Error("e1"); }
trace(async () => { try { ${failure}; await turn(); } catch { ${delay} see(1, 0); } });`;
const run = (text) => runProgram(new Map([["main.js", text]]), "main.js");

test.each([
  { failure: 'raise("e2")', isExcused: true },
  { failure: "null.length", isExcused: true },
  { failure: 'try { raise("e2"); } catch (error) { throw error; }', isExcused: true },
  { failure: 'throw "e2"', isExcused: false },
  { failure: "fail()", isExcused: false },
])("a late handler after $failure is excused: $isExcused", async ({ failure, isExcused }) => {
  const before = await run(markAwaitingHandlers("main.js", program(failure, "")));
  const difference = differenceBetween(before, await run(program(failure, "await 0;")));
  expect(difference).toEqual(isExcused ? undefined : expect.stringContaining("before the first suspension"));
});
