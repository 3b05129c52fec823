// The types through which a member of a family can be reached.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import { partsOf } from "../../../analysis/types/values.js";

const MAX_DEPTH = 6;

export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  if (!isReference) return type.aliasTypeArguments ?? [];
  const reference = type as ts.TypeReference;
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}

function isClass(type: ts.Type): boolean {
  return ((type.symbol?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
}

export function isInstance(type: ts.Type): boolean {
  return isClass(type) && type.getConstructSignatures().length === 0;
}

/** What an instance holds was put there by its class, where that is checked, so the search ends at one. */
export function ownPropertiesOf(project: Project, type: ts.Type): ts.Symbol[] {
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || isInstance(type)) return [];
  return type
    .getProperties()
    .filter(({ name, declarations: [node] = [] }) => (node ? isOwn(project, node) : name !== "prototype"));
}

const otherFilesOf = memoizeWeakly(({ codebase }: Project) => new Set(codebase.otherFiles));

/** In a source, or in one of the project's declaration files. */
function isOwn(project: Project, node: ts.Node): boolean {
  return !!project.sourceOf(node) || otherFilesOf(project).has(node.getSourceFile().fileName);
}

const contentsByType = memoizeWeakly((project: Project) =>
  memoizeWeakly((checker: ts.TypeChecker) =>
    memoizeWeakly((type: ts.Type): readonly ts.Type[] => {
      if (type.isUnionOrIntersection()) return type.types;
      if (type.flags & ts.TypeFlags.Instantiable) return [checker.getBaseConstraintOfType(type) ?? type];
      if (!(type.flags & ts.TypeFlags.Object)) return [];
      return [
        ...typeArgumentsOf(checker, type),
        ...checker.getIndexInfosOfType(type).map((info) => info.type),
        ...ownPropertiesOf(project, type).map((symbol) => checker.getTypeOfSymbol(symbol)),
        ...type.getCallSignatures().map((each) => each.getReturnType()),
        // Where a class itself goes is followed with its other uses.
        ...(isClass(type) ? [] : type.getConstructSignatures().map((each) => each.getReturnType())),
      ];
    }),
  ),
);

export class Carriers {
  private readonly known = new Map<ts.Type, boolean>();

  constructor(
    private readonly project: Project,
    readonly checker: ts.TypeChecker,
    readonly name: string,
    private readonly slots: ReadonlySet<ts.Node>,
  ) {}

  /** Whether the member is one of the type's own. */
  has(type: ts.Type): boolean {
    return partsOf(type).some((part) => this.memberOf(part)?.declarations?.some((node) => this.slots.has(node)));
  }

  memberOf(type: ts.Type): ts.Symbol | undefined {
    return this.checker.getApparentType(type).getProperty(this.name);
  }

  /** Whether the type has the member, or holds or returns something that has. */
  carries(type: ts.Type): boolean {
    const answer = this.known.get(type) ?? this.search(type);
    this.known.set(type, answer);
    return answer;
  }

  private search(type: ts.Type): boolean {
    const contentsOf = contentsByType(this.project)(this.checker);
    const seen = new Set([type]);
    let level = [type];
    for (let depth = 0; depth < MAX_DEPTH && level.length > 0; depth++) {
      if (level.some((each) => this.known.get(each) ?? this.has(each))) return true;
      level = level
        .flatMap(contentsOf)
        .filter((each) => this.known.get(each) !== false && seen.size < seen.add(each).size);
    }
    if (level.length === 0) for (const each of seen) this.known.set(each, false);
    return false;
  }
}
