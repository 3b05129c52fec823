import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { checkTrees } from "./check.js";
import { FLAVOURS } from "./flavours.js";
import { sampleTrees } from "./generator/trees.js";
import { withMutant } from "./mutant.js";
import { shrink, sizeOf } from "./shrink.js";
import { Tally } from "./tally.js";

/** Each rule is broken by making the function `name` of the build always give `answer`. `style` picks the programs. */
const RULES = [
  // Only a harmless fallback is evaluated early.
  { name: "isInert", answer: true },
  // A throw that is caught in its own function stays.
  { name: "exitObstacle", answer: undefined },
  // A var that outlives its block keeps the try.
  { name: "scopeBond", answer: undefined },
  // A handler still gets what its callee throws by accident.
  { name: "cannotThrow", answer: true },
  // An async closure does not return a promise.
  { name: "mayBeThenable", answer: false },
  // A function that runs off its end returns Ok.
  { name: "runsOffItsEnd", answer: false },
  // A handler keeps its wrapper where one of its classes can also arrive as an exception.
  { name: "comesOnlyAsErr", answer: true, style: "applications" },
  // No other caller gets a turn between a block and the code after it.
  { name: "splitStep", answer: undefined, style: "concurrent" },
  // A member that something assigns is shared state.
  { name: "isConstantMember", answer: true, style: "concurrent" },
  // A block that fails before its first await is found, whatever throws.
  { name: "callMayThrow", answer: false, style: "concurrent" },
  // A method that a library can call keeps throwing.
  { name: "handOverArguments", answer: undefined, style: "hand-overs" },
  // So does one for which an unknown value may stand in.
  { name: "standInAt", answer: undefined, style: "hand-overs" },
  // Comments move with their code.
  { name: "commentsIn", answer: [], kind: "comments" },
];
const PROGRAMS_PER_PROJECT = 60;
const MOST_PROJECTS = 25;

// Here no type check stands behind the rules.
const flavour = FLAVOURS.find(({ isCommonJs }) => isCommonJs);
const bothHalves = (engine) => ({ migrate: engine, steps: [{}] });

async function smallestFailure(engine, kind, style = "tangles") {
  for (let seed = 0; seed < MOST_PROJECTS; seed++) {
    const verdicts = await checkTrees(sampleTrees(seed, PROGRAMS_PER_PROJECT, style), flavour, bothHalves(engine));
    const failures = verdicts.filter(({ fault }) => fault?.kind === kind);
    if (failures.length > 0) return failures.sort((a, b) => sizeOf(a) - sizeOf(b))[0];
  }
  throw new Error(`No program failed on ${kind}.`);
}

test.each(RULES)("breaking $name is noticed", async ({ kind = "behaviour", style, ...mutation }) => {
  const { tree } = await withMutant(mutation, (mutant) => smallestFailure(mutant, kind, style));
  const [withTheRule] = await checkTrees([tree], flavour, bothHalves(migrate));
  expect(withTheRule.fault).toBeUndefined();
});

test("a failure shrinks to one small function", async () => {
  await withMutant(RULES[0], async (mutant) => {
    const failure = await smallestFailure(mutant, "behaviour");
    const shrunk = await shrink(failure, bothHalves(mutant));
    expect(shrunk.fault.kind).toBe("behaviour");
    expect(shrunk.tree.parts[0].length).toBeLessThanOrEqual(1);
    expect(sizeOf(shrunk)).toBeLessThan(Math.min(400, sizeOf(failure)));
  });
});

test("a tool that keeps everything falls short", async () => {
  const keepEverything = async () => ({ sites: [] });
  const tally = new Tally();
  for (const verdict of await checkTrees(sampleTrees(0, 100), flavour, bothHalves(keepEverything))) tally.add(verdict);
  expect(tally.failures).toEqual([]);
  expect(tally.shortfalls()).toEqual([expect.stringContaining("try"), expect.stringContaining("throw")]);
});
