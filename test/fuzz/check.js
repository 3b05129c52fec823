import { rmSync } from "node:fs";
import { basename } from "node:path";
import { createPatch } from "diff";
import { newErrors } from "../support/compiler.js";
import { readTree } from "../support/file-tree.js";
import { differenceBetween, lostComments } from "./compare.js";
import { createProject, layOutPrograms, typeErrorFinder } from "./project.js";
import { compile, runProgram } from "./run.js";

/**
 * Migrates the programs that `trees` stand for, all in one project, and gives a verdict for each: its files `before`
 * and `after`, its `sites`, and its `fault`, if any, as { kind, message }. `steps` holds the options of each migration.
 * `isQuick` leaves out the second run and the fuzzer's own type check.
 */
export async function checkTrees(trees, flavour, settings) {
  const { migrate, steps, target, isQuick } = settings;
  const programs = layOutPrograms(trees, flavour);
  const before = new Map(programs.flatMap((program) => [...program.before]));
  const root = createProject(programs, flavour, target);
  try {
    const run = (options) => migrate({ cwd: root, paths: ["src"], force: true, target, ...options });
    const migration = await migrateTwice(run, root, { steps, isQuick }).catch((error) => ({ error }));
    if (!migration.error) return await judge(programs, { ...migration, before, root, flavour, isQuick });
    if (programs.length === 1) {
      const fault = { kind: "crash", message: migration.error.stack };
      return [{ ...programs[0], after: programs[0].before, sites: [], fault }];
    }
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
  // One crash hides the other verdicts, so halve the project until it stands alone.
  const half = Math.ceil(trees.length / 2);
  const first = await checkTrees(trees.slice(0, half), flavour, settings);
  // A crash that every program causes would otherwise start the compiler twice for each.
  if (first.some(({ fault }) => fault?.kind === "crash")) return first;
  return [...first, ...(await checkTrees(trees.slice(half), flavour, settings))];
}

async function migrateTwice(run, root, { steps, isQuick }) {
  const sites = [];
  for (const step of steps) {
    const report = await run(step);
    sites.push(...report.sites.filter(({ kind }) => (step.only ?? kind) === kind));
  }
  const after = readTree(root, "src");
  const changedAgain = new Map();
  const onChange = (change) =>
    changedAgain.set(change.path, createPatch(basename(change.path), change.before ?? "", change.after));
  if (!isQuick) await run({ ...steps.at(-1), dryRun: true, onChange });
  return { sites, after, changedAgain };
}

async function judge(programs, { sites, before, after, changedAgain, root, flavour, isQuick }) {
  const compiled = { before: await compile(before, flavour), after: await compile(after, flavour) };
  const errorsAfter = isQuick ? () => [] : typeErrorFinder(root, after, flavour);

  async function behaviourChange(program) {
    const expected = await runProgram(compiled.before, program);
    return differenceBetween(expected, await runProgram(compiled.after, program));
  }

  function newTypeErrors(program) {
    const paths = [...program.before.keys()];
    const errors = errorsAfter(paths);
    if (errors.length === 0) return undefined;
    const errorsBefore = typeErrorFinder(root, program.before, flavour)(paths);
    return newErrors(errorsBefore, errors).join("\n");
  }

  function secondChange(program) {
    const patches = [...changedAgain].flatMap(([path, patch]) =>
      `/${path}`.includes(`/${program.folder}`) ? patch : [],
    );
    return patches.length > 0 && ["a second run changes it again:", ...patches].join("\n");
  }

  const verdicts = [];
  for (const program of programs) {
    const own = new Map([...program.before.keys()].map((path) => [path, after.get(path)]));
    const findings = {
      behaviour: await behaviourChange(program),
      types: newTypeErrors(program),
      comments: lostComments([...program.before.values()].join(), [...own.values()].join()).join(" "),
      "second run": secondChange(program),
    };
    const [kind, message] = Object.entries(findings).find(([, finding]) => finding) ?? [];
    const ownSites = sites.filter(({ file }) => file.startsWith(program.folder));
    verdicts.push({ ...program, after: own, sites: ownSites, fault: kind && { kind, message } });
  }
  return verdicts;
}
