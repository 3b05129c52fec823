// A function that is called as a member of an object or a module can reach the other members through `this`.
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { indexOf, occurrencesOf } from "../../analysis/syntax/file-index.js";
import {
  accessedKey,
  callOf,
  findAll,
  isAccess,
  isFunction,
  isPlainAssignment,
  withoutWrappers,
  withWrappers,
} from "../../analysis/syntax/nodes.js";
import { declarationOf, variableOf } from "../../analysis/syntax/scopes.js";
import type { Escape } from "../../analysis/escape.js";
import { commonJsExportsIn } from "../../analysis/modules/module-syntax.js";
import { mentionsOf } from "../../analysis/modules/mentions.js";

function escapeAt(at: ts.Node | undefined): Escape | undefined {
  return at && { reason: "dynamic-call", detail: "may be called through `this`", at };
}

/** The class or function that gives `this` its value. */
function ownerOf(self: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    self,
    (each) => ts.isClassLike(each) || (isFunction(each) && !ts.isArrowFunction(each) && !ts.isClassLike(each.parent)),
  );
}

function isLooseThis(node: ts.Node): boolean {
  if (node.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const owner = ownerOf(node);
  return !owner || !ts.isClassLike(owner);
}

/** `var self = this`, or a destructuring of it. */
const storesThis = memoizeWeakly(
  (file: ts.SourceFile): boolean =>
    /=\s*this\b(?!\s*[.[])/.test(file.text) &&
    findAll(file, isLooseThis).some(({ parent }) => ts.isVariableDeclaration(parent) || isPlainAssignment(parent)),
);

function isOnThis(use: ts.Node, key: string): boolean {
  const file = use.getSourceFile();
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
}

/** Any use of the key, or of a computed one, on a `this` outside the classes of a file. */
export function throughThis(file: ts.SourceFile, key: string): Escape | undefined {
  const uses = [...occurrencesOf(key, file).map(({ parent }) => parent), ...indexOf(file).computedAccesses];
  return escapeAt(uses.find((use) => isOnThis(use, key)));
}

/** For `holder.other`, where `holder` also has the member `key`. The other function may stand in any file. */
export function throughSibling(project: Project, access: ts.AccessExpression, key: string): Escape | undefined {
  const { parent } = access;
  const isDefined = isPlainAssignment(parent) && parent.left === access;
  if (!isDefined && !callOf(withWrappers(access))) return undefined;
  const values = isDefined ? [resolved(parent.right)] : valuesNamed(project)(accessedKey(access) ?? "");
  const mayReach = (self: ts.Node): boolean => !isAccess(self.parent) || (accessedKey(self.parent) ?? key) === key;
  const isUntold = values.length === 0 || !values.every(isFreeFunction);
  return escapeAt(
    values.filter(isFreeFunction).flatMap(ownThisesOf).find(mayReach) ??
      (isUntold ? firstUseOnThis(project)(key) : undefined),
  );
}

const firstUseOnThis = memoizeWeakly((project: Project) =>
  memoize((key: string) => mentionsOf(project, key).find(({ parent }) => isOnThis(parent, key))),
);

/** One that is written inside an object literal most likely serves that object alone. */
function isFreeFunction(node: ts.Node): boolean {
  return isFunction(node) && !ts.isObjectLiteralExpression(node.parent) && !ts.isPropertyAssignment(node.parent);
}

const ownThisesOf = memoizeWeakly((fn: ts.Node) => findAll(fn, isLooseThis).filter((self) => ownerOf(self) === fn));

/** All that the project declares or assigns under a name. */
const valuesNamed = memoizeWeakly((project: Project) =>
  memoize((name: string) =>
    mentionsOf(project, name).flatMap((node): ts.Node[] => {
      const { parent } = node;
      if ((parent as ts.NamedDeclaration).name !== node) return [];
      if (isFunction(parent)) return [parent];
      if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent))
        return parent.initializer ? [resolved(parent.initializer)] : [];
      return isPlainAssignment(parent.parent) && parent.parent.left === parent ? [resolved(parent.parent.right)] : [];
    }),
  ),
);

function resolved(expression: ts.Expression): ts.Node {
  const value = withoutWrappers(expression);
  const variable = ts.isIdentifier(value) ? variableOf(value) : undefined;
  const declaration = variable ? declarationOf(variable) : value;
  return ts.isVariableDeclaration(declaration) && declaration.initializer
    ? withoutWrappers(declaration.initializer)
    : declaration;
}
