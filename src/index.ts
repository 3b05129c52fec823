import { setImmediate } from "node:timers/promises";
import type { MigrateOptions } from "./options.js";
import { Concessions } from "./plan/plan.js";
import { createPlanner, mayHoldSites } from "./plan/planner.js";
import type { FileChange } from "./project/codebase.js";
import { discover } from "./project/files/discover.js";
import { refuseUncommitted } from "./project/files/git.js";
import { isTypeChecked, loadProject, type Project } from "./project/project.js";
import { writeAll } from "./project/files/write.js";
import { buildReport, droppedResultsIn } from "./report/build-report.js";
import type { Report } from "./report/report.js";
import { formattedChangesOf } from "./rewrite/changes.js";
import { createRewriter } from "./rewrite/rewriter.js";
import { Compiler } from "./check/compiler.js";
import { settle, type Engine } from "./check/settle.js";
import { keepWhatPasses } from "./trial/trial.js";
import { TypeCheck } from "./check/type-check.js";

export type { MigrateOptions, Report };

/** Migrates the given paths, and says what was done. Never prints or exits. If it rejects, no file has changed. */
export async function migrate(options: MigrateOptions = {}): Promise<Report> {
  options.signal?.throwIfAborted();
  options.onProgress?.("Reading the project");
  const codebase = discover({ cwd: options.cwd ?? ".", paths: options.paths, ignore: options.ignore ?? [] });
  const project = loadProject(codebase, options.project);
  const compiler = new Compiler(project);
  try {
    const engine = await startEngine(project, compiler, options);
    const concessions = new Concessions();
    let migration = await settle(engine, concessions);
    let changes: readonly FileChange[] = await formattedChangesOf(migration.rewrite);

    if (!options.dryRun && !options.check && changes.length > 0) {
      if (!options.force) refuseUncommitted(changes, codebase.cwd);
      await engine.step("Writing");
      if (options.verify === undefined) await writeAll(changes, options.signal);
      else ({ changes, ...migration } = await keepWhatPasses(engine, migration, concessions, options));
    }
    for (const change of changes) options.onChange?.(change);
    return buildReport(project, migration, changes, options.check ? droppedResultsIn(project) : []);
  } finally {
    compiler.close();
  }
}

async function startEngine(project: Project, compiler: Compiler, options: MigrateOptions): Promise<Engine> {
  const step = async (message: string): Promise<void> => {
    options.onProgress?.(message);
    // The analysis never waits, so a signal gets its turn only here.
    await setImmediate();
    options.signal?.throwIfAborted();
  };
  const first = project.codebase.sources.find(
    (source) => mayHoldSites(source) && !source.isTest && isTypeChecked(project, source.path),
  );
  if (first) compiler.warmUp(project.configAt(first.path));
  await step("Analysing");
  const planner = createPlanner(project, options);
  const rewriter = createRewriter(project, options, (path, text) => compiler.parseAhead(path, text));
  return { project, planner, rewriter, typeCheck: new TypeCheck(project, compiler), step };
}
