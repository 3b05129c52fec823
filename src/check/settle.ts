import { setImmediate } from "node:timers/promises";
import type { Concessions, Plan } from "../plan/plan.js";
import { keepAfter } from "../plan/kept.js";
import { saveCompileCache } from "../project/programs/compile-cache.js";
import { formatDuring } from "../rewrite/changes.js";
import type { Rewrite } from "../rewrite/rewriter.js";
import { concede } from "./blame/blame.js";
import type { Engine } from "./engine.js";
import { concedeComponents } from "./objections/components.js";
import { concedeObjections } from "./objections/objections.js";

export interface Migration {
  readonly plan: Plan;
  readonly rewrite: Rewrite;
}

/** Plans, edits and checks until no error is added. It ends, since each round adds to a finite set of concessions. */
export async function settle(
  { project, planner, rewriter, formatter, typeCheck, step }: Engine,
  concessions: Concessions,
): Promise<Migration> {
  for (let checks = 0; ;) {
    const plan = planner(concessions);
    const rewrite = rewriter(plan);
    for (const failure of rewrite.failures) concessions.kept.set(failure.owner, keepAfter(failure));
    if (rewrite.failures.length > 0) continue;
    if (await concedeObjections(project, formatter, plan, rewrite, concessions)) continue;
    await step(++checks === 1 ? "Checking the types" : `Checking the types again (${checks})`);
    // Once the question is sent, this thread has nothing else to do while the compiler checks.
    const [errors] = await Promise.all([
      formatDuring(typeCheck.newErrors(plan, rewrite), rewrite, formatter),
      setImmediate().then(saveCompileCache),
    ]);
    if (concede(project, plan, errors, concessions)) continue;
    if (!(await concedeComponents(project, plan, rewrite, concessions))) return { plan, rewrite };
  }
}
