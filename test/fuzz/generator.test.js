import { rmSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { FLAVOURS } from "./flavours.js";
import { sampleTrees } from "./generator/trees.js";
import { createProject, layOutPrograms, typeErrorFinder } from "./project.js";
import { compile, runProgram } from "./run.js";

test("a seed decides the programs", () => {
  expect(sampleTrees(1, 5)).toEqual(sampleTrees(1, 5));
  expect(sampleTrees(1, 5)).not.toEqual(sampleTrees(2, 5));
});

describe.each(FLAVOURS)("programs in $name", (flavour) => {
  const programs = layOutPrograms(sampleTrees(FLAVOURS.indexOf(flavour), 60), flavour);
  const sources = new Map(programs.flatMap(({ before }) => [...before]));

  test.runIf(flavour.isTyped)("are well typed", () => {
    const root = createProject(sources, flavour);
    onTestFinished(() => rmSync(root, { recursive: true }));
    expect(typeErrorFinder(root, sources, flavour)([...sources.keys()])).toEqual([]);
  });

  test("do the same each time, and fail only on purpose", async () => {
    const compiled = await compile(sources, flavour);
    for (const { main } of programs) {
      const traces = await runProgram(compiled, main);
      expect(traces).not.toEqual([]);
      expect(await runProgram(compiled, main)).toEqual(traces);
      expect(traces.flatMap(({ effects }) => effects).join()).not.toMatch(/ReferenceError|TypeError\(\)/);
    }
  });
});
