// What code out of sight may do with a value that it gets: what its type for that value declares.
import { ts } from "#ts-morph";
import { partsOf } from "../../analysis/types/values.js";
import { memoizeWeakly } from "../../project/collections.js";
import { ITERATOR_KEY, SYMBOL_KEY } from "./computed-keys.js";
import { ANY_KEY, ELEMENT, MAP_VALUE } from "./tokens.js";

export interface View {
  /** Whether a function that is seen this way may be called. */
  readonly calls: boolean;
  /** It was said by a type, so the code is known to want the member. */
  readonly isDeclared?: boolean;
  member(key: string): View;
  result(): View;
}

const { TypeFlags } = ts;
const OPEN = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive | TypeFlags.Instantiable;

/** A logger or an assertion: it neither calls the value nor keeps it. */
export const IGNORED: View = { calls: false, member: () => IGNORED, result: () => IGNORED };
/** It may keep the value, and give it back. */
export const HELD: View = { calls: false, member: () => HELD, result: () => HELD };
/** It calls the value, if that is a function, and keeps the rest. */
export const SURFACE: View = { ...HELD, calls: true };
/** It calls the value's own methods, and keeps what its fields hold. */
export const METHODS: View = { calls: true, member: () => SURFACE, result: () => HELD };
export const PUBLIC: View = { calls: true, member: () => PUBLIC, result: () => PUBLIC };
/** Private methods too, which are ordinary members when the program runs. */
export const ANYTHING: View = { ...PUBLIC };

/** `any`, `object`, `{}`, `Object`, `Function` and a type parameter say nothing of the members. */
function saysNothing(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.flags & OPEN) return true;
  if (type.isIntersection()) return type.types.some((part) => part.flags & OPEN);
  if (!(type.flags & TypeFlags.Object)) return false;
  if (type.symbol?.name === "Object" || type.symbol?.name === "Function") return true;
  const isOverParameter = (type.aliasTypeArguments ?? []).some(({ flags }) => flags & TypeFlags.Instantiable);
  if (isOverParameter && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped) return true;
  return [type.getProperties(), signaturesOf(type), checker.getIndexInfosOfType(type)].every(({ length }) => !length);
}

function signaturesOf(type: ts.Type): ts.Signature[] {
  return [...type.getCallSignatures(), ...type.getConstructSignatures()];
}

export function viewOf(checker: ts.TypeChecker, type: ts.Type): View {
  return viewsBy(checker)(type);
}

const viewsBy = memoizeWeakly((checker: ts.TypeChecker) =>
  memoizeWeakly((type: ts.Type) => typedView(checker, [type])),
);

function typedView(checker: ts.TypeChecker, types: readonly ts.Type[]): View {
  // The graph takes a promise for its value.
  const parts = types
    .flatMap(partsOf)
    .flatMap((type) => (type.flags & OPEN ? type : partsOf(checker.getAwaitedType(type) ?? type)));
  if (parts.some((type) => saysNothing(checker, type))) return ANYTHING;
  const objects = parts.filter(({ flags }) => flags & (TypeFlags.Object | TypeFlags.Intersection));
  if (objects.length === 0) return types.every(({ flags }) => flags & TypeFlags.Void) ? IGNORED : HELD;

  const inner = (found: readonly ts.Type[]): View => {
    const [first, second] = found;
    const view = !first ? HELD : second ? typedView(checker, found) : viewOf(checker, first);
    return view === ANYTHING ? PUBLIC : view;
  };
  const typesAt = (type: ts.Type, key: string): readonly ts.Type[] => {
    const indexed = checker.getIndexInfosOfType(type).map((info) => info.type);
    const typesOf = (symbols: ts.Symbol[]): ts.Type[] => symbols.map((each) => checker.getTypeOfSymbol(each));
    const bySymbol = (): ts.Symbol[] => type.getProperties().filter(({ name }) => name.startsWith("__@"));
    if (key === ANY_KEY) return [...indexed, ...typesOf(type.getProperties())];
    if (key === SYMBOL_KEY || key === ITERATOR_KEY) return typesOf(bySymbol());
    if (key === ELEMENT || key === MAP_VALUE)
      return indexed.length > 0 || bySymbol().length === 0 ? indexed : itemTypesOf(checker, type);
    const property = type.getProperty(key);
    return property ? typesOf([property]) : indexed;
  };
  const members = new Map<string, View>();
  let result: View | undefined;
  return {
    calls: true,
    isDeclared: true,
    member(key) {
      const view = members.get(key) ?? inner(objects.flatMap((type) => typesAt(type, key)));
      members.set(key, view);
      return view;
    },
    result: () => (result ??= inner(objects.flatMap(signaturesOf).map((each) => each.getReturnType()))),
  };
}

/** What an iterable gives is among its type arguments. */
function itemTypesOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  const isReference = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  const given = isReference ? checker.getTypeArguments(type as ts.TypeReference) : [];
  if (given.length === 0) return [checker.getAnyType()];
  return given.slice(0, type.getProperty("get") ? 2 : 1);
}
