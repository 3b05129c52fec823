import { ts } from "#ts-morph";
import { indexOf } from "../analysis/syntax/file-index.js";
import { functionOf, type FunctionNode } from "../analysis/syntax/nodes.js";
import { cannotThrow } from "../analysis/types/cannot-throw.js";
import { surelyLostNarrowings } from "../analysis/types/narrowing.js";
import { isUnreachableByType } from "../analysis/types/unreachable.js";
import type { Source } from "../project/codebase.js";
import { groupBy, memoize } from "../project/collections.js";
import { isStrictAbout, type Project } from "../project/project.js";
import { runtimeNameOf } from "../project/programs/runtime-source.js";
import { callersOrObstacle, exitObstacle } from "./functions/obstacles.js";
import {
  closureOf,
  passesErrOn,
  type Concessions,
  type FunctionPlan,
  type Plan,
  type SiteNode,
  type TryPlan,
  type TryShape,
} from "./plan.js";
import { propagate } from "./functions/propagation.js";
import { guarded, keep, type Kept } from "./reasons.js";
import { scopeObstacle, type Choices } from "./scope.js";
import { reasonIn, tryDecider } from "./tries/decisions.js";

export type Planner = (concessions: Concessions) => Plan;

/** Told from the text alone, so that other files need not be parsed. */
export function mayHoldSites({ role, text }: Source): boolean {
  return role === "editable" && /\b(catch|throw)\b/.test(text) && !runtimeNameOf(text);
}

/** The facts are gathered once, so planning again after a concession is cheap. */
export function createPlanner(project: Project, choices: Choices): Planner {
  const indexes = project.codebase.sources
    .filter(mayHoldSites)
    .flatMap(({ path }) => project.treeAt(path) ?? [])
    .map(indexOf);
  const decideTries = tryDecider(
    project,
    choices,
    indexes.flatMap(({ tries }) => tries),
  );
  const sureAidsOf = memoize((shape: TryShape) =>
    isStrictAbout(project.configAt(shape.statement.getSourceFile().fileName), "strictNullChecks")
      ? surelyLostNarrowings(project, shape.statement.tryBlock, closureOf(shape))
      : [],
  );
  const callersOf = guarded((fn: FunctionNode) => callersOrObstacle(project, choices, fn));
  const throwObstacleOf = guarded((site: ts.ThrowStatement): Kept | undefined => {
    if (choices.only === "try") return keep("not-selected");
    const fn = functionOf(site);
    const obstacle = scopeObstacle(project, choices, site) ?? (fn ? undefined : keep("top-level"));
    if (obstacle || !fn) return obstacle;
    const callers = callersOf(fn);
    if ("reason" in callers) return callers;
    return exitObstacle(project, site) ?? (isUnreachableByType(project, site) ? keep("unreachable") : undefined);
  });

  return (concessions) => {
    const sites = new Map<SiteNode, Kept | undefined>();
    const shapes: TryShape[] = [];
    for (const [site, decision] of decideTries(concessions)) {
      sites.set(site, reasonIn(decision));
      if (!("reason" in decision)) shapes.push(decision);
    }
    const throws = indexes.flatMap((index) => index.throws);
    for (const site of throws) sites.set(site, throwObstacleOf(site) ?? concessions.kept.get(functionOf(site) ?? site));
    const throwers = groupBy(
      throws.filter((site) => !sites.get(site)),
      (site) => functionOf(site) as FunctionNode,
    );

    const openCallersOf = (fn: FunctionNode): readonly ts.CallExpression[] | undefined => {
      const callers = concessions.kept.get(fn) ?? callersOf(fn);
      return "reason" in callers ? undefined : callers;
    };
    const attempts = new Map(shapes.map((shape) => [shape.sole, shape]));
    const { converted, calls } = propagate({ project, concessions, throwers, attempts, callersOf: openCallersOf });
    for (const [fn, own] of throwers)
      if (!converted.has(fn)) for (const site of own) sites.set(site, keep("only-unwrapped"));

    const passedByFunction = groupBy([...calls.values()].filter(passesErrOn), ({ call }) => functionOf(call));
    const functions = new Map<ts.Node, FunctionPlan>();
    for (const fn of converted) {
      const [own, passesOn] = [throwers.get(fn) ?? [], passedByFunction.get(fn) ?? []];
      functions.set(fn, {
        fn,
        throws: own,
        passesOn,
        callers: openCallersOf(fn) ?? [],
        isWidened: concessions.widened.has(fn),
      });
    }
    const isDirect = directCallTest(project, { calls, sites });
    const tries = shapes.map((shape): [ts.Node, TryPlan] => {
      const isHandled = shape.sole !== undefined && calls.get(shape.sole)?.kind === "handled";
      const call = !isHandled ? undefined : isDirect(shape.sole) ? "direct" : "flatten";
      return [
        shape.statement,
        {
          ...shape,
          call,
          aids: new Set([
            ...(call === "direct" ? [] : sureAidsOf(shape)),
            ...(concessions.aids.get(shape.statement) ?? []),
          ]),
        },
      ];
    });
    return { tries: new Map(tries), functions, calls, sites };
  };
}

/** Whether every failure of a converted call comes back as its Err, so that it needs no wrapper. */
function directCallTest(project: Project, { calls, sites }: Pick<Plan, "calls" | "sites">): (call: ts.Node) => boolean {
  const MAX_DEPTH = 20;
  const answers = new Map<FunctionNode, boolean>();
  let depth = 0;
  const isTotal = (fn: FunctionNode): boolean => {
    if (answers.has(fn) || depth > MAX_DEPTH) return answers.get(fn) ?? false;
    // Recursion can overflow the stack.
    answers.set(fn, false);
    depth++;
    answers.set(
      fn,
      [...fn.parameters, fn.body].every((node) => cannotThrow(project, node, known)),
    );
    depth--;
    return answers.get(fn) ?? false;
  };
  const known = (node: ts.Node): boolean | undefined => {
    if (ts.isThrowStatement(node)) return sites.has(node) && !sites.get(node);
    const use = calls.get(node);
    return use && (passesErrOn(use) || use.kind === "handled") && isTotal(use.callee);
  };
  return (call) => cannotThrow(project, call, known);
}
