// The trees between the original and the whole migration.
import type { ts } from "#ts-morph";
import type { Engine } from "../../check/engine.js";
import { type Migration, settle } from "../../check/settle.js";
import { Concessions, type Plan } from "../../plan/plan.js";
import { keep } from "../../plan/kept.js";
import type { FileChange } from "../../project/codebase.js";
import { groupBy } from "../../project/collections.js";
import { pathOnDisk } from "../../project/components/script-paths.js";
import { concedeComponents } from "../../check/objections/components.js";
import { concedeObjections } from "../../check/objections/objections.js";
import { changesOf, formattedChangesOf } from "../../rewrite/changes.js";
import type { Rewrite, RewrittenFile } from "../../rewrite/rewriter.js";
import { changeBetween } from "./changes.js";
import { connectedGroups, type Unit } from "./groups.js";
import { joinPlans, Shares } from "./shares.js";

export interface Whole extends Migration {
  readonly changes: readonly FileChange[];
  readonly concessions: Concessions;
  /** The files in which it changes an inferred type. */
  readonly retyped: readonly ts.SourceFile[];
}

/** From the present tree to a next one. */
export interface Move {
  readonly changes: readonly FileChange[];
  /** What it converts is what `to` has and `from` has not. */
  readonly from: Plan | undefined;
  readonly to: Plan | undefined;
  /** Makes the next tree the present one. */
  make(): void;
}

/** Files as changes of the original. Undefined is the original itself. */
type Files = ReadonlyMap<string, FileChange | undefined>;

/** A tree that was checked, and from which the trees on the way to it take their edits. */
interface Goal {
  readonly whole: Whole;
  readonly files: ReadonlyMap<string, FileChange>;
  readonly shares: Shares;
}

export class Trees {
  private goal: Goal;
  private readonly runtime: ReadonlyMap<string, FileChange>;
  private readonly formatted = new Map<string, { from: string; change: FileChange }>();

  // The present tree.
  private readonly files = new Map<string, FileChange | undefined>();
  private readonly waiting: Set<ts.Node>;
  /** Undefined where the tree is just the goal's edits of some groups. */
  private ownPlan: Plan | undefined;

  constructor(
    private readonly engine: Engine,
    whole: Whole,
    groups: readonly Unit[][],
  ) {
    const edited = new Set(whole.rewrite.files.map(({ path }) => pathOnDisk(path)));
    this.goal = this.goalOf(whole, groups);
    this.runtime = byPath(whole.changes.filter(({ path }) => !edited.has(path)));
    this.waiting = new Set(groups.flat().map(({ node }) => node));
  }

  addRuntime(): Move {
    return this.moveTo(this.runtime, undefined, undefined, () => {});
  }

  finish(): Move {
    return this.replaceWith(this.goal.files, this.goal.whole.plan, () => {});
  }

  /** Planning and checking a tree costs as much as the project is large, so it is done only where it can tell anything. */
  async release(nodes: ReadonlySet<ts.Node>): Promise<Move> {
    return (await this.assemble(nodes)) ?? (await this.planAnew(nodes));
  }

  /** Aims at the tree that has `nodes` too, while `approach` releases the groups that they form in it. */
  async detour(
    nodes: ReadonlySet<ts.Node>,
    approach: (whole: Whole, groups: Unit[][]) => Promise<void>,
  ): Promise<void> {
    const migration = await this.settleWith(nodes);
    if (this.needsOtherRuntime(migration.rewrite)) return;
    const changes = [...this.runtime.values(), ...(await this.format(migration.rewrite)).values()];
    const whole = { ...migration, changes, retyped: this.engine.typeCheck.retypedFiles() };
    const groups = connectedGroups(whole.plan);

    const [goal, present] = [this.goal, this.presentPlan()];
    this.goal = this.goalOf(whole, groups);
    this.ownPlan = this.isAssembled(this.engine.rewriter(present)) ? undefined : present;
    await approach(
      whole,
      groups.filter((units) => units.some(({ node }) => nodes.has(node))),
    );
    this.ownPlan = this.presentPlan();
    this.goal = goal;
  }

  isWaiting(node: ts.Node): boolean {
    return this.waiting.has(node);
  }

  /** Takes the edits from the goal. Undefined where they may not hold by themselves. */
  private async assemble(nodes: ReadonlySet<ts.Node>): Promise<Move | undefined> {
    const {
      waiting,
      goal: { shares },
    } = this;
    const added = this.ownPlan ? undefined : shares.standingAlone(nodes, waiting);
    if (!added) return undefined;
    const paths = new Set(added.flatMap((share) => [...share.edits.keys()]));
    const isIn = ({ nodes: [first] }: { nodes: readonly ts.Node[] }): boolean =>
      nodes.has(first!) || !waiting.has(first!);
    const unfinished = new Set([...paths].filter((path) => !shares.inFile(path).every(isIn)));

    const plan = joinPlans(new Set([...unfinished].flatMap((path) => shares.inFile(path).filter(isIn))));
    const rewrite = this.engine.rewriter(plan, ({ fileName }) => unfinished.has(pathOnDisk(fileName)));
    if (await this.isObjectionable(plan, rewrite)) return undefined;
    const rendered = await this.format(rewrite);
    const files = new Map(
      [...paths].map((path) => [path, (unfinished.has(path) ? rendered : this.goal.files).get(path)]),
    );
    return this.moveTo(files, undefined, joinPlans(added), () => nodes.forEach((node) => waiting.delete(node)));
  }

  private async isObjectionable(plan: Plan, rewrite: Rewrite): Promise<boolean> {
    const { project, formatter } = this.engine;
    return (
      rewrite.failures.length > 0 ||
      this.needsOtherRuntime(rewrite) ||
      (await concedeObjections(project, formatter, plan, rewrite, new Concessions())) ||
      (await concedeComponents(project, plan, rewrite, new Concessions()))
    );
  }

  private async planAnew(nodes: ReadonlySet<ts.Node>): Promise<Move> {
    const release = (): void => nodes.forEach((node) => this.waiting.delete(node));
    const { plan, rewrite } = await this.settleWith(nodes);
    if (this.needsOtherRuntime(rewrite)) {
      const present = this.presentPlan();
      return this.moveTo(new Map(), present, present, () => {
        release();
        this.ownPlan = present;
      });
    }
    const files =
      plan === this.goal.whole.plan ? this.goal.files : new Map([...this.runtime, ...(await this.format(rewrite))]);
    return this.replaceWith(files, plan, () => {
      release();
      this.ownPlan = this.isAssembled(rewrite) ? undefined : plan;
    });
  }

  private async settleWith(nodes: ReadonlySet<ts.Node>): Promise<Migration & { concessions: Concessions }> {
    const withheld = [...this.waiting].filter((node) => !nodes.has(node));
    if (withheld.length === 0) return this.goal.whole;
    const concessions = new Concessions(this.goal.whole.concessions);
    for (const node of withheld) concessions.kept.set(node, keep("not-selected"));
    return { ...(await settle({ ...this.engine, step: async () => {} }, concessions)), concessions };
  }

  private goalOf(whole: Whole, groups: readonly Unit[][]): Goal {
    const shares = new Shares(this.engine.project, whole.plan, groups, whole.retyped);
    return { whole, files: byPath(whole.changes), shares };
  }

  /** Whether planning gave what the released groups' edits give. Only such a tree can take more of them as they are. */
  private isAssembled({ files }: Rewrite): boolean {
    const released = this.goal.shares.released(this.waiting);
    return !!released && textOf(this.engine.rewriter(joinPlans(released)).files) === textOf(files);
  }

  private presentPlan(): Plan {
    return this.ownPlan ?? joinPlans(this.goal.shares.released(this.waiting) ?? []);
  }

  private needsOtherRuntime(rewrite: Rewrite): boolean {
    return changesOf(rewrite).some(({ path, before }) => before === undefined && !this.runtime.has(path));
  }

  private async format(rewrite: Rewrite): Promise<Map<string, FileChange>> {
    const { formatted } = this;
    // A component may have several scripts.
    const edited = [...groupBy(rewrite.files, ({ path }) => pathOnDisk(path))];
    const stale = edited.filter(([path, parts]) => formatted.get(path)?.from !== textOf(parts));
    const fresh = byPath(
      await formattedChangesOf({ ...rewrite, files: stale.flatMap(([, parts]) => parts) }, this.engine.formatter),
    );
    for (const [path, parts] of stale) formatted.set(path, { from: textOf(parts), change: fresh.get(path)! });
    return byPath(edited.map(([path]) => formatted.get(path)!.change));
  }

  private replaceWith(files: Files, plan: Plan, onMade: () => void): Move {
    const paths = [...this.files.keys(), ...files.keys()];
    return this.moveTo(new Map(paths.map((path) => [path, files.get(path)])), this.presentPlan(), plan, onMade);
  }

  /** Other files stay as they are. */
  private moveTo(files: Files, from: Plan | undefined, to: Plan | undefined, onMade: () => void): Move {
    const changes = [...files.keys()]
      .filter((path) => this.files.get(path) !== files.get(path))
      .sort()
      .map((path) => changeBetween(this.files.get(path), files.get(path)))
      .filter(({ before, after }) => before !== after);
    const make = (): void => {
      for (const [path, file] of files) this.files.set(path, file);
      onMade();
    };
    return { changes, from, to, make };
  }
}

function textOf(files: readonly RewrittenFile[]): string {
  return JSON.stringify(files.toSorted((a, b) => (a.path < b.path ? -1 : 1)).map(({ path, after }) => [path, after]));
}

function byPath(changes: readonly FileChange[]): Map<string, FileChange> {
  return new Map(changes.map((change) => [change.path, change]));
}
