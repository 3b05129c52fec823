// Ways to a function that go around its variable and its module's imports.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { indexOf, occurrencesOf } from "../syntax/file-index.js";
import {
  accessedKey,
  calleeName,
  callTaking,
  contains,
  findAll,
  isAccess,
  isFunction,
  isPlainAssignment,
  withoutWrappers,
  type FunctionNode,
} from "../syntax/nodes.js";
import type { Escape } from "./escape.js";
import { commonJsExportsIn } from "./module-syntax.js";
import { mentionsOf } from "./names.js";

const PROTOCOLS = new Set(
  "toJSON toString toLocaleString valueOf then catch finally next return throw handleEvent inspect toISOString toBSON".split(
    " ",
  ),
);
const REWIRING = /__(get|set|with|Rewire|GetDependency)__/;

export function protocolEscape(name: string): Escape | undefined {
  return PROTOCOLS.has(name)
    ? { reason: "protocol", detail: "has a name that the language or a library calls by itself" }
    : undefined;
}

function isLooseThis(node: ts.Node): boolean {
  if (node.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const owner = ts.findAncestor(
    node,
    (each) => ts.isClassLike(each) || (isFunction(each) && !ts.isArrowFunction(each) && !ts.isClassLike(each.parent)),
  );
  return !owner || !ts.isClassLike(owner);
}

/** `var self = this`, or a destructuring of it. */
const storesThis = memoizeWeakly(
  (file: ts.SourceFile): boolean =>
    /=\s*this\b(?!\s*[.[])/.test(file.text) &&
    findAll(file, isLooseThis).some(({ parent }) => ts.isVariableDeclaration(parent) || isPlainAssignment(parent)),
);

/** A function that is called as a member may reach its siblings through `this`. */
export function throughThis(file: ts.SourceFile, key: string): Escape | undefined {
  const isOnThis = (use: ts.Node): boolean => {
    if (ts.isBindingElement(use)) return storesThis(file);
    if (!isAccess(use)) return false;
    const receiver = withoutWrappers(use.expression);
    return (
      isLooseThis(receiver) ||
      (storesThis(file) &&
        ts.isIdentifier(receiver) &&
        !commonJsExportsIn(file).has(receiver) &&
        accessedKey(use) === key)
    );
  };
  const at =
    occurrencesOf(key, file)
      .map(({ parent }) => parent)
      .find(isOnThis) ?? indexOf(file).computedAccesses.find(isOnThis);
  return at && { reason: "dynamic-call", detail: "may be called through `this`", at };
}

/** `holder.other = function () { … this … }` makes a new sibling, wherever it stands. */
export function throughNewSibling({ parent }: ts.AccessExpression, key: string): Escape | undefined {
  if (!isPlainAssignment(parent) || !ts.isFunctionExpression(parent.right)) return undefined;
  const at = findAll(parent.right, isLooseThis).find(
    (self) => !isAccess(self.parent) || (accessedKey(self.parent) ?? key) === key,
  );
  return at && { reason: "dynamic-call", detail: "may be called through `this`", at };
}

/** `module.parent.exports.name`, and any other module object but the file's own `module`. */
export function throughModuleObject(project: Project, name: string): Escape | undefined {
  const at = mentionsOf(project, name).find(({ parent }) => {
    const holder = isAccess(parent) ? parent.expression : undefined;
    return (
      holder &&
      isAccess(holder) &&
      accessedKey(holder) === "exports" &&
      !commonJsExportsIn(holder.getSourceFile()).has(holder)
    );
  });
  return at && { reason: "dynamic-call", detail: "may be reached through a module object", at };
}

export function throughCallee(fn: FunctionNode): Escape | undefined {
  const at = occurrencesOf("callee", fn.getSourceFile()).find(
    (name) => contains(fn, name) && name.parent.getText() === "arguments.callee",
  );
  return at && { reason: "used-as-value", detail: "is reached through arguments.callee", at };
}

const usesRewire = memoizeWeakly((project: Project) =>
  project.codebase.sources.some(({ text }) => REWIRING.test(text)),
);

/** Tests can reach into a module for a function that it does not export. */
export function throughRewire(project: Project, name: string): Escape | undefined {
  const isRewired = (node: ts.Node): boolean => {
    const call = callTaking(ts.isObjectLiteralElement(node.parent) ? node.parent.parent : node);
    return call !== undefined && REWIRING.test(calleeName(call) ?? "");
  };
  const at = usesRewire(project) ? mentionsOf(project, name).find(isRewired) : undefined;
  return at && { reason: "dynamic-call", detail: "is reached by rewire", at };
}
