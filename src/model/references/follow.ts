// Follows a function forward, through variables, objects and modules, to every place where it ends up.
import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import {
  accessedKey,
  awaitOf,
  calleeName,
  callOf,
  callTaking,
  findAll,
  hasModifier,
  isAccess,
  isAsync,
  isFunction,
  isPlainAssignment,
  isTypeScript,
  isWritten,
  keyText,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { declarationOf, isNeverReassigned, lookUp, referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import { protocolEscape, throughCallee, throughModuleObject, throughRewire } from "./back-doors.js";
import { isOutsideSign, signsOf, type Escape, type Uses } from "../../analysis/escape.js";
import { firstOf } from "../../project/collections.js";
import { listCallTaking } from "../../analysis/types/list-calls.js";
import { moduleGraphOf } from "../../analysis/modules/module-graph.js";
import { commonJsExportsIn, globalsNamed, isExported, ownExportsOf } from "../../analysis/modules/module-syntax.js";
import { mentionInUnread } from "../../analysis/modules/mentions.js";
import { throughSibling, throughThis } from "./siblings.js";

/** The keys that lead from a value to the function. Empty where the value is the function. */
type Path = readonly string[];
type Found = Escape | undefined;

const MAX_PATH_LENGTH = 8;

/** For any function but a class's method. `isPublic` disregards signs of outside callers. */
export function usesOfFunction(project: Project, fn: FunctionNode, isPublic: boolean): Uses {
  return usesBesides(project, fn, isPublic, new Set());
}

/** Leaves out the `members` that hold the function, whose calls are found by their name. */
export function usesBesides(
  project: Project,
  fn: FunctionNode,
  isPublic: boolean,
  members: ReadonlySet<ts.Node>,
): Uses {
  return callsFound(project, isAsync(fn), (accepts) => new Follower(project, isPublic, accepts, members).start(fn));
}

/** For a variable that takes a function out of one of the `members`, whose type a pattern's annotation leaves as it is. */
export function usesOfBinding(
  project: Project,
  name: ts.Identifier,
  isPublic: boolean,
  members: ReadonlySet<ts.Node>,
  isAsync: boolean,
): Uses {
  return callsFound(project, isAsync, (accepts) =>
    new Follower(project, isPublic, accepts, members).variable(name, [], true),
  );
}

function callsFound(project: Project, isAsync: boolean, follow: (accepts: (use: ts.Node) => boolean) => Found): Uses {
  const calls = new Set<ts.CallExpression>();
  const escape = follow((node) => {
    const call = invocationOf(node) ?? listCallTaking(project, node, isAsync);
    return !!call && !ts.isDecorator(call.parent) && !!calls.add(call);
  });
  return escape ? { escape } : { calls: [...calls] };
}

/** Every expression that stands for a class. Undefined if one is not accepted, or code out of sight can get the class. */
export function usesOfClass(
  project: Project,
  { name }: ts.ClassDeclaration,
  accepts: (use: ts.Node) => boolean,
): ts.Node[] | undefined {
  const uses = new Set<ts.Node>();
  const follower = new Follower(project, false, (node) => accepts(node) && !!uses.add(node));
  return !name || follower.variable(name, []) ? undefined : [...uses];
}

function asValue(at: ts.Node, path: Path): Escape {
  if (path.length > 0)
    return { reason: "used-as-value", detail: "is in an object or module that is used as a whole", at };
  return { reason: "used-as-value", detail: callTaking(at) ? "is passed as a callback" : "is used as a value", at };
}

/** `fn(…)`, `fn.call(…)` or `fn.apply(…)`. */
function invocationOf(fn: ts.Node): ts.CallExpression | undefined {
  const { parent } = fn;
  const isBorrowed = ts.isPropertyAccessExpression(parent) && /^(call|apply)$/.test(parent.name.text);
  return callOf(isBorrowed ? parent : fn);
}

function typedAt(at: ts.Node): Escape {
  return { reason: "typed-elsewhere", detail: "must fit a type that is written apart from it", at };
}

class Follower {
  private readonly seen = new Map<ts.Node, Set<string>>();

  constructor(
    private readonly project: Project,
    private readonly isPublic: boolean,
    /** Notes a use of the value. False makes it an escape. */
    private readonly accepts: (use: ts.Node) => boolean,
    private readonly members: ReadonlySet<ts.Node> = new Set(),
  ) {}

  start(fn: FunctionNode): Found {
    const callee = throughCallee(fn);
    if (callee) return callee;
    if (ts.isMethodDeclaration(fn)) return this.member(fn, []);
    if (!ts.isFunctionDeclaration(fn))
      return this.value(fn, []) ?? (ts.isFunctionExpression(fn) && fn.name ? this.variable(fn.name, []) : undefined);
    if (!fn.name) return this.export(fn.getSourceFile(), ["default"], false);
    // Outside strict mode, a function in a block is also seen after that block.
    const { text } = fn.name;
    const leak =
      ts.isBlock(fn.parent) && !isFunction(fn.parent.parent) ? globalsNamed(text, fn.getSourceFile())[0] : undefined;
    return leak ? asValue(leak, []) : this.variable(fn.name, []);
  }

  private isNew(node: ts.Node, path: Path): boolean {
    const paths = this.seen.get(node) ?? new Set();
    this.seen.set(node, paths);
    return paths.size < paths.add(path.join("\0")).size;
  }

  variable(name: ts.Identifier, path: Path, mayBeTyped = false): Found {
    const variable = ts.isFunctionDeclaration(name.parent) ? lookUp(name.text, name.parent.parent) : variableOf(name);
    if (!this.isNew(name, path)) return undefined;
    if (variable && variable.declarations.length > 1)
      return { reason: "used-as-value", detail: "has a name, or is in a namespace, that is declared twice", at: name };
    if (!variable || !isNeverReassigned(variable))
      return { reason: "used-as-value", detail: "is in a variable that is assigned again", at: name };
    const [evaluation] = globalsNamed("eval", name.getSourceFile());
    if (evaluation) return { reason: "dynamic-call", detail: "may be called by eval", at: evaluation };
    const declaration = declarationOf(variable);
    const isVariable = ts.isVariableDeclaration(declaration) || ts.isParameter(declaration);
    if (isVariable && !mayBeTyped && (declaration.type || (!isTypeScript(name) && ts.getJSDocTypeTag(declaration))))
      return typedAt(declaration);
    return (
      (isExported(declaration) ? this.declaredExport(declaration, variable.scope, name.text, path) : undefined) ??
      (path.length === 0 ? throughRewire(this.project, name.text) : undefined) ??
      firstOf(referencesTo(variable), (reference) => this.value(reference, path))
    );
  }

  private declaredExport(declaration: ts.Node, scope: ts.Node, name: string, path: Path): Found {
    const key = hasModifier(declaration, ts.SyntaxKind.DefaultKeyword) ? "default" : name;
    if (ts.isSourceFile(scope)) return this.export(scope, [key, ...path], false);
    const namespace = scope.parent;
    const isPlain = ts.isModuleDeclaration(namespace) && !ts.isModuleDeclaration(namespace.parent);
    return isPlain && ts.isIdentifier(namespace.name)
      ? this.variable(namespace.name, [key, ...path])
      : asValue(declaration, path);
  }

  private binding(name: ts.BindingName, path: Path): Found {
    if (ts.isIdentifier(name)) return this.variable(name, path);
    if (ts.isArrayBindingPattern(name) || path.length === 0) return asValue(name, path);
    return firstOf(name.elements, (element) => {
      const key = element.dotDotDotToken ? undefined : keyText(element.propertyName ?? element.name);
      if (key === undefined || (key === path[0] && element.initializer)) return asValue(element, path);
      return key === path[0] ? this.binding(element.name, path.slice(1)) : undefined;
    });
  }

  private value(node: ts.Node, path: Path): Found {
    const { parent } = node;
    if (path.length > MAX_PATH_LENGTH) return asValue(node, path);
    if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return this.value(parent, path);
    if (ts.isAssertionExpression(parent) && ts.isConstTypeReference(parent.type)) return this.value(parent, path);
    if (ts.isAssertionExpression(parent) || ts.isSatisfiesExpression(parent) || ts.isTypeQueryNode(parent))
      return typedAt(parent);
    if (ts.isQualifiedName(parent))
      return path.length === 0 || parent.right.text === path[0] ? typedAt(parent) : undefined;
    if (ts.isExpressionStatement(parent)) return undefined;
    if (ts.isVariableDeclaration(parent)) return parent.type ? typedAt(parent) : this.binding(parent.name, path);
    if (ts.isExportSpecifier(parent)) return this.export(node.getSourceFile(), [parent.name.text, ...path], false);
    if (ts.isExportAssignment(parent))
      return this.export(
        node.getSourceFile(),
        parent.isExportEquals ? path : ["default", ...path],
        !!parent.isExportEquals,
      );
    if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent)) return this.member(parent, path);
    if (isPlainAssignment(parent) && parent.right === node) return this.assignment(parent, path);
    if (isAccess(parent) && parent.expression === node && path.length > 0) {
      const key = accessedKey(parent);
      if (key === undefined) return { reason: "dynamic-call", detail: "may be called by a computed name", at: parent };
      if (key !== path[0]) return throughSibling(this.project, parent, path[0] ?? "");
      return isWritten(parent)
        ? { reason: "used-as-value", detail: "is replaced", at: parent }
        : this.value(parent, path.slice(1));
    }
    return path.length === 0 && this.accepts(node) ? undefined : asValue(node, path);
  }

  private member(member: ts.ObjectLiteralElementLike, path: Path): Found {
    if (path.length === 0 && this.members.has(member)) return undefined;
    const literal = member.parent;
    const key = keyText(member.name);
    if (key === undefined || key === "__proto__" || !ts.isObjectLiteralExpression(literal))
      return asValue(member, path);
    const rival = literal.properties.find((other) => other.pos > member.pos && (keyText(other.name) ?? key) === key);
    const self = findAll(literal, (node) => node.kind === ts.SyntaxKind.ThisKeyword && !isAccess(node.parent))[0];
    if (rival ?? self) return asValue(rival ?? self ?? member, [key]);
    return protocolEscape(key) ?? throughThis(member.getSourceFile(), key) ?? this.value(literal, [key, ...path]);
  }

  /** Follows `module.exports = …` and `exports.key = …`, where that is the only such assignment. */
  private assignment(assignment: ts.BinaryExpression, path: Path): Found {
    const file = assignment.getSourceFile();
    const holders = commonJsExportsIn(file);
    const { left } = assignment;
    const key = isAccess(left) && holders.has(left.expression) ? accessedKey(left) : undefined;
    const origin = key !== undefined && isAccess(left) ? left.expression : left;
    if (!holders.has(origin) || assignment.parent.parent !== file || !ts.isExpressionStatement(assignment.parent)) {
      return { reason: "used-as-value", detail: "is assigned to a property or variable", at: assignment };
    }
    const fullPath = key === undefined ? path : [key, ...path];
    const inOwnFile = firstOf(holders, (holder) => {
      if (holder === origin) return undefined;
      if (!isWritten(holder)) return this.value(holder, fullPath);
      const { parent } = holder;
      const isFreshObject =
        isPlainAssignment(parent) && ts.isObjectLiteralExpression(parent.right) && parent.end <= assignment.pos;
      return key !== undefined && isFreshObject ? undefined : asValue(holder, fullPath);
    });
    return inOwnFile ?? this.export(file, fullPath, true);
  }

  private export(file: ts.SourceFile, path: Path, isCommonJs: boolean): Found {
    if (!this.isNew(file, path)) return undefined;
    const graph = moduleGraphOf(this.project);
    const [name = "default"] = path;
    const signs = signsOf(this.project, file).filter(
      ({ exports }) => exports === "all" || exports.has(name) || (isCommonJs && exports.has("default")),
    );
    const unresolved = graph.unresolvedImportOf(file, name);
    return (
      [...signs, ...graph.escapesOf(file)].find((escape) => !this.isPublic || !isOutsideSign(escape)) ??
      (unresolved && {
        reason: "unresolved-import",
        detail: "may be what an unresolved import takes",
        at: unresolved,
      }) ??
      (name === "default" ? undefined : (mentionInUnread(this.project, name) ?? throughThis(file, name))) ??
      (isCommonJs ? throughModuleObject(this.project, name) : undefined) ??
      (path.length > MAX_PATH_LENGTH ? asValue(file, path) : undefined) ??
      firstOf(graph.importsOf(file.fileName), ({ parent }) => {
        if (ts.isExternalModuleReference(parent)) return this.variable(parent.parent.name, path);
        if (ts.isCallExpression(parent) && ts.isIdentifier(parent.expression)) return this.value(parent, path);
        return this.import(parent, path) ?? (isCommonJs ? this.import(parent, ["default", ...path]) : undefined);
      })
    );
  }

  private import(node: ts.Node, path: Path): Found {
    const [name, ...rest] = path;
    const takes = (element: ts.ImportOrExportSpecifier): boolean =>
      (element.propertyName ?? element.name).text === name;
    if (ts.isCallExpression(node)) return this.promisedModule(node, path);
    if (ts.isImportDeclaration(node)) {
      const { name: defaultName, namedBindings: bindings } = node.importClause ?? {};
      const viaDefault = defaultName && name === "default" ? this.variable(defaultName, rest) : undefined;
      if (viaDefault || !bindings) return viaDefault;
      if (ts.isNamespaceImport(bindings)) return this.variable(bindings.name, path);
      return firstOf(bindings.elements.filter(takes), (element) => this.variable(element.name, rest));
    }
    if (ts.isExportDeclaration(node)) {
      const file = node.getSourceFile();
      const clause = node.exportClause;
      if (!clause)
        return name === undefined || name === "default" || ownExportsOf(file).has(name)
          ? undefined
          : this.export(file, path, false);
      if (ts.isNamespaceExport(clause)) return this.export(file, [clause.name.text, ...path], false);
      return firstOf(clause.elements.filter(takes), (element) =>
        this.export(file, [element.name.text, ...rest], false),
      );
    }
    const type = node.parent;
    const isRead =
      ts.isImportTypeNode(type) &&
      type.isTypeOf &&
      (type.qualifier?.getFirstToken() ?? type.qualifier)?.getText() === (type.qualifier && name);
    return isRead ? typedAt(type) : undefined;
  }

  private promisedModule(call: ts.CallExpression, path: Path): Found {
    const awaited = awaitOf(call);
    if (awaited) return this.value(awaited, path);
    if (ts.isExpressionStatement(call.parent) || ts.isVoidExpression(call.parent)) return undefined;
    const then = isAccess(call.parent) ? callOf(call.parent) : undefined;
    const callback = then && calleeName(then) === "then" ? then.arguments[0] : undefined;
    if (!callback || !ts.isArrowFunction(callback)) return asValue(call, path);
    const [parameter] = callback.parameters;
    return parameter?.dotDotDotToken ? asValue(call, path) : parameter && this.binding(parameter.name, path);
  }
}
