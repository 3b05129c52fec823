// What the signatures of converted functions cannot say.
import { ts } from "#ts-morph";
import { calleeName, functionName, functionOf, type FunctionNode } from "../analysis/syntax/nodes.js";
import { siblingGroups } from "../plan/functions/siblings.js";
import type { Plan } from "../plan/plan.js";
import type { Reason } from "../plan/reasons.js";
import { namesOf } from "../plan/signatures/leaks.js";
import type { Project } from "../project/project.js";
import { byPlace, placeInFunction, placeOf } from "./places.js";
import type { MixedFunctions, StillThrowing } from "./report.js";

const MAX_NAMED = 4;
/** A throw that is kept for one of these does not make its function one that fails by throwing. */
const NO_FAILURE: readonly Reason[] = ["bug", "unreachable", "unknown-error", "caught-locally", "returns-result"];

export function stillThrowingIn(project: Project, { functions }: Plan): StillThrowing[] {
  return [...functions.values()]
    .filter(({ leaks }) => leaks.length > 0)
    .map(({ fn, leaks }) => ({
      ...placeInFunction(project, fn),
      errors: namesOf(leaks),
      callees: [...new Set(leaks.flatMap(({ call }) => calleeName(call) ?? []))],
    }))
    .sort(byPlace);
}

export function mixedFunctionsIn(project: Project, { functions, sites }: Plan): MixedFunctions[] {
  const throwers = [...sites].flatMap(([site, kept]) =>
    ts.isTryStatement(site) || (kept && NO_FAILURE.includes(kept.reason)) ? [] : (functionOf(site) ?? []),
  );
  const namesIn = (group: readonly FunctionNode[], isConverted: boolean): string[] =>
    group.flatMap((fn) => (functions.has(fn) === isConverted && functionName(fn)) || []);
  return siblingGroups(new Set([...throwers, ...[...functions.values()].map(({ fn }) => fn)]))
    .map((group) => ({
      ...placeOf(
        project,
        group.reduce((a, b) => (a.pos < b.pos ? a : b)),
      ),
      converted: namesIn(group, true),
      throwing: namesIn(group, false),
    }))
    .filter(({ converted, throwing }) => converted.length > 0 && throwing.length > 0)
    .sort(byPlace);
}

export function lookAlikeWarnings({ functions }: Plan): string[] {
  const names = [...new Set([...functions.values()].flatMap(({ alike }) => alike.map(({ name }) => name)))].sort();
  if (names.length === 0) return [];
  const listed =
    names.length > MAX_NAMED ? [...names.slice(0, MAX_NAMED - 1), `${names.length - MAX_NAMED + 1} more`] : names;
  const subject = `${listed.slice(0, -1).join(", ")} and ${listed.at(-1)}`;
  return [`${subject} look alike to TypeScript. It will not notice when a signature or a handler lacks one of them.`];
}
