import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import type { Member } from "../../analysis/types/classes.js";
import { usesOfFunction } from "../references/follow.js";
import { usesOfMethod } from "../references/methods.js";
import { isFunction, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { typeOf } from "../../analysis/types/values.js";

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

const callsIn = memoizeWeakly((project: Project) =>
  memoize((fn: FunctionNode): readonly ts.CallExpression[] | undefined => {
    const member = ts.isPropertyDeclaration(fn.parent) ? fn.parent : fn;
    const isDecorated = ts.canHaveDecorators(member) && ts.getDecorators(member) !== undefined;
    if (fn.asteriskToken || ts.isConstructorDeclaration(fn) || ts.isAccessor(fn) || isDecorated) return undefined;
    const uses = ts.isClassLike(member.parent)
      ? usesOfMethod(project, member as Member, {})
      : usesOfFunction(project, fn, false);
    return "escape" in uses ? undefined : uses.calls;
  }),
);

/** Undefined where anything but these calls may run the function. */
export function allCallsOf(project: Project, fn: FunctionNode): readonly ts.CallExpression[] | undefined {
  return callsIn(project)(fn);
}

/** The one function that a call is sure to reach. */
export function sureCalleeOf(project: Project, call: ts.CallExpression): FunctionNode | undefined {
  const callee = likelyCalleeOf(project, call);
  const isDirect = ts.isIdentifier(call.expression) || ts.isPropertyAccessExpression(call.expression);
  const isPlainCall = isDirect && !ts.isOptionalChain(call) && !/\b(call|apply)$/.test(call.expression.getText());
  return callee && isPlainCall && allCallsOf(project, callee)?.includes(call) ? callee : undefined;
}
