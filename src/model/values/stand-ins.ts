// The graph has one token for all unknown values, so it finds one nearly everywhere. This follows it back to where it
// came in, and asks the types on the way whether it can have the member in question.
import { ts } from "#ts-morph";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import { isLoose } from "../../analysis/types/values.js";
import { memoize } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { ANY_KEY, CALL, type Flow, type Origin, type Premise, type Token } from "./tokens.js";
import { isUnknown } from "./objects.js";
import { awaitedTypesOf } from "./type-filter.js";

const { TypeFlags } = ts;

function mayHave(project: Project, node: ts.Node, key: string): boolean {
  if (!isTypeScript(node) || ts.isSourceFile(node) || ts.isFunctionLike(node)) return true;
  const checker = project.checkerOf(node);
  return awaitedTypesOf(project)(node).some((part) => {
    if (isLoose(part) || part.flags & (TypeFlags.NonPrimitive | TypeFlags.Instantiable | TypeFlags.Never)) return true;
    const isObject = (part.flags & (TypeFlags.Object | TypeFlags.Intersection)) !== 0;
    if (key.startsWith("[")) return isObject;
    if (key === CALL)
      return (
        part.getCallSignatures().length > 0 ||
        part.getConstructSignatures().length > 0 ||
        part.symbol?.name === "Function"
      );
    const apparent = checker.getApparentType(part);
    return (
      !!apparent.getProperty(key) || (isObject && (!!part.getStringIndexType() || part.getProperties().length === 0))
    );
  });
}

export class UnknownValues {
  /** For each key, the flows that are known to hold no unknown value with it. */
  private readonly cleared = memoize<string, Set<Flow>>(() => new Set());

  /** Its answers hold until the graph changes. `onShed` hears of each literal that was not followed, and may be the value. */
  constructor(
    private readonly project: Project,
    private readonly onShed?: (data: Token) => void,
  ) {}

  /** Where an unknown value comes in that makes the premise true. */
  originOf({ flow: start, key: startKey }: Premise): Origin | undefined {
    const { project } = this;
    const seen = memoize<string, Set<Flow>>(() => new Set());
    const pending: [Flow, string, Origin | undefined][] = [];
    const reach = (flow: Flow, key: string, through: Origin | undefined): void => {
      if (!flow.tokens.some(isUnknown) || seen(key).has(flow) || this.cleared(key).has(flow)) return;
      seen(key).add(flow);
      pending.push([flow, key, through]);
    };
    reach(start, startKey, undefined);
    // The list grows while it is walked.
    for (const [flow, key, through] of pending) {
      const { origin, base, nodes } = flow;
      if (origin && mayHave(project, origin.node, key)) {
        if (!origin.premise) return origin.exit || !through ? origin : through;
        reach(origin.premise.flow, origin.premise.key, through ?? origin);
      }
      // A literal that was not followed may have such a member, or may hold a value with one.
      for (const data of flow.shed ?? []) {
        const member = data.members.get(key);
        const isTarget =
          key === ANY_KEY || (data.isCollection && [Array, Map, Set].some(({ prototype }) => key in prototype));
        for (const each of isTarget ? [data] : (member?.tokens ?? [])) this.onShed?.(each);
        if (member) reach(member, ANY_KEY, through);
      }
      const read = nodes?.find((node) => base?.tokens.some(isUnknown) && mayHave(project, node, key));
      if (base && (read || !nodes))
        reach(base, flow.key ?? ANY_KEY, through ?? (read && flow !== start ? { node: read } : undefined));
      for (const each of flow.predecessors ?? []) reach(each, flow.isCast ? ANY_KEY : key, through);
    }
    for (const [flow, key] of pending) this.cleared(key).add(flow);
    return undefined;
  }
}
