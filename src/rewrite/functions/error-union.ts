// The error type of a converted function.
import { ts } from "#ts-morph";
import { isExported } from "../../analysis/references/module-syntax.js";
import { hasModifier, isTypeScript, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { meaningOf, thrownTypesOf, type Lineage, type TypeName } from "../../analysis/types/error-types.js";
import type { FunctionPlan, Plan } from "../../plan/plan.js";
import { append, lazy, memoizeWeakly } from "../../project/collections.js";
import { packageOf } from "../../project/files/discover.js";
import type { Project } from "../../project/project.js";
import type { Imports } from "../imports/imports.js";

/** The members of a function's error union. None for `unknown`. */
export type ErrorTypes = (fn: FunctionNode) => readonly TypeName[];

/** A longer union says less than the class that its members share. */
const MAX_MEMBERS = 3;

const thrownTypes = memoizeWeakly((project: Project) =>
  memoizeWeakly((site: ts.ThrowStatement) => thrownTypesOf(project, site)),
);

/** What each function throws, with what its callees' signatures say that they return, to a fixed point. */
export function errorTypesOf(project: Project, { functions }: Plan): ErrorTypes {
  const lineages = lazy(() => {
    const received = new Map([...functions.keys()].map((fn) => [fn, new Map<unknown, Lineage>()]));
    const relays = new Map<ts.Node, FunctionPlan[]>();
    const receive = ({ fn }: FunctionPlan, given: readonly Lineage[]): boolean => {
      const own = received.get(fn) ?? new Map<unknown, Lineage>();
      const before = own.size;
      for (const lineage of given) own.set(lineage[0] && keyOf(lineage[0]), lineage);
      return own.size > before;
    };
    for (const plan of functions.values()) {
      for (const { callee } of plan.passesOn) append(relays, callee, plan);
      receive(plan, plan.isWidened ? [[]] : plan.throws.flatMap(thrownTypes(project)));
    }
    const pending = new Set(functions.values());
    for (const plan of pending) {
      pending.delete(plan);
      const own = [...(received.get(plan.fn)?.values() ?? [])];
      const declared = plan.fn.type ? nameable(project, own, plan.fn) : own;
      for (const relay of relays.get(plan.fn) ?? []) if (receive(relay, declared)) pending.add(relay);
    }
    return received;
  });
  return (fn) => {
    const union = nameable(project, [...(lineages().get(fn)?.values() ?? [])], fn);
    return union.some((lineage) => lineage.length === 0) ? [] : union.flatMap((lineage) => lineage.slice(0, 1));
  };
}

function keyOf({ name, declaration }: TypeName): unknown {
  return declaration ?? name;
}

/** Cuts each lineage down to start at the nearest type that can be named at `fn`. */
function nameable(project: Project, lineages: readonly Lineage[], fn: FunctionNode): Lineage[] {
  const canName = (type: TypeName): boolean => {
    const meaning = meaningOf(project, type, fn);
    return meaning === "same" || (meaning === "free" && importPathOf(project, type, fn) !== undefined);
  };
  const from = (lineage: Lineage, test: (type: TypeName) => boolean): Lineage =>
    lineage.some(test) ? lineage.slice(lineage.findIndex(test)) : [];
  const cut = lineages.map((lineage) => from(lineage, canName));
  const distinct = [...new Map(cut.map((lineage) => [lineage[0] && keyOf(lineage[0]), lineage])).values()];
  if (distinct.length <= MAX_MEMBERS) return distinct;
  const isShared = (type: TypeName): boolean =>
    canName(type) && distinct.every((lineage) => lineage.map(keyOf).includes(keyOf(type)));
  const shared = from(distinct[0] ?? [], isShared);
  return shared.length > 0 ? [shared] : distinct;
}

export function spellErrors(project: Project, imports: Imports, types: readonly TypeName[], fn: FunctionNode): string {
  const isAvailable = (type: TypeName): boolean =>
    meaningOf(project, type, fn) === "same" || imports.addType(type.name, importPathOf(project, type, fn) ?? "");
  return types.length > 0 && types.every(isAvailable)
    ? types
        .map(({ name }) => name)
        .sort()
        .join(" | ")
    : "unknown";
}

function importPathOf(project: Project, { declaration }: TypeName, fn: FunctionNode): string | undefined {
  const path = declaration && project.sourceOf(declaration)?.path;
  if (!declaration || path === undefined || !isTypeScript(fn) || !isTypeScript(declaration)) return undefined;
  const isNamedExport =
    ts.isSourceFile(declaration.parent) &&
    isExported(declaration) &&
    !hasModifier(declaration, ts.SyntaxKind.DefaultKeyword);
  const { codebase } = project;
  return isNamedExport && packageOf(codebase, path) === packageOf(codebase, fn.getSourceFile().fileName)
    ? path
    : undefined;
}
