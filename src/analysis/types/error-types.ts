import { ts } from "#ts-morph";
import { parseType } from "../syntax/type-nodes.js";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { partsOf } from "./values.js";

export interface TypeName {
  readonly name: string;
  /** Undefined for a keyword or a global. */
  readonly declaration?: ts.Declaration;
}

/** The names that describe a thrown value, from its own class up through its bases. Empty where it is unknown. */
export type Lineage = readonly TypeName[];

const KEYWORDS =
  ts.TypeFlags.String |
  ts.TypeFlags.Number |
  ts.TypeFlags.Undefined |
  ts.TypeFlags.Null |
  ts.TypeFlags.BigInt |
  ts.TypeFlags.NonPrimitive;
const MAX_PLAIN_MEMBERS = 3;
const PLAIN_MEMBERS = new Set([ts.SyntaxKind.StringKeyword, ts.SyntaxKind.NumberKeyword, ts.SyntaxKind.BooleanKeyword]);

const thrownTypesIn = memoizeWeakly((project: Project) =>
  memoizeWeakly((thrown: ts.Expression) => {
    const checker = project.checkerOf(thrown);
    return partsOf(checker.getTypeAtLocation(thrown)).map((type) => lineageOf(checker, type));
  }),
);

export function thrownTypesOf(project: Project, thrown: ts.Expression): Lineage[] {
  return thrownTypesIn(project)(thrown);
}

function lineageOf(checker: ts.TypeChecker, given: ts.Type): Lineage {
  const type = checker.getBaseTypeOfLiteralType(checker.getBaseConstraintOfType(given) ?? given);
  if (type.flags & ts.TypeFlags.BooleanLike) return [{ name: "boolean" }];
  if (type.flags & ts.TypeFlags.ESSymbolLike) return [{ name: "symbol" }];
  if (type.flags & KEYWORDS) return [{ name: checker.typeToString(type) }];
  if (type.isIntersection())
    return type.types.map((part) => lineageOf(checker, part)).find((lineage) => lineage.length > 0) ?? [];
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  const named = classesOf(checker, type);
  if (named.length > 0) return named;
  const text = checker.typeToString(type);
  const written = parseType(text);
  if (!ts.isTypeLiteralNode(written)) return [{ name: "object" }];
  if (written.members.length === 0) return [];
  // A short object type that names no other type is written out.
  const isPlain = (member: ts.TypeElement): boolean =>
    ts.isPropertySignature(member) &&
    ts.isIdentifier(member.name) &&
    !!member.type &&
    PLAIN_MEMBERS.has(member.type.kind);
  const isShort = written.members.length <= MAX_PLAIN_MEMBERS && written.members.every(isPlain);
  return [{ name: isShort ? text.replace("; }", " }") : "object" }];
}

function classesOf(checker: ts.TypeChecker, type: ts.Type): Lineage {
  const declared = type.symbol && checker.getDeclaredTypeOfSymbol(type.symbol);
  const [declaration] = type.symbol?.declarations ?? [];
  if (!declaration || !declared?.isClassOrInterface() || type.getConstructSignatures().length > 0) return [];
  const [base] = checker.getBaseTypes(declared);
  const parts = base?.isIntersection() ? base.types : base ? [base] : [];
  const bases = parts.map((part) => classesOf(checker, part)).find((lineage) => lineage.length > 0) ?? [];
  const name = ts.getNameOfDeclaration(declaration)?.getText();
  if (name === undefined || declared.typeParameters) return bases;
  const isGlobal = checker.resolveName(name, undefined, ts.SymbolFlags.Type, false) === type.symbol;
  return [isGlobal ? { name } : { name, declaration }, ...bases];
}

export function keyOf({ name, declaration }: TypeName): unknown {
  return declaration ?? name;
}

/** What `instanceof` gives for a value of this type, as the checker sees it. */
export function isInstanceByType(project: Project, lineage: Lineage, constructor: ts.Expression): boolean | undefined {
  const checker = project.checkerOf(constructor);
  const prototype = checker.getTypeAtLocation(constructor).getProperty("prototype");
  const type = prototype && checker.getTypeOfSymbol(prototype);
  const [own] = lineage;
  const tested = type ? classesOf(checker, type) : [];
  if (!own || !tested[0] || tested[0].name !== type?.symbol.name) return undefined;
  if (lineage.map(keyOf).includes(keyOf(tested[0]))) return true;
  return tested.map(keyOf).includes(keyOf(own)) ? undefined : false;
}

/** What a type's name means at `location`: the type itself, something else, or nothing yet. */
export function meaningOf(
  project: Project,
  { name, declaration }: TypeName,
  location: ts.Node,
): "same" | "other" | "free" {
  const checker = project.checkerOf(location);
  const found = checker.resolveName(name, location, ts.SymbolFlags.Type | ts.SymbolFlags.Alias, false);
  if (!declaration)
    return found === checker.resolveName(name, undefined, ts.SymbolFlags.Type, false) ? "same" : "other";
  if (!found) return "free";
  const symbol =
    found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : checker.getExportSymbolOfSymbol(found);
  return symbol.declarations?.includes(declaration) ? "same" : "other";
}
