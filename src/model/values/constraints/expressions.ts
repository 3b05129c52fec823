// The value of each kind of expression.
import { ts } from "#ts-morph";
import { isImportOrRequire } from "../../../analysis/modules/computed-imports.js";
import {
  accessedKey,
  hasModifier,
  isAccess,
  isAssignment,
  isFunction,
  withoutWrappers,
} from "../../../analysis/syntax/nodes.js";
import { alternativesOf } from "../../../analysis/syntax/origins.js";
import { globalNameOf, variableOf } from "../../../analysis/syntax/scopes.js";
import { BUILT_INS } from "../built-ins.js";
import { invoke } from "../calls.js";
import { arrayFromString, invokeMethod } from "../collections.js";
import { defineItems, isIteratorKey, ITERATOR_KEY } from "../computed-keys.js";
import { Flow, Token, type Argument, type Invocation } from "../tokens.js";
import { collectionOf, copyInto, define, inherit, instancesOf, isUnknown, itemsOf, keyOf, note } from "../objects.js";
import { nameIn, readMember } from "./assignments.js";
import { basesOfClass } from "./classes.js";
import { injectIntoFactory } from "./decorators.js";
import { defineMethod, isWrittenAsFunction, keysOfMember } from "./functions.js";
import type { Walk } from "./walk.js";

const PRIMITIVES = new Set(["undefined", "NaN", "Infinity", "__dirname", "__filename"]);

export function visitIdentifier(walk: Walk, node: ts.Identifier): Flow | undefined {
  const variable = variableOf(node);
  if (variable) return walk.flowOfVariable(variable);
  if (PRIMITIVES.has(node.text)) return undefined;
  if (node.text === "module") return walk.moduleObjectOf(node.getSourceFile());
  if (node.text === "exports") return note(walk.graph.load(walk.moduleObjectOf(node.getSourceFile()), "exports"), node);
  const fn = node.text === "arguments" ? walk.tokens.get(ownerOfThis(node)) : undefined;
  if (!fn?.callable) return walk.graph.unknownFrom({ node });
  const list = collectionOf(walk.graph, node, (fn.callable.all ??= new Flow()));
  walk.graph.add(walk.graph.memberOf(list.tokens[0] as Token, "callee", { isMethod: true, isPrivate: true }), fn);
  return list;
}

/** The function, the member of a class or the file that gives `this` its value. */
function ownerOfThis(node: ts.Node): ts.Node {
  let [child, parent] = [node, node.parent];
  for (; parent.parent; [child, parent] = [parent, parent.parent]) {
    const isOwner = (ts.isFunctionLike(parent) && !ts.isArrowFunction(parent)) || ts.isClassElement(parent);
    if (isOwner && child !== (parent as ts.NamedDeclaration).name && !ts.isDecorator(child)) break;
  }
  return parent;
}

function isStatic(member: ts.Node): boolean {
  return ts.isClassStaticBlockDeclaration(member) || hasModifier(member, ts.SyntaxKind.StaticKeyword);
}

export function visitThis(walk: Walk, node: ts.Node): Flow | undefined {
  const owner = ownerOfThis(node);
  if (ts.isSourceFile(owner)) return walk.graph.load(walk.moduleObjectOf(owner), "exports");
  const ofClass = ts.isClassLike(owner.parent) ? walk.tokens.get(owner.parent) : undefined;
  const token = ofClass ? (isStatic(owner) ? ofClass : ofClass.instance) : walk.tokens.get(owner);
  const self = token && (token.self ??= new Flow());
  if (!ts.isMetaProperty(node)) return self && note(self, node);
  return self && note(walk.graph.load(self, "constructor"), node);
}

export function visitSuper({ graph }: Walk, node: ts.Node): Flow | undefined {
  const owner = ownerOfThis(node);
  const bases = basesOfClass.get(owner.parent);
  if (!bases) return graph.unknownFrom({ node });
  if (isStatic(owner) || ts.isCallExpression(node.parent)) return bases;
  return graph.connectIf(bases, instancesOf(graph, bases), isUnknown);
}

export function visitCast(walk: Walk, { expression, type }: ts.AssertionExpression): Flow | undefined {
  const value = walk.visit(expression);
  if (!value || ts.isConstTypeReference(type)) return value;
  const cast = Object.assign(new Flow(), { isCast: true });
  walk.graph.connect(value, cast);
  return cast;
}

export function visitBinary(walk: Walk, node: ts.BinaryExpression): Flow | undefined {
  const { left, right } = node;
  if (assigns(node)) {
    const value = walk.visit(right);
    const { kind } = node.operatorToken;
    const isLogical = [
      ts.SyntaxKind.BarBarEqualsToken,
      ts.SyntaxKind.QuestionQuestionEqualsToken,
      ts.SyntaxKind.AmpersandAmpersandEqualsToken,
    ].includes(kind);
    if (isLogical || kind === ts.SyntaxKind.EqualsToken) walk.assign(left, value);
    if (kind === ts.SyntaxKind.EqualsToken) return value;
    const before = walk.visit(left);
    return isLogical ? walk.graph.union(before, value) : undefined;
  }
  // A long chain of operators nests to the left, and is walked in a loop to spare the stack.
  const given: (Flow | undefined)[] = [];
  let [link, isGiven]: [ts.Expression, boolean] = [node, true];
  for (; ts.isBinaryExpression(link) && !assigns(link); link = link.left) {
    const alternatives = alternativesOf(link) ?? [];
    const value = walk.visit(link.right);
    if (isGiven && alternatives.includes(link.right)) given.push(value);
    isGiven &&= alternatives.includes(link.left);
  }
  const first = walk.visit(link);
  return walk.graph.union(isGiven ? first : undefined, ...given);
}

/** As a plain test, which leaves the node's type as it is. */
const assigns: (node: ts.Node) => boolean = isAssignment;

export function argumentOf(walk: Walk, node: ts.Expression): Argument {
  if (!ts.isSpreadElement(node)) return { flow: walk.visit(node), node };
  return { flow: itemsOf(walk.graph, walk.visit(node.expression)), isSpread: true, node };
}

export function visitCall(walk: Walk, node: ts.CallExpression | ts.NewExpression): Flow | undefined {
  const { graph, containers } = walk;
  const args = node.arguments?.map((each) => argumentOf(walk, each)) ?? [];
  if (isImportOrRequire(node) && node.arguments[0])
    return note(walk.moduleAt(node.arguments[0], !ts.isIdentifier(node.expression)), node);
  const result = note(new Flow(), node);
  const call: Invocation = { node, callee: node.expression, args, result, isNew: ts.isNewExpression(node) };
  const builtIn = BUILT_INS.get(globalNameOf(node.expression) ?? "");
  if (builtIn) {
    graph.connect(builtIn(walk, call), result);
    return result;
  }
  const callee = withoutWrappers(node.expression);
  const name = isAccess(callee) && !call.isNew ? accessedKey(callee) : undefined;
  if (ts.isElementAccessExpression(callee) && isIteratorKey(callee.argumentExpression)) {
    const iterable = walk.visit(callee.expression);
    graph.connect(collectionOf(graph, node, itemsOf(graph, iterable)), result);
    return invoke(walk, iterable && graph.load(iterable, ITERATOR_KEY), call);
  }
  if (!isAccess(callee) || name === undefined) return invoke(walk, walk.visit(node.expression), call);

  const receiver = walk.visit(callee.expression);
  const member = readMember(walk, receiver, nameIn(callee), callee);
  arrayFromString(graph, name, call);
  if (!receiver || !member) return result;
  const plainly = (flow: Flow): void => invokeMethod(walk, receiver, name, flow, call);
  if (!containers.invokeMethod(name, member, call, plainly)) plainly(member);
  return result;
}

export function visitObject(walk: Walk, node: ts.ObjectLiteralExpression): Flow {
  const { graph } = walk;
  const token = new Token("object", node);
  const lastSpread = node.properties.findLastIndex(ts.isSpreadAssignment);
  for (const [index, property] of node.properties.entries()) {
    if (ts.isSpreadAssignment(property)) {
      const later = node.properties.slice(index).flatMap(({ name }) => (name && keyOf(name)) ?? []);
      copyInto(graph, token, walk.visit(property.expression), new Set(later));
      continue;
    }
    const value = isFunction(property)
      ? undefined
      : walk.visit(ts.isPropertyAssignment(property) ? property.initializer : property.name);
    const isCode =
      isFunction(property) || (ts.isPropertyAssignment(property) && isWrittenAsFunction(property.initializer));
    const isFixed = lastSpread >= 0 ? index > lastSpread : isCode;
    if (!value && !isCode && !isFixed) continue;
    for (const key of keysOfMember(walk, property.name)) {
      const member = isFixed || isCode ? graph.memberOf(token, key, { isFixed }) : undefined;
      if (member && isFunction(property)) defineMethod(walk, token, member, property);
      else if (key === "__proto__") inherit(graph, token, value);
      else define(graph, token, key, value);
      defineItems(graph, token, key, value);
    }
  }
  walk.containers.bind(node, token, (factory) => injectIntoFactory(walk, factory));
  return note(graph.flowOf(token), node);
}

/** An element calls its component with an object of its attributes, and the framework gets both. */
export function visitElement(walk: Walk, node: ts.JsxOpeningLikeElement, children: readonly ts.JsxChild[]): Flow {
  const { graph, escapes } = walk;
  const token = new Token("object", node.attributes);
  for (const attribute of node.attributes.properties) {
    if (ts.isJsxSpreadAttribute(attribute)) copyInto(graph, token, walk.visit(attribute.expression));
    else {
      const { name, initializer } = attribute;
      const value = walk.visit(initializer);
      define(graph, token, keyOf(name) ?? name.getText(), value);
      // Solid compiles `use:name` to a call of that variable.
      if (ts.isJsxNamespacedName(name) && name.namespace.text === "use")
        invoke(walk, walk.visit(name.name), {
          node: attribute,
          args: [{ flow: graph.unknownFrom({ node }) }],
          result: new Flow(),
        });
    }
  }
  for (const child of children) define(graph, token, "children", walk.visit(child));
  const { tagName } = node;
  const isIntrinsic = ts.isJsxNamespacedName(tagName) || (ts.isIdentifier(tagName) && /^[a-z]/.test(tagName.text));
  const component = isIntrinsic ? graph.unknownFrom({ node }) : walk.visit(tagName);
  const args = [{ flow: graph.flowOf(token), node: node.attributes }];
  const rendered = invoke(walk, component, { node, args, result: new Flow() });
  escapes.expose(rendered, { reason: "used-as-value", detail: "is rendered", at: node, isCertain: true });
  return graph.unknownFrom({ node });
}
