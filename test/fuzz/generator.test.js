import { rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { FLAVOURS } from "./flavours.js";
import { sampleTrees } from "./generator/trees.js";
import { createProject, layOutPrograms, typeErrorFinder } from "./project.js";
import { compile, runProgram } from "./run.js";

test("a seed decides the programs", () => {
  expect(sampleTrees(1, 5)).toEqual(sampleTrees(1, 5));
  expect(sampleTrees(1, 5)).not.toEqual(sampleTrees(2, 5));
});

function sample(flavour) {
  const seed = FLAVOURS.indexOf(flavour);
  const programs = layOutPrograms([...sampleTrees(seed, 60), ...sampleTrees(seed, 200, "hand-overs")], flavour);
  return { programs, sources: new Map(programs.flatMap(({ before }) => [...before])) };
}

test.each(FLAVOURS.filter(({ isTyped }) => isTyped))("programs in $name are well typed", (flavour) => {
  const { programs, sources } = sample(flavour);
  const root = createProject(programs, flavour);
  onTestFinished(() => rmSync(root, { recursive: true }));
  expect(typeErrorFinder(root, sources, flavour)([...sources.keys()])).toEqual([]);
});

test.each(FLAVOURS)("programs in $name do the same each time, and fail only on purpose", async (flavour) => {
  const { programs, sources } = sample(flavour);
  const compiled = await compile(sources, flavour);
  for (const program of programs) {
    const traces = await runProgram(compiled, program);
    expect(traces.length).toBeGreaterThan(1);
    expect(await runProgram(compiled, program)).toEqual(traces);
    // A handler that tests a member of its error is meant to fail on a thrown `undefined`.
    const testsMember = [...program.before.values()].some((text) => /\.(code|name) [!=]==/.test(text));
    const accidents = testsMember ? /ReferenceError|SyntaxError/ : /ReferenceError|SyntaxError|TypeError\(\)/;
    expect(traces.flatMap(({ effects }) => effects).join()).not.toMatch(accidents);
  }
});
