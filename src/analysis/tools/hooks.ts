// Components and hooks. Without React, `useAccount` is only a name.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { FRAMEWORKS } from "../../surroundings/frameworks.js";
import { calleeName, findAll, findOwn, functionName, type FunctionNode } from "../syntax/nodes.js";
import { isUsedIn } from "./origins.js";

const WITH_HOOKS = FRAMEWORKS.filter(({ hooks }) => hooks);
const WITH_OTHER_JSX = FRAMEWORKS.filter(({ defersJsx, compiledFiles }) => defersJsx ?? compiledFiles);

export function usesReact(project: Project, file: ts.SourceFile): boolean {
  if (WITH_HOOKS.some((each) => isUsedIn(project, each, file))) return true;
  // Unless it is told otherwise, a compiler takes JSX for React's.
  return hasJsx(file) && !WITH_OTHER_JSX.some((other) => isUsedIn(project, other, file));
}

export function isComponent(fn: FunctionNode): boolean {
  return !isClassMember(fn) && /^[A-Z]/.test(functionName(fn) ?? "A") && hasJsx(fn.body);
}

/** By its name alone. */
export function isHook(fn: FunctionNode): boolean {
  return !isClassMember(fn) && isHookName(functionName(fn)) && functionName(fn) !== "use";
}

/** By the callees' names alone. */
export function callsHook(root: ts.Node): boolean {
  return findOwn(root, ts.isCallExpression).some((call) => {
    const callee = call.expression;
    return (
      isHookName(calleeName(call)) &&
      (!ts.isPropertyAccessExpression(callee) || callee.expression.getText() === "React")
    );
  });
}

function isHookName(name = ""): boolean {
  return WITH_HOOKS.some(({ hooks }) => hooks?.test(name));
}

function isClassMember({ parent }: FunctionNode): boolean {
  return ts.isClassLike(parent) || ts.isPropertyDeclaration(parent);
}

const hasJsx = memoizeWeakly(
  (root: ts.Node): boolean =>
    findAll(root, (node) => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node)).length > 0,
);
