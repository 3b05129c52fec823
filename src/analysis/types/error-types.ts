import { ts } from "#ts-morph";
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
  ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.Undefined | ts.TypeFlags.Null | ts.TypeFlags.BigInt;

export function thrownTypesOf(project: Project, { expression }: ts.ThrowStatement): Lineage[] {
  const checker = project.checkerOf(expression);
  const lineageOf = (given: ts.Type): Lineage => {
    const type = checker.getBaseTypeOfLiteralType(checker.getBaseConstraintOfType(given) ?? given);
    if (type.flags & ts.TypeFlags.BooleanLike) return [{ name: "boolean" }];
    if (type.flags & KEYWORDS) return [{ name: checker.typeToString(type) }];
    if (type.isIntersection()) return type.types.map(lineageOf).find((lineage) => lineage.length > 0) ?? [];
    const declared = type.symbol && checker.getDeclaredTypeOfSymbol(type.symbol);
    const [declaration] = type.symbol?.declarations ?? [];
    if (!declaration || !declared?.isClassOrInterface() || type.getConstructSignatures().length > 0) return [];
    const [base] = checker.getBaseTypes(declared);
    const bases = base ? lineageOf(base) : [];
    const name = ts.getNameOfDeclaration(declaration)?.getText();
    if (name === undefined || declared.typeParameters) return bases;
    const isGlobal = checker.resolveName(name, undefined, ts.SymbolFlags.Type, false) === type.symbol;
    return [isGlobal ? { name } : { name, declaration }, ...bases];
  };
  return partsOf(checker.getTypeAtLocation(expression)).map(lineageOf);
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
