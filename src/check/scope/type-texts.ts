// Compares types as the compiler prints them, which is all that comes back from its thread.
import { ts } from "#ts-morph";
import { findAll } from "../../analysis/syntax/nodes.js";

/** The members of a union are printed in the order in which the compiler met them, so that order does not count. */
export function isSameType(one: string | undefined, other: string | undefined): boolean {
  if (one === undefined || other === undefined) return false;
  if (one === other) return true;
  const [first, second] = [parseType(one), parseType(other)];
  return !!first && !!second && normalFormOf(first) === normalFormOf(second);
}

/** A literal type that `string` has taken the place of. */
export function widenedLiteral(before: string | undefined, after: string | undefined): string | undefined {
  const [was, is] = before && after && before !== after ? [parseType(before), parseType(after)] : [];
  if (!was || !is || countStrings(is) <= countStrings(was)) return undefined;
  const left = new Set(literalsIn(is));
  return literalsIn(was).find((literal) => !left.has(literal));
}

function parseType(text: string): ts.TypeNode | undefined {
  const { statements } = ts.createSourceFile("type.ts", `type T = ${text}`, ts.ScriptTarget.Latest, true);
  const [alias, ...rest] = statements;
  return alias && rest.length === 0 && ts.isTypeAliasDeclaration(alias) ? alias.type : undefined;
}

function normalFormOf(node: ts.Node): string {
  if (ts.isUnionTypeNode(node)) return `(${node.types.map(normalFormOf).sort().join(" | ")})`;
  const children = node.getChildren();
  return children.length === 0 ? node.getText() : children.map(normalFormOf).join(" ");
}

function countStrings(type: ts.TypeNode): number {
  return findAll(type, ({ kind }) => kind === ts.SyntaxKind.StringKeyword).length;
}

function literalsIn(type: ts.TypeNode): string[] {
  return findAll(type, ts.isLiteralTypeNode)
    .filter((node) => ts.isStringLiteral(node.literal) && (node.parent as ts.ImportTypeNode).argument !== node)
    .map((node) => node.getText());
}
