// The expressions from which a value comes.
import { ts } from "#ts-morph";
import { isAssignment, withWrappers } from "./nodes.js";
import { writesTo, type Variable } from "./scopes.js";

const { SyntaxKind } = ts;

/** The operands of which an operator gives one, less any that it gives only if falsy. Undefined for other syntax. */
export function alternativesOf(node: ts.Expression): ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return undefined;
  switch (node.operatorToken.kind) {
    case SyntaxKind.BarBarToken:
    case SyntaxKind.BarBarEqualsToken:
    case SyntaxKind.QuestionQuestionToken:
    case SyntaxKind.QuestionQuestionEqualsToken:
      return [node.left, node.right];
    case SyntaxKind.AmpersandAmpersandToken:
    case SyntaxKind.AmpersandAmpersandEqualsToken:
    case SyntaxKind.CommaToken:
    case SyntaxKind.EqualsToken:
      return [node.right];
    default:
      return [];
  }
}

/** A variable's initialiser and assignments. A parameter, an import or a pattern leaves the list incomplete. */
export function valuesOf(variable: Variable): { values: ts.Expression[]; isComplete: boolean } {
  const values: ts.Expression[] = [];
  let isComplete = true;
  for (const { parent: declaration } of variable.declarations) {
    const { initializer } = declaration as Partial<ts.VariableDeclaration>;
    if (initializer) values.push(initializer);
    const isAmbient = ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Ambient;
    const isPlain =
      ts.isVariableDeclaration(declaration) && (!!initializer || ts.isVariableStatement(declaration.parent.parent));
    if (isAmbient || !(isPlain || ts.isFunctionDeclaration(declaration))) isComplete = false;
  }
  for (const write of writesTo(variable)) {
    const { parent } = withWrappers(write);
    if (isAssignment(parent) || ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
      values.push(parent);
    else isComplete = false;
  }
  return { values, isComplete };
}
