// Splits a migration into steps, after each of which the tree is a migration in its own right.
import type { Engine } from "../../check/engine.js";
import { groupBy, memoize } from "../../project/collections.js";
import { areasOf, countThatFit, type Group, hubsOf, partsOf } from "./batches.js";
import { changedLineCount } from "./changes.js";
import { connectedGroups, fileOf, type Unit } from "./groups.js";
import { type Move, Trees, type Whole } from "./trees.js";

/** A group that fills more patches is worth one more check, to find out how it falls apart. */
const VAST_PATCHES = 3;
/** The share of a patch that a piece of such a group may fill by its estimate. One that overflows would have to be cut. */
const PIECE_SHARE = 0.75;

export interface Step extends Move {
  readonly lines: number;
}

/** The last step ends on `whole` itself, so the series cannot differ from a plain run. */
export async function splitIntoSteps(
  engine: Engine,
  whole: Whole,
  limit: number,
  ownersOf: (path: string) => readonly string[],
): Promise<Step[]> {
  const groups = connectedGroups(whole.plan);
  const trees = new Trees(engine, whole, groups);
  const steps: Step[] = [];
  const take = (step: Step): void => {
    step.make();
    if (step.changes.length > 0) steps.push(step);
  };

  async function convert(area: Group[], goal: Whole, estimate: (group: Group) => number): Promise<void> {
    // Lowered where a step turns out longer than its estimate. At 0, the first group must be cut.
    let mostAllowed = Infinity;
    while (area.length > 0) {
      const first = area[0]!;
      const isTooLong = mostAllowed === 0 || estimate(first) > limit;
      if (isTooLong && !first.isPart) {
        const isVast = goal === whole && estimate(first) > VAST_PATCHES * limit;
        area.splice(0, 1, ...(isVast ? await convertAroundHubs(first, estimate) : partsOf(first, goal.plan)));
        mostAllowed = Infinity;
      }
      await engine.step(`Preparing patch ${steps.length + 1}`);
      const taken = Math.min(countThatFit(area, estimate, limit), mostAllowed);
      const step = measured(await trees.release(new Set(area.slice(0, taken).flatMap(({ releases }) => releases))));
      if (step.lines > limit && (taken > 1 || !area[0]!.isPart)) {
        mostAllowed = taken === 1 ? 0 : Math.max(1, Math.floor((taken * limit) / step.lines));
        continue;
      }
      take(step);
      area.splice(0, taken);
      mostAllowed = Infinity;
    }
  }

  /** Converts what can do without the group's hubs, as the small groups that it then forms. Gives the parts that remain. */
  async function convertAroundHubs(group: Group, estimate: (group: Group) => number): Promise<Group[]> {
    const hubs = hubsOf(group, estimate, limit * PIECE_SHARE);
    const others = group.releases.filter((node) => !hubs.has(node));
    if (hubs.size === 0 || hubs.size > others.length) return partsOf(group, whole.plan);
    await trees.detour(new Set(others), (goal, own) =>
      convert(areasOf(own, goal.plan, ownersOf).flat(), goal, lineEstimator(goal, own.flat())),
    );
    const [first, ...rest] = partsOf({ ...group, units: group.units.filter(({ node }) => hubs.has(node)) }, whole.plan);
    // Those that still wait can change only once a hub does.
    return [{ ...first!, releases: [...first!.releases, ...others.filter((node) => trees.isWaiting(node))] }, ...rest];
  }

  take(measured(trees.addRuntime()));
  const estimate = lineEstimator(whole, groups.flat());
  for (const area of areasOf(groups, whole.plan, ownersOf)) await convert(area, whole, estimate);
  take(measured(trees.finish()));
  return steps;
}

function measured(move: Move): Step {
  return { ...move, lines: move.changes.reduce((sum, change) => sum + changedLineCount(change), 0) };
}

/** Shares each file's changed lines among its edits. The steps themselves are measured. */
function lineEstimator({ changes }: Whole, units: readonly Unit[]): (group: Group) => number {
  const editsOf = (own: readonly Unit[]): string[] => own.flatMap(({ node, calls }) => [node, ...calls]).map(fileOf);
  const edits = groupBy(editsOf(units), (path) => path);
  const shares = new Map(
    changes.map((each) => [each.path, changedLineCount(each) / (edits.get(each.path)?.length ?? 1)]),
  );
  return memoize((group: Group) => editsOf(group.units).reduce((sum, path) => sum + (shares.get(path) ?? 0), 0));
}
