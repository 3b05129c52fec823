// Chooses what a converted try/catch catches, once it is known what becomes of the functions around it.
import type { ts } from "#ts-morph";
import { indexOf } from "../../../analysis/syntax/file-index.js";
import { functionOf, isTypeScript, within, type TryCatch } from "../../../analysis/syntax/nodes.js";
import { getsTo } from "../../../model/failures/exits.js";
import { handlerOf } from "../../../model/failures/handlers.js";
import { memoize, memoizeWeakly } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import type { Draft } from "../../functions/draft.js";
import type { RethrowPlan, TryPlan } from "../../plan.js";
import { splitStep } from "../timing/split-step.js";
import { canReadNameEarly } from "./early-reads.js";
import type { Filter } from "./filter.js";
import { classFilterOf, codeFilterOf } from "./lists.js";
import { testFilterOf } from "./moved-tests.js";

/** The first TypeScript with `satisfies`. */
const SATISFIES = 409;

const filtersIn = memoizeWeakly((project: Project) =>
  memoize((statement: TryCatch): Filter | undefined => {
    const handler = handlerOf(statement);
    return (
      handler &&
      (classFilterOf(project, statement, handler) ??
        codeFilterOf(project, statement, handler) ??
        testFilterOf(project, statement, handler))
    );
  }),
);

/** From the handler alone. */
export function filterOf(project: Project, statement: TryCatch): Filter | undefined {
  return filtersIn(project)(statement);
}

/** For a plan that has a wrapper. */
export function chooseFilter(project: Project, draft: Draft, plan: TryPlan): Filter | undefined {
  const { statement, aids, sole } = plan;
  const filter = aids.has("unfiltered") ? undefined : filterOf(project, statement);
  if (!filter || isEditedElsewhere(draft, statement, filter)) return undefined;
  const { only, rethrow } = filter;
  const split = draft.rethrows.get(rethrow);
  const callee = plan.call === "flatten" && sole ? draft.calls.get(sole)?.callee : undefined;
  if (!split && !callee) return only.kind === "test" && splitStep(project, plan, only.test) ? undefined : filter;

  // Other errors get to the handler as well, so it keeps its tests, which must bear repeating.
  if (only.kind !== "classes") return undefined;
  const handlesItsOwn = filter.rest !== "thrown";
  if (split?.kind === "split") {
    const added = split.classes.map(({ name }) => name).filter((name) => !only.names.includes(name));
    const isLate = only.isLate || !added.every((name) => canReadNameEarly(project, name, statement));
    const wider = { ...only, names: [...only.names, ...added], isLate };
    return { only: wider, rethrow, cut: undefined, rest: handlesItsOwn ? "returned" : "thrown" };
  }
  const errors = callee ? draft.errorsOf(callee) : [];
  const isExhaustive = handlesItsOwn && !errors.some((error) => getsTo(project, handlerOf(statement), error, rethrow));
  return { ...filter, cut: undefined, rest: isExhaustive ? "never" : "thrown" };
}

/** Whether the rethrow becomes an Err, or a call in a test that moves or goes now gives a Result. */
function isEditedElsewhere({ functions, calls }: Draft, statement: TryCatch, { rethrow, cut }: Filter): boolean {
  const condition = cut?.kind === "decision" ? cut.decision.expression : cut?.condition;
  const tested = condition ? within(indexOf(statement.getSourceFile()).calls, condition) : [];
  return (
    !!functions.get(functionOf(rethrow) ?? rethrow)?.throws.includes(rethrow) || tested.some((call) => calls.has(call))
  );
}

/** A rethrow that none of the listed classes gets to. The compiler is asked to keep that so. */
export function checkedRethrow(
  project: Project,
  { statement, filter, aids }: TryPlan,
): [ts.Node, RethrowPlan] | undefined {
  const handler = handlerOf(statement);
  if (!handler || filter?.rest !== "never" || aids.has("unchecked") || !isTypeScript(statement)) return undefined;
  const { version } = project.configAt(statement.getSourceFile().fileName).compiler;
  return version >= SATISFIES
    ? [filter.rethrow, { kind: "exhausted", attempt: statement, handler, callees: [] }]
    : undefined;
}
