// Types that are made from a function's own, and places where the compiler compares it with another.
import { ts } from "#ts-morph";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import { moduleGraphOf } from "../../analysis/modules/module-graph.js";
import { signsOf } from "../../analysis/modules/unimported.js";
import { isOutsideSign, type Obstacle } from "../../analysis/obstacle.js";
import { isAccess, isFunction, isTypeScript, keyText, withWrappers } from "../../analysis/syntax/nodes.js";
import { referencesTo } from "../../analysis/syntax/scopes.js";
import { familyOf } from "../../analysis/types/classes.js";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import type { Flow, Token } from "../values/tokens.js";
import { expressionsOf, valuesOf } from "../values/values.js";
import { holderNameOf, holderOf, slotsNamed, type Slot } from "./slots.js";

function readAt(at: ts.Node): Obstacle {
  return { reason: "typed-elsewhere", detail: "has its type read", at, isCertain: true };
}

/** The objects that have a token as a member, and those that have these. An instance has the type of its class. */
function ownersOf(tokens: Iterable<Token>, counts: (owner: Token) => boolean = () => true): Set<Token> {
  const owners = new Set<Token>();
  const addOwners = ({ holders }: Token): void =>
    holders.forEach(({ owner }) => owner && counts(owner) && owners.add(owner));
  for (const token of tokens) addOwners(token);
  // The set grows while it is walked.
  for (const owner of owners) if (owner.kind === "object" || owner.kind === "module") addOwners(owner);
  return owners;
}

const typeQueriesOf = memoizeWeakly(({ variable }: Flow): readonly ts.Node[] =>
  variable
    ? referencesTo(variable).filter(({ parent }) => ts.isTypeQueryNode(parent) || ts.isQualifiedName(parent))
    : [],
);

/** `typeof api`, `typeof api.load` and `typeof import("./api")`, for an object or a module that has the function. */
export function* readsOfOwners(project: Project, fn: Token): Generator<Obstacle> {
  const keys = new Set(fn.holders.flatMap(({ owner, key }) => (owner ? [key] : [])));
  const leadsToIt = (name: ts.Node): boolean => {
    const { parent } = name;
    if (!ts.isQualifiedName(parent)) return ts.isTypeQueryNode(parent) && !ts.isTypeOperatorNode(parent.parent);
    return ts.isQualifiedName(parent.parent)
      ? leadsToIt(parent)
      : keys.has(parent.right.text) && ts.isTypeQueryNode(parent.parent);
  };
  for (const { kind, node, holders } of ownersOf([fn], ({ kind }) => kind !== "instance" && kind !== "class")) {
    if (kind !== "object" && kind !== "module") continue;
    yield* holders.flatMap(typeQueriesOf).filter(leadsToIt).map(readAt);
    if (!node || !ts.isSourceFile(node)) continue;
    for (const { parent } of moduleGraphOf(project).importsOf(node.fileName)) {
      const type = parent.parent;
      if (!ts.isImportTypeNode(type) || !type.isTypeOf) continue;
      const { qualifier } = type;
      if (!qualifier || keys.has((ts.isIdentifier(qualifier) ? qualifier : qualifier.right).text)) yield readAt(type);
    }
  }
}

/** `Store["load"]` and `typeof store.load`. The parameters of a function stay as they are. */
export function readOfMember(
  project: Project,
  name: ts.Node,
  isOurs: (symbol: ts.Symbol | undefined) => boolean,
): Obstacle | undefined {
  const { parent } = name;
  if (ts.isQualifiedName(parent))
    return isOurs(project.checkerOf(name).getSymbolAtLocation(name)) ? readAt(name) : undefined;
  const access = ts.isLiteralTypeNode(parent) && (ts.isUnionTypeNode(parent.parent) ? parent.parent : parent).parent;
  if (!access || !ts.isIndexedAccessTypeNode(access)) return undefined;
  if (ts.isTypeReferenceNode(access.parent) && keyText(access.parent.typeName) === "Parameters") return undefined;
  const checker = project.checkerOf(name);
  const type = checker.getApparentType(checker.getTypeFromTypeNode(access.objectType));
  return isOurs(type.getProperty(keyText(name) ?? "")) ? readAt(name) : undefined;
}

/** `Api[Key]`, which may be any member's type. */
export function readOfHolder(project: Project, slot: Slot): Obstacle | undefined {
  const at = mentionsOf(project, holderNameOf(slot) ?? "")
    .map(({ parent }) => parent)
    .find((type) => {
      const { parent } = type;
      if (
        !ts.isTypeReferenceNode(type) ||
        !ts.isIndexedAccessTypeNode(parent) ||
        parent.objectType !== type ||
        ts.isLiteralTypeNode(parent.indexType)
      )
        return false;
      return project
        .checkerOf(type)
        .getTypeFromTypeNode(type)
        .getProperty(keyText(slot.name) ?? "")
        ?.declarations?.includes(slot);
    });
  return (
    at && {
      reason: "typed-elsewhere",
      detail: "belongs to a type from whose members types are computed",
      at,
      isCertain: true,
    }
  );
}

/** The interfaces and type aliases that code outside the project can name, and so implement. */
export const exportedTypesOf = memoizeWeakly((project: Project): ReadonlyMap<ts.Node, Obstacle> => {
  const exported = new Map<ts.Node, Obstacle>();
  const files = project.trust.public
    ? []
    : project.allTrees().filter((file) => isTypeScript(file) && !project.sourceOf(file)?.isTest);
  for (const file of files) {
    const signs = signsOf(project, file).filter((sign) => isOutsideSign(sign) && sign.reason !== "framework");
    const module = signs.length > 0 ? project.checkerOf(file).getSymbolAtLocation(file) : undefined;
    for (const symbol of module ? project.checkerOf(file).getExportsOfModule(module) : []) {
      const sign = signs.find(({ exports }) => exports === "all" || exports.has(symbol.name));
      const { declarations = [] } =
        symbol.flags & ts.SymbolFlags.Alias ? project.checkerOf(file).getAliasedSymbol(symbol) : symbol;
      for (const node of sign ? declarations : [])
        exported.set(ts.isTypeAliasDeclaration(node) ? node.type : node, {
          reason: sign!.reason,
          detail: `belongs to a type that ${sign!.detail}`,
        });
    }
  }
  return exported;
});

/**
 * The places that no rewrite touches, where a member may have to fit another of its name: there an object that has one is
 * passed on as a whole, or a type that has one is extended or given as a type argument.
 */
export function meetingsOf(project: Project, slots: ReadonlySet<Slot>): ts.Node[] {
  const names = new Set([...slots].flatMap(({ name }) => keyText(name) ?? []));
  const namesakes = [...names].flatMap((name) => slotsNamed(project, name)).filter(isTypeScript);
  if (namesakes.length <= 1) return [];
  const values = valuesOf(project);
  const functionsIn = (slot: Slot): Token[] => {
    const value = (slot as ts.PropertyAssignment).initializer ?? (isFunction(slot) ? slot : slot.name);
    const own = value && values.tokenOf(value);
    return own
      ? [own]
      : ((value && ts.isExpression(value) && values.flowAt(value)?.tokens) || []).filter(({ callable }) => callable);
  };
  const isWhole = (node: ts.Node): boolean => !isAccess(withWrappers(node).parent);
  const passed = [...ownersOf(namesakes.flatMap(functionsIn))]
    .flatMap(({ holders }) => holders)
    .flatMap(expressionsOf)
    .filter(isWhole);
  const holders = [...slots].map(holderOf).flatMap((node) => (ts.isClassLike(node) ? familyOf(project, node) : node));
  const isCompared = ({ parent }: ts.Node): boolean =>
    ts.isExpressionWithTypeArguments(parent) || (ts.isTypeReferenceNode(parent) && "typeArguments" in parent.parent);
  const typeNames = new Set(holders.flatMap((node) => keyText((node as ts.NamedDeclaration).name) ?? []));
  return [
    ...new Set([
      ...passed,
      ...holders,
      ...[...typeNames].flatMap((name) => mentionsOf(project, name)).filter(isCompared),
    ]),
  ];
}
