// What the checker forgets of variables when code moves into a closure.
import { ts } from "#ts-morph";
import { isStrictAbout, type Project } from "../../project/project.js";
import {
  boundaryOf,
  contains,
  findAll,
  isAssignment,
  isPlainAssignment,
  isTypeScript,
  isWritten,
} from "../syntax/nodes.js";
import { isConst, isGlobal, isReference, referencesTo, variableOf, writesTo, type Variable } from "../syntax/scopes.js";
import { admitsUndefined, asUnionMember, isLooseTypeNode, mentionsAny, parseType } from "../syntax/type-nodes.js";
import { meaningOf } from "./error-types.js";
import { isLoose, partsOf, typeOf } from "./values.js";

const MAX_TYPE_LENGTH = 80;
const COMPARISONS = new Set([
  ts.SyntaxKind.InstanceOfKeyword,
  ts.SyntaxKind.EqualsEqualsToken,
  ts.SyntaxKind.EqualsEqualsEqualsToken,
  ts.SyntaxKind.ExclamationEqualsToken,
  ts.SyntaxKind.ExclamationEqualsEqualsToken,
]);

/** A type as it can be written at `location`, if that is short and brings in no `any`. */
export function spellType(project: Project, type: ts.Type, location: ts.Node): string | undefined {
  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  // Typed arrays are generic only since TypeScript 5.7, and this is their default.
  const text = project.checkerOf(location).typeToString(type, location, flags).replaceAll("<ArrayBufferLike>", "");
  if (text.length > MAX_TYPE_LENGTH) return undefined;
  const written = parseType(text);
  if (mentionsAny(written) || findAll(written, ts.isImportTypeNode).length > 0) return undefined;
  // The checker also prints names that are not in scope, or that mean something else there.
  const checker = project.checkerOf(location);
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
  const firstNameOf = (name: ts.EntityName): string => (ts.isIdentifier(name) ? name.text : firstNameOf(name.left));
  const names = findAll(written, ts.isTypeReferenceNode).map(({ typeName }) => firstNameOf(typeName));
  const isMistaken = (part: ts.Type): boolean => {
    const { name = "", declarations = [] } = part.aliasSymbol ?? part.symbol ?? {};
    const [declaration] = declarations;
    return names.some((each) => each === name) && meaningOf(project, { name, declaration }, location) !== "same";
  };
  return names.every((name) => checker.resolveName(name, location, meaning, false)) && !partsOf(type).some(isMistaken)
    ? text
    : undefined;
}

/** The variables from around the closure that it mentions. */
export function capturedBy(closure: readonly ts.Node[]): Variable[] {
  const variables = closure.flatMap((root) => findAll(root, isReference)).flatMap((name) => variableOf(name) ?? []);
  return [...new Set(variables)].filter(({ name }) => !closure.some((root) => contains(root, name)));
}

/** What a `let` needs to keep its type once a closure uses it. */
export interface DeclarationFix {
  readonly declaration: ts.VariableDeclaration;
  /** For a variable whose type followed its assignments. */
  readonly annotation?: string;
  /** The checker would not see that the closure assigns it. */
  readonly isDefinite?: boolean;
  /** The checker would go on believing that it is `null` or `undefined`. */
  readonly widensInitializer?: boolean;
}

export function declarationFixesFor(project: Project, closure: readonly ts.Node[]): DeclarationFix[] {
  const [first] = closure;
  if (!first || !isTypeScript(first)) return [];
  const config = project.configAt(first.getSourceFile().fileName);
  const isInside = (node: ts.Node): boolean => closure.some((root) => contains(root, node));

  return capturedBy(closure).flatMap((variable): DeclarationFix[] => {
    const declaration = variable.name.parent;
    if (!ts.isVariableDeclaration(declaration) || !ts.isVariableStatement(declaration.parent.parent)) return [];
    if (boundaryOf(declaration) !== boundaryOf(first) || declaration.exclamationToken) return [];
    const { initializer } = declaration;
    const isNullish =
      !!initializer && (initializer.kind === ts.SyntaxKind.NullKeyword || isGlobal(initializer, "undefined"));
    if (initializer && !isNullish && !isEmptyArray(initializer)) return [];
    const reads = referencesTo(variable).filter((use) => !(isPlainAssignment(use.parent) && use.parent.left === use));
    const isReadLater =
      writesTo(variable).some(isInside) && reads.some((use) => !isInside(use) && boundaryOf(use) === boundaryOf(first));

    const isEvolving =
      !declaration.type && isStrictAbout(config, "noImplicitAny") && (!isConst(variable) || isEmptyArray(initializer));
    const annotation =
      isEvolving && (isReadLater || reads.some(isInside)) ? evolvedType(project, variable, reads) : undefined;
    const type = annotation ? parseType(annotation) : declaration.type;
    if (type === undefined || !isReadLater || !isStrictAbout(config, "strictNullChecks"))
      return annotation ? [{ declaration, annotation }] : [];
    const isUncertain = annotation
      ? admitsUndefined(type)
      : partsOf(typeOf(project, declaration)).some((part) => isLoose(part) || part.flags & ts.TypeFlags.Undefined);
    const fix = {
      declaration,
      annotation,
      isDefinite: initializer === undefined && !isUncertain,
      widensInitializer: isNullish && !mentionsAny(type) && !isLooseTypeNode(type),
    };
    return fix.annotation || fix.isDefinite || fix.widensInitializer ? [fix] : [];
  });
}

function isEmptyArray(node: ts.Node | undefined): boolean {
  return !!node && ts.isArrayLiteralExpression(node) && node.elements.length === 0;
}

/** The union of all that the variable was assigned and was seen to hold. */
function evolvedType(project: Project, variable: Variable, reads: readonly ts.Identifier[]): string | undefined {
  const checker = project.checkerOf(variable.name);
  const { initializer } = variable.name.parent as ts.VariableDeclaration;
  const assigned = writesTo(variable).flatMap(({ parent }) => (isAssignment(parent) ? [parent.right] : []));
  const values = isEmptyArray(initializer)
    ? reads.slice(-1)
    : [...assigned, ...reads.filter((read) => !isWritten(read)), ...(initializer ? [initializer] : [])];
  const parts = values.flatMap((value) =>
    partsOf(checker.getWidenedType(checker.getBaseTypeOfLiteralType(typeOf(project, value)))),
  );
  const isCovered = (part: ts.Type): boolean =>
    parts.some(
      (other) =>
        other.symbol !== undefined &&
        other.symbol === part.symbol &&
        checker.isTypeAssignableTo(part, other) &&
        !checker.isTypeAssignableTo(other, part),
    );
  const texts = [...new Set(parts)]
    .filter((part) => !isCovered(part))
    .map((part) => (part.flags & ts.TypeFlags.BooleanLike ? "boolean" : spellType(project, part, variable.name)));
  if (texts.length === 0 || !texts.every((text) => text !== undefined)) return undefined;
  const rank = (text: string): number => ["null", "undefined"].indexOf(text);
  const members = [...new Set(texts)].filter((text) => text !== "never").sort((a, b) => rank(a) - rank(b));
  return (members.length > 1 ? members.map(asUnionMember) : members).join(" | ");
}

/** Whether a use of an `any` catch variable would also be accepted for `unknown`. */
export function acceptsUnknown(project: Project, use: ts.Identifier): boolean {
  const { parent } = use;
  if (
    ts.isThrowStatement(parent) ||
    ts.isTemplateSpan(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isTypeOfExpression(parent)
  )
    return true;
  if (ts.isBinaryExpression(parent) && COMPARISONS.has(parent.operatorToken.kind)) return true;
  const checker = project.checkerOf(use);
  // It was narrowed, which works on `unknown` as well.
  if (!isLoose(checker.getTypeAtLocation(use))) return true;
  const expected = checker.getContextualType(use);
  return expected !== undefined && isLoose(expected) && !(isAssignment(parent) && parent.left === use);
}
