// A family's members must still fit each other, which shows at places that are not edited.
import { ts } from "#ts-morph";
import { contains, functionName } from "../../analysis/syntax/nodes.js";
import { usesOf } from "../../model/uses/uses.js";
import type { FunctionPlan, Plan } from "../../plan/plan.js";
import type { Project } from "../../project/project.js";
import type { NewError } from "../errors/new-errors.js";
import { unitAt } from "./units.js";

/** One member of each converted family, with the places where it meets others of its name. */
function familiesIn(project: Project, { functions }: Plan): (FunctionPlan & { meetings(): ts.Node[] })[] {
  return [...functions.values()]
    .filter(({ fn, family, isWidened }) => !isWidened && fn === family[0])
    .map((plan) => ({ ...plan, meetings: () => unitsOf(usesOf(project, plan.fn).meetings()) }));
}

function unitsOf(nodes: readonly ts.Node[] = []): ts.Node[] {
  return nodes.map((node) => unitAt(node.getSourceFile(), node.getStart()));
}

/** With the units in which the members of a family meet, if one of its members or signatures is in `units`. */
export function withMeetings(project: Project, units: ReadonlySet<ts.Node>, plan: Plan): Set<ts.Node> {
  const changed = familiesIn(project, plan).filter(({ family, kin }) =>
    unitsOf([...family, ...(kin?.signatures ?? [])]).some((unit) => units.has(unit)),
  );
  return new Set([...units, ...changed.flatMap(({ meetings }) => meetings())]);
}

/** A member of each family whose signature holds the error, or whose members the compiler says no longer fit. */
export function familiesBehind(project: Project, plan: Plan, { file, origin, message }: NewError): ts.Node[] {
  const unit = unitAt(file, origin.pos);
  const holds = (node: ts.Node): boolean => node.getSourceFile() === file && contains(node, origin as ts.Node);
  const isNamed = (fn: ts.Node): boolean =>
    [`roperty '${functionName(fn)}'`, `${functionName(fn)}(...)'`, `${functionName(fn)}()'`].some((words) =>
      message.includes(words),
    );
  return familiesIn(project, plan)
    .filter(({ fn, kin, meetings }) => {
      const isMet = (): boolean => meetings().some((each) => each === unit || holds(each));
      return kin?.signatures.some(holds) || (isNamed(fn) && /\b(Ok|Err|Result)\w*</.test(message) && isMet());
    })
    .map(({ fn }) => fn);
}
