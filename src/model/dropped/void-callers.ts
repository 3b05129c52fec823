// TypeScript lets any function stand in for one that returns void, so a Result passes there without an error.
import { ts } from "#ts-morph";
import { type FunctionNode, isFunction, keyText, withParentheses } from "../../analysis/syntax/nodes.js";
import { partsOf } from "../../analysis/types/values.js";

/** Whether those who call this function, or the function that this expression names, take it to return nothing. */
export function expectsVoid(fn: FunctionNode | ts.Expression, checker: ts.TypeChecker): boolean {
  if (isFunction(fn) && fn.type?.kind === ts.SyntaxKind.VoidKeyword) return true;
  return typesExpectedOf(fn, checker).some((expected) => {
    const returned = partsOf(expected)
      .flatMap((type) => type.getCallSignatures())
      .flatMap((signature) => partsOf(signature.getReturnType()))
      .map((type) => checker.getAwaitedType(type) ?? type);
    return (
      returned.some(({ flags }) => flags & ts.TypeFlags.Void) &&
      returned.every(({ flags }) => flags & ts.TypeFlags.VoidLike)
    );
  });
}

function typesExpectedOf(fn: FunctionNode | ts.Expression, checker: ts.TypeChecker): ts.Type[] {
  if (ts.isMethodDeclaration(fn)) return typesExpectedOfMember(fn, checker);
  if (!ts.isExpression(fn)) return [];
  const { parent } = withParentheses(fn);
  if (ts.isPropertyDeclaration(parent) && !parent.type) return typesExpectedOfMember(parent, checker);
  if (ts.isVariableDeclaration(parent) && !parent.type && !ts.getJSDocType(parent)) return [];
  const expected = checker.getContextualType(fn);
  return expected ? [expected] : [];
}

/** The member's type in what its class extends or implements, or in the type that its object must have. */
function typesExpectedOfMember(
  member: ts.MethodDeclaration | ts.PropertyDeclaration,
  checker: ts.TypeChecker,
): ts.Type[] {
  const name = keyText(member.name);
  if (name === undefined || ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) return [];
  const { parent } = member;
  const contracts = ts.isObjectLiteralExpression(parent)
    ? [checker.getContextualType(parent)]
    : (parent.heritageClauses ?? []).flatMap(({ types }) => types.map((base) => checker.getTypeAtLocation(base)));
  return contracts
    .flatMap((contract) => (contract ? partsOf(contract) : []))
    .flatMap((contract) => contract.getProperty(name) ?? [])
    .map((property) => checker.getTypeOfSymbol(property));
}
