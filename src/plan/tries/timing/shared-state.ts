// Whether code reads or changes anything that another task can change or see. What is unknown counts as shared.
import { ts } from "#ts-morph";
import { mentionsOf } from "../../../analysis/modules/mentions.js";
import { isPrimitiveLiteral } from "../../../analysis/syntax/inert.js";
import {
  accessedKey,
  ancestorsInBody,
  boundaryOf,
  callOf,
  findAll,
  isAccess,
  isAssignment,
  isFunction,
  isPattern,
  isPlainAssignment,
  isUsing,
  isWritten,
  keyText,
  ownNodesOf,
  withoutWrappers,
  withWrappers,
  type FunctionNode,
} from "../../../analysis/syntax/nodes.js";
import { alternativesOf, valuesOf } from "../../../analysis/syntax/origins.js";
import { isReactive } from "../../../analysis/syntax/reactive.js";
import {
  declarationOf,
  isImport,
  isReference,
  referencesTo,
  variableOf,
  writesTo,
  type Variable,
} from "../../../analysis/syntax/scopes.js";
import { declarationsAt, hasReliableType } from "../../../analysis/types/reliance.js";
import { isPrimitiveType, typeOf } from "../../../analysis/types/values.js";
import type { Project } from "../../../project/project.js";
import { isLogger, MAX_CALL_DEPTH, onlyCalleeOf, summaryOf } from "./calls.js";
import { isConstantMember, isMutableVariable } from "./members.js";
import { storingCallAt } from "./stores.js";

/** The function whose code is being judged. */
interface Frame {
  readonly project: Project;
  /** How many calls were followed to it. */
  readonly depth: number;
  /** The parameters for which the caller passed a value of its own. */
  readonly ownParameters: readonly ts.Node[];
}

/** Judges `node` itself, apart from its operands. */
export function usesSharedState(project: Project, node: ts.Node): boolean {
  return isSharedUse({ project, depth: 0, ownParameters: [] }, node);
}

function isSharedUse(frame: Frame, node: ts.Node): boolean {
  if (ts.isCallOrNewExpression(node)) return isSharedCall(frame, node);
  if (isAssignment(node)) return !isPattern(node.left) && isSharedTarget(frame, withoutWrappers(node.left));
  if (isAccess(node) || isReference(node)) {
    const { parent } = withWrappers(node);
    // The assignment comes after its right side.
    if (isPlainAssignment(parent) && withoutWrappers(parent.left) === node) return false;
    if (isWritten(node)) return isSharedTarget(frame, node);
    const isRead = isAccess(node) ? isSharedRead(frame, node) : mayChange(frame.project, node);
    return isRead && !isLogger(frame.project, node);
  }
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node) || ts.isForOfStatement(node) || ts.isForInStatement(node))
    return !isOwnValue(frame, node.expression);
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.InKeyword && !isOwnValue(frame, node.right);
  if (ts.isBindingElement(node)) return isSharedElement(frame, node);
  return ts.isTaggedTemplateExpression(node) || ts.isClassLike(node) || isUsing(node);
}

function isSharedTarget(frame: Frame, target: ts.Expression): boolean {
  if (isAccess(target)) return !isOwnValue(frame, target.expression);
  const variable = ts.isIdentifier(target) ? variableOf(target) : undefined;
  return !variable || !isLocalTo(boundaryOf(target), variable, referencesTo(variable));
}

function mayChange(project: Project, name: ts.Identifier): boolean {
  const local = variableOf(name);
  if (local && !isImport(local)) {
    const writes = writesTo(local);
    return isReactive(declarationOf(local)) || (writes.length > 0 && !isLocalTo(boundaryOf(name), local, writes));
  }
  const declarations = declarationsAt(project, name);
  // Outside strict mode, an assignment makes a global.
  if (!local && declarations.length === 0) return mentionsOf(project, name.text).some(isWritten);
  return declarations.some((each) => !!project.sourceOf(each) && isMutableVariable(each));
}

/** Whether each call of `home` has a variable of its own, which `uses` reach from nowhere else. */
function isLocalTo(home: ts.Node, variable: Variable, uses: readonly ts.Node[]): boolean {
  const isExported = ts.getCombinedModifierFlags(declarationOf(variable) as ts.Declaration) & ts.ModifierFlags.Export;
  return (
    !isExported &&
    !isReactive(declarationOf(variable)) &&
    [variable.name, ...uses].every((use) => boundaryOf(use) === home && !ts.isExportSpecifier(use.parent))
  );
}

function isSharedRead(frame: Frame, access: ts.AccessExpression): boolean {
  // A call speaks for its callee.
  if (callOf(withWrappers(access)) || isOwnValue(frame, access.expression)) return false;
  const key = accessedKey(access);
  return key === undefined || !isConstantMember(frame.project, access.expression, key);
}

function isSharedElement(
  frame: Frame,
  { parent: pattern, propertyName, name, dotDotDotToken }: ts.BindingElement,
): boolean {
  const holder = pattern.parent;
  if (ts.isCatchClause(holder.parent) || frame.ownParameters.includes(holder)) return false;
  if (ts.isVariableDeclaration(holder) && holder.initializer && isOwnValue(frame, holder.initializer)) return false;
  const key = ts.isObjectBindingPattern(pattern) && !dotDotDotToken ? keyText(propertyName ?? name) : undefined;
  return key === undefined || !isConstantMember(frame.project, pattern, key);
}

function isSharedCall(frame: Frame, call: ts.CallExpression | ts.NewExpression): boolean {
  const summary = summaryOf(frame.project, call);
  if (summary)
    return summary.operands.some((value) =>
      isFunction(value) ? isSharedBody(frame, value, []) : !isOwnThroughout(frame, value),
    );
  const store = storingCallAt(frame.project, call);
  if (store && isCaughtError(store.owner)) return false;
  const callee = onlyCalleeOf(frame.project, call);
  return !callee || isSharedBody(frame, callee, call.arguments ?? []);
}

function isSharedBody(caller: Frame, fn: FunctionNode, given: readonly ts.Expression[]): boolean {
  if (caller.depth >= MAX_CALL_DEPTH) return true;
  // What a local object holds by now is not known.
  const isOwn = (value: ts.Expression): boolean =>
    isOwnThroughout(caller, value) && !findAll(value, isReference).some((name) => holdsOwnObject(caller.project, name));
  const ownParameters = fn.parameters
    .filter(({ name }) => keyText(name) !== "this")
    .filter((parameter, index) => {
      const value = given[index];
      return !!value && !parameter.dotDotDotToken && !given.some(ts.isSpreadElement) && isOwn(value);
    });
  const frame = { project: caller.project, depth: caller.depth + 1, ownParameters };
  return ownNodesOf(fn).some((node) => isSharedUse(frame, node));
}

/** A literal is new, but what it holds may be shared. */
function isOwnThroughout(frame: Frame, expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((each) => isOwnThroughout(frame, each));
  if (!ts.isObjectLiteralExpression(node)) return isOwnValue(frame, node);
  return node.properties.every((property) =>
    ts.isPropertyAssignment(property)
      ? isOwnThroughout(frame, property.initializer)
      : ts.isShorthandPropertyAssignment(property) && isOwnValue(frame, property.name),
  );
}

/** A primitive, a caught error, or an object that the function has made and not yet handed to anyone. */
function isOwnValue(frame: Frame, expression: ts.Expression): boolean {
  const { project } = frame;
  const node = withoutWrappers(expression);
  if (isPrimitiveLiteral(node) || ts.isTemplateExpression(node) || ts.isRegularExpressionLiteral(node)) return true;
  if (isPartOfOwnInput(frame, node) || isFresh(project, node)) return true;
  const alternatives = alternativesOf(node);
  if (alternatives) return alternatives.every((each) => isOwnValue(frame, each));
  if (ts.isIdentifier(node) && holdsOwnObject(project, node)) return true;
  return isPrimitiveType(typeOf(project, node)) && hasReliableType(project, node);
}

function isPartOfOwnInput(frame: Frame, node: ts.Expression): boolean {
  if (isAccess(node)) return isPartOfOwnInput(frame, withoutWrappers(node.expression));
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  if (!variable || writesTo(variable).length > 0) return false;
  return ts.isCatchClause(variable.scope) || frame.ownParameters.includes(declarationOf(variable));
}

function isCaughtError(expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  return !!variable && ts.isCatchClause(variable.scope) && writesTo(variable).length === 0;
}

function isFresh(project: Project, node: ts.Expression): boolean {
  if (ts.isObjectLiteralExpression(node)) return !node.properties.some(ts.isAccessor);
  return (
    ts.isArrayLiteralExpression(node) || (ts.isCallOrNewExpression(node) && !!summaryOf(project, node)?.givesFresh)
  );
}

function holdsOwnObject(project: Project, name: ts.Identifier): boolean {
  const variable = variableOf(name);
  if (!variable) return false;
  const { values, isComplete } = valuesOf(variable);
  const uses = referencesTo(variable);
  if (!isComplete || !isLocalTo(boundaryOf(name), variable, uses)) return false;
  const made = values.map((value) => withoutWrappers(isPlainAssignment(value) ? value.right : value));
  // A use below this one comes later, unless a loop comes round again.
  const { end } = [...ancestorsInBody(name)].findLast((node) => ts.isIterationStatement(node, false)) ?? name;
  const keepsIt = (use: ts.Node): boolean => {
    const { parent } = withWrappers(use);
    if (isWritten(use)) return ts.isExpressionStatement(parent.parent);
    return (
      use === name ||
      use.pos >= end ||
      (isAccess(parent) && parent.expression === withWrappers(use)) ||
      ts.isReturnStatement(parent)
    );
  };
  return made.every((value) => isPrimitiveLiteral(value) || isFresh(project, value)) && uses.every(keepsIt);
}
