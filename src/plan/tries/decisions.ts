// Gives each try/catch a shape or a reason. Statements inside one another depend on each other's fate.
import { contains, type TryCatch } from "../../analysis/syntax/nodes.js";
import type { Project } from "../../project/project.js";
import type { Concessions, TryShape } from "../plan.js";
import { guarded, keep, type Kept } from "../kept.js";
import { scopeObstacle, type Choices } from "../scope.js";
import { gainfulShape } from "./gain.js";
import { delaysCode, isKeptForItsWaysOut, keptWithOuter, tryObstacle } from "./obstacles.js";
import { shapeOf, type Fit } from "./shape.js";
import { delayedHandler, hasCallerGoneOn } from "./timing/delayed-handler.js";
import { splitStep } from "./timing/split-step.js";

type Decision = TryShape | Kept;

export function reasonIn(decision: Decision | undefined): Kept | undefined {
  return decision && "reason" in decision ? decision : undefined;
}

/** `sites` are in source order. */
export function tryDecider(
  project: Project,
  choices: Choices,
  sites: readonly TryCatch[],
): (concessions: Concessions) => Map<TryCatch, Decision> {
  const obstacleOf = guarded((site: TryCatch) =>
    choices.only === "throw"
      ? keep("not-selected")
      : (scopeObstacle(project, choices, site) ?? tryObstacle(project, site)),
  );
  const shapeFor = (site: TryCatch, fit: Fit): Decision => {
    const shape = shapeOrSplit(project, site, fit);
    if ("reason" in shape || choices.everyTry) return shape;
    return gainfulShape(project, shape, () => (fit === "usual" ? shapeOrSplit(project, site, "narrow") : undefined));
  };
  const bestShapeOf = guarded((site: TryCatch) => shapeFor(site, "usual"));
  const plainShapeOf = guarded((site: TryCatch) => shapeFor(site, "plain"));

  return ({ kept, aids }) => {
    const byItsContents: (site: TryCatch) => Decision = guarded((site: TryCatch) => {
      const reasonWithin = (inner: TryCatch): Kept | undefined =>
        contains(site.tryBlock, inner) ? reasonIn(byItsContents(inner)) : undefined;
      const stays = (inner: TryCatch): boolean => !!(reasonWithin(inner) ?? keptWithOuter(inner, reasonWithin));
      const obstacle = kept.get(site) ?? obstacleOf(site);
      if (obstacle) return obstacle;
      const shape = (aids.get(site)?.has("plain") ? plainShapeOf : bestShapeOf)(site);
      // The statements inside depend on this reason, so one that a second run may find must not come before it.
      if (isKeptForItsWaysOut(reasonIn(shape))) return shape;
      const delay = delaysCode(project, site, stays) ? keep("await-skipped") : delayedHandler(project, site, stays);
      return delay && !hasCallerGoneOn(project, site, (earlier) => !!reasonIn(byItsContents(earlier))) ? delay : shape;
    });
    const decisions = new Map<TryCatch, Decision>();
    for (const site of sites) {
      const own = byItsContents(site);
      decisions.set(site, reasonIn(own) ?? keptWithOuter(site, (outer) => reasonIn(decisions.get(outer))) ?? own);
    }
    return decisions;
  };
}

/** A shape that would split a step gives way to a narrower one, if there is one. */
function shapeOrSplit(project: Project, site: TryCatch, fit: Fit): Decision {
  const shape = shapeOf(project, site, fit);
  const split = "reason" in shape ? undefined : splitStep(project, shape);
  return split && fit === "usual" ? shapeOrSplit(project, site, "narrow") : (split ?? shape);
}
