// Objects whose members are picked or made up through `Reflect.get` or a `Proxy`, with no access in sight.
import { ts } from "#ts-morph";
import { firstOf, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { callOf, functionName, functionOf, isAccess, withWrappers } from "../../analysis/syntax/nodes.js";
import { partsOf, typeOf } from "../../analysis/types/values.js";
import { classesOf, familyOf, type ClassNode } from "../../analysis/types/classes.js";
import { type Escape } from "../../analysis/escape.js";
import { mentionsOf } from "../../analysis/modules/mentions.js";

const OPEN = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter | ts.TypeFlags.Intersection;

const PICKED: Escape = { reason: "dynamic-call", detail: "may be called by a computed name" };
const PROXIED: Escape = { reason: "polymorphic", detail: "belongs to a class that a proxy stands in for" };

interface Reflected {
  readonly at: ts.Node;
  readonly type: ts.Type;
}

/** By the class that such an object is typed as. */
const escapesIn = memoizeWeakly((project: Project): ReadonlyMap<ClassNode, Escape> => {
  const proxies = mentionsOf(project, "Proxy")
    .map(({ parent }) => parent)
    .filter(ts.isNewExpression)
    .flatMap((proxy) => takenFor(project, proxy));
  const as = (escape: Escape, found: readonly Reflected[]): [ClassNode, Escape][] =>
    found.flatMap(({ at, type }) =>
      partsOf(type).flatMap((part): [ClassNode, Escape][] => {
        const [own] = classesOf(project.checkerOf(at), part);
        return own ? [[own, { ...escape, at }]] : [];
      }),
    );
  return new Map([...as(PICKED, pickedByReflect(project)), ...as(PROXIED, proxies)]);
});

export function reflectedEscape(project: Project, owner: ClassNode): Escape | undefined {
  const isRelated = (other: ClassNode): boolean =>
    familyOf(project, owner).includes(other) || familyOf(project, other).includes(owner);
  return firstOf(escapesIn(project), ([node, escape]) => (isRelated(node) ? escape : undefined));
}

function pickedByReflect(project: Project): Reflected[] {
  return mentionsOf(project, "Reflect").flatMap(({ parent }) => {
    const isGet = ts.isPropertyAccessExpression(parent) && parent.name.text === "get";
    const [target, key] = (isGet ? callOf(parent)?.arguments : undefined) ?? [];
    return target && key && !ts.isStringLiteralLike(key) ? [{ at: parent, type: typeOf(project, target) }] : [];
  });
}

/** A function that makes proxies for any type is followed to its calls. */
function takenFor(project: Project, proxy: ts.NewExpression): Reflected[] {
  const outer = withWrappers(proxy) as ts.Expression;
  const maker = typeOf(project, outer).flags & OPEN ? functionOf(proxy) : undefined;
  const calls = mentionsOf(project, (maker && functionName(maker)) ?? "").flatMap(
    (name) => callOf(isAccess(name.parent) && name.parent.expression !== name ? name.parent : name) ?? [],
  );
  return [proxy, outer, ...calls].flatMap((at) =>
    [typeOf(project, at), project.checkerOf(at).getContextualType(at)].flatMap((type) => (type ? [{ at, type }] : [])),
  );
}
