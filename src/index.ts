import type { MigrateOptions } from "./options.js";
import { Concessions } from "./plan/plan.js";
import type { Codebase, FileChange } from "./project/codebase.js";
import { discover } from "./project/files/discover.js";
import { entriesOf } from "./project/files/folders.js";
import { refuseUncommitted } from "./project/files/git.js";
import { loadProject } from "./project/project.js";
import { clearLeftovers } from "./project/files/leftovers.js";
import { writeAll, WRITING } from "./project/files/write.js";
import { withoutOwnFiles } from "./project/settings/own-files.js";
import { changesSources, withConfig } from "./project/settings/settings.js";
import { buildReport } from "./report/build-report.js";
import { Outputs } from "./report/outputs.js";
import type { Report } from "./report/report.js";
import { formattedChangesOf } from "./rewrite/changes.js";
import { Compiler } from "./check/compiler/compiler.js";
import { startEngine } from "./check/engine.js";
import { settle } from "./check/settle.js";
import { keepWhatPasses } from "./trial/trial.js";
import { TypeCheck } from "./check/errors/type-check.js";

export type { MigrateOptions, Report };

/** Migrates the given paths, and says what was done. Never prints or exits. If it rejects, no file has changed. */
export async function migrate(given: MigrateOptions = {}): Promise<Report> {
  given.signal?.throwIfAborted();
  given.onProgress?.("Reading the project");
  const options = withConfig(given);
  const { codebase, outputs, warnings } = survey(options);
  const project = loadProject(withoutOwnFiles(codebase, options), options);
  const compiler = new Compiler(project);
  try {
    const engine = await startEngine(project, compiler, options);
    const concessions = new Concessions();
    let migration = await settle(engine, concessions);
    let changes: readonly FileChange[] = await formattedChangesOf(migration.rewrite, engine.formatter);

    if (changesSources(options) && changes.length > 0) {
      if (!options.force) refuseUncommitted(changes, codebase.cwd);
      await engine.step(WRITING);
      if (options.verify === undefined) await writeAll(changes, options.signal);
      else ({ changes, ...migration } = await keepWhatPasses(engine, migration, concessions, options));
    }
    for (const change of changes) options.onChange?.(change);
    const report = buildReport(project, migration, changes, options);
    report.warnings.push(...warnings, ...compiler.warnings, ...engine.formatter.warningsFrom(codebase.cwd));
    // The patches start from the untouched program, so what passed with the whole migration proves nothing for them.
    const afresh = { ...engine, typeCheck: new TypeCheck(project, compiler) };
    return await outputs.write(
      afresh,
      { ...migration, changes, concessions, retyped: engine.typeCheck.retypedFiles() },
      report,
    );
  } finally {
    compiler.close();
  }
}

/** Finds the files, as they are once a killed run has been cleared up. */
function survey(options: MigrateOptions): { codebase: Codebase; outputs: Outputs; warnings: string[] } {
  const find = (): Codebase =>
    discover({ cwd: options.cwd ?? ".", paths: options.paths, ignore: options.ignore ?? [] });
  const codebase = find();
  const outputs = new Outputs(codebase, options);
  const { sources, otherFiles, cwd } = codebase;
  const listed = [...sources.map(({ path }) => path), ...otherFiles, ...outputs.folders.flatMap(entriesOf)];
  const permissions = { mayDelete: !options.dryRun && !options.check, mayUndo: changesSources(options) };
  const { hasUndone, warnings } = clearLeftovers(listed, cwd, permissions);
  return { codebase: hasUndone ? find() : codebase, outputs, warnings };
}
