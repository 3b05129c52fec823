// Tells the class decorators that only register a class from those that may wrap or call its methods.
import { ts } from "#ts-morph";
import type { Project } from "../../../project/project.js";
import { occurrencesOf } from "../../../analysis/syntax/file-index.js";
import {
  accessedKey,
  calleeName,
  callTaking,
  findOwn,
  isAccess,
  isFunction,
  isPlainAssignment,
  keyText,
  within,
  withoutWrappers,
  withWrappers,
  type FunctionNode,
} from "../../../analysis/syntax/nodes.js";
import { referencesTo, variableOf } from "../../../analysis/syntax/scopes.js";
import type { ClassNode } from "../../../analysis/types/classes.js";
import type { Escape } from "../../../analysis/escape.js";
import { declarationBehind } from "../../../analysis/modules/mentions.js";
import { containerOf } from "./containers.js";
import { reflectionAround } from "./reflection.js";

const METADATA = /^Reflect\.(define|get|has|delete)(Own)?Metadata(Keys)?$/;
const STORING = /^(push|unshift|add|set)$/;
const LOOKING = /^(has|get|includes|indexOf|delete)$/;
const MAX_DEPTH = 8;

/** `trusted` are the names that the user vouches for. */
export function decoratorEscape(project: Project, owner: ClassNode, trusted: readonly string[]): Escape | undefined {
  const at = ts.getDecorators(owner)?.find(({ expression }) => !new Reader(project, trusted).registers(expression));
  const name = at && nameOf(at.expression);
  const detail = `belongs to a class whose decorator ${name ? `@${name} ` : ""}may call or wrap its methods`;
  return at && { reason: "decorated", detail, at };
}

/** Whether a decorator of the project puts the class in a registry. */
export function isStoredByDecorator(project: Project, owner: ClassNode): boolean {
  const reader = new Reader(project, []);
  for (const { expression } of ts.getDecorators(owner) ?? []) reader.registers(expression);
  return reader.hasStored;
}

function nameOf(decorator: ts.Expression): string | undefined {
  const node = withoutWrappers(decorator);
  if (ts.isCallExpression(node)) return calleeName(node);
  return isAccess(node) ? accessedKey(node) : keyText(node);
}

function resultsOf({ body }: FunctionNode): ts.Expression[] {
  return ts.isBlock(body) ? findOwn(body, ts.isReturnStatement).flatMap(({ expression }) => expression ?? []) : [body];
}

function usesOf({ name, dotDotDotToken }: ts.ParameterDeclaration): readonly ts.Node[] | undefined {
  const variable = ts.isIdentifier(name) && !dotDotDotToken ? variableOf(name) : undefined;
  return variable && referencesTo(variable);
}

class Reader {
  hasStored = false;
  private depth = 0;

  constructor(
    private readonly project: Project,
    private readonly trusted: readonly string[],
  ) {}

  registers(decorator: ts.Expression): boolean {
    const node = withoutWrappers(decorator);
    if (this.trusted.includes(nameOf(node) ?? "")) return true;
    if (!ts.isCallExpression(node)) {
      const value = this.valueOf(node);
      if (!value) return false;
      return this.deeper(() => (isFunction(value) ? this.isHarmless(value) : this.registers(value)));
    }
    if (containerOf(this.project, node.expression, "combining"))
      return node.arguments.every((each) => this.registers(each));
    const container = containerOf(this.project, node.expression, "registering");
    // `@Injectable({ useClass: Other })` puts something else in the class's place.
    if (container)
      return !container.bindingKeys?.some((key) => within(occurrencesOf(key, node.getSourceFile()), node).length > 0);
    const factory = this.valueOf(node.expression);
    if (!factory || !isFunction(factory)) return false;
    return this.deeper(() => resultsOf(factory).every((result) => this.registers(result)));
  }

  private deeper(read: () => boolean): boolean {
    const answer = ++this.depth <= MAX_DEPTH && read();
    this.depth--;
    return answer;
  }

  /** The function, or the constant's value, that an expression stands for in the project. */
  private valueOf(expression: ts.Expression): FunctionNode | ts.Expression | undefined {
    if (isFunction(expression)) return expression;
    const declaration = declarationBehind(this.project, expression);
    if (!declaration || !this.project.sourceOf(declaration)) return undefined;
    if (ts.isFunctionDeclaration(declaration)) return isFunction(declaration) ? declaration : undefined;
    const isConstant = ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
    return isConstant && declaration.initializer ? withoutWrappers(declaration.initializer) : undefined;
  }

  /** It may look at the class and note it, and must not return another. */
  private isHarmless(decorator: FunctionNode): boolean {
    const [target, context] = decorator.parameters;
    const targets = target ? usesOf(target) : [];
    const isLabel = ({ parent }: ts.Node): boolean =>
      isAccess(parent) && /^(name|kind|metadata)$/.test(accessedKey(parent) ?? "");
    const keepsClass = (result: ts.Expression): boolean =>
      targets?.includes(withoutWrappers(result)) ||
      (this.project.checkerOf(result).getTypeAtLocation(withoutWrappers(result)).flags & ts.TypeFlags.VoidLike) !== 0 ||
      (ts.isCallExpression(result) && METADATA.test(result.expression.getText()));
    return (
      (!target || this.onlyNotes(target, true)) &&
      (!context || (usesOf(context)?.every(isLabel) ?? false)) &&
      !readsArguments(decorator) &&
      resultsOf(decorator).every(keepsClass)
    );
  }

  private onlyNotes(parameter: ts.ParameterDeclaration, mayReturn: boolean): boolean {
    const isReturned = (use: ts.Node): boolean =>
      resultsOf(parameter.parent as FunctionNode).includes(withWrappers(use) as ts.Expression);
    return usesOf(parameter)?.every((use) => (mayReturn && isReturned(use)) || this.isNoted(use)) ?? false;
  }

  private isNoted(use: ts.Node): boolean {
    const value = withWrappers(use);
    const { parent } = value;
    if (isAccess(parent)) return /^(name|length)$/.test(accessedKey(parent) ?? "");
    if (ts.isTypeOfExpression(parent)) return true;
    if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent)) return this.isNoted(parent.parent);
    if (isPlainAssignment(parent))
      return (
        parent.right === value && ts.isElementAccessExpression(parent.left) && this.isQuiet(parent.left.expression)
      );

    const call = callTaking(value);
    if (!call || !ts.isCallExpression(call)) return false;
    const callee = withoutWrappers(call.expression);
    if (METADATA.test(callee.getText())) return true;
    if (ts.isCallExpression(callee)) return this.deeper(() => this.registers(callee));
    const declaration = declarationBehind(this.project, callee);
    if (
      isAccess(callee) &&
      declaration &&
      this.project.programOf(use).isSourceFileDefaultLibrary(declaration.getSourceFile())
    ) {
      const method = accessedKey(callee) ?? "";
      const isCollection = callee.expression.getText() !== "Reflect";
      return isCollection && (LOOKING.test(method) || (STORING.test(method) && this.isQuiet(callee.expression)));
    }
    const isOwnMethod = declaration && ts.isMethodDeclaration(declaration) && isFunction(declaration);
    const fn = isOwnMethod ? declaration : this.valueOf(callee);
    if (!fn || !isFunction(fn) || readsArguments(fn)) return false;
    const parameter = fn.parameters[call.arguments.indexOf(value as ts.Expression)];
    return parameter !== undefined && this.deeper(() => this.onlyNotes(parameter, false));
  }

  /** Whether the code around a registry leaves the methods of the classes in it alone. */
  private isQuiet(registry: ts.Expression): boolean {
    this.hasStored = true;
    const name = nameOf(registry);
    return name !== undefined && !reflectionAround(this.project, name);
  }
}

function readsArguments(fn: FunctionNode): boolean {
  return within(occurrencesOf("arguments", fn.getSourceFile()), fn).length > 0;
}
