// Where a class or an instance loses its type, so that the compiler no longer compares it with the next one.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { callTaking, isAccess, withWrappers } from "../syntax/nodes.js";
import { isLoose, typeOf } from "../types/values.js";
import { classesOf } from "./classes.js";

export function isGivenNoType(project: Project, value: ts.Node): boolean {
  const outer = withWrappers(value) as ts.Expression;
  if (/^(console|JSON|expect|assert)\b/.test(callTaking(outer)?.expression.getText() ?? "")) return false;
  if (ts.isNewExpression(outer.parent) && outer.parent.expression === outer) return false;
  if (outer !== value && isLoose(typeOf(project, outer))) return !isAccess(outer.parent);
  const expected = project.checkerOf(value).getContextualType(outer);
  return (
    !!expected &&
    (isLoose(expected) || !!(expected.flags & ts.TypeFlags.NonPrimitive) || expected.symbol?.name === "Function")
  );
}

/** `@Inject(Smtp) mailer: Mailer`, where nothing checks the one against the other. */
export function isInjectedAsAnother(project: Project, name: ts.Identifier): boolean {
  const holder = ts.findAncestor(name, ts.isDecorator)?.parent;
  if (!holder || !(ts.isParameter(holder) || ts.isPropertyDeclaration(holder))) return false;
  return classesOf(project.checkerOf(holder), typeOf(project, holder).getNonNullableType()).length === 0;
}
