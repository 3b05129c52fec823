// Who calls this? A function's known calls, the functions that share them, and every obstacle to changing what it returns.
import { ts } from "#ts-morph";
import { isImportOrRequire } from "../../analysis/modules/computed-imports.js";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import { isExported } from "../../analysis/modules/module-syntax.js";
import type { Obstacle } from "../../analysis/obstacle.js";
import {
  hasModifier,
  isAccess,
  isAsync,
  isFunction,
  isTypeScript,
  keyText,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { groupBy, lazy, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import type { Flow } from "../values/tokens.js";
import { expressionsOf, valuesOf, type Values } from "../values/values.js";
import { accessAt, isUntold, symbolAt, typeAt, untracedAccesses } from "./accesses.js";
import { doubtsOfMember, doubtsOfName, doubtsOfTemplates, obstacleOfEscape, standInAt, untracedAt } from "./doubts.js";
import { classify, named, pickedAt, type Reference } from "./references.js";
import { functionsIn, isOtherSlot, obstaclesOfSlot } from "./slot-obstacles.js";
import { holdsData, holderOf, isSlot, modelsOf, signatureIn, slotsNamed, type Signature, type Slot } from "./slots.js";
import { meetingsOf, readOfMember, readsOfOwners } from "./type-reads.js";

export interface Uses {
  /** Its family: itself, and the functions that can stand in for it at a call or by a type. */
  readonly members: readonly FunctionNode[];
  /** The declarations without a body that they must fit. */
  readonly signatures: readonly Signature[];
  /** The members whose own type others must fit, and which therefore cannot leave it to inference. */
  readonly models: ReadonlySet<ts.Node>;
  /** Each may reach any member. */
  readonly calls: readonly ts.CallExpression[];
  /** Each with the member or signature that it concerns. */
  readonly obstacles: readonly (Obstacle & { readonly of: ts.Node })[];
  /** The places that are not edited, where the compiler may compare a member with another. */
  meetings(): readonly ts.Node[];
}

const usesBy = memoizeWeakly<Project, Map<ts.Node, Uses>>(() => new Map());

export function usesOf(project: Project, fn: FunctionNode): Uses {
  const known = usesBy(project);
  const uses = known.get(fn) ?? new Search(project).from(fn);
  for (const member of uses.members) if (!known.has(member)) known.set(member, uses);
  return uses;
}

function isInClass(fn: ts.Node): boolean {
  return !!fn.parent && ts.isClassLike((ts.isPropertyDeclaration(fn.parent) ? fn.parent : fn).parent ?? fn);
}

class Search {
  private readonly values: Values;
  private readonly members = new Set<FunctionNode>();
  private readonly slots = new Set<Slot>();
  private readonly names = new Set<string>();
  private readonly models = new Set<ts.Node>();
  private readonly calls = new Set<ts.CallExpression>();
  private readonly references = new Set<ts.Node>();
  private readonly obstacles = new Map<string, Obstacle & { of: ts.Node }>();

  constructor(private readonly project: Project) {
    this.values = valuesOf(project);
  }

  from(start: FunctionNode): Uses {
    const { project, members, slots, calls } = this;
    members.add(start);
    let [memberCount, slotCount] = [0, 0];
    while (memberCount < members.size || slotCount < slots.size) {
      const [newMembers, newSlots] = [[...members].slice(memberCount), [...slots].slice(slotCount)];
      [memberCount, slotCount] = [members.size, slots.size];
      for (const fn of newMembers) this.followFunction(fn);
      for (const slot of newSlots) this.followSlot(slot);
      if (newSlots.length > 0) for (const name of this.names) this.followName(name, start);
    }
    for (const name of this.names)
      for (const access of untracedAccesses(project, name).filter((each) => !this.references.has(each)))
        for (const fn of members) {
          const token = this.values.tokenOf(fn);
          const doubt = token && untracedAt(project, token, access, name);
          if (doubt && isUntold(project, access)) this.block(fn, doubt);
        }
    const isForOthers = (fn: FunctionNode): boolean =>
      !isInClass(fn) ||
      (isTypeScript(fn) &&
        isExported(holderOf(ts.isPropertyDeclaration(fn.parent) ? fn.parent : fn)) &&
        !hasModifier(fn, ts.SyntaxKind.PrivateKeyword)) ||
      (!!fn.name && ts.isPrivateIdentifier(fn.name));
    if (calls.size === 0 && this.obstacles.size === 0 && ![...members].every(isForOthers))
      this.block(start, {
        reason: "dynamic-call",
        detail: "is never called by name, so it must be reached in another way",
      });

    return {
      members: [...members],
      signatures: [...slots].flatMap((slot) => (project.sourceOf(slot) && signatureIn(slot)) || []),
      models: new Set(members.size > 1 ? [...this.models].flatMap((slot) => functionsIn(project, slot) ?? []) : []),
      calls: [...calls].sort(inSourceOrder),
      obstacles: [...this.obstacles.values()],
      meetings: lazy(() => meetingsOf(project, slots)),
    };
  }

  private block(of: ts.Node, obstacle: Obstacle | undefined): void {
    if (!obstacle) return;
    const { at, reason, detail } = obstacle;
    const key = at ? `${reason} ${at.getSourceFile().fileName} ${at.pos}` : detail;
    if (!this.obstacles.has(key)) this.obstacles.set(key, { ...obstacle, of });
  }

  private followFunction(fn: FunctionNode): void {
    const { project } = this;
    const token = this.values.tokenOf(fn);
    if (!token)
      return this.block(fn, {
        reason: "caller-not-editable",
        detail: "is in a package whose other users are not followed",
      });
    const kind = { isMethod: isInClass(fn), isAsync: isAsync(fn) };
    // A parameter or a call gives the function only after it was used as a value, which says more.
    const isRelayed = ({ variable, nodes }: Flow): boolean =>
      variable
        ? ts.isParameter(variable.name.parent)
        : !!nodes?.some((node) => ts.isCallOrNewExpression(node) && !isImportOrRequire(node));
    const found = token.holders
      .filter((flow) => !isRelayed(flow))
      .flatMap(expressionsOf)
      .map((node) => [node, classify(project, node, kind)] as const);
    const ownName = ts.isFunctionDeclaration(fn) && fn.name ? named(fn.name, false) : undefined;

    // A library's array is given the callback of `map` too, and that place is a call.
    const called = new Set(found.flatMap(([node, { kind }]) => (kind === "call" ? node : [])));
    const escapes = token.escapes?.filter(({ exit, isDirect }) => !(isDirect && exit.at && called.has(exit.at))) ?? [];
    const hasEscaped = escapes.length > 0;
    for (const escape of escapes) this.block(fn, obstacleOfEscape(escape, kind.isMethod));
    const misuses = [ownName, ...found.map(([, each]) => each)].filter((each) => each?.kind === "obstacle");
    for (const { obstacle } of misuses) this.block(fn, obstacle);
    for (const { pickedAt: at } of token.holders) if (at && !hasEscaped) this.block(fn, pickedAt(at));
    const [relayed] = misuses.length > 0 || hasEscaped ? [] : token.holders.filter(isRelayed).flatMap(expressionsOf);
    if (relayed)
      this.block(fn, { reason: "used-as-value", detail: "is used as a value", at: relayed, isCertain: true });
    for (const obstacle of [...doubtsOfName(project, fn), ...(token.escapes ? [] : readsOfOwners(project, token))])
      this.block(fn, obstacle);

    if (isSlot(fn)) this.slots.add(fn);
    const places = token.holders.filter(({ owner }) => owner && !owner.isCollection);
    for (const [key = "", members] of groupBy(places, ({ key }) => key)) {
      const isExport = members.every(({ owner }) => owner?.kind === "module");
      if (key.startsWith("[")) this.block(fn, { reason: "protocol", detail: "has a computed name", isCertain: true });
      const doubts = isExport || key.startsWith("#") ? doubtsOfTemplates : doubtsOfMember;
      for (const doubt of doubts(project, token, key)) this.block(fn, doubt);
      if (token.heldAt || !isExport) this.names.add(key);
    }
    for (const [node, reference] of found) this.follow(fn, node, reference, misuses.length === 0);
  }

  /** `joins` is false for a function that is used as a value, whose calls may be those of any callback. */
  private follow(of: ts.Node, node: ts.Node, reference: Reference, joins: boolean): void {
    if (reference.kind === "member") this.slots.add(reference.slot);
    if (reference.kind === "obstacle") this.block(of, reference.obstacle);
    if (reference.kind === "call") this.calls.add(reference.call);
    const isTakenOut = ts.isBindingElement(node) && reference.kind === "harmless";
    if (this.references.has(node) || !(reference.kind === "call" || isTakenOut) || !joins) return;
    this.references.add(node);

    const flow = this.values.flowAt(node);
    const callees =
      flow?.tokens.filter(({ kind, isPlaceholder }) => (kind === "function" || kind === "class") && !isPlaceholder) ??
      [];
    for (const { node: other } of callees.length > 1 ? callees : []) {
      const canJoin = other && isFunction(other) && [node, other].every(isTypeScript);
      if (canJoin) this.members.add(other);
      else if (other !== of)
        this.block(of, {
          reason: "polymorphic",
          detail: `shares the call at ${this.project.placeOf(node)} with another function`,
          at: other ?? node,
          isCertain: true,
        });
    }
    if (flow) this.block(of, standInAt(this.project, flow, node));
    if (isTypeScript(node) && (isAccess(node) || ts.isBindingElement(node))) this.followType(of, node);
    const [only] = callees;
    if (callees.length === 1 && only?.node && isFunction(only.node)) this.members.add(only.node);
  }

  /** The compiler takes the call to reach what the type of its object declares. */
  private followType(of: ts.Node, node: ts.AccessExpression | ts.BindingElement): void {
    const { slots, obstacle } = typeAt(this.project, node);
    for (const slot of slots) {
      this.slots.add(slot);
      this.models.add(slot);
    }
    this.block(of, obstacle);
  }

  private followSlot(slot: Slot): void {
    const { project } = this;
    for (const obstacle of obstaclesOfSlot(project, slot)) this.block(slot, obstacle);
    if (!project.sourceOf(slot)) return;
    for (const fn of functionsIn(project, slot) ?? []) this.members.add(fn);
    const name = keyText(slot.name);
    if (name !== undefined) this.names.add(name);
    for (const model of modelsOf(project, slot)) if (isOtherSlot(model, slot)) this.join(model, slot, model);
  }

  private join(added: Slot, known: Slot, model: Slot): void {
    this.models.add(model);
    if ([added, known].every((slot) => isTypeScript(slot))) this.slots.add(added);
    else
      this.block(known, {
        reason: "polymorphic",
        detail: added === model ? "overrides another method" : "is overridden",
        at: this.project.sourceOf(added) ? added : known,
        isCertain: true,
      });
  }

  private isOurs(symbol: ts.Symbol | undefined): boolean {
    return symbol?.declarations?.some((node) => this.slots.has(node)) ?? false;
  }

  /** Finds what only the types tie to a slot: members that must fit it, and calls that no value reaches. */
  private followName(name: string, of: FunctionNode): void {
    const { project, slots } = this;
    if (![...slots].some((slot) => keyText(slot.name) === name)) return;
    for (const other of slotsNamed(project, name)) {
      const mayFit = !slots.has(other) && (isTypeScript(other) || ts.isClassLike(other.parent)) && !holdsData(other);
      const model = mayFit ? modelsOf(project, other).find((each) => slots.has(each as Slot)) : undefined;
      if (model) this.join(other, model as Slot, model as Slot);
    }
    for (const mention of mentionsOf(project, name).filter(isTypeScript)) {
      this.block(
        of,
        readOfMember(project, mention, (symbol) => this.isOurs(symbol)),
      );
      const access = accessAt(mention);
      if (!access || this.references.has(access) || !this.isOurs(symbolAt(project.checkerOf(access), access))) continue;
      const given = this.values.flowAt(access)?.tokens.flatMap(({ node }) => node ?? []) ?? [];
      const isMethod = (given.length > 0 ? given : [of]).some(isInClass);
      const reference = classify(project, access, { isMethod, isAsync: isAsync(of) });
      // What is taken out of an object that no value reaches cannot be followed further.
      const isLost = ts.isBindingElement(access) && given.length === 0;
      if (isLost) this.block(of, { reason: "used-as-value", detail: "is taken out by destructuring", at: access });
      this.follow(of, access, reference, true);
    }
  }
}

function inSourceOrder(a: ts.Node, b: ts.Node): number {
  const [first, second] = [a, b].map((node) => node.getSourceFile().fileName) as [string, string];
  return Number(first > second) - Number(first < second) || a.pos - b.pos || a.end - b.end;
}
