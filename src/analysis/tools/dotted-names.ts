import { ts } from "#ts-morph";
import { accessedKey, isAccess, withoutWrappers } from "../syntax/nodes.js";

/** `this.pool.exec`, however it is laid out, asserted or made optional. Undefined for anything but a chain of names. */
export function dottedNameOf(expression: ts.Expression): string | undefined {
  const node = withoutWrappers(expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return "this";
  if (!isAccess(node)) return ts.isIdentifier(node) ? node.text : undefined;
  const [owner, key] = [dottedNameOf(node.expression), accessedKey(node)];
  return owner && key && `${owner}.${key}`;
}

export function isSameName(a: ts.Expression | undefined, b: ts.Expression): boolean {
  return !!a && dottedNameOf(a) !== undefined && dottedNameOf(a) === dottedNameOf(b);
}
