// The parts of a run, which the command and the ESLint plugin put together in the same way.
import { setImmediate } from "node:timers/promises";
import type { MigrateOptions } from "../options.js";
import { createPlanner, mayHoldSites, type Planner } from "../plan/planner.js";
import { refusePlugAndPlay } from "../project/configs/plug-and-play.js";
import { Formatter } from "../project/formatters/formatter.js";
import { isTypeChecked, type Project } from "../project/project.js";
import { createRewriter, type Rewriter } from "../rewrite/rewriter.js";
import type { Compiler } from "./compiler/compiler.js";
import { TypeCheck } from "./errors/type-check.js";

export interface Engine {
  readonly project: Project;
  readonly planner: Planner;
  readonly rewriter: Rewriter;
  readonly formatter: Formatter;
  readonly typeCheck: TypeCheck;
  /** Tells of progress, and stops the run if it was aborted. */
  step(message: string): Promise<void>;
}

export async function startEngine(project: Project, compiler: Compiler, options: MigrateOptions): Promise<Engine> {
  const step = async (message: string): Promise<void> => {
    options.onProgress?.(message);
    // The analysis never waits, so a signal gets its turn only here.
    await setImmediate();
    options.signal?.throwIfAborted();
  };
  refusePlugAndPlay(project.codebase);
  const expected = project.codebase.sources
    .filter((source) => mayHoldSites(source) && !source.isTest && isTypeChecked(project, source.path))
    .map(({ path }) => path);
  if (expected[0]) compiler.warmUp(project.configAt(expected[0]), expected);
  await step("Analysing");
  const planner = createPlanner(project, options);
  const rewriter = createRewriter(project, options, (path, text) => compiler.parseAhead(path, text));
  return { project, planner, rewriter, formatter: new Formatter(), typeCheck: new TypeCheck(project, compiler), step };
}
