// The throws that stay exceptions for what they mean: a bug, or an error that is only passed on.
// A wrong guess changes no behaviour.
import { ts } from "#ts-morph";
import { calleeName, findAll, isTypeScript, withoutWrappers } from "../../analysis/syntax/nodes.js";
import { fixedValueOf } from "../../analysis/syntax/scopes.js";
import { thrownBy, type ThrowSite } from "../../analysis/syntax/throw-sites.js";
import { thrownTypesOf } from "../../analysis/types/error-types.js";
import { isCaught } from "../../model/failures/failures.js";
import { isErrorOfResult } from "../../model/results/result-code.js";
import type { Project } from "../../project/project.js";

const BUG_CLASS =
  /Invariant|Assert(ion)?(Fail\w*|Error|Exception)$|Unreachable(Case|Code)?(Error|Exception)?$|NotImplemented|Unimplemented|^Bug|^Panic/;
/** Where a host or a service is unreachable, that is a failure. */
const REMOTE = /Host|Server|Network|Service|Node|Peer|Broker|Database/;
const NEVER_HAPPENS =
  /\b(should|must|can|could|shall)( ?not|n't|'t| never) (ever )?(happen|occur|get here|reach (here|this)|be (reached|reachable|possible))/i;
const BUG_WORDS = [
  NEVER_HAPPENS,
  /^\W*unreachable\W*$|\bunreachable (code|case|state|branch)|^\W*unreachable:/i,
  /\b(not (yet )?implemented|unimplemented)\b/i,
  /\bplease (report|(file|open|submit) an? (bug|issue))|\bthis is (likely |probably )?a bug/i,
  /^\W*(invariant|assertion (failed|error)|bug:)|\binvariant (violat|fail)/i,
];

/** `bugs` are the user's own classes for bugs. */
export function marksBug(project: Project, site: ThrowSite, bugs: readonly string[]): boolean {
  const thrown = withoutWrappers(thrownBy(site));
  const names = [
    ...(ts.isCallOrNewExpression(thrown) ? [calleeName(thrown) ?? ""] : []),
    ...thrownTypesOf(project, thrown).flatMap((lineage) => lineage.map(({ name }) => name)),
  ];
  if (names.some((name) => bugs.includes(name) || (BUG_CLASS.test(name) && !REMOTE.test(name)))) return true;
  const message = findAll(thrown, (node) => ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node))
    .map((node) => (node as ts.LiteralLikeNode).text)
    .join(" ")
    .replace(/\s+/g, " ");
  const remark = site
    .getFullText()
    .slice(0, site.getLeadingTriviaWidth())
    .replace(/[\s/*]+/g, " ");
  return BUG_WORDS.some((words) => words.test(message)) || NEVER_HAPPENS.test(remark);
}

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
