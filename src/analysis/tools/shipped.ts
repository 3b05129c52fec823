// Functions whose text runs somewhere else, where the file's imports do not exist.
import { ts } from "#ts-morph";
import { firstOf, memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { listedAs } from "../../surroundings/frameworks.js";
import { directivesOf, isFunction, keyText } from "../syntax/nodes.js";
import { importBehind } from "./origins.js";
import { typeMatchOf, readsOf, readsOfName } from "./reads.js";
import { shipmentTracer } from "./shipments.js";

const DIRECTIVES = listedAs("shippingDirectives");
const FIELDS = listedAs("shippingFields");
const NO_CALLS: readonly string[] = [];

/** Where a function around `node` is sent away, or marked for that. `calls` are those that the user says do so. */
export function shipmentAround(project: Project, node: ts.Node, calls = NO_CALLS): ts.Node | undefined {
  const shipmentOf = findersOf(project)(calls);
  for (let outer: ts.Node | undefined = node; outer; outer = outer.parent) {
    const at = isFunction(outer) || ts.isClassLike(outer) ? shipmentOf(outer) : undefined;
    if (at) return at;
  }
  return undefined;
}

const findersOf = memoizeWeakly((project: Project) =>
  memoize((calls: readonly string[]) => {
    const trace = shipmentTracer(project, calls);
    const shippedReadsOf = memoize((name: string) => readsOfName(project)(name).filter(trace));
    return memoize((fn: ts.Node): ts.Node | undefined => {
      if (isMarked(fn)) return fn;
      const { resolved, names } = readsOf(project, fn);
      const byName = names.flatMap(shippedReadsOf).filter((read) => {
        const match = typeMatchOf(project, read, fn);
        // Any value may be turned into text, so there an untyped `x.name` says nothing.
        return match === "fits" || (match === "untyped" && (!!importBehind(read) || !trace(read)?.takesAnything));
      });
      return firstOf([...resolved, ...byName], trace)?.at;
    });
  }),
);

function isMarked(fn: ts.Node): boolean {
  const bodies = isFunction(fn) ? [fn.body, fn.getSourceFile()] : [fn.getSourceFile()];
  if (bodies.flatMap(directivesOf).some((text) => DIRECTIVES.has(text))) return true;
  return ts.isClassLike(fn) && fn.members.some(({ name }) => FIELDS.has(keyText(name) ?? ""));
}
