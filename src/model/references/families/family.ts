// A member of an interface or a base class changes together with all that can stand in for it.
import { ts } from "#ts-morph";
import { firstOf, lazy } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import {
  callOf,
  isAccess,
  isAsync,
  isTypeScript,
  isWritten,
  keyText,
  withParentheses,
  type FunctionNode,
} from "../../../analysis/syntax/nodes.js";
import { protocolEscape } from "../back-doors.js";
import { familyOf, type Member } from "../../../analysis/types/classes.js";
import { declaredSignaturesOf } from "../declared-signatures.js";
import { partsOf } from "../../../analysis/types/values.js";
import { type Escape, type Trust, type Uses } from "../../../analysis/escape.js";
import { exposedTypesOf } from "../exposure.js";
import { usesBesides, usesOfBinding } from "../follow.js";
import { handlingOf, typeEscape } from "../handed-over.js";
import { nameEscape, onlyLooksAt, stringEscape, untoldAccessEscape } from "../mentions.js";
import { classEscape, handlingEscape, methodOf } from "../methods.js";
import { isExported } from "../../../analysis/modules/module-syntax.js";
import { filesMentioning, mentionsOf } from "../../../analysis/modules/mentions.js";
import { isUnchecked, mayBeTakenFor, standInEscape, typeNameOf } from "../stand-ins.js";
import type { NameNode } from "../../../analysis/syntax/file-index.js";
import { linksOf } from "./kinship.js";
import { traceFamily } from "./leaks.js";
import { functionIn, holderOf, signatureIn, slotsHolding, slotsNamed, type Signature, type Slot } from "./slots.js";

export interface Family {
  /** Those with a body. */
  readonly members: readonly FunctionNode[];
  readonly signatures: readonly Signature[];
  /** The members whose own type others must fit, and which therefore cannot leave it to inference. */
  readonly models: ReadonlySet<FunctionNode>;
  /** Each may reach any member. */
  readonly calls: readonly ts.CallExpression[];
  /** The costly rest of the search: what else keeps it, or the places where the compiler compares its members. */
  trace(): Escape | readonly ts.Node[];
}

/** How a function is used, judged as if it had no family. */
export type UsesAlone = (fn: FunctionNode) => Uses;

/** Whether what keeps a function by itself may be no more than its having a family. */
export function mayHaveFamily(fn: FunctionNode, { reason }: Escape): boolean {
  const [slot] = slotsHolding(fn);
  if (!slot || !isTypeScript(fn)) return false;
  return reason === "polymorphic" || (!ts.isClassLike(slot.parent) && /^(used-as-value|typed-elsewhere)$/.test(reason));
}

/** A member of a class, or of an object that is returned as it is or has a type of the project's. */
export function isService(project: Project, fn: FunctionNode): boolean {
  return slotsHolding(fn).some(({ parent: holder, name }) => {
    if (!ts.isObjectLiteralExpression(holder)) return true;
    const expected = project.checkerOf(holder).getContextualType(holder);
    if (!expected) return ts.isReturnStatement(holder.parent) || ts.isArrowFunction(withParentheses(holder).parent);
    const declarations = partsOf(expected).flatMap((part) => part.getProperty(keyText(name) ?? "")?.declarations ?? []);
    return declarations.some((node) => signatureIn(node) && project.sourceOf(node));
  });
}

/** The same for each member of a family, whichever is asked about. */
export function findFamily(project: Project, fn: FunctionNode, trust: Trust, alone: UsesAlone): Family | Escape {
  const [slot] = slotsHolding(fn);
  const name = keyText(slot?.name);
  if (!slot || name === undefined) return { reason: "protocol", detail: "has a computed name" };
  return new Search(project, name, trust, alone).from(slot);
}

class Search {
  private readonly slots = new Set<ts.Node>();
  private readonly targets = new Set<ts.Node>();
  private readonly calls = new Set<ts.CallExpression>();

  constructor(
    private readonly project: Project,
    private readonly name: string,
    private readonly trust: Trust,
    private readonly alone: UsesAlone,
  ) {}

  from(start: Slot): Family | Escape {
    const { project, name, slots } = this;
    const escape =
      this.gather(start) ??
      protocolEscape(name) ??
      nameEscape(project, name) ??
      firstOf(slots, (slot) => this.slotEscape(slot as Slot)) ??
      firstOf(slotsNamed(project, name), (other) => (slots.has(other) ? undefined : this.strangerEscape(other))) ??
      firstOf(mentionsOf(project, name), (at) => this.mentionEscape(at)) ??
      this.twinEscape();
    if (escape) return escape;
    const isForOthers = [...slots].every(({ parent }) => ts.isClassLike(parent) && isExported(parent));
    if (this.calls.size === 0 && !isForOthers)
      return { reason: "dynamic-call", detail: "is never called by name, so it must be reached in another way" };
    return {
      members: [...new Set([...slots].flatMap((slot) => functionIn(slot) ?? []))],
      signatures: [...slots].flatMap((slot) => signatureIn(slot) ?? []),
      models: new Set([...this.targets].flatMap((slot) => functionIn(slot) ?? [])),
      calls: [...this.calls],
      trace: lazy(() => {
        const traced = traceFamily(project, name, slots);
        return "reason" in traced ? traced : [...traced, ...this.mentionsOfHolders()];
      }),
    };
  }

  /** Where a class or an interface is declared, extended or given as a type argument. */
  private mentionsOfHolders(): ts.Node[] {
    const { project } = this;
    const holders = [...this.slots]
      .map(holderOf)
      .flatMap((node) => (ts.isClassLike(node) ? familyOf(project, node) : node));
    const names = new Set(holders.flatMap((node) => keyText((node as ts.NamedDeclaration).name) ?? []));
    const isCompared = ({ parent }: ts.Node): boolean =>
      ts.isExpressionWithTypeArguments(parent) || (ts.isTypeReferenceNode(parent) && "typeArguments" in parent.parent);
    return [...holders, ...[...names].flatMap((name) => mentionsOf(project, name)).filter(isCompared)];
  }

  /** Stops at the first relative that cannot change. */
  private gather(start: Slot): Escape | undefined {
    this.slots.add(start);
    for (const slot of this.slots) {
      const fn = functionIn(slot);
      for (const twin of fn ? slotsHolding(fn) : []) {
        if (keyText(twin.name) !== this.name)
          return { reason: "used-as-value", detail: "is a member under two names", at: twin };
        this.slots.add(twin);
      }
      for (const { from, to } of linksOf(this.project, this.name, slot as Slot)) {
        const other = from === slot ? to : from;
        if (other === slot || this.standsAlone(other)) continue;
        const escape = this.slots.has(other) ? undefined : this.outsiderEscape(other);
        if (escape) return escape;
        this.slots.add(other);
        this.targets.add(to);
      }
    }
    return undefined;
  }

  /** It has the shape of a relative, but all its uses are known, and it meets none. */
  private standsAlone(slot: ts.Node): boolean {
    const fn = this.project.sourceOf(slot) && functionIn(slot);
    return !!fn && "calls" in this.alone(fn);
  }

  private outsiderEscape(slot: ts.Node): Escape | undefined {
    const holder = ts.isObjectLiteralExpression(slot.parent) ? "an object" : typeNameOf(holderOf(slot));
    if (!this.project.sourceOf(slot))
      return {
        reason: "polymorphic",
        detail: `could be called through ${holder}, which a library or a declaration file declares`,
      };
    const fn = functionIn(slot);
    const uses = fn && this.alone(fn);
    if (fn && uses && "escape" in uses && !mayHaveFamily(fn, uses.escape)) {
      const detail = `could be called through ${holder}, whose member ${uses.escape.detail}`;
      return { reason: "polymorphic", detail, at: uses.escape.at ?? slot };
    }
    if (fn || signatureIn(slot)) return undefined;
    const detail = `could be called through ${holder}, whose member has no function or return type written in place`;
    return { reason: "polymorphic", detail, at: slot };
  }

  private slotEscape(slot: Slot): Escape | undefined {
    const { project, name, slots, trust } = this;
    const holder = holderOf(slot);
    const overload = [...slots].find((other) => other !== slot && holderOf(other) === holder);
    if (overload) return { reason: "polymorphic", detail: "belongs to a family with overloads", at: overload };
    const exposed = trust.public ? undefined : exposedTypesOf(project).get(holder);
    if (ts.isClassLike(holder)) {
      const method = methodOf(project, slot as Member, name, slots);
      return classEscape(method, trust) ?? exposed ?? handlingEscape(method);
    }
    const fn = functionIn(slot);
    if (fn) return exposed ?? this.take(usesBesides(project, fn, trust.public ?? false, slots));
    const typeName = keyText(((ts.isTypeLiteralNode(holder) ? holder.parent : holder) as ts.NamedDeclaration).name);
    return exposed ?? firstOf(mentionsOf(project, typeName ?? "").filter(ts.isIdentifier), typeEscape);
  }

  private take(uses: Uses): Escape | undefined {
    if ("escape" in uses) return uses.escape;
    for (const call of uses.calls) this.calls.add(call);
    return undefined;
  }

  /** A member of another shape may stand in where no compiler objects: in a test, in JavaScript, or under a token. */
  private strangerEscape(other: Slot): Escape | undefined {
    const { project } = this;
    const holder = holderOf(other);
    const isOutOfSight = !isTypeScript(other) || !!project.sourceOf(other)?.isTest;
    return firstOf(this.slots, (slot): Escape | undefined => {
      const method = methodOf(project, slot as Member, this.name, this.slots);
      const isImitable = ts.isClassLike(slot.parent) && handlingOf(project, slot.parent).isImitable;
      if (ts.isObjectLiteralExpression(holder))
        return isOutOfSight || isImitable
          ? standInEscape(method, other as ts.ObjectLiteralElementLike, holder)
          : undefined;
      const mayStandIn = ts.isClassLike(holder)
        ? !!functionIn(other) && (ts.isClassLike(slot.parent) ? isUnchecked(method, holder) : !isTypeScript(other))
        : ts.isClassLike(slot.parent) && mayBeTakenFor(method, other);
      return mayStandIn
        ? { reason: "polymorphic", detail: `could be called through ${typeNameOf(holder)}`, at: other }
        : undefined;
    });
  }

  private isAsync(): boolean {
    return [...this.slots].some((slot) => isAsync(functionIn(slot) ?? slot));
  }

  private isOurs(symbol: ts.Symbol | undefined): symbol is ts.Symbol {
    return symbol?.declarations?.some((node) => this.slots.has(node)) ?? false;
  }

  private mentionEscape(at: NameNode): Escape | undefined {
    const { project, name } = this;
    const { parent } = at;
    const checker = project.checkerOf(at);
    const isKey = (parent as ts.NamedDeclaration).name === at;
    if (isAccess(parent) && parent.expression !== at && (isKey || ts.isStringLiteralLike(at))) {
      const symbol = checker.getSymbolAtLocation(at);
      if (!this.isOurs(symbol))
        return untoldAccessEscape({ project, name, relatives: this.slots, isPrivate: false }, parent, at);
      const call = callOf(parent);
      if (call) this.calls.add(call);
      else if (!onlyLooksAt(checker, parent)) return { reason: "used-as-value", detail: "is used as a value", at };
      return this.reachEscape(symbol, at);
    }
    if (
      ts.isBindingElement(parent) &&
      ts.isObjectBindingPattern(parent.parent) &&
      (parent.propertyName ?? parent.name) === at
    ) {
      const source = checker.getApparentType(checker.getTypeAtLocation(parent.parent).getNonNullableType());
      const symbol = source.getProperty(name);
      const taken: Escape = { reason: "used-as-value", detail: "may be taken out by destructuring", at };
      if (!symbol?.declarations?.length) return taken;
      if (!this.isOurs(symbol)) return undefined;
      if (parent.initializer || !ts.isIdentifier(parent.name)) return taken;
      return (
        this.reachEscape(symbol, at) ??
        this.take(usesOfBinding(project, parent.name, this.trust.public ?? false, this.slots, this.isAsync()))
      );
    }
    if (ts.isQualifiedName(parent) && parent.right === at && this.isOurs(checker.getSymbolAtLocation(at)))
      return { reason: "typed-elsewhere", detail: "has its type read", at };
    if (isKey && ts.isObjectLiteralExpression(parent.parent) && isWritten(parent.parent))
      return { reason: "used-as-value", detail: "may be taken out by destructuring", at };
    const named = !isKey && ts.isStringLiteralLike(at) ? stringEscape(project, at, this.slots) : undefined;
    // What passes for a `Pick` has been gathered.
    return named?.reason === "polymorphic" ? undefined : named;
  }

  /** A mapped type keeps the declaration of a member, and may give it another type, as mocks and proxies do. */
  private reachEscape(symbol: ts.Symbol, at: ts.Node): Escape | undefined {
    if (!isTypeScript(at))
      return { reason: "polymorphic", detail: "is called on a value that JavaScript may replace", at };
    if (!symbol.declarations?.every((node) => this.slots.has(node)))
      return { reason: "polymorphic", detail: "shares a call with another method", at };
    const written = new Set<ts.Node | undefined>([...this.slots].map((slot) => functionIn(slot) ?? signatureIn(slot)));
    const isAsWritten = partsOf(this.project.checkerOf(at).getTypeOfSymbol(symbol).getNonNullableType()).every(
      (type) => {
        const signatures = type.getCallSignatures();
        return signatures.length > 0 && signatures.every(({ declaration }) => written.has(declaration));
      },
    );
    return isAsWritten
      ? undefined
      : { reason: "typed-elsewhere", detail: "is called through a type that is computed from its own", at };
  }

  /** Seen through build output, a type of ours is another declaration of the same name. */
  private twinEscape(): Escape | undefined {
    const { project, name } = this;
    const holders = new Set([...this.slots].map((slot) => typeNameOf(holderOf(slot))));
    const programs = new Set(filesMentioning(project, name).map((file) => project.programOf(file)));
    const twin = [...programs]
      .flatMap((program) => declaredSignaturesOf(program, name))
      .find(
        (node) =>
          holders.has(typeNameOf(node.parent)) &&
          !/\/node_modules\/|\/lib\.[\w.]+\.d\.ts$/.test(node.getSourceFile().fileName),
      );
    return (
      twin && {
        reason: "polymorphic",
        detail: `could be called through a declaration file's ${typeNameOf(twin.parent)}`,
      }
    );
  }
}
