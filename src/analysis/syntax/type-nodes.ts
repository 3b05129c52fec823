// Types as they are written.
import { ts } from "#ts-morph";
import { findAll, keyText } from "./nodes.js";

/** The tree of a type that the checker has printed, or that a comment holds. */
export function parseType(text: string): ts.TypeNode {
  const file = ts.createSourceFile("type.ts", `type T =${text}`, ts.ScriptTarget.Latest, true);
  return (file.statements[0] as ts.TypeAliasDeclaration).type;
}

export function unionMembersOf(type: ts.TypeNode): ts.TypeNode[] {
  if (ts.isParenthesizedTypeNode(type)) return unionMembersOf(type.type);
  return ts.isUnionTypeNode(type) ? type.types.flatMap(unionMembersOf) : [type];
}

/** A function type or a conditional type would take in the members after it. */
export function asUnionMember(text: string): string {
  const type = parseType(text);
  return ts.isFunctionLike(type) || ts.isConditionalTypeNode(type) ? `(${text})` : text;
}

/** Whether the type is `any` or `unknown`, or a union that has one. */
export function isLooseTypeNode(type: ts.TypeNode): boolean {
  return unionMembersOf(type).some(
    ({ kind }) => kind === ts.SyntaxKind.AnyKeyword || kind === ts.SyntaxKind.UnknownKeyword,
  );
}

export function admitsUndefined(type: ts.TypeNode): boolean {
  return unionMembersOf(type).some(({ kind }) => kind === ts.SyntaxKind.UndefinedKeyword);
}

export function mentionsAny(type: ts.TypeNode): boolean {
  return findAll(type, ({ kind }) => kind === ts.SyntaxKind.AnyKeyword).length > 0;
}

/** `T` in `Promise<T>`. */
export function promisedTypeOf(type: ts.TypeNode): ts.TypeNode | undefined {
  return ts.isTypeReferenceNode(type) && keyText(type.typeName) === "Promise" ? type.typeArguments?.[0] : undefined;
}

/** `void` or `Promise<void>`. */
export function isVoidType(type: ts.TypeNode): boolean {
  return (promisedTypeOf(type) ?? type).kind === ts.SyntaxKind.VoidKeyword;
}
