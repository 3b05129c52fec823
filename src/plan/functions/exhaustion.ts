// The handlers that deal with every error that their call can give. The compiler is asked to keep that so.
import type { ts } from "#ts-morph";
import { allCallsOf } from "../../model/failures/callees.js";
import { getsTo } from "../../model/failures/exits.js";
import { selectionOf } from "../../model/failures/handlers.js";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import { groupBy } from "../../project/collections.js";
import type { RethrowPlan } from "../plan.js";
import type { Draft } from "./draft.js";
import type { Setting } from "./setting.js";

/** The first TypeScript with `satisfies`. */
const SATISFIES = 409;

export function exhaustedRethrows(
  { facts, concessions }: Setting,
  { typed, errorsOf }: Draft,
): [ts.Node, RethrowPlan][] {
  const { project } = facts;
  const exhaustive = [...typed].flatMap(([attempt, { callee }]) => {
    const selection = concessions.aids.get(attempt)?.has("unchecked") ? undefined : selectionOf(project, attempt);
    if (!selection || !isTypeScript(selection.rethrow) || !isTypeScript(attempt)) return [];
    const isExhaustive = !errorsOf(callee).some((error) =>
      getsTo(project, selection.handler, error, selection.rethrow),
    );
    return isExhaustive ? [{ ...selection, attempt, callee }] : [];
  });
  return [...groupBy(exhaustive, ({ rethrow }) => rethrow)].flatMap(([site, all]): [ts.Node, RethrowPlan][] => {
    const { attempt, handler } = all[0] as (typeof exhaustive)[number];
    const { version } = project.configAt(site.getSourceFile().fileName).compiler;
    // A function that classifies gets a typed parameter, which all its callers must then fit.
    const canBeTyped =
      !handler.fn || (allCallsOf(project, handler.fn)?.length === all.length && facts.mayEdit(handler.fn));
    const plan = { kind: "exhausted", attempt, handler, callees: all.map(({ callee }) => callee) } as const;
    return version >= SATISFIES && canBeTyped ? [[site, plan]] : [];
  });
}
