// What keeps the type of a member from changing, whoever calls it.
import { ts } from "#ts-morph";
import type { Obstacle } from "../../analysis/obstacle.js";
import { hasModifier, isFunction, keyText, withoutWrappers, type FunctionNode } from "../../analysis/syntax/nodes.js";
import type { Project } from "../../project/project.js";
import { valuesOf } from "../values/values.js";
import { holderNameOf, holderOf, isSlot, modelsOf, signatureIn, slotsNamed, type Slot } from "./slots.js";
import { exportedTypesOf, readOfHolder } from "./type-reads.js";

/** Undefined where the slot may hold anything but functions of the project. */
export function functionsIn(project: Project, slot: ts.Node): FunctionNode[] | undefined {
  if (ts.isMethodDeclaration(slot)) return isFunction(slot) ? [slot] : undefined;
  const value = ts.isShorthandPropertyAssignment(slot) ? slot.name : (slot as ts.PropertyAssignment).initializer;
  if (!value || ts.isParameter(slot)) return undefined;
  const written = withoutWrappers(value);
  const nodes = isFunction(written)
    ? [written]
    : (valuesOf(project)
        .flowAt(value)
        ?.tokens.map(({ node }) => node) ?? []);
  return nodes.length > 0 && nodes.every((node) => !!node && isFunction(node)) ? nodes : undefined;
}

/** Whether what a slot must fit is a member too, and not a whole type. */
export function isOtherSlot(model: ts.Node, slot: Slot): model is Slot {
  return isSlot(model) && model !== holderOf(slot);
}

function polymorphic(detail: string, remedy: string, at?: ts.Node): Obstacle {
  return { reason: "polymorphic", detail, at, remedy, isCertain: true };
}

export function* obstaclesOfSlot(project: Project, slot: Slot): Generator<Obstacle | undefined> {
  if (!project.sourceOf(slot))
    return yield polymorphic(
      `must fit a member of ${holderNameOf(slot) ?? "a type"}, which a library or a declaration file declares`,
      "Move the logic into a function that is called directly.",
    );
  if (!functionsIn(project, slot) && !signatureIn(slot))
    yield polymorphic(
      "shares a type with a member that has no function or return type written in place",
      "Write that member as a method, with a return type.",
      slot,
    );
  if (!modelsOf(project, slot).every((model) => isOtherSlot(model, slot)))
    yield {
      reason: "typed-elsewhere",
      detail: "must fit a type that is written apart from it",
      at: slot,
      isCertain: true,
    };
  const isStatic = (node: Slot): boolean => hasModifier(node, ts.SyntaxKind.StaticKeyword);
  const overload = slotsNamed(project, keyText(slot.name) ?? "").find(
    (other) => other !== slot && holderOf(other) === holderOf(slot) && isStatic(other) === isStatic(slot),
  );
  if (overload)
    yield polymorphic(
      "shares a type with a member that has overloads",
      "Split that member into one for each signature.",
      overload,
    );
  yield readOfHolder(project, slot);
  if (signatureIn(slot)) yield exportedTypesOf(project).get(holderOf(slot));
}
