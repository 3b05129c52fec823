// Where a class or an instance loses its type, so that the compiler no longer compares it with the next one.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { callTaking, isAccess, isFunction, withWrappers } from "../../analysis/syntax/nodes.js";
import { referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import { isLoose, typeOf } from "../../analysis/types/values.js";
import { classesOf } from "../../analysis/types/classes.js";

export function isGivenNoType(project: Project, value: ts.Node, seen = new Set<ts.Node>()): boolean {
  if (seen.has(value)) return false;
  seen.add(value);
  const outer = withWrappers(value) as ts.Expression;
  if (/^(console|JSON|expect|assert)\b/.test(callTaking(outer)?.expression.getText() ?? "")) return false;
  if (ts.isNewExpression(outer.parent) && outer.parent.expression === outer) return false;
  if (outer !== value && isLoose(typeOf(project, outer))) return !isAccess(outer.parent);
  if (usesBehindGeneric(project, outer).some((use) => isGivenNoType(project, use, seen))) return true;
  const expected = project.checkerOf(value).getContextualType(outer);
  return (
    !!expected &&
    (isLoose(expected) || !!(expected.flags & ts.TypeFlags.NonPrimitive) || expected.symbol?.name === "Function")
  );
}

/** The uses of `service` in `register<T>(name: string, service: T)`, for an argument that it gets. */
function usesBehindGeneric(project: Project, argument: ts.Expression): readonly ts.Node[] {
  const call = callTaking(argument);
  const callee = call && project.checkerOf(call).getResolvedSignature(call)?.declaration;
  if (!callee || !isFunction(callee) || !project.sourceOf(callee)) return [];
  const name = callee.parameters[call.arguments?.indexOf(argument) ?? 0]?.name;
  const isGeneric = name && ts.isIdentifier(name) && typeOf(project, name).isTypeParameter();
  const variable = isGeneric ? variableOf(name) : undefined;
  return variable ? referencesTo(variable) : [];
}

/** `@Inject(Smtp) mailer: Mailer`, where nothing checks the one against the other. */
export function isInjectedAsAnother(project: Project, name: ts.Identifier): boolean {
  const holder = ts.findAncestor(name, ts.isDecorator)?.parent;
  if (!holder || !(ts.isParameter(holder) || ts.isPropertyDeclaration(holder))) return false;
  return classesOf(project.checkerOf(holder), typeOf(project, holder).getNonNullableType()).length === 0;
}
