// The named failures that a handler throws on. They must leave a converted function as Errs.
import type { ts } from "#ts-morph";
import { getsTo } from "../../model/failures/exits.js";
import { handlerOf, rethrowsOf } from "../../model/failures/handlers.js";
import { catchersOf, isInFinally } from "../../analysis/syntax/flow.js";
import type { TryCatch } from "../../analysis/syntax/nodes.js";
import { keyOf, type Lineage, type TypeName } from "../../analysis/types/error-types.js";
import type { Project } from "../../project/project.js";
import { isClassInScope } from "../signatures/class-imports.js";
import { isUnnamed } from "./intent.js";
import { exitObstacle } from "./obstacles.js";

/** More tests than this before a `throw` would hide what the handler does. */
const MAX_SPLIT_CLASSES = 3;

export interface Exit {
  readonly site: ts.ThrowStatement;
  readonly attempt: TryCatch;
  /** Whether an error gets there, past each handler on the way. */
  passes(error: Lineage): boolean;
}

/** The rethrows by which an error that is raised at `node`, in a try block, can leave the function. */
export function exitsFrom(project: Project, node: ts.Node): Exit[] {
  const [attempt] = catchersOf(node);
  if (!attempt) return [];
  return rethrowsOf(attempt)
    .filter((site) => isUnnamed(project, site))
    .flatMap((site): Exit[] => {
      const passes = (error: Lineage): boolean => getsTo(project, handlerOf(attempt), error, site);
      if (catchersOf(site).length === 0) return [{ site, attempt, passes }];
      return exitsFrom(project, site).map((exit) => ({
        ...exit,
        passes: (error) => passes(error) && exit.passes(error),
      }));
    });
}

export function canReturnAt(project: Project, site: ts.ThrowStatement): boolean {
  return !exitObstacle(project, site) && !isInFinally(site);
}

/** The classes to test for before a rethrow. A built-in one would also take in what the language throws for a bug. */
export function classesToSplit(
  project: Project,
  { site, attempt }: Exit,
  errors: readonly Lineage[],
): TypeName[] | undefined {
  const isValueHere = (type: TypeName): boolean => isClassInScope(project, type, site);
  const classes = new Map(errors.map(([type]) => [type && keyOf(type), type]));
  const isCovered = (error: Lineage): boolean => error.slice(1).some((base) => classes.has(keyOf(base)));
  const widest = [
    ...new Set(errors.filter((error) => !isCovered(error)).map(([type]) => classes.get(type && keyOf(type)))),
  ];
  const canTest = canReturnAt(project, site) && handlerOf(attempt) !== undefined && widest.length <= MAX_SPLIT_CLASSES;
  return canTest && widest.every((type) => type !== undefined) && widest.every(isValueHere) ? widest : undefined;
}
