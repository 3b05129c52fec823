// Once the functions are chosen, makes their signatures whole and their errors distinct. It converts and keeps nothing.
import type { ts } from "#ts-morph";
import type { FunctionNode } from "../../analysis/syntax/nodes.js";
import { thrownBy } from "../../analysis/syntax/throw-sites.js";
import { thrownTypesOf, type Lineage } from "../../analysis/types/error-types.js";
import { draftOf, type Draft } from "../functions/draft.js";
import { errorFlow } from "../functions/error-flow.js";
import type { Setting } from "../functions/setting.js";
import type { FunctionPlan } from "../plan.js";
import { catchesIn } from "./catches.js";
import { leaksOf } from "./leaks.js";
import { lookAlikesIn, returnTypeToWrite } from "./look-alikes.js";

export function completeSignatures(setting: Setting, leaders: ReadonlySet<FunctionNode>, chosen: Draft): Draft {
  const { facts, concessions } = setting;
  const draft = withCatches(setting, leaders, chosen);
  const leaks = leaksOf(setting, draft);
  const named = [...draft.functions.values()].map((plan) => withNewClasses(setting, plan));
  const errorsOf = errorFlow(named);
  const functions = named.map((plan): [ts.Node, FunctionPlan] => {
    const { fn, kin, isWidened } = plan;
    const errors = errorsOf(fn);
    const { marks, alike } = lookAlikesIn(facts.project, concessions, fn, errors);
    const isWritten = alike.length > 0 && !kin && !isWidened && errors.every((error) => error.length > 0);
    const type = isWritten ? returnTypeToWrite(facts.project, fn) : undefined;
    const written = type && { signatures: [], annotations: new Map([[fn, type]]), meetings: [] };
    return [fn, { ...plan, kin: written || kin, leaks: leaks.get(fn) ?? [], marks, alike }];
  });
  return { ...draft, functions: new Map(functions) };
}

/** A class is not caught where a handler further up would have to throw it again from a function that returns a Result. */
function withCatches(setting: Setting, leaders: ReadonlySet<FunctionNode>, chosen: Draft): Draft {
  for (let catches = catchesIn(setting, chosen); catches.length > 0;) {
    const draft = draftOf(setting, leaders, catches);
    if (draft.clashes.length === 0) return draft;
    // The set grows while it is walked.
    const sources = new Set(draft.clashes.flatMap(({ callee }) => callee ?? []));
    for (const fn of sources) {
      const { family = [], relays = [] } = draft.functions.get(fn) ?? {};
      for (const source of [...family, ...relays.map(({ callee }) => callee)]) sources.add(source);
    }
    const rest = catches.filter(({ caller }) => !sources.has(caller as FunctionNode));
    catches = rest.length < catches.length ? rest : [];
  }
  return chosen;
}

function withNewClasses({ facts, concessions, throwers }: Setting, plan: FunctionPlan): FunctionPlan {
  const all = facts.newClassesFor(throwers);
  const newClasses = new Map(
    plan.throws.flatMap((site) => {
      const made = all.get(site);
      return made && !(made.home && concessions.kept.has(made.home.endOfFileToken)) ? [[site, made] as const] : [];
    }),
  );
  const renamed = new Map<Lineage, Lineage>();
  for (const [site, made] of newClasses)
    for (const error of thrownTypesOf(facts.project, thrownBy(site))) renamed.set(error, [made, ...error]);
  return { ...plan, newClasses, names: plan.names.map((error) => renamed.get(error) ?? error) };
}
