// `if (cached)` is a fair test where a Result may be missing, and its type does not always say so.
import { ts } from "#ts-morph";
import { findOwn, isFunction, isPlainAssignment, withoutParentheses } from "../../analysis/syntax/nodes.js";
import { isGlobal, type Variable, variableOf, writesTo } from "../../analysis/syntax/scopes.js";
import { promisedTypeOf } from "../../analysis/syntax/type-nodes.js";

const { SyntaxKind } = ts;

/** Whether an expression that is typed as a Result can be trusted to be one, and never `undefined` or `null`. */
export function isAlwaysPresent(node: ts.Expression, checker: ts.TypeChecker): boolean {
  const tracksNull = checker.getNullableType(checker.getStringType(), ts.TypeFlags.Undefined).isUnion();
  const seen = new Set<Variable>();

  function isPresent(expression: ts.Expression): boolean {
    const value = withoutParentheses(expression);
    if (ts.isAwaitExpression(value)) return isPresent(value.expression);
    if (ts.isConditionalExpression(value)) return isPresent(value.whenTrue) && isPresent(value.whenFalse);
    if (ts.isCallExpression(value)) return tracksNull || !mayReturnNothing(value, checker);
    if (ts.isIdentifier(value)) return isAlwaysSet(variableOf(value));
    if (!tracksNull || !ts.isPropertyAccessExpression(value)) return false;
    // An index signature, or a field marked with `!`, promises more than it holds.
    const member = checker.getSymbolAtLocation(value)?.valueDeclaration;
    return member !== undefined && !(ts.isPropertyDeclaration(member) && member.exclamationToken);
  }

  function isAlwaysSet(variable: Variable | undefined): boolean {
    if (!variable) return false;
    if (seen.has(variable)) return true;
    seen.add(variable);
    const declaration = variable.name.parent;
    const startsSet = ts.isVariableDeclaration(declaration)
      ? declaration.initializer !== undefined && isPresent(declaration.initializer)
      : tracksNull && ts.isParameter(declaration);
    return startsSet && writesTo(variable).every(({ parent }) => isPlainAssignment(parent) && isPresent(parent.right));
  }

  return isPresent(node);
}

/** Without `strictNullChecks` the checker forgets `| undefined`, so this reads the callee's code. */
function mayReturnNothing(call: ts.CallExpression, checker: ts.TypeChecker): boolean {
  const callee = checker.getResolvedSignature(call)?.declaration;
  if (!callee || ts.isOptionalChain(call)) return true;
  if (callee.type && ts.isTypeNode(callee.type) && allowsNothing(callee.type)) return true;
  if (!isFunction(callee)) return false;
  const { body } = callee;
  const returned = ts.isBlock(body) ? findOwn(body, ts.isReturnStatement).map((each) => each.expression) : [body];
  return returned.some((value) => !value || value.kind === SyntaxKind.NullKeyword || isGlobal(value, "undefined"));
}

function allowsNothing(type: ts.TypeNode): boolean {
  if (ts.isUnionTypeNode(type)) return type.types.some(allowsNothing);
  if (ts.isLiteralTypeNode(type)) return type.literal.kind === SyntaxKind.NullKeyword;
  const promised = promisedTypeOf(type);
  if (promised) return allowsNothing(promised);
  return type.kind === SyntaxKind.UndefinedKeyword || type.kind === SyntaxKind.VoidKeyword;
}
