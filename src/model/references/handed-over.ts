// Where a class or its instances go that the types no longer tell which methods are called.
import { ts } from "#ts-morph";
import { firstOf, lazy, memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { occurrencesOf } from "../../analysis/syntax/file-index.js";
import {
  accessedKey,
  calleeName,
  callTaking,
  findAll,
  functionName,
  isAccess,
  isFunction,
  keyText,
  withoutWrappers,
  withWrappers,
} from "../../analysis/syntax/nodes.js";
import { isReference, referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import { isLoose, typeOf } from "../../analysis/types/values.js";
import { basesOf, classesOf, familyOf, type ClassNode } from "../../analysis/types/classes.js";
import { type Escape } from "../../analysis/escape.js";
import { isStoredByDecorator } from "./injection/decorators.js";
import { isPlainlyProvided, providerEscape } from "./injection/providers.js";
import { isGivenNoType, isInjectedAsAnother } from "./lost-types.js";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import { reflectedEscape } from "./reflected.js";

/** Callees that look at or store what they are given, and call none of its methods. */
const ONLY_LOOKS =
  /^(console|JSON|expect|assert|Promise)\b|^Object\.(freeze|is|defineProperty)$|\.(bind|call|apply|emit|push|add|set|has|delete|captureStackTrace|isArray)$/;
const RESHAPING_TYPES = /^(Omit|Partial|Readonly|Required|Deep\w+|Public\w*|Interface\w*|Mock\w*)$/;

interface Handling {
  /** A way to any public method of the class. */
  readonly escape: Escape | undefined;
  /** A way to the functions in its fields, which a copy of an instance takes along. */
  readonly copiedAt: ts.Node | undefined;
  /** Another object may be given its type, whatever members either has: as a token, by a cast or a mapped type. */
  readonly isImitable: boolean;
  /** It or an instance is put where it has no type, and may be taken out as any other. */
  losesItsType(): boolean;
}

const handlings = memoizeWeakly((project: Project) =>
  memoize((owner: ClassNode): Handling => {
    const family = familyOf(project, owner);
    const mentions = family.flatMap((node) => namesOf(project, node));
    const names = mentions.filter((name) => !isReference(name) || !isPlainlyProvided(project, name));
    const isInjected = names.length < mentions.length || family.some((node) => ts.getDecorators(node)?.length);
    const values = [
      ...family.flatMap((node) => findAll(node, isThis)),
      ...basesOf(project, owner).flatMap((node) => findAll(node, isThis).filter((value) => !isOnlySetUp(value))),
      ...valuesOf(names),
      ...(isInjected ? mentions.flatMap(injectedValuesAt) : []),
    ];
    const seen = new Set<ts.Node>();
    return {
      escape:
        providerEscape(project, family, mentions) ??
        firstOf(names, typeEscape) ??
        firstOf(values, (value) => valueEscape(project, value, seen)) ??
        reflectedEscape(project, owner),
      copiedAt: values.find(isCopied),
      isImitable: names.some((name) => invitesImitation(project, name)),
      losesItsType: lazy(
        () =>
          family.some((node) => isStoredByDecorator(project, node)) ||
          mentions.some((name) => isInjectedAsAnother(project, name)) ||
          valuesOf(names).some((value) => isGivenNoType(project, value)),
      ),
    };
  }),
);

export function handlingOf(project: Project, owner: ClassNode): Handling {
  return handlings(project)(owner);
}

export function isOnlyLookedAt(call: ts.CallExpression | ts.NewExpression): boolean {
  return ONLY_LOOKS.test(call.expression.getText());
}

function isThis(node: ts.Node): boolean {
  return (
    node.kind === ts.SyntaxKind.ThisKeyword ||
    (ts.isPropertyAccessExpression(node) && isThis(node.expression) && node.name.text === "constructor")
  );
}

/** `Object.assign(this, fields)` and its like, which many a base class does for all its subclasses. */
function isOnlySetUp(value: ts.Node): boolean {
  return /^Object\.(?!getPrototypeOf$)\w+$/.test(callTaking(value)?.expression.getText() ?? "");
}

/** The mentions of a class's name, but for those of another file's class. */
function namesOf(project: Project, owner: ClassNode): ts.Identifier[] {
  const own = mentionsOf(project, functionName(owner) ?? "");
  const renamed = own.flatMap(({ parent }) =>
    ts.isImportSpecifier(parent) && parent.propertyName ? occurrencesOf(parent.name.text, parent.getSourceFile()) : [],
  );
  return [...own, ...renamed].filter(ts.isIdentifier).filter((name) => {
    const declaration = variableOf(name)?.name.parent;
    return !declaration || declaration === owner || !ts.isClassLike(declaration);
  });
}

/** The class, its new instances and the variables that they are put in. */
function valuesOf(names: readonly ts.Identifier[]): ts.Node[] {
  const named = names.filter(isReference);
  const created = named.map(({ parent }) => parent).filter(ts.isNewExpression);
  const held = created.flatMap(({ parent }) => (ts.isVariableDeclaration(parent) ? usesOf(parent.name) : []));
  return [...named, ...created, ...held];
}

/** The uses of the parameter, field or variable that is declared with this type, or holds `inject(Class)`. */
function injectedValuesAt(name: ts.Identifier): readonly ts.Node[] {
  const call = callTaking(name);
  const holder = ts.isTypeReferenceNode(name.parent) ? name.parent.parent : call?.parent;
  if (!holder || !(ts.isParameter(holder) || ts.isPropertyDeclaration(holder) || ts.isVariableDeclaration(holder)))
    return call ? [call] : [];
  const fields = occurrencesOf(keyText(holder.name) ?? "", holder.getSourceFile())
    .map(({ parent }) => parent)
    .filter((access) => ts.isPropertyAccessExpression(access) && isThis(access.expression));
  return ts.isPropertyDeclaration(holder) ? fields : [...usesOf(holder.name), ...fields];
}

function usesOf(name: ts.BindingName): readonly ts.Node[] {
  const variable = ts.isIdentifier(name) ? variableOf(name) : undefined;
  return variable ? referencesTo(variable) : [];
}

export function typeEscape({ parent: at }: ts.Identifier): Escape | undefined {
  const { parent } = at;
  if (!ts.isTypeReferenceNode(at)) return undefined;
  if (ts.isIndexedAccessTypeNode(parent) && parent.objectType === at && !ts.isLiteralTypeNode(parent.indexType)) {
    return { reason: "typed-elsewhere", detail: "belongs to a class from whose members types are computed", at };
  }
  const isProxy = ts.isAssertionExpression(parent) && /^new Proxy\b/.test(withoutWrappers(parent).getText());
  return isProxy ? { reason: "polymorphic", detail: "belongs to a class that a proxy stands in for", at } : undefined;
}

function invitesImitation(project: Project, name: ts.Identifier): boolean {
  const { parent } = name;
  if (!ts.isTypeReferenceNode(parent)) {
    const call = callTaking(name);
    const isLookedUp =
      call !== undefined && isAccess(call.expression) && /^(get|resolve)$/.test(calleeName(call) ?? "");
    const isStored =
      ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralElement(parent) || (!!call && !isLookedUp);
    return isStored && isReference(name) && !parent.parent.parent.getText().startsWith("module.exports");
  }
  const holder = parent.parent;
  if (ts.isAssertionExpression(holder)) {
    const classesAt = (node: ts.Node): ClassNode[] => classesOf(project.checkerOf(node), typeOf(project, node));
    const given = ts.isAssertionExpression(holder.expression) ? classesAt(withoutWrappers(holder)) : [];
    return given.length > 0 && !classesAt(parent).some((node) => given.includes(node));
  }
  const { typeName, expression } = holder as Partial<ts.TypeReferenceNode & ts.ExpressionWithTypeArguments>;
  return RESHAPING_TYPES.test(keyText(typeName ?? expression) ?? "");
}

function isCopied(value: ts.Node): boolean {
  const { parent } = withWrappers(value);
  return (
    ts.isSpreadAssignment(parent) ||
    ts.isForInStatement(parent) ||
    patternTaking(value).some((element) => element.dotDotDotToken)
  );
}

function patternTaking(value: ts.Node): readonly ts.BindingElement[] {
  const { parent } = withWrappers(value);
  return ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name) ? parent.name.elements : [];
}

export function valueEscape(project: Project, at: ts.Node, seen: Set<ts.Node>): Escape | undefined {
  const dynamic = (detail: string): Escape => ({ reason: "dynamic-call", detail, at });
  const { parent } = withWrappers(at);
  if (isAccess(parent) && accessedKey(parent) === "prototype" && !ts.isPropertyAccessExpression(parent.parent)) {
    const taker = callTaking(parent);
    const isPassedOn = taker !== undefined && ts.isIdentifier(taker.expression);
    return isPassedOn ? valueEscape(project, parent, seen) : dynamic("belongs to a class whose prototype is used");
  }
  const isPicked = patternTaking(at).some(({ propertyName }) => propertyName && keyText(propertyName) === undefined);
  if (isPicked) return dynamic("may be taken out by a computed name");
  const call = callTaking(at);
  if (!call || isOnlyLookedAt(call)) return undefined;

  const checker = project.checkerOf(at);
  const kind = ts.isNewExpression(call) ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  const [first] = checker.getSignaturesOfType(checker.getTypeAtLocation(call.expression).getNonNullableType(), kind);
  // Picking an overload means checking every argument, so it is left for callees that are not ours.
  const callee =
    first?.declaration && project.sourceOf(first.declaration)
      ? first.declaration
      : checker.getResolvedSignature(call)?.declaration;
  const index = call.arguments?.indexOf(withWrappers(at) as ts.Expression) ?? 0;
  const parameter = callee && !ts.isJSDocSignature(callee) ? callee.parameters[index] : undefined;
  if (callee && project.sourceOf(callee)) return parameter && parameterEscape(project, parameter, seen);
  // A parameter that is declared as the container's own type parameter only stores the value.
  const typeParameter =
    parameter?.type &&
    checker.getTypeFromTypeNode(parameter.type).symbol?.declarations?.find(ts.isTypeParameterDeclaration);
  return typeParameter && typeParameter.parent !== callee
    ? undefined
    : dynamic("belongs to a class that is handed to a library");
}

/** Follows the value into a function of ours that does not say what it takes, as a wrapper for any service does. */
function parameterEscape(project: Project, parameter: ts.ParameterDeclaration, seen: Set<ts.Node>): Escape | undefined {
  if (seen.has(parameter) || !isFunction(parameter.parent)) return undefined;
  seen.add(parameter);
  const type = project.checkerOf(parameter).getTypeAtLocation(parameter);
  if (!isLoose(type) && !(type.flags & (ts.TypeFlags.NonPrimitive | ts.TypeFlags.TypeParameter))) return undefined;
  return firstOf(usesOf(parameter.name), (at): Escape | undefined => {
    const { parent } = withWrappers(at);
    const isPicked =
      ts.isElementAccessExpression(parent) &&
      accessedKey(parent) === undefined &&
      !/^(k[A-Z]|Symbol\.)/.test(parent.argumentExpression.getText());
    return isPicked
      ? { reason: "dynamic-call", detail: "may be called by a computed name", at }
      : valueEscape(project, at, seen);
  });
}
