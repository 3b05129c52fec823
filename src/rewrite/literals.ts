// A function that returns "on" or "off" has that union as its type, but `Ok("on")` is an `Ok<string>`.
import { ts } from "#ts-morph";
import { isShortCircuit, isTypeScript, type FunctionNode } from "../analysis/syntax/nodes.js";
import { fixedValueOf } from "../analysis/syntax/scopes.js";
import { declarationsAt } from "../analysis/types/reliance.js";
import { outcomeTypeOf, typeOf } from "../analysis/types/values.js";
import { isTypeChecked, type Project } from "../project/project.js";
import type { FileContext } from "./file-context.js";

/** Call it before `value`, which `fn` returns, is put into an Ok. */
export function keepLiteralTypes({ project, layout }: FileContext, fn: FunctionNode, value: ts.Expression): void {
  if (fn.type || ts.getJSDocReturnType(fn) || !isTypeChecked(project, fn.getSourceFile().fileName)) return;
  for (const literal of alternativesOf(value).filter((each) => mayWiden(project, each))) {
    const checker = project.checkerOf(fn);
    const type = typeOf(project, literal);
    const widened = checker.getBaseTypeOfLiteralType(type);
    const isOfEnum = (type.flags & ts.TypeFlags.EnumLiteral) !== 0 && !type.isUnion();
    if (ts.isPropertyAccessExpression(literal) && !isOfEnum) continue;
    if (widened === type || checker.isTypeAssignableTo(widened, outcomeTypeOf(project, fn))) continue;
    const pinned = ts.isIdentifier(literal) ? `typeof ${literal.text}` : "const";
    layout.editor.wrap(literal, fn, (text) =>
      isTypeScript(fn) ? `${text} as ${pinned}` : `/** @type {${pinned}} */ (${text})`,
    );
  }
}

function alternativesOf(value: ts.Expression): ts.Expression[] {
  if (ts.isParenthesizedExpression(value)) return alternativesOf(value.expression);
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse].flatMap(alternativesOf);
  return ts.isBinaryExpression(value) && isShortCircuit(value) ? alternativesOf(value.right) : [value];
}

/** A literal, a constant that has its type from one, or a member of an enum. */
function mayWiden(project: Project, node: ts.Expression): boolean {
  if (ts.isPrefixUnaryExpression(node))
    return node.operator === ts.SyntaxKind.MinusToken && ts.isLiteralExpression(node.operand);
  if (ts.isPropertyAccessExpression(node)) return declarationsAt(project, node).some(ts.isEnumMember);
  const fixed = fixedValueOf(node);
  if (fixed) return alternativesOf(fixed).some((each) => mayWiden(project, each));
  return (
    ts.isLiteralExpression(node) || node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword
  );
}
