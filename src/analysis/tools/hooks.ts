// Components and hooks. Without React, `useAccount` is only a name.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import { packageNameOf } from "../../project/configs/dependencies.js";
import type { Project } from "../../project/project.js";
import { FRAMEWORKS } from "../../surroundings/frameworks.js";
import { isPackageOf } from "../../surroundings/in-use.js";
import { calleeName, findAll, findOwn, functionName, withWrappers, type FunctionNode } from "../syntax/nodes.js";
import { importBehind, isUsedIn } from "./origins.js";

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

/** By its name alone. A member such as a provider's `useFactory` is a hook only if it calls one. */
export function isHook(fn: FunctionNode): boolean {
  const isMember =
    isClassMember(fn) ||
    [fn, withWrappers(fn).parent].some(({ parent }) => parent && ts.isObjectLiteralExpression(parent));
  return !isMember && isHookName(functionName(fn)) && functionName(fn) !== "use";
}

/** By the callees' names alone. */
export function callsHook(root: ts.Node): boolean {
  return findOwn(root, ts.isCallExpression).some((call) => {
    const callee = call.expression;
    return isHookName(calleeName(call)) && (!ts.isPropertyAccessExpression(callee) || holdsHooks(callee.expression));
  });
}

/** React under any name, or a capitalised namespace, as the rules of hooks have it. */
function holdsHooks(owner: ts.Expression): boolean {
  const isReact = WITH_HOOKS.some((each) => isPackageOf(each)(packageNameOf(importBehind(owner)?.specifier ?? "")));
  return isReact || (ts.isIdentifier(owner) && /^[A-Z]/.test(owner.text));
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
