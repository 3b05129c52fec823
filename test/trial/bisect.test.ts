import fc from "fast-check";
import { expect, test } from "vitest";
import { findCulprits } from "../../src/trial/bisect.js";

const UNITS = Array.from({ length: 512 }, (_, index) => String(index));

/** A trial fails if it holds every unit of some faulty set. */
async function search(faultySets: string[][], units = UNITS) {
  const faultIn = (included: readonly string[]) =>
    faultySets.find((set) => set.every((unit) => included.includes(unit)))?.join("+");
  let trials = 0;
  const culprits = await findCulprits(units, async (included) => {
    trials++;
    return faultIn(included);
  });
  return { culprits, trials, faultIn };
}

test("one trial is enough when nothing fails", async () => {
  expect(await search([])).toMatchObject({ culprits: new Map(), trials: 1 });
});

test("each culprit among 512 costs at most two trials a halving, and gets its own evidence", async () => {
  const { culprits, trials } = await search([["0"], ["200"], ["511"]]);
  expect(Object.fromEntries(culprits)).toEqual({ 0: "0", 200: "200", 511: "511" });
  expect(trials).toBeLessThanOrEqual(3 * 2 * 9);
});

test("of two units that fail only together, one is kept out", async () => {
  expect(Object.fromEntries((await search([["3", "400"]])).culprits)).toEqual({ 400: "3+400" });
});

test("whatever fails, the rest passes and no culprit could be added to it", async () => {
  const units = UNITS.slice(0, 13);
  const faultySets = fc.array(fc.subarray(units, { minLength: 1, maxLength: 3 }), { maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(faultySets, async (sets) => {
      const { culprits, faultIn } = await search(sets, units);
      const rest = units.filter((unit) => !culprits.has(unit));
      expect(faultIn(rest)).toBeUndefined();
      for (const culprit of culprits.keys()) expect(faultIn([...rest, culprit])).toBeDefined();
    }),
  );
});
