// Finds the edit that is most likely behind each new error, and makes the mildest concession that may cure it.
import type { Concessions, Plan } from "../../plan/plan.js";
import { groupBy } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import type { NewError } from "../errors/new-errors.js";
import { contextOf } from "./context.js";
import type { Remedy } from "./remedies.js";
import { STRATEGIES, type StrategyName } from "./strategies.js";

export interface Blame {
  readonly strategy: StrategyName;
  readonly remedies: readonly Remedy[];
}

/** Every call adds a concession, or returns false. */
export function concede(project: Project, plan: Plan, errors: readonly NewError[], concessions: Concessions): boolean {
  const remedies = errors.flatMap((error) => blame(project, plan, error, concessions)?.remedies ?? []);
  for (const own of groupBy(remedies, ({ subject }) => subject).values()) {
    const mildest = Math.min(...own.map(({ severity }) => severity));
    for (const remedy of own) if (remedy.severity === mildest) remedy.apply(concessions);
  }
  return remedies.length > 0;
}

/** The first strategy that finds an edit. Undefined only if the plan has none. */
export function blame(project: Project, plan: Plan, error: NewError, concessions: Concessions): Blame | undefined {
  const context = contextOf(project, plan, error, concessions);
  for (const { name, remediesFor } of STRATEGIES) {
    const remedies = remediesFor(context);
    if (remedies.length > 0) return { strategy: name, remedies };
  }
  return undefined;
}
