// What a throw means: a failure that the code names, or an error that it only passes on.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { isTypeScript, withoutWrappers } from "../../analysis/syntax/nodes.js";
import { declarationOf, fixedValueOf, variableOf } from "../../analysis/syntax/scopes.js";
import { thrownTypesOf } from "../../analysis/types/error-types.js";
import { isErrorOfResult } from "../results/result-code.js";
import { thrownBy, type ThrowSite } from "../../analysis/syntax/throw-sites.js";

/** Whether the code does not say what it throws. */
export function isUnnamed(project: Project, site: ThrowSite): boolean {
  const thrown = thrownBy(site);
  if (isErrorOfResult(thrown)) return true;
  const lineages = thrownTypesOf(project, thrown);
  // That a caught error is an `Error` does not tell a failure from a bug.
  if (isCaught(thrown) && lineages.some(([type]) => type?.name === "Error")) return true;
  if (lineages.every((lineage) => lineage.length > 0)) return false;
  return isTypeScript(site) || !isMadeHere(thrown);
}

/** JavaScript often has no type for an error that it plainly makes. */
function isMadeHere(expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  const fixed = fixedValueOf(node);
  if (fixed) return isMadeHere(fixed);
  return ts.isNewExpression(node) || (ts.isCallExpression(node) && !node.arguments.some(isCaught));
}

export function isCaught(expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  return variable !== undefined && ts.isCatchClause(declarationOf(variable).parent);
}
