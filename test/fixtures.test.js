import { describe, expect, test } from "vitest";
import { REASONS } from "../src/plan/reasons.js";
import { findProjects } from "./fixtures/catalogue.js";
import { lostComments } from "./fixtures/comments.js";
import { migrateTwice } from "./fixtures/migration.js";
import { errorsInFiles, isSource, observe } from "./fixtures/observe.js";
import { renderSnapshot } from "./fixtures/snapshot.js";
import { newErrors } from "./support/compiler.js";

const TARGETS = ["result-migrate", "neverthrow"];
const REASONS_THAT_NEED_A_FAULT = ["verify-failed", "internal-error", "component-compiler"];

const projects = findProjects();
const outcomes = new Map();

/** A project `before` the migration and `after` it for each target. The first test that asks does the work. */
function outcomeOf(project) {
  if (!outcomes.has(project)) outcomes.set(project, migrateAndObserve(project));
  return outcomes.get(project);
}

async function migrateAndObserve(project) {
  const entries = project.fixtures.map(({ entry }) => entry);
  const targets = project.options.target ? [project.options.target] : TARGETS;
  const [before, ...after] = await Promise.all([
    observe(project.tree, entries),
    ...targets.map(async (target) => {
      const migration = await migrateTwice(project, target);
      return { target, ...migration, ...(await observe(migration.tree, entries)) };
    }),
  ]);
  return { before, after };
}

function expectPromiseKept({ entry, files }, before, { target, tree, printed, errors, secondRun }) {
  const sources = files.filter(isSource);
  const faults = {
    newTypeErrors: sources.flatMap((path) => newErrors(before.errors.get(path) ?? [], errors.get(path) ?? [])),
    lostComments: sources.flatMap((path) => lostComments(path, before.tree.get(path), tree.get(path))),
    changedAgain: secondRun.changedFiles.filter((path) => files.includes(path)),
    droppedResults: secondRun.droppedResults.filter(({ file }) => files.includes(file)),
  };
  const context = [`With ${target}:`, ...sources.map((path) => tree.get(path))].join("\n");
  expect({ printed: printed.get(entry), ...faults }, context).toEqual({
    printed: before.printed.get(entry),
    newTypeErrors: [],
    lostComments: [],
    changedAgain: [],
    droppedResults: [],
  });
}

describe.each(projects)("$name", (project) => {
  test.each(project.fixtures.map((fixture) => [fixture.name, fixture]))("%s", async (_, fixture) => {
    const { before, after } = await outcomeOf(project);
    expect(before.printed.get(fixture.entry)[0] ?? "nothing", "The input prints").not.toMatch(/^(nothing$|failed to)/);
    // These come first, so that updating the snapshots cannot accept a change of behaviour.
    for (const migrated of after) expectPromiseKept(fixture, before, migrated);
    await expect(renderSnapshot(fixture, before, after)).toMatchFileSnapshot(fixture.snapshot);
  });

  test("the files that it gains are well typed", async () => {
    const { after } = await outcomeOf(project);
    for (const { tree } of after) {
      const gained = [...tree.keys()].filter((path) => isSource(path) && !project.tree.has(path));
      expect(await errorsInFiles(tree, gained)).toEqual([]);
    }
  });
});

test("every reason for keeping a site is shown by a fixture", async () => {
  const shown = new Set(REASONS_THAT_NEED_A_FAULT);
  for (const project of projects) {
    const { after } = await outcomeOf(project);
    for (const { reason } of after.flatMap(({ report }) => report.sites)) shown.add(reason);
  }
  expect(Object.keys(REASONS).filter((reason) => !shown.has(reason))).toEqual([]);
});
