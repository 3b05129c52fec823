import { ts } from "#ts-morph";
import { globalsNamed } from "../analysis/modules/module-syntax.js";
import { isFunction, statementsOf } from "../analysis/syntax/nodes.js";
import { lookUp, mentions } from "../analysis/syntax/scopes.js";
import { memoize } from "../project/collections.js";

const MAX_HINT_LENGTH = 24;
const QUALIFIERS = ["next", "other", "another", "further", "later", "extra"];

/** The scopes that have a name, and the scopes that hold one of those. */
interface Uses {
  readonly own: Set<ts.Node>;
  readonly around: Set<ts.Node>;
}

/** Hands out names for the variables that hold Results in one file. */
export class ResultNames {
  private readonly uses = memoize<string, Uses>(() => ({ own: new Set<ts.Node>(), around: new Set<ts.Node>() }));
  private readonly counters = memoize<ts.Node, Map<string, number>>(() => new Map());

  /** `hints` are nouns to name it after, best first. `spares` are used only where `result` is taken. */
  declareIn(scope: ts.Node, hints: readonly (string | undefined)[], spares: () => typeof hints = () => []): string {
    const wanted = hints.flatMap((hint) => toName(hint) ?? []);
    const [base = "result"] = wanted;
    const isFree = (name: string): boolean => this.isFree(name, scope);
    const qualified = (word: string): string => word + base.charAt(0).toUpperCase() + base.slice(1);
    const isNested = ts.findAncestor(scope.parent, (node) => this.uses(base).own.has(node)) !== undefined;
    let name = [...wanted, "result"].find(isFree);
    name ??= [
      ...spares().flatMap((hint) => toName(hint) ?? []),
      ...[...(isNested ? ["inner"] : []), ...QUALIFIERS].map(qualified),
    ].find(isFree);
    while (name === undefined) {
      const number = (this.counters(scope).get(base) ?? 1) + 1;
      this.counters(scope).set(base, number);
      name = [base + number].find(isFree);
    }
    const { own, around } = this.uses(name);
    own.add(scope);
    for (let node: ts.Node | undefined = scope; node && !around.has(node); node = node.parent) around.add(node);
    return name;
  }

  private isFree(name: string, scope: ts.Node): boolean {
    const { own, around } = this.uses(name);
    if (around.has(scope) || ts.findAncestor(scope, (node) => own.has(node)) || lookUp(name, scope)) return false;
    if (globalsNamed(name, scope.getSourceFile()).length > 0) return false;
    const widest = widestScope(scope);
    return !mentions(isFunction(widest.parent ?? widest) ? widest.parent : widest, name);
  }
}

/** A handler may join the scope around it, as may the try blocks beside it, with all their names. */
function widestScope(scope: ts.Node): ts.Node {
  const { parent } = scope;
  return parent && ts.isCatchClause(parent) ? widestScope(scopeAt(parent.parent)) : scope;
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

/** The scope that gets a variable which is declared in the place of `statement`. */
export function scopeAt(statement: ts.Node): ts.Node {
  if (ts.isCaseOrDefaultClause(statement.parent)) return statement.parent.parent;
  return statementsOf(statement.parent) ? statement.parent : statement;
}
