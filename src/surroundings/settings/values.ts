// Reads the value of an expression in a configuration, without running it.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import type { Codebase } from "../../project/codebase.js";
import { assignedTo, declarationOf, exportOf, filesLoadedBy, isAccess, nameOf, nodesIn } from "./trees.js";

const { SyntaxKind } = ts;

/** Stands in a text for a part that cannot be read. No path holds this character. */
export const UNKNOWN = "\0";

const MAX_ALTERNATIVES = 64;
const MUTATORS = new Set(["push", "unshift", "splice", "set", "add"]);
/** These give the path that they are given, in another spelling. */
const PATH_CONVERTERS = new Set(["fileURLToPath", "pathToFileURL", "normalize", "normalizePath", "toString", "String"]);

export interface Member {
  /** Undefined for a computed key, and for a part of the object that cannot be read. That part is then the value. */
  readonly key: string | undefined;
  readonly value: ts.Node;
}

export class ValueReader {
  /** What is being read, so that a circular definition ends. */
  private readonly open = new Set<ts.Node>();
  /** The arguments of the helper functions that are being read. */
  private readonly argumentOf = new Map<ts.Node, ts.Node>();

  constructor(private readonly codebase: Codebase) {}

  /** The expressions that `node` may stand for, past constants, imports and conditions. What is unknown stays as it is. */
  alternatives(node: ts.Node): ts.Node[] {
    return this.once(node, [node], () => {
      const next = this.definitions(node);
      return next.length === 0 ? [node] : next.flatMap((each) => this.alternatives(each));
    });
  }

  /** The items of a list, at any depth. Any other value is its own item. */
  items(node: ts.Node): ts.Node[] {
    return this.alternatives(node).flatMap((each) => {
      if (ts.isSpreadElement(each)) return this.items(each.expression);
      if (!ts.isArrayLiteralExpression(each)) return isBlank(each) ? [] : [each];
      return this.once(each, [each], () => each.elements.flatMap((element) => this.items(element)));
    });
  }

  members(node: ts.Node): Member[] {
    return this.alternatives(node).flatMap((each): Member[] => {
      const unread = [{ key: undefined, value: each }];
      if (!ts.isObjectLiteralExpression(each)) return isBlank(each) || ts.isLiteralExpression(each) ? [] : unread;
      return this.once<Member>(each, unread, () =>
        each.properties.flatMap((property) =>
          ts.isSpreadAssignment(property)
            ? this.members(property.expression)
            : [{ key: this.key(property), value: valueOf(property) }],
        ),
      );
    });
  }

  /** The key of a property or an access, which may be computed from constants. */
  key(node: ts.ObjectLiteralElementLike | ts.AccessExpression): string | undefined {
    const name = ts.isElementAccessExpression(node) ? node.argumentExpression : node.name;
    if (nameOf(node) !== undefined || !name) return nameOf(node);
    const [text, ...others] = this.texts(ts.isComputedPropertyName(name) ? name.expression : name);
    return others.length > 0 || text?.includes(UNKNOWN) ? undefined : text;
  }

  /** The strings that `node` may give. Those that are made from the file's own place are absolute paths. */
  texts(node: ts.Node): string[] {
    return this.alternatives(node).flatMap((each) => this.once(each, [UNKNOWN], () => this.ownTexts(each)));
  }

  private ownTexts(node: ts.Node): string[] {
    const { fileName } = node.getSourceFile();
    const isMeta = isAccess(node) && ts.isMetaProperty(node.expression);
    const name = isMeta || ts.isIdentifier(node) ? nameOf(node)?.replace(/^__/, "") : undefined;
    if (name === "dirname") return [posix.dirname(fileName)];
    if (name === "filename" || (isMeta && name === "url")) return [fileName];
    if (ts.isStringLiteralLike(node)) return [node.text];
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap(({ expression, literal }) => [this.texts(expression), [literal.text]]);
      return combinations([[node.head.text], ...spans]).map((parts) => parts.join(""));
    }
    if (isSum(node)) return combinations(termsOf(node).map((term) => this.texts(term))).map((parts) => parts.join(""));
    if (isAccess(node) && ["pathname", "href"].includes(nameOf(node) ?? "")) return this.texts(node.expression);
    if (ts.isCallOrNewExpression(node)) return this.textsOfCall(node);
    return isBlank(node) ? [] : [UNKNOWN];
  }

  private textsOfCall(call: ts.CallExpression | ts.NewExpression): string[] {
    const { expression: callee, arguments: given = [] } = call;
    const [helper, ...others] = this.alternatives(callee);
    const result = helper && others.length === 0 ? soleResultOf(helper) : undefined;
    if (result) {
      const { parameters } = helper as ts.SignatureDeclaration;
      parameters.forEach((parameter, index) => given[index] && this.argumentOf.set(parameter, given[index]));
      const texts = parameters.some(({ dotDotDotToken }) => dotDotDotToken) ? [UNKNOWN] : this.texts(result);
      parameters.forEach((parameter) => this.argumentOf.delete(parameter));
      return texts;
    }
    const folder = posix.dirname(call.getSourceFile().fileName);
    const name = nameOf(callee) ?? "";
    return combinations(given.map((argument) => this.texts(argument))).map((parts) => {
      const [first = UNKNOWN, second = UNKNOWN] = parts;
      // `require.resolve("jest-dom")` is a package's file.
      const isModuleLookUp =
        isAccess(callee) && (nameOf(callee.expression) === "require" || ts.isMetaProperty(callee.expression));
      if (name === "cwd") return folder;
      if (name === "resolve")
        return isModuleLookUp && !first.startsWith(".") ? first : parts.reduce(resolveFrom, folder);
      if (name === "join" && parts.length > 1) return parts.reduce(joinTo);
      if (name === "dirname") return joinTo(first, "..");
      if (name === "URL") return resolveFrom(joinTo(second, ".."), first);
      return PATH_CONVERTERS.has(name) ? first : UNKNOWN;
    });
  }

  /** One step of `alternatives`. None where the node is a value itself, or is unknown. */
  private definitions(node: ts.Node): ts.Node[] {
    if (ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node))
      return [node.expression];
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      if (kind === SyntaxKind.AmpersandAmpersandToken) return [node.right];
      return kind === SyntaxKind.BarBarToken || kind === SyntaxKind.QuestionQuestionToken
        ? [node.left, node.right]
        : [];
    }
    if (isAccess(node)) return this.membersNamed(this.members(node.expression), nameOf(node));
    if (ts.isIdentifier(node)) return this.definitionsOfName(node);
    return this.exported(node, "default");
  }

  private definitionsOfName(name: ts.Identifier): ts.Node[] {
    const declaration = declarationOf(name);
    if (!declaration) return [];
    if (ts.isFunctionDeclaration(declaration)) return [declaration];
    if (ts.isParameter(declaration)) return [this.argumentOf.get(declaration) ?? []].flat();
    if (ts.isImportClause(declaration)) return this.exported(declaration.parent, "default");
    if (ts.isImportSpecifier(declaration))
      return this.exported(declaration.parent.parent.parent, (declaration.propertyName ?? declaration.name).text);
    if (isChanged(name)) return [];
    if (ts.isVariableDeclaration(declaration)) return declaration.initializer ? [declaration.initializer] : [];
    if (!ts.isBindingElement(declaration) || !ts.isVariableDeclaration(declaration.parent.parent)) return [];
    const { initializer } = declaration.parent.parent;
    const key = nameOf(declaration.propertyName ?? declaration.name);
    if (!initializer || key === undefined) return [];
    return [...this.exported(initializer, key), ...this.membersNamed(this.members(initializer), key)];
  }

  private exported(load: ts.Node, name: string): ts.Node[] {
    return filesLoadedBy(this.codebase, load).flatMap((file) => exportOf(this.codebase, file, name));
  }

  private membersNamed(members: readonly Member[], name: string | undefined): ts.Node[] {
    if (name === undefined || members.some(({ key }) => key === undefined)) return [];
    return members.filter(({ key }) => key === name).map(({ value }) => value);
  }

  private once<T>(node: ts.Node, ifCircular: T[], read: () => T[]): T[] {
    if (this.open.has(node)) return ifCircular;
    this.open.add(node);
    const found = read();
    this.open.delete(node);
    return found;
  }
}

export function valueOf(property: ts.ObjectLiteralElementLike): ts.Node {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isShorthandPropertyAssignment(property) ? property.name : property;
}

/** A value that names nothing. */
export function isBlank(node: ts.Node): boolean {
  const isKeyword = [SyntaxKind.TrueKeyword, SyntaxKind.FalseKeyword, SyntaxKind.NullKeyword].includes(node.kind);
  return isKeyword || ts.isNumericLiteral(node) || (ts.isIdentifier(node) && node.text === "undefined");
}

/** Whether the file assigns to a variable of this name, or adds to what it holds. */
function isChanged(name: ts.Identifier): boolean {
  return nodesIn(name.getSourceFile()).some((node) => {
    if (!ts.isIdentifier(node) || node.text !== name.text) return false;
    const { parent } = node;
    if (isAccess(parent) && parent.expression === node)
      return assignedTo(parent) !== undefined || MUTATORS.has(nameOf(parent) ?? "");
    const isMergedInto = ts.isCallExpression(parent) && nameOf(parent.expression) === "assign";
    return isMergedInto ? parent.arguments[0] === node : assignedTo(node) !== undefined;
  });
}

/** The expression of a function that does nothing but return it. */
function soleResultOf(node: ts.Node): ts.Node | undefined {
  const body = ts.isFunctionLike(node) ? (node as ts.FunctionLikeDeclaration).body : undefined;
  if (!body || !ts.isBlock(body)) return body;
  const [first] = body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

function isSum(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.PlusToken;
}

/** Without recursion, since a template may be joined from a thousand lines. */
function termsOf(sum: ts.Node): ts.Node[] {
  const terms: ts.Node[] = [];
  let rest = sum;
  for (; isSum(rest); rest = rest.left) terms.push(rest.right);
  return [rest, ...terms.reverse()];
}

/** Each way to take one text from every list. */
function combinations(lists: readonly (readonly string[])[]): string[][] {
  return lists.reduce<string[][]>(
    (heads, list) => {
      const texts = list.length === 0 || heads.length * list.length > MAX_ALTERNATIVES ? [UNKNOWN] : list;
      return heads.flatMap((head) => texts.map((text) => [...head, text]));
    },
    [[]],
  );
}

/** A `..` does not take away a part that is unknown. */
function joinTo(folder: string, path: string): string {
  const joined = posix.join(folder, path);
  return folder.includes(UNKNOWN) && !joined.includes(UNKNOWN) ? posix.join(UNKNOWN, joined) : joined;
}

function resolveFrom(folder: string, path: string): string {
  return path.startsWith("/") || path.startsWith(UNKNOWN) ? path : joinTo(folder, path);
}
