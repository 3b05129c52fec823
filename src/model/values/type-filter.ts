// A checked type says which values cannot be at a place. It is asked only where the graph has become imprecise:
// for members under computed keys, and for places that many values reach.
import { ts } from "#ts-morph";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import { partsOf, typeOf } from "../../analysis/types/values.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import type { Token } from "./tokens.js";

const { TypeFlags } = ts;
const OPEN = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive | TypeFlags.Instantiable;
const PRIMITIVE_KEYWORDS = new Set([
  ts.SyntaxKind.StringKeyword,
  ts.SyntaxKind.NumberKeyword,
  ts.SyntaxKind.BooleanKeyword,
  ts.SyntaxKind.BigIntKeyword,
  ts.SyntaxKind.UndefinedKeyword,
  ts.SyntaxKind.LiteralType,
]);

export function isWrittenAsPrimitive(type: ts.TypeNode | undefined): boolean {
  return (
    !!type && (ts.isUnionTypeNode(type) ? type.types.every(isWrittenAsPrimitive) : PRIMITIVE_KEYWORDS.has(type.kind))
  );
}

/** The graph takes a promise for its value. */
export const awaitedTypesOf = memoizeWeakly((project: Project) =>
  memoize((node: ts.Node): readonly ts.Type[] => {
    const type = typeOf(project, node);
    return partsOf(project.checkerOf(node).getAwaitedType(type) ?? type);
  }),
);

/** Whether a token can be the value of one of these expressions. */
export function filterFor(project: Project, nodes: readonly ts.Node[] | undefined): (token: Token) => boolean {
  if (!nodes?.every(isTypeScript)) return () => true;
  const fits = (node: ts.Node, token: Token): boolean =>
    awaitedTypesOf(project)(node).some((type) => admits(project.checkerOf(node), type, token));
  return memoize((token) => token.kind === "unknown" || nodes.some((node) => fits(node, token)));
}

function admits(checker: ts.TypeChecker, type: ts.Type, { kind, node, isCollection }: Token): boolean {
  if (type.flags & OPEN) return true;
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return false;
  const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  if (isCallable) return kind === "function" || kind === "class";
  if (checker.isArrayLikeType(type)) return isCollection;
  const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  if (kind === "function")
    return required.every(({ name }) => name in Function.prototype) || type.symbol?.name === "Function";
  if (kind !== "instance" || !node || !ts.isClassDeclaration(node) || type.getStringIndexType()) return true;
  const own = checker.getTypeAtLocation(node);
  const has = ({ name }: ts.Symbol): boolean =>
    name.startsWith("#") || name.startsWith("__@") || !!own.getProperty(name);
  const all = type.getProperties();
  return required.every(has) && (all.length === 0 || all.some(has));
}
