import { checkTrees } from "./check.js";
import { FLAVOURS } from "./flavours.js";
import { sampleTrees } from "./generator/trees.js";

const PROGRAMS_PER_ROUND = 2000;

/** Checks `runs` programs, a project at a time, and yields each project's verdicts. */
export async function* checkPrograms({ seed, runs, style }, settings) {
  for (let round = 0; round * PROGRAMS_PER_ROUND < runs; round++) {
    const count = Math.min(PROGRAMS_PER_ROUND, runs - round * PROGRAMS_PER_ROUND);
    const trees = sampleTrees(seed * 100_003 + round, count, style);
    for (const { share, ...flavour } of FLAVOURS) {
      const taken = trees.splice(0, Math.ceil(count * share));
      if (taken.length > 0) yield await checkTrees(taken, flavour, settings);
    }
  }
}
