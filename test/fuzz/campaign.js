import { checkTrees } from "./check.js";
import { FLAVOURS } from "./flavours.js";
import { sampleTrees } from "./generator/trees.js";

const PROGRAMS_PER_ROUND = 2000;
/** A quick campaign checks behaviour everywhere, and the rest in one round of this many. */
const ROUNDS_PER_FULL_CHECK = 5;

/** Checks `runs` programs, a project at a time, and yields each project's verdicts. */
export async function* checkPrograms({ seed, runs, style, quick }, settings) {
  for (let round = 0; round * PROGRAMS_PER_ROUND < runs; round++) {
    const count = Math.min(PROGRAMS_PER_ROUND, runs - round * PROGRAMS_PER_ROUND);
    const trees = sampleTrees(seed * 100_003 + round, count, style);
    const isQuick = quick && round % ROUNDS_PER_FULL_CHECK !== 0;
    for (const { share, quickShare, ...flavour } of FLAVOURS) {
      const taken = trees.splice(0, Math.ceil(count * (isQuick ? quickShare : share)));
      if (taken.length > 0) yield await checkTrees(taken, flavour, { ...settings, isQuick });
    }
  }
}
