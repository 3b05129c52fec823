// A family's members must still fit each other, which shows at places that are not edited.
import { ts } from "#ts-morph";
import { contains, functionName } from "../../analysis/syntax/nodes.js";
import type { FunctionPlan, Plan } from "../../plan/plan.js";
import type { NewError } from "../errors/new-errors.js";
import { unitAt } from "./units.js";

/** One member of each converted family. */
function familiesIn({ functions }: Plan): FunctionPlan[] {
  return [...functions.values()].filter(({ fn, family, kin }) => kin && fn === family[0]);
}

function unitsOf(nodes: readonly ts.Node[] = []): ts.Node[] {
  return nodes.map((node) => unitAt(node.getSourceFile(), node.getStart()));
}

/** With the units in which the members of a family meet, if one of its members or signatures is in `units`. */
export function withMeetings(units: ReadonlySet<ts.Node>, plan: Plan): Set<ts.Node> {
  const changed = familiesIn(plan).filter(({ family, kin }) =>
    unitsOf([...family, ...(kin?.signatures ?? [])]).some((unit) => units.has(unit)),
  );
  return new Set([...units, ...changed.flatMap(({ kin }) => unitsOf(kin?.meetings))]);
}

/** A member of each family whose signature holds the error, or whose members the compiler says no longer fit. */
export function familiesBehind(plan: Plan, { file, origin, message }: NewError): ts.Node[] {
  const unit = unitAt(file, origin.pos);
  const holds = (node: ts.Node): boolean => node.getSourceFile() === file && contains(node, origin as ts.Node);
  const isNamed = (fn: ts.Node): boolean =>
    [`roperty '${functionName(fn)}'`, `${functionName(fn)}(...)'`, `${functionName(fn)}()'`].some((words) =>
      message.includes(words),
    );
  return familiesIn(plan)
    .filter(({ fn, kin }) => {
      const isMet = (): boolean => unitsOf(kin?.meetings).some((each) => each === unit || holds(each));
      return kin?.signatures.some(holds) || (isNamed(fn) && /\b(Ok|Err|Result)\w*</.test(message) && isMet());
    })
    .map(({ fn }) => fn);
}
