// Whether a value may be a promise. It is followed to where it is made; failing that, only a checked type can say no.
import { ts } from "#ts-morph";
import { isStrictAbout, type Project } from "../../project/project.js";
import { isPrimitiveLiteral } from "../syntax/inert.js";
import {
  findOwn,
  isAccess,
  isAsync,
  isFunction,
  keyText,
  withoutWrappers,
  type FunctionNode,
} from "../syntax/nodes.js";
import { alternativesOf, valuesOf } from "../syntax/origins.js";
import { fixedValueOf, globalNameOf, isNeverReassigned, variableOf } from "../syntax/scopes.js";
import { declarationsAt, fixedFunctionOf, hasReliableType, isChecked, isStandard } from "./reliance.js";
import { hasThen, isLoose, partsOf, typeOf } from "./values.js";

const { SyntaxKind, TypeFlags } = ts;
const PROMISE_MEMBERS = new Set(["catch", "finally", ...Object.getOwnPropertyNames(Object.prototype)]);
const NEVER_THENABLE = new Set([
  SyntaxKind.AwaitExpression,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.TemplateExpression,
  SyntaxKind.RegularExpressionLiteral,
  SyntaxKind.ArrowFunction,
  SyntaxKind.FunctionExpression,
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.PostfixUnaryExpression,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.VoidExpression,
  SyntaxKind.DeleteExpression,
  SyntaxKind.JsxElement,
  SyntaxKind.JsxSelfClosingElement,
  SyntaxKind.JsxFragment,
]);

/** Whether an async function that returned this value might wait for it. */
export function mayBeThenable(project: Project, expression: ts.Expression): boolean {
  const reached = new Set([expression]);
  // The set grows while it is walked.
  for (const value of reached) {
    const origins = originsOf(project, value);
    if (!origins) return true;
    for (const origin of origins) reached.add(origin);
  }
  return false;
}

/** The expressions on which the answer for this one depends. Undefined where it may be a thenable whatever they are. */
function originsOf(project: Project, expression: ts.Expression): readonly ts.Expression[] | undefined {
  const node = withoutWrappers(expression);
  if (isPrimitiveLiteral(node) || NEVER_THENABLE.has(node.kind)) return [];
  const alternatives = alternativesOf(node);
  if (alternatives) return alternatives;
  // A cast may claim a promise, or hide one.
  if (hasThen(typeOf(project, expression)) || hasThen(typeOf(project, node))) return undefined;
  if (ts.isObjectLiteralExpression(node))
    return node.properties.some(({ name }) => keyText(name) === "then") ? undefined : [];
  if (ts.isIdentifier(node)) return originsOfVariable(project, node);
  if (ts.isCallExpression(node)) return originsOfCall(project, node);
  if (ts.isNewExpression(node))
    return hasReliableType(project, node) && !isLoose(typeOf(project, node)) ? [] : undefined;
  return originsByType(project, node);
}

function originsOfVariable(project: Project, name: ts.Identifier): readonly ts.Expression[] | undefined {
  const variable = variableOf(name);
  if (!variable) return originsByType(project, name);
  const isRuledOutByTest =
    isChecked(project, name) &&
    isNeverReassigned(variable) &&
    admitsPromise(project, variable.name) &&
    !admitsPromise(project, name);
  if (isRuledOutByTest) return [];
  const { values, isComplete } = valuesOf(variable);
  return isComplete ? values : originsByType(project, name)?.concat(values);
}

function originsOfCall(project: Project, call: ts.CallExpression): readonly ts.Expression[] | undefined {
  if (globalNameOf(call.expression) === "JSON.parse") return call.arguments.length > 1 ? undefined : [];
  const declaration = project.checkerOf(call).getResolvedSignature(call)?.declaration;
  const isReliable = hasReliableType(project, call);
  if (isReliable && !admitsPromise(project, call)) {
    const isInferred = declaration && isFunction(declaration) && !declaration.type && !declaration.typeParameters;
    return isInferred && project.sourceOf(declaration) ? returnedBy(declaration) : [];
  }
  // Any function fits `() => void`, but the language's own methods mean it.
  if (isReliable && declaration?.type?.kind === SyntaxKind.VoidKeyword && isStandard(declaration))
    return ts.isFunctionTypeNode(declaration) || ts.isCallSignatureDeclaration(declaration) ? undefined : [];
  const callee = fixedFunctionOf(project, call.expression);
  return callee && returnedBy(callee);
}

function returnedBy(fn: FunctionNode): readonly ts.Expression[] | undefined {
  if (fn.asteriskToken) return [];
  if (isAsync(fn)) return undefined;
  if (!ts.isBlock(fn.body)) return [fn.body];
  return findOwn(fn.body, ts.isReturnStatement).flatMap(({ expression }) => expression ?? []);
}

/** A type that is inferred from an initialiser is no better than that. */
function originsByType(project: Project, node: ts.Expression): readonly ts.Expression[] | undefined {
  if (!hasReliableType(project, node) || admitsPromise(project, node)) return undefined;
  // The checker keeps a narrowing across calls, which may have assigned a promise since.
  const checker = project.checkerOf(node);
  const symbol = isAccess(node) || ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  if (symbol && isOpenToPromise(checker, checker.getTypeOfSymbol(symbol))) return undefined;
  return declarationsAt(project, node).flatMap((declaration) => {
    const { type, initializer } = declaration as Partial<ts.VariableDeclaration>;
    return initializer && !type && project.sourceOf(declaration) ? [initializer] : [];
  });
}

function admitsPromise(project: Project, node: ts.Node): boolean {
  return isOpenToPromise(project.checkerOf(node), typeOf(project, node));
}

/** Whether the compiler lets a promise have this type. */
function isOpenToPromise(checker: ts.TypeChecker, whole: ts.Type): boolean {
  return partsOf(whole)
    .filter(({ aliasSymbol }) => !(aliasSymbol?.name === "Awaited" && aliasSymbol.declarations?.some(isStandard)))
    .map((part) => (part.flags & TypeFlags.Object ? part : checker.getBaseConstraintOfType(part)) ?? part)
    .flatMap(partsOf)
    .some((type) => {
      if (isLoose(type) || hasThen(type)) return true;
      if (type.flags & (TypeFlags.Void | TypeFlags.NonPrimitive | TypeFlags.Instantiable))
        return !(type.flags & TypeFlags.StringLike);
      if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return false;
      if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return false;
      // `{}`, `Record<string, any>`, `{ toString(): string }`.
      return (
        type.getProperties().every(({ name }) => PROMISE_MEMBERS.has(name)) &&
        checker.getIndexInfosOfType(type).every((index) => index.type.flags & TypeFlags.Any)
      );
    });
}

/** Whether the value is sure to be there, and to be a promise of the language's own. */
export function isNativePromise(project: Project, expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  const fixed = fixedValueOf(node);
  if (fixed) return isNativePromise(project, fixed);
  const callee = ts.isCallExpression(node) ? fixedFunctionOf(project, node.expression) : undefined;
  if (callee && isAsync(callee)) return !callee.asteriskToken;
  const { symbol } = typeOf(project, node);
  if (symbol?.name !== "Promise" || !symbol.declarations?.some(isStandard) || !hasReliableType(project, node))
    return false;
  if (ts.isOptionalChain(node) || ts.isElementAccessExpression(node)) return false;
  // Without `strictNullChecks`, a function that is not async may give nothing.
  const signature = ts.isCallOrNewExpression(node) ? project.checkerOf(node).getResolvedSignature(node) : undefined;
  const declaration = signature?.declaration;
  return (
    (!!declaration && (isAsync(declaration) || !project.sourceOf(declaration))) ||
    isStrictAbout(project.configAt(node.getSourceFile().fileName), "strictNullChecks")
  );
}
