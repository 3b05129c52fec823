// Variables and fields that a framework's compiler turns into getters.
import { ts } from "#ts-morph";
import { listedAs } from "../../surroundings/frameworks.js";
import { withoutWrappers } from "./nodes.js";

const REACTIVE_MACROS = listedAs("reactiveMacros");

/** Though nothing assigns it, its value may change. Reading it may throw, or subscribe the reader. */
export function isReactive(declaration: ts.Node): boolean {
  const isHolder = ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration);
  const value = isHolder && declaration.initializer ? withoutWrappers(declaration.initializer) : undefined;
  if (!value || !ts.isCallExpression(value)) return false;
  const callee = ts.isPropertyAccessExpression(value.expression) ? value.expression.expression : value.expression;
  return ts.isIdentifier(callee) && REACTIVE_MACROS.has(callee.text);
}
