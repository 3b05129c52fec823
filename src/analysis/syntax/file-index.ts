import { ts } from "#ts-morph";
import { append, memoizeWeakly } from "../../project/collections.js";
import { accessedKey, isTryCatch, isUsing, type TryCatch } from "./nodes.js";

const { SyntaxKind } = ts;

export type NameNode = ts.Identifier | ts.PrivateIdentifier | ts.StringLiteralLike;

/** What one walk over a file finds, each list in source order. */
export interface FileIndex {
  /** Every identifier and string, by its text. */
  readonly names: ReadonlyMap<string, readonly NameNode[]>;
  readonly tries: readonly TryCatch[];
  readonly throws: readonly ts.ThrowStatement[];
  readonly calls: readonly ts.CallExpression[];
  readonly classes: readonly ts.ClassLikeDeclaration[];
  readonly computedAccesses: readonly ts.ElementAccessExpression[];
  readonly usings: readonly ts.VariableDeclarationList[];
  readonly importTypes: readonly ts.ImportTypeNode[];
  /** Strings and templates that hold a line break, which is part of their value. */
  readonly multilineLiterals: readonly ts.Node[];
}

export const indexOf = memoizeWeakly((file: ts.SourceFile): FileIndex => {
  const names = new Map<string, NameNode[]>();
  const tries: TryCatch[] = [];
  const throws: ts.ThrowStatement[] = [];
  const calls: ts.CallExpression[] = [];
  const classes: ts.ClassLikeDeclaration[] = [];
  const computedAccesses: ts.ElementAccessExpression[] = [];
  const usings: ts.VariableDeclarationList[] = [];
  const importTypes: ts.ImportTypeNode[] = [];
  const multilineLiterals: ts.Node[] = [];

  const noteLiteral = (node: ts.Node): void => {
    if (node.getText(file).includes("\n")) multilineLiterals.push(node);
  };
  const visit = (node: ts.Node): void => {
    switch (node.kind) {
      case SyntaxKind.StringLiteral:
      case SyntaxKind.NoSubstitutionTemplateLiteral:
        noteLiteral(node);
      // falls through
      case SyntaxKind.Identifier:
      case SyntaxKind.PrivateIdentifier:
        return append(names, (node as NameNode).text, node as NameNode);
      case SyntaxKind.TemplateHead:
      case SyntaxKind.TemplateMiddle:
      case SyntaxKind.TemplateTail:
        return noteLiteral(node);
      case SyntaxKind.TryStatement:
        if (isTryCatch(node)) tries.push(node);
        break;
      case SyntaxKind.ThrowStatement:
        throws.push(node as ts.ThrowStatement);
        break;
      case SyntaxKind.CallExpression:
        calls.push(node as ts.CallExpression);
        break;
      case SyntaxKind.ClassDeclaration:
      case SyntaxKind.ClassExpression:
        classes.push(node as ts.ClassLikeDeclaration);
        break;
      case SyntaxKind.ElementAccessExpression: {
        const access = node as ts.ElementAccessExpression;
        if (accessedKey(access) === undefined) computedAccesses.push(access);
        break;
      }
      case SyntaxKind.VariableDeclarationList:
        if (isUsing(node)) usings.push(node);
        break;
      case SyntaxKind.ImportType:
        importTypes.push(node as ts.ImportTypeNode);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return { names, tries, throws, calls, classes, computedAccesses, usings, importTypes, multilineLiterals };
});

export function occurrencesOf(name: string, file: ts.SourceFile): readonly NameNode[] {
  return indexOf(file).names.get(name) ?? [];
}
