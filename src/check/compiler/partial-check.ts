import type { ts } from "#ts-morph";

/** "Declared but never used", which a check of only some statements cannot know of imports and top-level names. */
const UNUSED_CODES = new Set([6133, 6192, 6196, 6198, 6199]);

/**
 * The errors in those statements and methods of a file that overlap the ranges.
 *
 * The checker visits whatever `file.statements` lists, and finds all else through symbols that were bound before. So
 * it is shown only these nodes. TypeScript 5.6 does the same for editors, but through no public API. The program's
 * checker must have been started.
 */
export function errorsWithin(
  api: typeof ts,
  program: ts.Program,
  file: ts.SourceFile,
  ranges: readonly ts.ReadonlyTextRange[],
): readonly ts.Diagnostic[] {
  const syntaxErrors = program.getSyntacticDiagnostics(file).filter(({ code }) => code < 8000);
  if (syntaxErrors.length > 0) return syntaxErrors;

  const wanted = new Uint8Array(file.end + 1);
  for (const { pos, end } of ranges) wanted.fill(1, pos, end);
  const isWanted = (node: ts.Node): boolean => wanted[node.end - 1] === 1;
  const { statements } = file;
  const units = statements.flatMap((statement): ts.Node[] => {
    if (isWanted(statement)) return [statement];
    return api.isClassDeclaration(statement) ? statement.members.filter(isWanted) : [];
  });

  // Only the checker's loop, which is the first to look, may get the short list: it also searches files for assignments.
  const restore = (): unknown => Object.defineProperty(file, "statements", { value: statements, writable: true });
  Object.defineProperty(file, "statements", { get: () => (restore(), units) });
  const found = [...program.getSemanticDiagnostics(file)];
  restore();

  // A declaration file spells out inferred types, and may be unable to name an error class in one.
  // Under `isolatedDeclarations` it may not infer at all.
  const { declaration, composite, isolatedDeclarations } = program.getCompilerOptions();
  if ((declaration || composite) && (isolatedDeclarations || units.some((unit) => isInferred(api, unit))))
    found.push(...program.getDeclarationDiagnostics(file));
  return found.filter(({ start = 0, code, category }) => {
    if (category !== api.DiagnosticCategory.Error || wanted[start] !== 1) return false;
    return !UNUSED_CODES.has(code) || isLocal(api, units, start);
  });
}

function isLocal(api: typeof ts, units: readonly ts.Node[], position: number): boolean {
  const isInBlock = (node: ts.Node): boolean | undefined =>
    node.pos <= position && position < node.end && (api.isBlock(node) || api.forEachChild(node, isInBlock));
  return units.some(isInBlock);
}

function isInferred(api: typeof ts, unit: ts.Node): boolean {
  if (api.isVariableStatement(unit))
    return unit.declarationList.declarations.some(
      ({ type, initializer }) => !type && !!initializer && isInferred(api, initializer),
    );
  if (api.isClassDeclaration(unit))
    return unit.members.some((member) => api.isMethodDeclaration(member) && !member.type);
  return api.isFunctionLike(unit) && !unit.type;
}
