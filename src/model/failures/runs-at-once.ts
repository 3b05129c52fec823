// The code of the project that a step may run before it returns.
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { classesOf, familyOf, type ClassNode } from "../../analysis/types/classes.js";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import {
  calleeName,
  hasModifier,
  isAccess,
  isAsync,
  isFunction,
  keyText,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { variableOf } from "../../analysis/syntax/scopes.js";
import { partsOf, typeOf } from "../../analysis/types/values.js";
import { allCallsOf, likelyFunctionOf } from "./callees.js";

export type Step =
  ts.ThrowStatement | ts.CallExpression | ts.NewExpression | ts.PropertyAccessExpression | ts.BindingElement;

/** A function, or a field with its initialiser. */
export type Code = FunctionNode | ts.PropertyDeclaration;

const CONVERSION = /^(valueOf|toString|toJSON)$/;
const DEFERS_ITS_CALLBACK = /^(then|catch|finally|on|once|Promise|set(Timeout|Interval|Immediate))$/;

const accessorsIn = memoizeWeakly((project: Project) =>
  memoize((name: string) =>
    mentionsOf(project, name).flatMap(({ parent }) => (ts.isAccessor(parent) && isFunction(parent) ? [parent] : [])),
  ),
);

function accessorsOf(project: Project, { parent, propertyName, name }: ts.BindingElement): FunctionNode[] {
  return ts.isObjectBindingPattern(parent) ? accessorsIn(project)(keyText(propertyName ?? name) ?? "") : [];
}

export function isStep(project: Project, node: ts.Node): node is Step {
  return (
    ts.isThrowStatement(node) ||
    ts.isCallOrNewExpression(node) ||
    (ts.isBindingElement(node) && accessorsOf(project, node).length > 0) ||
    (ts.isPropertyAccessExpression(node) && accessorsIn(project)(node.name.text).length > 0)
  );
}

/** Its callee, accessor or class, and the functions that it hands on. */
export function runsAtOnce(project: Project, step: Step): Code[] {
  if (ts.isThrowStatement(step)) return [];
  if (ts.isBindingElement(step)) return accessorsOf(project, step);
  if (ts.isPropertyAccessExpression(step)) {
    const declarations = project.checkerOf(step).getSymbolAtLocation(step.name)?.declarations ?? [];
    return declarations.filter(
      (each): each is FunctionNode & ts.AccessorDeclaration => ts.isAccessor(each) && isFunction(each),
    );
  }
  const callbacks = DEFERS_ITS_CALLBACK.test(calleeName(step) ?? "")
    ? []
    : (step.arguments ?? []).filter((each) => isFunction(each) || ts.isIdentifier(each) || isAccess(each));
  return [...calledBy(project, step), ...callbacks.flatMap((each) => functionsIn(project, each))].filter(
    (code) => !isAsync(code),
  );
}

function calledBy(project: Project, call: ts.CallExpression | ts.NewExpression): Code[] {
  const callee = call.expression;
  if (ts.isNewExpression(call)) return constructionOf(project, callee);
  const isBorrowed = ts.isPropertyAccessExpression(callee) && /^(call|apply)$/.test(callee.name.text);
  return [callee, ...(isBorrowed ? [callee.expression] : [])].flatMap((each) => [
    ...functionsIn(project, each),
    ...givenFor(project, each),
  ]);
}

/** The constructors and instance fields of a class and of its bases, and the methods that convert an instance. */
function constructionOf(project: Project, constructor: ts.Expression): Code[] {
  const members = classesOf(project.checkerOf(constructor), typeOf(project, constructor))
    .filter((node) => project.sourceOf(node))
    .flatMap((node) => [...node.members]);
  const isRun = (member: ts.Node): member is Code =>
    ts.isPropertyDeclaration(member)
      ? !hasModifier(member, ts.SyntaxKind.StaticKeyword)
      : isFunction(member) && (ts.isConstructorDeclaration(member) || CONVERSION.test(keyText(member.name) ?? ""));
  return [...[likelyFunctionOf(project, constructor, true) ?? []].flat(), ...(members as ts.Node[]).filter(isRun)];
}

/** The functions that a value may be: each of a union, and whatever overrides or implements a member. */
function functionsIn(project: Project, value: ts.Expression): FunctionNode[] {
  const signatures = partsOf(typeOf(project, value)).flatMap((part) => part.getCallSignatures());
  if (signatures.length === 0) return [];
  return [
    likelyFunctionOf(project, value),
    ...signatures.map(({ declaration }) => declaration),
    ...(ts.isPropertyAccessExpression(value) ? implementationsOf(project, value) : []),
  ].filter((each): each is FunctionNode => !!each && isFunction(each) && !!project.sourceOf(each));
}

/** For a method with a body, its overrides. For any other member of the project, every member of that name. */
function implementationsOf(project: Project, { name }: ts.PropertyAccessExpression): (ts.Node | undefined)[] {
  const declared = project.checkerOf(name).getSymbolAtLocation(name)?.valueDeclaration;
  if (!declared || !project.sourceOf(declared)) return [];
  const heirs = ts.isClassLike(declared.parent) ? familyOf(project, declared.parent) : [];
  return mentionsOf(project, name.text).flatMap(({ parent }): (ts.Node | undefined)[] => {
    if (isFunction(declared) && !heirs.includes(parent.parent as ClassNode)) return [];
    if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) return [parent.initializer];
    return ts.isMethodDeclaration(parent) ? [parent] : [];
  });
}

/** For a parameter, the functions that the callers pass. */
function givenFor(project: Project, value: ts.Expression): FunctionNode[] {
  const parameter = ts.isIdentifier(value) ? variableOf(value)?.name.parent : undefined;
  if (!parameter || !ts.isParameter(parameter) || !isFunction(parameter.parent)) return [];
  const position = parameter.parent.parameters.filter(({ name }) => keyText(name) !== "this").indexOf(parameter);
  const given = allCallsOf(project, parameter.parent)?.map((call) => call.arguments[position]) ?? [];
  return [parameter.initializer, ...given].flatMap((each) => (each ? functionsIn(project, each) : []));
}
