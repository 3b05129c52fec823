// A method is reached by its name, so every mention of that name must be shown to be our call or somebody else's.
import { ts } from "#ts-morph";
import { firstOf, lazy } from "../../project/collections.js";
import { packageOf } from "../../project/files/discover.js";
import type { Project } from "../../project/project.js";
import { occurrencesOf, type NameNode } from "../../analysis/syntax/file-index.js";
import { callOf, contains, hasModifier, isAccess, isTypeScript, keyText } from "../../analysis/syntax/nodes.js";
import { partsOf } from "../../analysis/types/values.js";
import { protocolEscape } from "./back-doors.js";
import {
  basesOf,
  classesOf,
  familyOf,
  sideOf,
  type ClassNode,
  type Member,
  type Method,
} from "../../analysis/types/classes.js";
import { declaredSignaturesOf } from "./declared-signatures.js";
import { computedMembersOf } from "./computed-members.js";
import { type Escape, type Trust, type Uses } from "../../analysis/escape.js";
import { exposedTypesOf } from "./exposure.js";
import { handlingOf } from "./handed-over.js";
import { decoratorEscape } from "./injection/decorators.js";
import { nameEscape, stringEscape, untoldAccessEscape } from "./mentions.js";
import { isExported } from "../../analysis/modules/module-syntax.js";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import { receiverEscape, reshapedEscape, signatureEscape, standInEscape } from "./stand-ins.js";

export function usesOfMethod(project: Project, member: Member, trust: Trust): Uses {
  const name = keyText(member.name);
  if (name === undefined) return { escape: { reason: "protocol", detail: "has a computed name" } };
  const isHidden = ts.isPrivateIdentifier(member.name);
  const method = methodOf(project, member, name, new Set([member]));
  const { isPrivate } = method;

  const found = isHidden
    ? occurrencesOf(name, member.getSourceFile()).filter((node) => contains(member.parent, node))
    : mentionsOf(project, name);
  // Accesses come last, since the checker must infer the types of their receivers.
  const mentions = found.toSorted((a, b) => Number(isAccess(a.parent)) - Number(isAccess(b.parent)));
  const calls: ts.CallExpression[] = [];
  const escape =
    (isHidden ? undefined : classEscape(method, trust)) ??
    (isPrivate || trust.public ? undefined : outsideEscape(method)) ??
    firstOf(mentions, (node) => (node === member.name ? undefined : mentionEscape(method, node, calls))) ??
    (isPrivate
      ? undefined
      : firstOf(declaredSignaturesOf(project.programOf(member), name), (node) =>
          signatureEscape(method, node, project.checkerOf(member)),
        )) ??
    (isHidden ? undefined : handlingEscape(method)) ??
    (isPrivate ? undefined : receiverEscape(method, calls));
  if (escape) return { escape };
  const isForOthers = isTypeScript(member) && isExported(member.parent) && !isPrivate;
  if (calls.length > 0 || isHidden || isForOthers) return { calls };
  return {
    escape: { reason: "dynamic-call", detail: "is never called by name, so it must be reached in another way" },
  };
}

export function methodOf(project: Project, member: Member, name: string, relatives: ReadonlySet<ts.Node>): Method {
  const isPrivate = ts.isPrivateIdentifier(member.name) || hasModifier(member, ts.SyntaxKind.PrivateKeyword);
  const shapeOf = (node: ClassNode): Set<string> =>
    new Set(
      sideOf(project, node, member)
        .getProperties()
        .map((each) => each.name),
    );
  const shapes = lazy(() => (isPrivate ? [] : familyOf(project, member.parent).map(shapeOf)));
  return { project, member, name, relatives, isPrivate, shapes };
}

export function classEscape(method: Method, trust: Trust): Escape | undefined {
  const { project, member, name, relatives } = method;
  const owner = member.parent;
  const { byClass, byReceiver } = computedMembersOf(project);
  const lineage = classesOf(project.checkerOf(owner), sideOf(project, owner, member));
  const computed = byClass.get(owner) ?? firstOf(lineage, (node) => byReceiver.get(node));
  if (computed) return { reason: "dynamic-call", detail: "may be called by a computed name", at: computed };
  if (ts.isClassExpression(owner) && !ts.isVariableDeclaration(owner.parent)) {
    return { reason: "used-as-value", detail: "belongs to a class that is used as a value", at: owner };
  }
  const named = nameEscape(project, name);
  if (named && named.reason !== "caller-not-editable") return named;

  const inherited = firstOf(familyOf(project, owner), (node): Escape | undefined => {
    const decorated = decoratorEscape(project, node, trust.decorators ?? []);
    if (decorated) return decorated;
    const rival =
      node === owner ? undefined : node.members.find((other) => keyText(other.name) === name && !relatives.has(other));
    if (rival) return { reason: "polymorphic", detail: "is overridden", at: rival };
    return firstOf(node.heritageClauses?.flatMap((clause) => clause.types) ?? [], (at) => baseEscape(method, at));
  });
  const fromBase = firstOf(basesOf(project, owner), (node) => decoratorEscape(project, node, trust.decorators ?? []));
  return protocolEscape(name) ?? inherited ?? fromBase ?? named;
}

export function handlingEscape({ project, member, isPrivate }: Method): Escape | undefined {
  if (isPrivate && ts.isMethodDeclaration(member)) return undefined;
  const { escape, copiedAt } = handlingOf(project, member.parent);
  if (!copiedAt || !ts.isPropertyDeclaration(member)) return isPrivate ? undefined : escape;
  return { reason: "used-as-value", detail: "is a field of an object that is copied", at: copiedAt };
}

function baseEscape(
  { project, member, name, relatives }: Method,
  at: ts.ExpressionWithTypeArguments,
): Escape | undefined {
  const checker = project.checkerOf(at);
  const base = checker.getTypeAtLocation(hasModifier(member, ts.SyntaxKind.StaticKeyword) ? at.expression : at);
  if (base.flags & ts.TypeFlags.Any)
    return { reason: "polymorphic", detail: "may override a member of a type that is not known", at };
  const overridden = base.getProperty(name)?.declarations?.some((node) => !relatives.has(node));
  if (overridden)
    return { reason: "polymorphic", detail: `overrides or implements a member of ${at.expression.getText()}`, at };
  // Hooks of a library's class, such as a stream's _flush or an element's connectedCallback, are often not declared.
  const isForeign = base
    .getProperties()
    .some(({ valueDeclaration: node }) => node && ts.isFunctionLike(node) && !project.sourceOf(node));
  const isHook =
    /^_|^(on|will|did|component|getDerived)[A-Z]|Callback$/.test(name) &&
    !hasModifier(member, ts.SyntaxKind.PrivateKeyword);
  return isForeign && isHook
    ? { reason: "protocol", detail: `may be a hook that ${at.expression.getText()} calls`, at }
    : undefined;
}

function outsideEscape({ project, member }: Method): Escape | undefined {
  const exposed = exposedTypesOf(project).get(member.parent);
  if (exposed || isTypeScript(member)) return exposed;
  // Without types there is no telling which instances a package hands out.
  const {
    main,
    exports,
    private: isPrivate,
  } = packageOf(project.codebase, member.getSourceFile().fileName)?.manifest ?? {};
  const isLibrary = (main ?? exports) !== undefined && isPrivate !== true;
  return isLibrary
    ? { reason: "public-api", detail: "belongs to a JavaScript class that its package may hand out" }
    : undefined;
}

/** One side of a union that has the member only by an index signature adds no declaration to its symbol. */
function mayBeTable(checker: ts.TypeChecker, receiver: ts.Expression, name: string): boolean {
  return partsOf(checker.getTypeAtLocation(receiver)).some(
    (part) => !part.getProperty(name) && part.getStringIndexType() !== undefined,
  );
}

function mentionEscape(method: Method, at: NameNode, calls: ts.CallExpression[]): Escape | undefined {
  const { project, member, name } = method;
  const { parent } = at;
  const isKey = (parent as ts.NamedDeclaration).name === at;
  const checker = (): ts.TypeChecker => project.checkerOf(at);
  const isOurs = (symbol: ts.Symbol | undefined): boolean => symbol?.declarations?.includes(member) ?? false;

  if (isAccess(parent) && parent.expression !== at && (isKey || ts.isStringLiteralLike(at))) {
    const symbol = checker().getSymbolAtLocation(at);
    if (isOurs(symbol)) {
      const call = callOf(parent);
      if (symbol?.declarations?.length !== 1 || mayBeTable(checker(), parent.expression, name))
        return { reason: "polymorphic", detail: "shares a call with another method", at };
      if (!call) return { reason: "used-as-value", detail: "is used as a value", at };
      return void calls.push(call);
    }
    return untoldAccessEscape(method, parent, at) ?? reshapedEscape(method, parent.expression, at);
  }
  if (
    ts.isBindingElement(parent) &&
    ts.isObjectBindingPattern(parent.parent) &&
    (parent.propertyName ?? parent.name) === at
  ) {
    const source = checker().getTypeAtLocation(parent.parent);
    const mayBeOurs = source.flags & ts.TypeFlags.Any || isOurs(source.getNonNullableType().getProperty(name));
    return mayBeOurs
      ? { reason: "used-as-value", detail: "may be taken out by destructuring", at }
      : reshapedEscape(method, parent.parent, at);
  }
  if (ts.isQualifiedName(parent) && parent.right === at && isOurs(checker().getSymbolAtLocation(at))) {
    return { reason: "typed-elsewhere", detail: "has its type read", at };
  }
  if (!isKey) return ts.isStringLiteralLike(at) ? stringEscape(project, at, method.relatives) : undefined;
  if (ts.isObjectLiteralExpression(parent.parent))
    return standInEscape(method, parent as ts.ObjectLiteralElementLike, parent.parent);
  if (method.isPrivate || !(ts.isTypeElement(parent) || ts.isClassElement(parent))) return undefined;
  return signatureEscape(method, parent, checker());
}
