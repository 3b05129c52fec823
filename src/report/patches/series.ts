// Splits a migration into steps. Each step's tree is a migration in its own right: planned, edited and checked anew.
import type { ts } from "#ts-morph";
import { type Engine, type Migration, settle } from "../../check/settle.js";
import { Concessions, type Plan } from "../../plan/plan.js";
import { keep } from "../../plan/reasons.js";
import type { FileChange } from "../../project/codebase.js";
import { groupBy, memoize } from "../../project/collections.js";
import { pathOnDisk } from "../../project/components/script-paths.js";
import { changesOf, formattedChangesOf } from "../../rewrite/changes.js";
import type { RewrittenFile } from "../../rewrite/rewriter.js";
import { areasOf, countThatFit, type Group, partsOf } from "./batches.js";
import { changeBetween, changedLineCount } from "./changes.js";
import { connectedGroups, fileOf, type Unit } from "./groups.js";

export interface Step {
  readonly changes: readonly FileChange[];
  readonly lines: number;
  /** The plans of the trees before and after it. Undefined for a tree in which nothing is converted. */
  readonly from: Plan | undefined;
  readonly to: Plan | undefined;
}

export interface Whole extends Migration {
  readonly changes: readonly FileChange[];
  readonly concessions: Concessions;
}

interface Tree {
  readonly plan: Plan | undefined;
  /** The files that differ from the original. */
  readonly files: ReadonlyMap<string, FileChange>;
}

/** The last step ends on `whole` itself, so the series cannot differ from a plain run. */
export async function splitIntoSteps(
  engine: Engine,
  whole: Whole,
  limit: number,
  ownersOf: (path: string) => readonly string[],
): Promise<Step[]> {
  const groups = connectedGroups(whole.plan);
  const edited = new Set(whole.rewrite.files.map(({ path }) => pathOnDisk(path)));
  const runtime = whole.changes.filter(({ path }) => !edited.has(path));
  const treeWithout = treeBuilder(engine, whole, runtime);
  const estimate = lineEstimator(whole, groups.flat());

  let tree: Tree = { plan: undefined, files: byPath(runtime) };
  const steps = [stepBetween({ plan: undefined, files: new Map() }, tree)];
  const waiting = new Set(groups.flat().map(({ node }) => node));

  for (const area of areasOf(groups, whole.plan, ownersOf)) {
    // Lowered where a step turns out longer than its estimate. At 0, the first group must be cut.
    let mostAllowed = Infinity;
    while (area.length > 0) {
      const first = area[0]!;
      const isTooLong = mostAllowed === 0 || estimate(first) > limit;
      if (isTooLong && !first.isPart) {
        area.splice(0, 1, ...partsOf(first, whole.plan));
        mostAllowed = Infinity;
      }
      await engine.step(`Preparing patch ${steps.length + 1}`);
      const taken = Math.min(countThatFit(area, estimate, limit), mostAllowed);
      const released = new Set(area.slice(0, taken).flatMap(({ releases }) => releases));
      const next = (await treeWithout([...waiting].filter((node) => !released.has(node)))) ?? tree;
      const step = stepBetween(tree, next);
      if (step.lines > limit && (taken > 1 || !area[0]!.isPart)) {
        mostAllowed = taken === 1 ? 0 : Math.max(1, Math.floor((taken * limit) / step.lines));
        continue;
      }
      steps.push(step);
      tree = next;
      area.splice(0, taken);
      for (const node of released) waiting.delete(node);
      mostAllowed = Infinity;
    }
  }
  steps.push(stepBetween(tree, { plan: whole.plan, files: byPath(whole.changes) }));
  return steps.filter(({ changes }) => changes.length > 0);
}

/** Gives undefined for a tree that would need a new file which the whole migration does not have. */
function treeBuilder(
  engine: Engine,
  whole: Whole,
  runtime: readonly FileChange[],
): (withheld: readonly ts.Node[]) => Promise<Tree | undefined> {
  const [final, shared] = [byPath(whole.changes), byPath(runtime)];
  const formatted = new Map<string, { from: string; change: FileChange }>();
  const textOf = (parts: readonly RewrittenFile[]): string => JSON.stringify(parts.map(({ after }) => after));

  return async (withheld) => {
    if (withheld.length === 0) return { plan: whole.plan, files: final };
    const concessions = new Concessions(whole.concessions);
    for (const node of withheld) concessions.kept.set(node, keep("not-selected"));
    const { plan, rewrite } = await settle({ ...engine, step: async () => {} }, concessions);
    if (changesOf(rewrite).some(({ path, before }) => before === undefined && !shared.has(path))) return undefined;

    // A component may have several scripts.
    const edited = [...groupBy(rewrite.files, ({ path }) => pathOnDisk(path))];
    const stale = edited.filter(([path, parts]) => formatted.get(path)?.from !== textOf(parts));
    const fresh = byPath(
      await formattedChangesOf({ ...rewrite, files: stale.flatMap(([, parts]) => parts) }, engine.formatter),
    );
    for (const [path, parts] of stale) formatted.set(path, { from: textOf(parts), change: fresh.get(path)! });
    const files = edited.map(([path]) => formatted.get(path)!.change);
    return { plan, files: byPath([...runtime, ...files]) };
  };
}

function stepBetween(from: Tree, to: Tree): Step {
  const changes = [...new Set([...from.files.keys(), ...to.files.keys()])]
    .sort()
    .map((path) => changeBetween(from.files.get(path), to.files.get(path)))
    .filter(({ before, after }) => before !== after);
  const lines = changes.reduce((sum, change) => sum + changedLineCount(change), 0);
  return { changes, lines, from: from.plan, to: to.plan };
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

function byPath(changes: readonly FileChange[]): Map<string, FileChange> {
  return new Map(changes.map((change) => [change.path, change]));
}
