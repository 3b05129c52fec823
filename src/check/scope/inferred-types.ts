// An edit can change a type that is inferred from it, and so break code any number of files away.
import { ts } from "#ts-morph";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import {
  contains,
  findOwn,
  hasModifier,
  isAccess,
  isAssignment,
  isFunction,
  isTypeScript,
  topStatementOf,
} from "../../analysis/syntax/nodes.js";
import type { Plan } from "../../plan/plan.js";
import { append } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { boundNames } from "../../project/programs/bound-names.js";

/**
 * The edits that other code may get an inferred type from, by what holds that type: the name of a declaration, or else
 * a statement. A converted function holds none, since all its uses are known and are edits themselves.
 */
export function inferringEdits(project: Project, plan: Plan): Map<ts.Node, ts.Node[]> {
  const calls = [...plan.calls.values()].filter(({ callee }) => !callee.type || callee.typeParameters);
  const edits = new Map<ts.Node, ts.Node[]>();
  for (const edit of [...plan.tries.keys(), ...calls.map(({ call }) => call)])
    for (const declaration of inferringDeclarationsOf(plan, edit))
      if (mayBeUsed(project, declaration)) append(edits, declaration, edit);
  // The callers of a function that only gains errors are not edited, but get another type.
  for (const { fn, callers } of [...plan.functions.values()].filter(({ isWidened }) => isWidened))
    for (const declaration of callers.flatMap((call) => inferringDeclarationsOf(plan, call)))
      if (mayBeUsed(project, declaration)) append(edits, declaration, fn);
  return edits;
}

/** Whether other code may get an inferred type from the edit. */
export function feedsInferredType(plan: Plan, edit: ts.Node): boolean {
  return inferringDeclarationsOf(plan, edit).length > 0;
}

function inferringDeclarationsOf(plan: Plan, edit: ts.Node): ts.Node[] {
  for (let node = edit; ; node = node.parent) {
    if (ts.isConstructorDeclaration(node)) return isTypeScript(node) ? untypedPropertiesOf(node.parent) : [node];
    if (setsPropertyInJavaScript(node)) return [node];
    if (plan.functions.has(node) && contains(plan.functions.get(node)!.fn.body, edit)) return [];
    if (hidesTypesOf(node, edit)) return [];
    if (ts.isClassElement(node) && ts.isClassDeclaration(node.parent) && ts.isSourceFile(node.parent.parent))
      return node.name ? [ts.isMemberName(node.name) ? node.name : node] : [];
    if (ts.isVariableDeclaration(node) && ts.isSourceFile(node.parent.parent.parent)) return boundNames(node.name);
    if (!ts.isSourceFile(node.parent)) continue;
    if (ts.isFunctionDeclaration(node)) return [node.name ?? node];
    const isCall = ts.isExpressionStatement(node) && !isAssignment(node.expression);
    return isCall ? [] : [node];
  }
}

/** Whether the type of `node` is the same whatever becomes of the edit inside it. */
function hidesTypesOf(node: ts.Node, edit: ts.Node): boolean {
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) return node.type !== undefined;
  if (!isFunction(node) || !contains(node.body, edit) || !isTypeScript(node)) return false;
  if (node.type) return true;
  const givesValue = (each: ts.Node): boolean =>
    ts.isYieldExpression(each) || (ts.isReturnStatement(each) && !!each.expression);
  return ts.isBlock(node.body) && findOwn(node.body, givesValue).length === 0;
}

function untypedPropertiesOf({ members }: ts.ClassLikeDeclaration): ts.Node[] {
  return members
    .filter(ts.isPropertyDeclaration)
    .flatMap(({ name, type, initializer }) => (type || initializer ? [] : [name]));
}

/** There, `exports.name = …` and `this.name = …` are declarations. */
function setsPropertyInJavaScript(node: ts.Node): boolean {
  return isAssignment(node) && isAccess(node.left) && !isTypeScript(node);
}

function mayBeUsed(project: Project, declaration: ts.Node): boolean {
  if (!ts.isMemberName(declaration) || mentionsOf(project, declaration.text).length > 1) return true;
  return hasModifier(topStatementOf(declaration), ts.SyntaxKind.ExportKeyword);
}
