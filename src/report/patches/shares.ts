// Each group's share of the whole plan, and whether it type-checks without the groups that come later.
import { ts } from "#ts-morph";
import { functionOf } from "../../analysis/syntax/nodes.js";
import { dependentsOf } from "../../check/scope/dependents.js";
import { unitAt } from "../../check/scope/units.js";
import { classEditsIn, type Plan, restoresException } from "../../plan/plan.js";
import { append, groupBy } from "../../project/collections.js";
import { isTypeChecked, type Project } from "../../project/project.js";
import { fileOf, type Unit } from "./groups.js";

export interface Share {
  /** Its try/catch statements and functions. */
  readonly nodes: readonly ts.Node[];
  readonly plan: Plan;
  /** For each file that it edits, the parts that the type check would look at. A whole file for code outside functions. */
  readonly edits: ReadonlyMap<string, readonly ts.Node[]>;
}

export class Shares {
  private readonly all: readonly Share[];
  private readonly byNode = new Map<ts.Node, Share>();
  private readonly byFile = new Map<string, Share[]>();
  /** For each file, those whose changed inferred types it can see, itself included. */
  private readonly retypedFor = new Map<string, string[]>();

  constructor(project: Project, whole: Plan, groups: readonly Unit[][], retyped: readonly ts.SourceFile[]) {
    const rethrows = groupBy(whole.rethrows, ([site, rethrow]): ts.Node | undefined =>
      rethrow.kind === "exhausted" ? rethrow.callees[0] : ts.findAncestor(site, (node) => whole.functions.has(node)),
    );
    this.all = groups.map((units) => {
      const nodes = units.map(({ node }) => node);
      const functions = pick(whole.functions, nodes);
      const tries = pick(whole.tries, nodes);
      const sites = [...tries.values()].map(({ statement }) => statement);
      const plan: Plan = {
        tries,
        functions,
        calls: pick(
          whole.calls,
          units.flatMap(({ calls }) => calls),
        ),
        rethrows: new Map(nodes.flatMap((node) => rethrows.get(node) ?? [])),
        sites: new Map(
          [...sites, ...[...functions.values()].flatMap(({ throws }) => throws)].map((site) => [site, undefined]),
        ),
      };
      return { nodes, plan, edits: editsOf(project, plan) };
    });
    for (const share of this.all) {
      for (const node of share.nodes) this.byNode.set(node, share);
      for (const path of share.edits.keys()) append(this.byFile, path, share);
    }
    const isTyped = ({ fileName }: ts.SourceFile): boolean => isTypeChecked(project, fileName);
    for (const file of project.codebase.sources.some(({ path }) => isTypeChecked(project, path)) ? retyped : []) {
      const dependents = [...dependentsOf(project, file)];
      if (dependents.some(isTyped)) for (const each of dependents) append(this.retypedFor, fileOf(each), fileOf(file));
    }
  }

  inFile(path: string): readonly Share[] {
    return this.byFile.get(path) ?? [];
  }

  /** Undefined while a group is cut. */
  released(waiting: ReadonlySet<ts.Node>): Share[] | undefined {
    const begun = this.all.filter(({ nodes }) => nodes.some((node) => !waiting.has(node)));
    return begun.some(({ nodes }) => nodes.some((node) => waiting.has(node))) ? undefined : begun;
  }

  /**
   * The shares that `nodes` make up, if the check of the whole speaks for them too: they leave no checked part half
   * edited, and neither give nor see an inferred type that is still to change.
   */
  standingAlone(nodes: ReadonlySet<ts.Node>, waiting: ReadonlySet<ts.Node>): Share[] | undefined {
    const own = new Set([...nodes].map((node) => this.byNode.get(node)!));
    if (![...own].every((share) => share.nodes.every((node) => nodes.has(node)))) return undefined;
    const isWaiting = ({ nodes: [first] }: Share): boolean => waiting.has(first!);

    for (const path of new Set([...own].flatMap(({ edits }) => [...edits.keys()]))) {
      if (this.retypedFor.get(path)?.some((source) => this.inFile(source).some(isWaiting))) return undefined;
      const partsOf = (test: (share: Share) => boolean): Set<ts.Node> =>
        new Set(this.inFile(path).flatMap((share) => (test(share) ? share.edits.get(path)! : [])));
      const [now, later] = [
        partsOf((share) => own.has(share)),
        partsOf((share) => !own.has(share) && isWaiting(share)),
      ];
      const isOpen = now.size > 0 && later.size > 0 && [...now, ...later].some(ts.isSourceFile);
      if (isOpen || [...now].some((part) => later.has(part))) return undefined;
    }
    return [...own];
  }
}

export function joinPlans(shares: Iterable<Share>): Plan {
  const plans = [...shares].map(({ plan }) => plan);
  const join = <K, V>(part: (plan: Plan) => ReadonlyMap<K, V>): Map<K, V> =>
    new Map(plans.flatMap((plan) => [...part(plan)]));
  return {
    tries: join(({ tries }) => tries),
    functions: join(({ functions }) => functions),
    calls: join(({ calls }) => calls),
    rethrows: join(({ rethrows }) => rethrows),
    sites: join(({ sites }) => sites),
  };
}

function pick<V>(all: ReadonlyMap<ts.Node, V>, nodes: readonly ts.Node[]): Map<ts.Node, V> {
  return new Map(nodes.flatMap((node) => (all.has(node) ? [[node, all.get(node)!]] : [])));
}

function editsOf(project: Project, plan: Plan): Map<string, ts.Node[]> {
  const { tries, functions, calls, rethrows } = plan;
  const signatures = [...functions.values()].flatMap(
    ({ fn, family, kin }) => (fn === family[0] && kin?.signatures) || [],
  );
  const partsOf = (node: ts.Node): ts.Node[] => {
    const [file, use] = [node.getSourceFile(), calls.get(node)];
    // An unwrap gives the code around it the value that it had.
    if ((use && restoresException(use)) || !project.sourceOf(node) || !isTypeChecked(project, file.fileName)) return [];
    const isOpen = (tries.has(node) || use !== undefined) && !functionOf(node);
    return [isOpen ? file : unitAt(file, node.getStart())];
  };
  const nodes = [
    ...tries.keys(),
    ...functions.keys(),
    ...calls.keys(),
    ...rethrows.keys(),
    ...signatures,
    ...classEditsIn(plan),
  ];
  return new Map([...groupBy(nodes, fileOf)].map(([path, own]) => [path, own.flatMap(partsOf)]));
}
