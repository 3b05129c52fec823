// The type of the error that a converted handler gets.
import type { ts } from "#ts-morph";
import { groupBy } from "../project/collections.js";
import type { Plan, TryPlan } from "../plan/plan.js";
import type { Only } from "../plan/tries/filters/filter.js";
import type { Project } from "../project/project.js";
import { errorTypesOf } from "../rewrite/functions/error-union.js";

export const UNTYPED = "unknown";

export function handlerTypesOf(project: Project, plan: Plan): (attempt: TryPlan) => string {
  const errorTypes = errorTypesOf(project, plan);
  const takenBy = groupBy(plan.calls.values(), (use): ts.Node | undefined =>
    "attempt" in use ? use.attempt : undefined,
  );
  return ({ statement, call, filter }) => {
    const caught = call === "direct" || call === "inline" ? [] : filter ? typesOf(filter.only) : [UNTYPED];
    const returned = (takenBy.get(statement) ?? []).flatMap(({ callee }) => {
      const errors = errorTypes(callee);
      return errors.length > 0 ? errors.map(([type]) => type?.name ?? UNTYPED) : [UNTYPED];
    });
    const types = [...new Set([...caught, ...returned])];
    return types.includes(UNTYPED) ? UNTYPED : types.sort().join(" | ");
  };
}

function typesOf(only: Only): readonly string[] {
  if (only.kind === "classes") return only.names;
  return [only.kind === "codes" ? `{ code: ${only.names.join(" | ")} }` : (only.typeName ?? UNTYPED)];
}
