// Reads that give the same before and after any call, so that a call may move above them.
import { ts } from "#ts-morph";
import { isStrictAbout, type Project } from "../../project/project.js";
import { mentionsOf } from "../modules/mentions.js";
import { isConstant, isInitialised } from "../syntax/inert.js";
import { boundaryOf, isAccess, isTypeScript, isWritten, keyText } from "../syntax/nodes.js";
import { isReactive } from "../syntax/reactive.js";
import { declarationOf, fixedValueOf, isGlobal, isImport, variableOf } from "../syntax/scopes.js";
import { isLoose, partsOf, typeOf } from "./values.js";

const STANDARD_GLOBALS = new Set([
  ...[
    "console",
    "JSON",
    "Math",
    "Object",
    "Array",
    "String",
    "Number",
    "Boolean",
    "Promise",
    "Date",
    "Map",
    "Set",
    "URL",
  ],
  ...["Error", "AggregateError", "EvalError", "RangeError", "ReferenceError", "SyntaxError", "TypeError", "URIError"],
]);

/** Whether any code but a constructor, for its own object, assigns a member of this name. */
function isReplaced(project: Project, name: string): boolean {
  return mentionsOf(project, name).some(
    ({ parent }) =>
      isAccess(parent) &&
      isWritten(parent) &&
      !(parent.expression.kind === ts.SyntaxKind.ThisKeyword && ts.isConstructorDeclaration(boundaryOf(parent))),
  );
}

function declarationsOf(project: Project, access: ts.PropertyAccessExpression): readonly ts.Declaration[] {
  return project.checkerOf(access).getSymbolAtLocation(access.name)?.declarations ?? [];
}

/** `this.name`, for a field that is set once, when the object is made. */
export function isStableField(project: Project, node: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(node) || node.expression.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const [field, ...others] = declarationsOf(project, node);
  if (!field || others.length > 0 || !(ts.isParameter(field) || ts.isPropertyDeclaration(field))) return false;
  const flags = ts.getCombinedModifierFlags(field);
  const isOwnValue =
    ts.isParameter(field) || !(ts.getDecorators(field) || flags & ts.ModifierFlags.Accessor || isReactive(field));
  return isOwnValue && (flags & ts.ModifierFlags.Readonly) !== 0 && !isReplaced(project, node.name.text);
}

/** A function or method that is there, and the same, before and after any call. */
export function isStableCallee(project: Project, callee: ts.Expression): boolean {
  if (ts.isIdentifier(callee)) {
    const variable = variableOf(callee);
    return variable ? isImport(variable) || isConstant(callee) : STANDARD_GLOBALS.has(callee.text);
  }
  if (!ts.isPropertyAccessExpression(callee) || ts.isOptionalChain(callee)) return false;
  const { expression: owner, name } = callee;
  if (isGlobal(owner)) return STANDARD_GLOBALS.has(owner.text);
  if (isReplaced(project, name.text)) return false;
  if (owner.kind === ts.SyntaxKind.ThisKeyword) {
    const { members = [] } = ts.findAncestor(callee, ts.isClassLike) ?? {};
    if (members.some((member) => ts.isMethodDeclaration(member) && keyText(member.name) === name.text)) return true;
  } else if (!isPresent(project, owner)) return false;
  const declarations = declarationsOf(project, callee);
  return declarations.length > 0 && declarations.every(isMethod);
}

function isMethod(declaration: ts.Declaration): boolean {
  if (ts.isPropertyAssignment(declaration)) return ts.isFunctionLike(declaration.initializer);
  return (
    ts.isMethodDeclaration(declaration) || ts.isMethodSignature(declaration) || ts.isFunctionDeclaration(declaration)
  );
}

/** A value that does not change, and is there by its syntax or by strict types. */
function isPresent(project: Project, owner: ts.Expression): boolean {
  const variable = ts.isIdentifier(owner) ? variableOf(owner) : undefined;
  const value = fixedValueOf(owner);
  const isMade =
    value && (ts.isArrayLiteralExpression(value) || ts.isObjectLiteralExpression(value) || ts.isNewExpression(value));
  if (variable && ((isMade && isInitialised(variable, owner)) || ts.isNamespaceImport(declarationOf(variable))))
    return true;
  if (!isTypeScript(owner)) return false;
  const isStrict = isStrictAbout(project.configAt(owner.getSourceFile().fileName), "strictNullChecks");
  const mayBeMissing = (type: ts.Type): boolean =>
    isLoose(type) || (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) !== 0;
  const isStable = isStableField(project, owner) || (isStrict && variable !== undefined && isConstant(owner));
  return isStable && !partsOf(typeOf(project, owner)).some(mayBeMissing);
}
