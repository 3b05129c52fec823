// Code that only stores values in an object: `error.path = path`, or `error.addLabel("retry")`.
import { ts } from "#ts-morph";
import { mentionsOf } from "../../../analysis/modules/mentions.js";
import { isPlainField, isPrimitiveLiteral } from "../../../analysis/syntax/inert.js";
import { isAsync, isPlainAssignment, isWritten, withoutWrappers } from "../../../analysis/syntax/nodes.js";
import { isReactive } from "../../../analysis/syntax/reactive.js";
import { isGlobal, isReference, variableOf } from "../../../analysis/syntax/scopes.js";
import { declarationsAt } from "../../../analysis/types/reliance.js";
import type { Project } from "../../../project/project.js";
import { onlyCalleeOf } from "./calls.js";

interface Store {
  readonly owner: ts.Expression;
  readonly values: readonly ts.Expression[];
}

const ADDING_METHODS = new Set(["add", "push", "set"]);

export function storeAt(project: Project, node: ts.Expression): Store | undefined {
  return assignmentAt(project, node) ?? storingCallAt(project, node);
}

function assignmentAt(project: Project, node: ts.Expression): Store | undefined {
  if (!isPlainAssignment(node) || !ts.isPropertyAccessExpression(node.left)) return undefined;
  const members = declarationsAt(project, node.left);
  const mayRunCode =
    members.some((each) => ts.isAccessor(each) || isReactive(each)) ||
    members.some((each) => ts.isPropertyDeclaration(each) && !isPlainField(each)) ||
    mentionsOf(project, node.left.name.text).some(({ parent }) => ts.isAccessor(parent));
  return mayRunCode ? undefined : { owner: node.left.expression, values: [node.right] };
}

/** A call of a method that only stores its arguments, or literals, in its own object. */
export function storingCallAt(project: Project, call: ts.Node): Store | undefined {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  const method = onlyCalleeOf(project, call);
  if (!method || isAsync(method) || !ts.isBlock(method.body)) return undefined;
  if (!method.parameters.every(({ name, initializer }) => ts.isIdentifier(name) && !initializer)) return undefined;
  const isGiven = (value: ts.Expression): boolean =>
    isReference(value)
      ? method.parameters.some(({ name }) => name === variableOf(value)?.name)
      : isPrimitiveLiteral(value);
  const storesInThis = (step: ts.Statement): boolean => {
    const store =
      ts.isExpressionStatement(step) &&
      (assignmentAt(project, step.expression) ?? additionAt(project, step.expression));
    return !!store && store.owner.kind === ts.SyntaxKind.ThisKeyword && store.values.every(isGiven);
  };
  return method.body.statements.every(storesInThis)
    ? { owner: call.expression.expression, values: call.arguments }
    : undefined;
}

/** `this.labels.add(label)`, for a collection that is made with its owner and stays with it. */
function additionAt(project: Project, call: ts.Expression): Store | undefined {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  const { expression: collection, name } = call.expression;
  if (!ADDING_METHODS.has(name.text) || !ts.isPropertyAccessExpression(collection)) return undefined;
  const [field] = declarationsAt(project, collection);
  if (!field || !ts.isPropertyDeclaration(field) || !isPlainField(field) || !field.initializer) return undefined;
  const made = withoutWrappers(field.initializer);
  const isNew =
    ts.isArrayLiteralExpression(made) ||
    (ts.isNewExpression(made) && ["Map", "Set"].some((each) => isGlobal(made.expression, each)));
  const isReplaced = mentionsOf(project, collection.name.text).some(({ parent }) => isWritten(parent));
  return isNew && !isReplaced ? { owner: collection.expression, values: call.arguments } : undefined;
}
