// Declarations, patterns and assignments: every way to put a value somewhere.
import { ts } from "#ts-morph";
import {
  boundaryOf,
  contains,
  isAccess,
  isPlainAssignment,
  isTypeScript,
  isWrapper,
  withoutWrappers,
} from "../../../analysis/syntax/nodes.js";
import { variableOf, writesTo } from "../../../analysis/syntax/scopes.js";
import { storeInUnknown } from "../calls.js";
import { copiedObjectOf, loadComputed, storeComputed } from "../computed-keys.js";
import { ANY_KEY, Flow, Token } from "../tokens.js";
import { collectionOf, copyInto, define, inherit, isOwn, itemsOf, keyOf, note, store } from "../objects.js";
import { ANYTHING, HELD, viewOf, type View } from "../views.js";
import type { Walk } from "./walk.js";

type Pattern = ts.ObjectBindingPattern | ts.ObjectLiteralExpression;

export function assign(walk: Walk, target: ts.Node, value: Flow | undefined): void {
  const { graph } = walk;
  if (ts.isIdentifier(target)) {
    const variable = variableOf(target);
    if (variable) graph.connect(value, walk.flowOfVariable(variable));
    else if (target.text !== "exports")
      walk.escapes.expose(value, { reason: "used-as-value", detail: "is put in a global", at: target });
  } else if (isWrapper(target)) assign(walk, target.expression, value);
  else if (isAccess(target)) assignMember(walk, target, value);
  // A target with a default value, in a pattern.
  else if (isPlainAssignment(target)) assign(walk, target.left, graph.union(value, walk.visit(target.right)));
  else if (ts.isObjectBindingPattern(target) || ts.isObjectLiteralExpression(target)) takeMembers(walk, target, value);
  else if (ts.isArrayBindingPattern(target) || ts.isArrayLiteralExpression(target)) {
    const firsts = value && graph.connectIf(value, new Flow(), ({ entryOf }) => !entryOf);
    for (const [index, element] of target.elements.entries()) {
      const items = itemsOf(
        graph,
        index === 0 && !(element as ts.BindingElement).dotDotDotToken && !ts.isSpreadElement(element) ? firsts : value,
      );
      const isRest = ts.isSpreadElement(element) || (ts.isBindingElement(element) && element.dotDotDotToken);
      const given = isRest ? collectionOf(graph, element, items) : items;
      if (ts.isBindingElement(element)) assign(walk, element.name, graph.union(given, walk.visit(element.initializer)));
      else assign(walk, ts.isSpreadElement(element) ? element.expression : element, given);
    }
  }
}

function takeMembers(walk: Walk, pattern: Pattern, value: Flow | undefined): void {
  const { graph } = walk;
  const taken = new Set<string>();
  for (const element of ts.isObjectBindingPattern(pattern) ? pattern.elements : pattern.properties) {
    if (ts.isSpreadAssignment(element) || (ts.isBindingElement(element) && element.dotDotDotToken)) {
      const rest = new Token("object", element);
      copyInto(graph, rest, value, taken);
      assign(walk, ts.isSpreadAssignment(element) ? element.expression : element.name, graph.flowOf(rest));
      continue;
    }
    const name = (ts.isBindingElement(element) && element.propertyName) || element.name;
    const member = readMember(walk, value, name, element);
    if (member?.key !== undefined) taken.add(member.key);
    if (ts.isPropertyAssignment(element)) assign(walk, element.initializer, member);
    else {
      const { initializer, objectAssignmentInitializer } = element as Partial<
        ts.BindingElement & ts.ShorthandPropertyAssignment
      >;
      assign(walk, element.name, graph.union(member, walk.visit(initializer ?? objectAssignmentInitializer)));
    }
  }
}

/** `name` is the key as it is written, and `at` the access or the element of a pattern. */
export function readMember(walk: Walk, base: Flow | undefined, name: ts.Node, at: ts.Node): Flow | undefined {
  const key = ts.isElementAccessExpression(at) && ts.isIdentifier(name) ? undefined : keyOf(name);
  const computed = ts.isComputedPropertyName(name) ? name.expression : (name as ts.Expression);
  if (key === undefined) walk.visit(computed);
  if (!base) return undefined;
  const flow =
    key === undefined
      ? loadComputed(walk.project, walk.graph, base, computed)
      : key === "__proto__"
        ? base
        : walk.graph.load(base, key);
  if (flow === base) return base;
  walk.reads.set(at, flow);
  return note(flow, at);
}

export function nameIn(access: ts.AccessExpression): ts.Node {
  return ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
}

function assignMember(walk: Walk, target: ts.AccessExpression, value: Flow | undefined): void {
  const { graph } = walk;
  const base = walk.visit(target.expression);
  const read = readMember(walk, base, nameIn(target), target);
  if (!base || !value || !read) return;
  if (read === base) graph.onToken(base, (token) => isOwn(token) && inherit(graph, token, value));
  else if (read.key !== undefined) store(graph, base, read.key, value);
  else storeUnderKey(walk, base, target as ts.ElementAccessExpression, value);
  if (!holdsFreshLiteral(target.expression))
    storeInUnknown(walk, base, target, value, () => viewOfMember(walk, target, read.key, value));
}

/** Whether a variable was given a literal in a statement that runs before this use, with no other write in its block. */
function holdsFreshLiteral(use: ts.Expression): boolean {
  const variable = ts.isIdentifier(use) ? variableOf(use) : undefined;
  const writes = variable ? writesTo(variable) : [];
  if (writes.some((write) => boundaryOf(write) !== boundaryOf(use))) return false;
  return writes.some(({ parent: assignment }) => {
    if (!isPlainAssignment(assignment) || !ts.isExpressionStatement(assignment.parent) || assignment.end > use.pos)
      return false;
    const block = assignment.parent.parent;
    const isAlone =
      ts.isBlock(block) && contains(block, use) && writes.filter((write) => contains(block, write)).length === 1;
    return isAlone && ts.isObjectLiteralExpression(withoutWrappers(assignment.right));
  });
}

/** `target[key] = source[key]` keeps each member under its own key. */
function storeUnderKey(
  walk: Walk,
  base: Flow,
  { argumentExpression: key, parent }: ts.ElementAccessExpression,
  value: Flow,
): void {
  const { graph, project } = walk;
  const copied = isPlainAssignment(parent) ? copiedObjectOf(key, parent.right) : undefined;
  const source = copied && walk.flowAt(copied);
  if (!source) return storeComputed(project, graph, base, key, value);
  graph.onToken(base, (token) => {
    if (!isOwn(token)) return;
    copyInto(graph, token, source);
    // The key may also name one of the source's methods.
    define(
      graph,
      token,
      ANY_KEY,
      graph.connectIf(value, new Flow(), ({ isPlaceholder }) => isPlaceholder),
    );
  });
}

function viewOfMember(
  { project, graph, tokens }: Walk,
  target: ts.AccessExpression,
  key: string | undefined,
  value: Flow,
): View {
  if (!isTypeScript(target)) return ANYTHING;
  const checker = project.checkerOf(target);
  const declaration = checker.getSymbolAtLocation(nameIn(target))?.valueDeclaration;
  // The types say that the object is one of ours, which came back from a library.
  const instance = declaration && tokens.get(ts.findAncestor(declaration, ts.isClassLike) ?? declaration)?.instance;
  if (instance && key !== undefined) graph.connect(value, graph.memberOf(instance, key));
  return instance ? HELD : viewOf(checker, checker.getTypeAtLocation(target));
}
