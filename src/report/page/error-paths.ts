// How each error class travels once the migration is done: from its throws, through the callers, to where it ends.
import { ts } from "#ts-morph";
import { thrownBy, type ThrowSite } from "../../analysis/syntax/throw-sites.js";
import { catchersOf } from "../../analysis/syntax/flow.js";
import { functionOf, isFunction } from "../../analysis/syntax/nodes.js";
import { keyOf, type Lineage, thrownTypesOf } from "../../analysis/types/error-types.js";
import { exitsFrom } from "../../plan/functions/rethrows.js";
import { type CallPlan, passesErrOn, type Plan, restoresException } from "../../plan/plan.js";
import { groupBy } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { placeOf, qualifiedName } from "../places.js";

/** `caught` is an unwrap whose exception a handler deals with. With `unwrapped` it leaves the function. */
export type Role = "starts" | "passes" | "handled" | "caught" | "unwrapped";

export interface Stop {
  readonly role: Role;
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** Indexes of the stops that it goes on to. */
  readonly next: number[];
}

export interface ErrorPath {
  readonly name: string;
  /** Throws that became an Err. */
  readonly converted: number;
  readonly kept: number;
  readonly stops: readonly Stop[];
  /** There are more stops than these. */
  readonly isCut: boolean;
}

/** A larger picture could not be read, and one for each class would make the page quadratic. */
const MAX_STOPS = 150;

export function errorPathsOf(project: Project, plan: Plan): ErrorPath[] {
  const thrown = [...plan.sites.keys()].flatMap((site) =>
    ts.isTryStatement(site) ? [] : thrownTypesOf(project, thrownBy(site)).map((error) => ({ site, error })),
  );
  return [...groupBy(thrown, ({ error: [type] }) => type && keyOf(type)).values()]
    .flatMap((throws): ErrorPath[] => {
      const { error } = throws[0]!;
      const converted = throws.map(({ site }) => site).filter((site) => !plan.sites.get(site));
      if (converted.length === 0) return [];
      const counts = { converted: converted.length, kept: throws.length - converted.length };
      return [{ name: error[0]?.name ?? "(no class)", ...counts, ...stopsFrom(project, plan, error, converted) }];
    })
    .sort((a, b) => b.converted - a.converted);
}

/** Depth first, so that a picture which is cut still shows whole paths. */
function stopsFrom(
  project: Project,
  plan: Plan,
  error: Lineage,
  throws: readonly ThrowSite[],
): Pick<ErrorPath, "stops" | "isCut"> {
  const starts = groupBy(throws, (site): ts.Node => functionOf(site) ?? site);
  const stops: Stop[] = [];
  const indexes = new Map<ts.Node, Map<Role, number>>();
  let isCut = false;

  function visit(holder: ts.Node, role: Role, at: ts.Node): number | undefined {
    const known = indexes.get(holder) ?? new Map<Role, number>();
    if (known.has(role)) return known.get(role);
    if (stops.length >= MAX_STOPS) return void (isCut = true);
    const { file, line } = placeOf(project, at);
    const name = qualifiedName(holder) || (isFunction(holder) ? "(callback)" : "(top level)");
    const stop: Stop = { role, name, file, line, next: [] };
    indexes.set(holder, known.set(role, stops.push(stop) - 1));
    const callers = role === "starts" || role === "passes" ? (plan.functions.get(holder)?.callers ?? []) : [];
    for (const use of callers.flatMap((call) => plan.calls.get(call) ?? [])) {
      if (project.sourceOf(use.call)?.isTest && !project.sourceOf(holder)?.isTest) continue;
      const caller = use.caller ?? use.call.getSourceFile();
      const nextRole = roleOf(project, plan, error, use);
      const own = nextRole === "passes" ? starts.get(caller)?.[0] : undefined;
      const index = own ? visit(caller, "starts", own) : visit(caller, nextRole, use.call);
      if (index !== undefined && !stop.next.includes(index)) stop.next.push(index);
    }
    return known.get(role);
  }

  for (const [fn, [first]] of starts) visit(fn, "starts", first!);
  return { stops, isCut };
}

function roleOf(project: Project, plan: Plan, error: Lineage, use: CallPlan): Role {
  if (passesErrOn(use)) return "passes";
  const getsPastHandler = exitsFrom(project, use.gathering ?? use.call).some((exit) => exit.passes(error));
  if (getsPastHandler) return use.caller && plan.functions.has(use.caller) ? "passes" : "unwrapped";
  if (!restoresException(use)) return "handled";
  return catchersOf(use.call).length > 0 ? "caught" : "unwrapped";
}
