// A method is reached by its name, so every mention of that name must be shown to be our call or somebody else's.
import { ts } from "#ts-morph";
import { packageOf } from "../../project/files/discover.js";
import { relativePath } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { signsIn } from "../../surroundings/signs.js";
import { occurrencesOf, type NameNode } from "../syntax/file-index.js";
import {
  callOf,
  callTaking,
  contains,
  hasModifier,
  isAccess,
  isPlainAssignment,
  isShortCircuit,
  isTypeScript,
  keyText,
  withoutWrappers,
  withWrappers,
} from "../syntax/nodes.js";
import { protocolEscape } from "./back-doors.js";
import { classesOf, declaredSignaturesOf, familyOf, sideOf, type Member, type Method } from "./classes.js";
import { computedMembersOf } from "./computed-members.js";
import { firstOf, type Escape, type Trust, type Uses } from "./escape.js";
import { exposedTypesOf } from "./exposure.js";
import { handlingOf } from "./handed-over.js";
import { decoratorEscape } from "./injection/decorators.js";
import { isExported } from "./module-syntax.js";
import { mentionInUnread, mentionsOf } from "./names.js";
import { openOriginsOf, takesAnything } from "./receivers.js";
import { mayHoldFunction, receiverEscape, reshapedEscape, signatureEscape, standInEscape } from "./stand-ins.js";

export function usesOfMethod(project: Project, member: Member, trust: Trust): Uses {
  const name = keyText(member.name);
  if (name === undefined) return { escape: { reason: "protocol", detail: "has a computed name" } };
  const isHidden = ts.isPrivateIdentifier(member.name);
  const isPrivate = isHidden || hasModifier(member, ts.SyntaxKind.PrivateKeyword);
  const shapes = isPrivate
    ? []
    : familyOf(project, member.parent).map(
        (node) =>
          new Set(
            sideOf(project, node, member)
              .getProperties()
              .map((each) => each.name),
          ),
      );
  const method = { project, member, name, isPrivate, shapes };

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
      : firstOf(declaredSignaturesOf(project.programOf(member)).get(name) ?? [], (node) =>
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

function classEscape({ project, member, name }: Method, trust: Trust): Escape | undefined {
  const owner = member.parent;
  const { byClass, byReceiver, byName } = computedMembersOf(project);
  const lineage = classesOf(project.checkerOf(owner), sideOf(project, owner, member));
  const computed = byClass.get(owner) ?? firstOf(lineage, (node) => byReceiver.get(node)) ?? byName.get(name);
  if (computed) return { reason: "dynamic-call", detail: "may be called by a computed name", at: computed };
  if (ts.isClassExpression(owner) && !ts.isVariableDeclaration(owner.parent)) {
    return { reason: "used-as-value", detail: "belongs to a class that is used as a value", at: owner };
  }
  const template = signsIn(project.codebase).mentionOfMember(name);
  if (template)
    return {
      reason: "named-elsewhere",
      detail: `may be called because of ${relativePath(project.codebase.cwd, template)}`,
    };

  const inherited = firstOf(familyOf(project, owner), (node): Escape | undefined => {
    const decorated = decoratorEscape(project, node, trust.decorators ?? []);
    if (decorated) return decorated;
    const rival = node === owner ? undefined : node.members.find((other) => keyText(other.name) === name);
    if (rival) return { reason: "polymorphic", detail: "is overridden", at: rival };
    return firstOf(node.heritageClauses?.flatMap((clause) => clause.types) ?? [], (at) =>
      baseEscape(project, member, name, at),
    );
  });
  return protocolEscape(name) ?? inherited ?? mentionInUnread(project, name);
}

function handlingEscape({ project, member, isPrivate }: Method): Escape | undefined {
  if (isPrivate && ts.isMethodDeclaration(member)) return undefined;
  const { escape, copiedAt } = handlingOf(project, member.parent);
  if (!copiedAt || !ts.isPropertyDeclaration(member)) return isPrivate ? undefined : escape;
  return { reason: "used-as-value", detail: "is a field of an object that is copied", at: copiedAt };
}

function baseEscape(
  project: Project,
  member: Member,
  name: string,
  at: ts.ExpressionWithTypeArguments,
): Escape | undefined {
  const checker = project.checkerOf(at);
  const base = checker.getTypeAtLocation(hasModifier(member, ts.SyntaxKind.StaticKeyword) ? at.expression : at);
  if (base.flags & ts.TypeFlags.Any)
    return { reason: "polymorphic", detail: "may override a member of a type that is not known", at };
  const overridden = base.getProperty(name)?.declarations?.some((node) => node !== member);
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
      if (symbol?.declarations?.length !== 1)
        return { reason: "polymorphic", detail: "shares a call with another method", at };
      if (!call) return { reason: "used-as-value", detail: "is used as a value", at };
      return void calls.push(call);
    }
    const isDefined =
      isPlainAssignment(parent.parent) &&
      parent.parent.left === parent &&
      mayHoldFunction(checker(), parent.parent.right);
    if (isDefined && !(isTypeScript(at) && isTypeScript(member)))
      return { reason: "polymorphic", detail: "has the name of a member that JavaScript assigns", at };
    // Seen through a link or through build output, our class is another declaration of the same name.
    const isTwin = (node: ts.Node): boolean =>
      ts.isClassLike(node.parent) &&
      !project.sourceOf(node) &&
      node.parent.name?.text === member.parent.name?.text &&
      !node.getSourceFile().fileName.includes("/node_modules/");
    const isUntold = !symbol?.declarations?.some((node) => !ts.isIndexSignatureDeclaration(node) && !isTwin(node));
    const viaCast = isOurs(
      checker()
        .getApparentType(checker().getTypeAtLocation(withoutWrappers(parent.expression)))
        .getProperty(name),
    );
    const isGuessed = (): boolean =>
      !method.isPrivate &&
      !isTypeScript(at) &&
      openOriginsOf(project, [parent.expression]).some((origin) => takesAnything(project, origin));
    if (((isUntold || isGuessed()) && !onlyLooksAt(checker(), parent)) || viaCast)
      return { reason: "dynamic-call", detail: "may be reached through a value of unknown type", at };
    return reshapedEscape(method, parent.expression, at);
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
  if (!isKey)
    return ts.isStringLiteralLike(at) && mayBeKey(project, at)
      ? { reason: "dynamic-call", detail: "is named by a string", at }
      : undefined;
  if (ts.isObjectLiteralExpression(parent.parent))
    return standInEscape(method, parent as ts.ObjectLiteralElementLike, parent.parent);
  if (method.isPrivate || !(ts.isTypeElement(parent) || ts.isClassElement(parent))) return undefined;
  return signatureEscape(method, parent, checker());
}

/** Whether an access is sure neither to call a method, nor to take it out, nor to replace it. */
function onlyLooksAt(checker: ts.TypeChecker, access: ts.Expression): boolean {
  const use = withWrappers(access);
  const { parent } = use;
  if (!mayHoldFunction(checker, access)) return true;
  if (isPlainAssignment(parent)) return parent.left === use && !mayHoldFunction(checker, parent.right);
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    if (/^([!=]==?|[<>]=?|[-+*/%])$/.test(operator) || (parent.left === use && operator === "&&")) return true;
    return isShortCircuit(parent) && onlyLooksAt(checker, parent);
  }
  if (ts.isPropertyAccessExpression(parent)) return !/^(call|apply|bind|mock.*)$/.test(parent.name.text);
  if (ts.isConditionalExpression(parent)) return parent.condition === use;
  return (
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isTemplateSpan(parent)
  );
}

/**
 * `spyOn(store, "save")`, `["save", "load"]` and `Store["save"]` may pick a method. `on("save", …)` and
 * `kind === "save"` do not, unless some code calls members of unknown objects by computed names.
 */
function mayBeKey(project: Project, text: ts.StringLiteralLike): boolean {
  const { parent } = withWrappers(text);
  if (ts.isLiteralTypeNode(parent)) {
    const holder = ts.isUnionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
    return !ts.isPropertySignature(holder) && !ts.isPropertyDeclaration(holder);
  }
  if (computedMembersOf(project).reachesAnything) return !ts.isImportDeclaration(parent);
  const [first] = callTaking(text)?.arguments ?? [];
  if (first) return !ts.isStringLiteralLike(first);
  return (
    ts.isArrayLiteralExpression(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isEnumMember(parent)
  );
}
