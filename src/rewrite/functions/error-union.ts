// The error type of a converted function.
import { ts } from "#ts-morph";
import { isExported } from "../../analysis/modules/module-syntax.js";
import { hasModifier, isTypeScript, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { keyOf, meaningOf, type Lineage, type TypeName } from "../../analysis/types/error-types.js";
import { errorFlow } from "../../plan/functions/error-flow.js";
import type { Plan } from "../../plan/plan.js";
import { isInSamePackage, librarySpecifierOf, type Module } from "../../plan/signatures/class-imports.js";
import { MAX_UNION_MEMBERS } from "../../plan/signatures/look-alikes.js";
import { canShareClasses, isNewClass } from "../../plan/signatures/new-classes.js";
import { lazy } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { pathOfClass } from "../errors/new-classes.js";
import type { Imports } from "../imports/imports.js";

/** The union of the errors of `sources`, as it can be written at `fn`. By default, of its own. Empty where one is unknown. */
export type ErrorTypes = (fn: ts.Node, sources?: readonly FunctionNode[]) => readonly Lineage[];

export function errorTypesOf(project: Project, { functions }: Plan): ErrorTypes {
  const declared = (fn: FunctionNode, errors: Lineage[]): Lineage[] => {
    const { family = [fn], kin } = functions.get(fn) ?? {};
    const spelled = [...family.filter((each) => each.type ?? kin?.annotations.has(each)), ...(kin?.signatures ?? [])];
    return spelled.reduce((all, each) => nameable(project, all, each), errors);
  };
  const flow = lazy(() => errorFlow(functions.values(), declared));
  return (fn, sources = [fn as FunctionNode]) => {
    const union = nameable(
      project,
      sources.flatMap((source) => declared(source, flow()(source))),
      fn,
    );
    return union.some((lineage) => lineage.length === 0) ? [] : union;
  };
}

/** Cuts each lineage down to start at the nearest type that can be named at `fn`. */
function nameable(project: Project, lineages: readonly Lineage[], fn: ts.Node): Lineage[] {
  const canName = (type: TypeName): boolean => {
    const meaning = isNewClass(type) ? "free" : meaningOf(project, type, fn);
    return meaning === "same" || (meaning === "free" && moduleOf(project, type, fn) !== undefined);
  };
  const from = (lineage: Lineage, test: (type: TypeName) => boolean): Lineage =>
    lineage.some(test) ? lineage.slice(lineage.findIndex(test)) : [];
  const cut = lineages.map((lineage) => from(lineage, canName));
  const byKey = new Map(cut.map((lineage) => [lineage[0] && keyOf(lineage[0]), lineage]));
  const distinct = [...byKey.values()].filter((lineage) => !lineage.slice(1).some((base) => byKey.has(keyOf(base))));
  if (distinct.length <= MAX_UNION_MEMBERS) return distinct;
  const isShared = (type: TypeName): boolean =>
    canName(type) && distinct.every((lineage) => lineage.map(keyOf).includes(keyOf(type)));
  const shared = from(distinct[0] ?? [], isShared);
  return shared.length > 0 ? [shared] : distinct;
}

export function spellErrors(project: Project, imports: Imports, errors: readonly Lineage[], fn: ts.Node): string {
  const types = errors.flatMap((lineage) => lineage.slice(0, 1));
  const isAvailable = (type: TypeName): boolean => {
    if (!isNewClass(type) && meaningOf(project, type, fn) === "same") return true;
    const module = moduleOf(project, type, fn);
    return module !== undefined && imports.addType(type.name, module);
  };
  return types.length > 0 && types.every(isAvailable)
    ? types
        .map(({ name }) => name)
        .sort()
        .join(" | ")
    : "unknown";
}

/** Where the file of `fn` can import the type from. */
function moduleOf(project: Project, type: TypeName, fn: ts.Node): Module | undefined {
  const [{ declaration }, file] = [type, fn.getSourceFile()];
  if (!isTypeScript(fn)) return undefined;
  if (isNewClass(type))
    return canShareClasses(project, file, type.thrower) ? { path: pathOfClass(project, type) } : undefined;
  if (!declaration) return undefined;
  const path = project.sourceOf(declaration)?.path;
  if (path === undefined) {
    const specifier = librarySpecifierOf(project, type, file);
    return specifier === undefined ? undefined : { specifier };
  }
  const isNamedExport =
    ts.isSourceFile(declaration.parent) &&
    isExported(declaration) &&
    !hasModifier(declaration, ts.SyntaxKind.DefaultKeyword);
  return isNamedExport && isTypeScript(declaration) && isInSamePackage(project, declaration, fn) ? { path } : undefined;
}
