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
  const programs = layOutPrograms(sampleTrees(FLAVOURS.indexOf(flavour), 60), flavour);
  return { programs, sources: new Map(programs.flatMap(({ before }) => [...before])) };
}

test.each(FLAVOURS.filter(({ isTyped }) => isTyped))("programs in $name are well typed", (flavour) => {
  const { sources } = sample(flavour);
  const root = createProject(sources, flavour);
  onTestFinished(() => rmSync(root, { recursive: true }));
  expect(typeErrorFinder(root, sources, flavour)([...sources.keys()])).toEqual([]);
});

test.each(FLAVOURS)("programs in $name do the same each time, and fail only on purpose", async (flavour) => {
  const { programs, sources } = sample(flavour);
  const compiled = await compile(sources, flavour);
  for (const { main } of programs) {
    const traces = await runProgram(compiled, main);
    expect(traces.length).toBeGreaterThan(1);
    expect(await runProgram(compiled, main)).toEqual(traces);
    expect(traces.flatMap(({ effects }) => effects).join()).not.toMatch(/ReferenceError|SyntaxError|TypeError\(\)/);
  }
});
