// Which members of one name can stand in for each other.
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import { hasModifier, isAccess, withParentheses } from "../../../analysis/syntax/nodes.js";
import { partsOf } from "../../../analysis/types/values.js";
import { familyOf, sideOf, type Member } from "../../../analysis/types/classes.js";
import { declaredSignaturesOf } from "../declared-signatures.js";
import { mentionsOf } from "../../../analysis/modules/mentions.js";
import { isNominal, mayHoldFunction, requiredOf } from "../stand-ins.js";
import { functionIn, holderOf, slotsNamed, type Slot } from "./slots.js";

/** An object of one slot may be used through the other. */
export interface Link {
  readonly from: ts.Node;
  readonly to: ts.Node;
}

/** A type, with the declarations of its member. */
interface View {
  readonly checker: ts.TypeChecker;
  readonly type: ts.Type;
  readonly slots: readonly ts.Node[];
}

const { TypeFlags } = ts;
const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike | TypeFlags.VoidLike;

const kinships = memoizeWeakly((project: Project) => memoize((name: string) => new Kinship(project, name)));

/** Those that are written come first, so that a search which stops at an outsider seldom compares shapes. */
export function linksOf(project: Project, name: string, slot: Slot): Iterable<Link> {
  return kinships(project)(name).linksOf(slot);
}

class Kinship {
  constructor(
    private readonly project: Project,
    private readonly name: string,
  ) {}

  *linksOf(slot: Slot): Generator<Link> {
    yield* this.written(slot);
    const others = slotsNamed(this.project, this.name).filter((other) => other !== slot);
    for (const other of others) yield* this.written(other).filter(({ to, from }) => to === slot || from === slot);
    const { shared, derived } = this.accesses();
    for (const slots of shared) if (slots.includes(slot)) for (const to of slots) yield { from: slot, to };

    const checker = this.project.checkerOf(slot);
    const own = this.viewsOf(slot);
    const targets = [...own.slice(0, 1), ...derived.filter(({ slots }) => slots.includes(slot))];
    for (const other of others) {
      const views = this.viewsOf(other);
      if (this.mayPass(views, targets)) yield { from: other, to: slot };
      // The type of an object literal is a target only where it can be called through.
      const isTarget = !ts.isObjectLiteralExpression(other.parent) || functionIn(other);
      if (isTarget && this.mayPass(own, views.slice(0, 1))) yield { from: slot, to: other };
    }
    for (const view of derived) if (this.mayPass(own, [view])) for (const to of view.slots) yield { from: slot, to };
    if (own.length === 0) return;
    for (const other of declaredSignaturesOf(this.project.programOf(slot), this.name)) {
      if (!mayHoldFunction(checker, other)) continue;
      const views = [{ checker, type: checker.getTypeAtLocation(other.parent), slots: [other] }];
      if (this.mayPass(views, targets)) yield { from: other, to: slot };
      // Nearly any object fits a library's table of optional hooks. One that is handed over as such is found as a leak.
      const isOptional = (other as ts.TypeElement).questionToken !== undefined;
      if (!isOptional && this.mayPass(own, views)) yield { from: slot, to: other };
    }
  }

  private declarationsIn(type: ts.Type | undefined): ts.Declaration[] {
    return (type ? partsOf(type) : []).flatMap((part) => part.getProperty(this.name)?.declarations ?? []);
  }

  /** By `extends`, `implements`, or the type that is expected of an object literal. */
  private readonly written = memoize((slot: Slot): Link[] => {
    const checker = this.project.checkerOf(slot);
    const holder = holderOf(slot);
    const isStatic = hasModifier(slot, ts.SyntaxKind.StaticKeyword);
    const heirs = ts.isClassLike(holder) ? familyOf(this.project, holder) : [holder as ts.InterfaceDeclaration];
    const bases = heirs
      .flatMap(({ heritageClauses }) => heritageClauses?.flatMap(({ types }) => types) ?? [])
      .map((base) => this.project.checkerOf(base).getTypeAtLocation(isStatic ? base.expression : base));
    const expected = ts.isObjectLiteralExpression(holder) ? checker.getContextualType(holder) : undefined;
    return [...bases, expected]
      .flatMap((type) => this.declarationsIn(type))
      .filter((to) => to !== slot)
      .map((to) => ({ from: slot, to }));
  });

  /** Its own type first, then those of the subclasses. None where its shape cannot make it a stand-in. */
  private readonly viewsOf = memoize((slot: Slot): View[] => {
    const checker = this.project.checkerOf(slot);
    const holder = holderOf(slot);
    const isHidden = ts.getCombinedModifierFlags(slot) & ts.ModifierFlags.NonPublicAccessibilityModifier;
    if (isHidden || !(functionIn(slot) || mayHoldFunction(checker, slot.name ?? slot))) return [];
    if (ts.isClassLike(holder)) {
      return familyOf(this.project, holder).map((node) => ({
        checker: this.project.checkerOf(node),
        type: sideOf(this.project, node, slot as Member),
        slots: [slot],
      }));
    }
    // From then on, the object is known only by the type that was expected of it.
    const isRetyped = ts.isObjectLiteralExpression(holder) && this.written(slot).length > 0 && !keepsOwnType(holder);
    return isRetyped ? [] : [{ checker, type: checker.getTypeAtLocation(holder), slots: [slot] }];
  });

  /** The slots that one access may reach, and the types such as `Pick<Store, "read">` that are used to reach any. */
  private readonly accesses = memoize<void, { shared: (readonly ts.Node[])[]; derived: View[] }>(() => {
    const shared = new Map<ts.Symbol, readonly ts.Node[]>();
    const derived = new Map<ts.Type, View>();
    for (const at of mentionsOf(this.project, this.name)) {
      const { parent } = at;
      const holder = isAccess(parent) ? parent.expression : ts.isBindingElement(parent) && parent.parent;
      if (!holder || holder === at) continue;
      const checker = this.project.checkerOf(at);
      const receiver = checker.getApparentType(checker.getTypeAtLocation(holder).getNonNullableType());
      const symbol = receiver.getProperty(this.name);
      if (symbol?.declarations && symbol.declarations.length > 1) shared.set(symbol, symbol.declarations);
      for (const type of partsOf(receiver)) {
        const isMapped = type.flags & TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped;
        if (isMapped) derived.set(type, { checker, type, slots: this.declarationsIn(type) });
      }
    }
    return { shared: [...shared.values()], derived: [...derived.values()] };
  });

  private mayPass(sources: readonly View[], targets: readonly View[]): boolean {
    return targets.some((target) => {
      const required = requiredOf(target.type);
      const fits = (source: View): boolean =>
        required.every((name) => isRequiredIn(source.type, name)) && this.mayMatch(source, target);
      return !isNominal(target.type) && sources.some(fits);
    });
  }

  /** Whether the one member's type may be given for the other's. */
  private mayMatch(source: View, target: View): boolean {
    const { checker } = source;
    const [given, wanted] = [source, target].map(({ type }) => type.getProperty(this.name));
    if (!given || !wanted || checker !== target.checker) return true;
    const [from, to] = [given, wanted].map((symbol) => checker.getTypeOfSymbol(symbol).getNonNullableType()) as [
      ts.Type,
      ts.Type,
    ];
    if (![...source.slots, ...target.slots].some(isInGeneric)) return checker.isTypeAssignableTo(from, to);
    // Type arguments may make nearly anything fit, but no primitive passes for a promise.
    const gives = (type: ts.Type, test: (result: ts.Type) => boolean): boolean =>
      type.getCallSignatures().length > 0 && type.getCallSignatures().every((each) => test(each.getReturnType()));
    const isPromise = (result: ts.Type): boolean => result.symbol?.name === "Promise";
    return !(gives(from, ({ flags }) => (flags & PRIMITIVE) !== 0) && gives(to, isPromise));
  }
}

function isRequiredIn(type: ts.Type, name: string): boolean {
  const symbol = type.getProperty(name);
  return symbol !== undefined && !(symbol.flags & ts.SymbolFlags.Optional);
}

function isInGeneric(slot: ts.Node): boolean {
  return !!ts.findAncestor(slot.parent, (node) => !!(node as ts.InterfaceDeclaration).typeParameters);
}

/** `satisfies` checks a value and leaves its type. */
function keepsOwnType(literal: ts.Node): boolean {
  const { parent } = withParentheses(literal);
  const isNested =
    ts.isPropertyAssignment(parent) || ts.isObjectLiteralExpression(parent) || ts.isArrayLiteralExpression(parent);
  return isNested ? keepsOwnType(parent) : ts.isSatisfiesExpression(parent);
}
