import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { calleeName, isAccess, isFunction, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { typeOf } from "../../analysis/types/values.js";
import { usesOf } from "../uses/uses.js";
import { valuesOf } from "../values/values.js";

/** The function of the project that the types take a call to reach. */
export function likelyCalleeOf(project: Project, call: ts.CallExpression | ts.NewExpression): FunctionNode | undefined {
  return likelyFunctionOf(project, call.expression, ts.isNewExpression(call));
}

export function likelyFunctionOf(
  project: Project,
  value: ts.Expression,
  isConstructor = false,
): FunctionNode | undefined {
  const type = typeOf(project, value).getNonNullableType();
  const [signature] = isConstructor ? type.getConstructSignatures() : type.getCallSignatures();
  const declared = signature?.declaration;
  const overloads = declared && !isFunction(declared) ? (type.symbol?.declarations ?? []) : [];
  return [declared, ...overloads].find(
    (each): each is FunctionNode => !!each && isFunction(each) && !!project.sourceOf(each),
  );
}

/** With every method that the call's object may have under that name. A callback counts where it is passed. */
export function calleesOf(project: Project, call: ts.CallExpression | ts.NewExpression): FunctionNode[] {
  const likely = likelyCalleeOf(project, call);
  const tokens = isAccess(call.expression) ? valuesOf(project).flowAt(call.expression)?.tokens : undefined;
  const methods = (tokens ?? []).flatMap(({ node }) =>
    node && ts.isMethodDeclaration(node) && isFunction(node) ? [node] : [],
  );
  return [...new Set([...(likely ? [likely] : []), ...methods])];
}

/** Undefined where anything but these calls may run the function, or one of them may run another. */
export function allCallsOf(project: Project, fn: FunctionNode): readonly ts.CallExpression[] | undefined {
  if (fn.asteriskToken || ts.isConstructorDeclaration(fn) || ts.isAccessor(fn)) return undefined;
  const { members, obstacles, calls } = usesOf(project, fn);
  return members.length === 1 && obstacles.length === 0 ? calls : undefined;
}

/** The one function that a call is sure to reach. */
export function sureCalleeOf(project: Project, call: ts.CallExpression): FunctionNode | undefined {
  const callee = likelyCalleeOf(project, call);
  const isDirect = ts.isIdentifier(call.expression) || ts.isPropertyAccessExpression(call.expression);
  const isPlainCall = isDirect && !ts.isOptionalChain(call) && !/^(call|apply)$/.test(calleeName(call) ?? "");
  return callee && isPlainCall && allCallsOf(project, callee)?.includes(call) ? callee : undefined;
}
