import { ts } from "#ts-morph";
import { globalsNamed } from "../analysis/references/module-syntax.js";
import { occurrencesOf } from "../analysis/syntax/file-index.js";
import { calleeName, isFunction, statementsOf, withoutWrappers, within } from "../analysis/syntax/nodes.js";
import { lookUp } from "../analysis/syntax/scopes.js";
import { memoize } from "../project/collections.js";

const MAX_HINT_LENGTH = 24;
const MAX_CALLEE_LENGTH = 20;

/** Whether a mention of a name could clash with a variable or type that we declare. */
export function isBinding(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isIdentifier(node) || (parent as ts.BindingElement).propertyName === node) return false;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isJsxAttribute(parent) ||
    ts.isEnumMember(parent);
  return !(isMember && parent.name === node);
}

/** `fetchUser` for `api.fetchUser(id)`, `url` for `new URL(text)`. Of a long name, only its first word. */
export function nameOfCall(expression: ts.Expression | undefined): string | undefined {
  let node = expression && withoutWrappers(expression);
  if (node && ts.isAwaitExpression(node)) node = withoutWrappers(node.expression);
  if (!node || !ts.isCallOrNewExpression(node)) return undefined;
  const name = calleeName(node);
  const { expression: owner } = node.expression as Partial<ts.PropertyAccessExpression>;
  if (owner && /^(call|apply|then|catch|finally)$/.test(name ?? ""))
    return nameOfCall(owner) ?? owner.getLastToken()?.getText() ?? owner.getText();
  return name && name.length > MAX_CALLEE_LENGTH ? /^[_#$]*[A-Z]?[a-z]+/.exec(name)?.[0] : name;
}

/** The scopes that have a name, and the scopes that hold one of those. */
interface Uses {
  readonly own: Set<ts.Node>;
  readonly around: Set<ts.Node>;
}

/** Hands out names for the variables that hold Results in one file. */
export class ResultNames {
  private readonly uses = memoize<string, Uses>(() => ({ own: new Set<ts.Node>(), around: new Set<ts.Node>() }));
  private readonly counters = memoize<ts.Node, Map<string, number>>(() => new Map());

  /** `hints` are variables or callees to name it after, best first. */
  declareAt(statement: ts.Node, hints: readonly (string | undefined)[]): string {
    const scope = ts.isCaseOrDefaultClause(statement.parent)
      ? statement.parent.parent
      : statementsOf(statement.parent)
        ? statement.parent
        : statement;
    const wanted = hints.flatMap((hint) => toName(hint) ?? []);
    const [base = "result"] = wanted;
    const isFree = (name: string): boolean => this.isFree(name, scope);
    let name = [...wanted, "result", ...(wanted.length > 0 ? [] : ["attempt", "outcome"])].find(isFree);
    while (name === undefined) {
      const number = (this.counters(scope).get(base) ?? 1) + 1;
      this.counters(scope).set(base, number);
      name = [base + number].find(isFree);
    }
    const { own, around } = this.uses(name);
    own.add(scope);
    ts.findAncestor(scope, (node) => around.size === around.add(node).size);
    return name;
  }

  private isFree(name: string, scope: ts.Node): boolean {
    const { own, around } = this.uses(name);
    if (around.has(scope) || ts.findAncestor(scope, (node) => own.has(node)) || lookUp(name, scope)) return false;
    if (globalsNamed(name, scope.getSourceFile()).length > 0) return false;
    const reach = isFunction(scope.parent ?? scope) ? scope.parent : scope;
    return !within(occurrencesOf(name, scope.getSourceFile()), reach).some(isBinding);
  }
}

function toName(hint: string | undefined): string | undefined {
  const bare = hint?.replace(/^[_#$]+|[_$]+$/g, "");
  if (
    !bare ||
    !/^[\p{ID_Start}][\p{ID_Continue}$]+$/u.test(bare) ||
    /^(res|result|this|on)$|Result$/.test(bare) ||
    bare.length > MAX_HINT_LENGTH
  )
    return undefined;
  const camel = (/[a-z]/.test(bare) ? bare : bare.toLowerCase()).replace(/_(.)/g, (_, letter: string) =>
    letter.toUpperCase(),
  );
  return `${camel.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (head) => head.toLowerCase())}Result`;
}
