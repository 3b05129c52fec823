// Which types can be relied on. Where the compiler checks nothing, an inferred or JSDoc type is only a guess.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { isBareReturn } from "../syntax/flow.js";
import { isPrimitiveLiteral } from "../syntax/inert.js";
import { findOwn, isFunction, keyText, withoutWrappers, type FunctionNode } from "../syntax/nodes.js";
import { fixedValueOf, isNeverReassigned, variableOf } from "../syntax/scopes.js";
import { partsOf, typeOf } from "./values.js";

/** Whether the compiler holds the file of `node` to its types. */
export function isChecked(project: Project, node: ts.Node): boolean {
  const file = node.getSourceFile();
  if (!project.sourceOf(node)) return !(file.flags & ts.NodeFlags.JavaScriptFile);
  // The parser's record of `// @ts-check` and `// @ts-nocheck`.
  const { checkJsDirective } = file as { checkJsDirective?: { enabled: boolean } };
  if (checkJsDirective) return checkJsDirective.enabled;
  return !(file.flags & ts.NodeFlags.JavaScriptFile) || !!project.configAt(file.fileName).options.checkJs;
}

/** Whether the compiler's own library declares it. */
export function isStandard(declaration: ts.Node): boolean {
  return /\/lib\.[\w.]+\.d\.ts$/.test(declaration.getSourceFile().fileName);
}

/** The declarations of a variable, a member or a call's signature, seen through imports and destructuring. */
export function declarationsAt(project: Project, node: ts.Expression): readonly ts.Declaration[] {
  const checker = project.checkerOf(node);
  if (ts.isCallOrNewExpression(node)) return [checker.getResolvedSignature(node)?.declaration ?? []].flat();
  const symbol = checker.getSymbolAtLocation(ts.isElementAccessExpression(node) ? node.argumentExpression : node);
  const { declarations = [] } =
    (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol) ?? {};
  return declarations.flatMap((each) => {
    if (!ts.isBindingElement(each) || each.getSourceFile() !== node.getSourceFile()) return [each];
    const member = typeOf(project, each.parent).getProperty(keyText(each.propertyName ?? each.name) ?? "");
    return [each, ...(member?.declarations ?? [])];
  });
}

export function hasReliableType(project: Project, expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  if (isPrimitiveLiteral(node) || ts.isArrayLiteralExpression(node) || ts.isTemplateExpression(node)) return true;
  if (ts.isRegularExpressionLiteral(node)) return true;
  const declarations = declarationsAt(project, node);
  if (ts.isNewExpression(node) && isFixedClass(project, node.expression)) return true;
  if (!declarations.every((each) => isChecked(project, each))) {
    const fixed = fixedValueOf(node);
    return !!fixed && !ts.getJSDocType(fixed.parent) && hasReliableType(project, fixed);
  }
  if (isChecked(project, node)) return true;
  // In `names.join()`, a library's word holds if `names` is sure to be an array. In `names.pop()` it does not.
  const hasOwner = ts.isCallOrNewExpression(node) || ts.isPropertyAccessExpression(node);
  return (
    declarations.length > 0 &&
    !declarations.some((each) => givesTypeArgument(project.checkerOf(node), each)) &&
    (hasOwner ? hasReliableType(project, node.expression) : ts.isIdentifier(node))
  );
}

function givesTypeArgument(checker: ts.TypeChecker, declaration: ts.Declaration): boolean {
  const { type } = declaration as { type?: ts.TypeNode };
  if (!type) return false;
  return partsOf(checker.getTypeFromTypeNode(type)).some(
    (part) => part.flags & ts.TypeFlags.Instantiable && type.kind !== ts.SyntaxKind.ThisType,
  );
}

/** What a name that is never assigned again is declared as, here or in the module that it comes from. */
function fixedDeclarationOf(project: Project, expression: ts.Expression): ts.Node | undefined {
  const name = withoutWrappers(expression);
  const local = ts.isIdentifier(name) ? variableOf(name) : undefined;
  const [declaration, ...others] = local && isNeverReassigned(local) ? declarationsAt(project, name) : [];
  if (!declaration || others.length > 0 || !project.sourceOf(declaration)) return undefined;
  const declared = ts.getNameOfDeclaration(declaration);
  const variable = declared && ts.isIdentifier(declared) ? variableOf(declared) : undefined;
  if (!variable || !isNeverReassigned(variable)) return undefined;
  if (ts.isVariableDeclaration(declaration)) return declaration.initializer && withoutWrappers(declaration.initializer);
  return ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration) ? declaration : undefined;
}

/** The function that a name stands for, whatever its type says. */
export function fixedFunctionOf(project: Project, name: ts.Expression): FunctionNode | undefined {
  const declaration = fixedDeclarationOf(project, name);
  return declaration && isFunction(declaration) ? declaration : undefined;
}

/** A class whose constructor gives the instance. */
function isFixedClass(project: Project, name: ts.Expression): boolean {
  const declaration = fixedDeclarationOf(project, name);
  if (!declaration || !ts.isClassLike(declaration)) return false;
  const body = declaration.members.find(ts.isConstructorDeclaration)?.body;
  return !body || findOwn(body, ts.isReturnStatement).every(isBareReturn);
}
