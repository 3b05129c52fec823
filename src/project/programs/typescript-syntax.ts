import { ts } from "#ts-morph";

const { SyntaxKind } = ts;

const TYPESCRIPT_KINDS = new Set([
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.EnumDeclaration,
  SyntaxKind.ModuleDeclaration,
  SyntaxKind.ImportEqualsDeclaration,
  SyntaxKind.TypeParameter,
  SyntaxKind.NonNullExpression,
  SyntaxKind.AbstractKeyword,
  SyntaxKind.DeclareKeyword,
  SyntaxKind.OverrideKeyword,
  SyntaxKind.PrivateKeyword,
  SyntaxKind.ProtectedKeyword,
  SyntaxKind.PublicKeyword,
  SyntaxKind.ReadonlyKeyword,
]);

/**
 * Whether a node is type syntax, which the parser accepts in JavaScript files too.
 * The compiler's own check needs a program, which would cost more than the parse and leave its marks on the tree.
 */
export function isTypeSyntax(node: ts.Node): boolean {
  switch (node.kind) {
    case SyntaxKind.QuestionToken:
      return !ts.isConditionalExpression(node.parent);
    case SyntaxKind.HeritageClause:
      return (node as ts.HeritageClause).token === SyntaxKind.ImplementsKeyword;
    case SyntaxKind.ExportAssignment:
      return (node as ts.ExportAssignment).isExportEquals === true;
    case SyntaxKind.ImportClause:
      return (node as ts.ImportClause).phaseModifier === SyntaxKind.TypeKeyword;
    case SyntaxKind.ImportSpecifier:
    case SyntaxKind.ExportSpecifier:
    case SyntaxKind.ExportDeclaration:
      return (node as ts.ImportSpecifier | ts.ExportSpecifier | ts.ExportDeclaration).isTypeOnly;
    default: {
      const { type, typeArguments } = node as { type?: ts.Node; typeArguments?: unknown };
      return type !== undefined || typeArguments !== undefined || TYPESCRIPT_KINDS.has(node.kind);
    }
  }
}
