// The ways to find the edit behind an error, surest first. A wrong guess costs only a conversion: the error is still
// there in the next round, the edit is not, and the search goes on.
import { ts } from "#ts-morph";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { specifiersIn } from "../../analysis/modules/specifiers.js";
import { contains, findAll, isAccess, isWritten } from "../../analysis/syntax/nodes.js";
import { passesErrOn } from "../../plan/plan.js";
import { boundNames } from "../../project/programs/bound-names.js";
import { SYNTAX_ERROR } from "../errors/new-errors.js";
import { familiesBehind } from "../scope/families.js";
import { feedsInferredType } from "../scope/inferred-types.js";
import { overlaps, type Context } from "./context.js";
import { isCalledInClause, isInClause, isUsedInClause, nearestUpstream } from "./reads.js";
import { editsOf, forCall, forFunction, forTry, restoreNarrowing, takeBackAll, type Remedy } from "./remedies.js";

export const STRATEGIES = [
  { name: "unparsed-file", remediesFor: unparsedFile },
  { name: "changed-type", remediesFor: changedType },
  { name: "method-family", remediesFor: methodFamily },
  { name: "exhaustive-handler", remediesFor: exhaustiveHandler },
  { name: "catch-callback", remediesFor: catchCallback },
  { name: "lost-narrowing", remediesFor: lostNarrowing },
  { name: "call-in-clause", remediesFor: callInClause },
  { name: "enclosing-try", remediesFor: enclosingTry },
  { name: "enclosing-call", remediesFor: enclosingCall },
  { name: "assigning-try", remediesFor: assigningTry },
  { name: "initialising-call", remediesFor: initialisingCall },
  { name: "function-exit", remediesFor: functionExit },
  { name: "nearest-edit", remediesFor: nearestEdit },
  { name: "enclosing-function", remediesFor: enclosingFunction },
  { name: "upstream-declaration", remediesFor: upstreamDeclaration },
  { name: "same-file", remediesFor: sameFile },
  { name: "imported-files", remediesFor: importedFiles },
  { name: "every-edit", remediesFor: everyEdit },
] as const;

export type StrategyName = (typeof STRATEGIES)[number]["name"];

/** The edited text does not parse, so nothing tells one of its edits from another. */
function unparsedFile(context: Context): Remedy[] {
  return context.error.code === SYNTAX_ERROR ? sameFile(context) : [];
}

/** Code that was checked because some inferred types changed: the edits behind those that it reads, or behind all. */
function changedType(context: Context): Remedy[] {
  const { project, error } = context;
  const suspects = [...(error.suspects ?? [])].filter(([, edits]) => edits.length > 0);
  const declaredBy = (declaration: ts.Node): typeof suspects =>
    suspects.filter(([name]) => name === declaration || name.parent === declaration || holds(declaration, name));
  const read = suspects.length > 1 ? nearestUpstream(project, error, declaredBy) : [];
  const edits = (read.length > 0 ? read : suspects).flatMap(([, own]) => own);
  return takeBackAll(context, edits);
}

/** The members of a family no longer fit each other. */
function methodFamily(context: Context): Remedy[] {
  return familiesBehind(context.project, context.plan, context.error).map((member) => forFunction(context, member));
}

/** `error satisfies never` fails in a function to which a handler passes its error. */
function exhaustiveHandler(context: Context): Remedy[] {
  const { plan, ancestors } = context;
  const rethrow = [...plan.rethrows.values()].find(
    (each) => each.kind === "exhausted" && each.handler.fn && ancestors.includes(each.handler.fn),
  );
  const attempt = rethrow && plan.tries.get(rethrow.attempt);
  return attempt ? [forTry(context, attempt)] : [];
}

/** The error is in a `.catch(…)` whose callback now gets a typed error. */
function catchCallback(context: Context): Remedy[] {
  const { plan, ancestors } = context;
  const use = [...plan.calls.values()].find((each) => each.kind === "recovered" && ancestors.includes(each.recovery));
  return use ? [forCall(context, use)] : [];
}

/** The clause reads something that was narrowed, until the block around it or above it became a closure. */
function lostNarrowing(context: Context): Remedy[] {
  const { error, tries } = context;
  const above = tries.filter(({ statement }) => statement.end <= error.origin.pos).reverse();
  return [...triesAround(context), ...above].flatMap(
    (attempt) => restoreNarrowing(context, attempt, (reference) => isInClause(error, reference), false) ?? [],
  );
}

/** The error is at a converted call, or at the name in `call().name`. Inside a try, only if the call has moved. */
function callInClause(context: Context): Remedy[] {
  const { error, calls, ancestors } = context;
  const [, parent] = ancestors;
  const isRead = (call: ts.Node): boolean => !!parent && isAccess(parent) && contains(parent.expression, call);
  const isInTry = triesAround(context).length > 0;
  const use = calls.find(
    (each) =>
      (overlaps(error, each.call) || isRead(each.call)) &&
      !("attempt" in each) &&
      (!isInTry || passesErrOn(each)) &&
      isCalledInClause(error, each.call),
  );
  return use ? [forCall(context, use)] : [];
}

function enclosingTry(context: Context): Remedy[] {
  const around = triesAround(context);
  const attempt = around.find(({ statement }) => statement === context.error.statement) ?? around[0];
  return attempt ? [forTry(context, attempt)] : [];
}

/** The error is in the edit that a call brought about, though not in the call's own clause. */
function enclosingCall(context: Context): Remedy[] {
  const { error, calls } = context;
  const use = calls.find(({ call }) => error.isInEdit && overlaps(error, call));
  return use ? [forCall(context, use)] : [];
}

/** The clause uses a variable that a converted try/catch assigns. */
function assigningTry(context: Context): Remedy[] {
  const attempt = context.tries.findLast(({ statement }) =>
    findAll(statement, ts.isIdentifier).some((name) => isWritten(name) && isUsedInClause(context.error, name)),
  );
  return attempt ? [forTry(context, attempt)] : [];
}

/** The clause uses a variable that gets its value from a converted call. */
function initialisingCall(context: Context): Remedy[] {
  const { error, calls } = context;
  const use = calls.findLast(({ call }) => {
    const declaration = ts.findAncestor(call, (node) => ts.isVariableDeclaration(node) || ts.isStatement(node));
    const names = declaration && ts.isVariableDeclaration(declaration) ? boundNames(declaration.name) : [];
    return call.pos < error.origin.end && names.some((name) => isUsedInClause(error, name));
  });
  return use ? [forCall(context, use)] : [];
}

/** The error is in the signature, a `return` or a former `throw` of a converted function. */
function functionExit(context: Context): Remedy[] {
  const { plan, error, scope } = context;
  return plan.functions.has(scope) && (error.isInEdit || error.clause().isExit) ? [forFunction(context, scope)] : [];
}

/** The last edit above the error in its function, which may have changed the flow of control. Else the first try. */
function nearestEdit(context: Context): Remedy[] {
  const { error, tries, calls } = context;
  const attempt = tries.findLast(({ statement }) => statement.pos < error.origin.pos) ?? tries[0];
  const use = calls.findLast(({ call }) => call.pos < error.origin.pos);
  if (use && !(attempt && attempt.statement.end > use.call.pos)) return [forCall(context, use)];
  return attempt ? [forTry(context, attempt)] : [];
}

function enclosingFunction(context: Context): Remedy[] {
  const fn = context.ancestors.find((node) => context.plan.functions.has(node));
  return fn ? [forFunction(context, fn)] : [];
}

/** The clause gets a type from a declaration that is converted, or that infers it from an edit. */
function upstreamDeclaration(context: Context): Remedy[] {
  const { project, plan, error } = context;
  const edits = editsOf(plan).filter((edit) => plan.functions.has(edit) || feedsInferredType(plan, edit));
  const editsIn = (declaration: ts.Node): ts.Node[] => edits.filter((edit) => holds(declaration, edit));
  return takeBackAll(context, nearestUpstream(project, error, editsIn));
}

function sameFile(context: Context): Remedy[] {
  const edits = editsOf(context.plan).filter((edit) => edit.getSourceFile() === context.error.file);
  return takeBackAll(context, edits);
}

/** The edits that feed an inferred type, in the nearest files that the error's file imports. */
function importedFiles(context: Context): Remedy[] {
  const { project, plan, error } = context;
  const importsOf = (file: ts.SourceFile): ts.SourceFile[] =>
    specifiersIn(file)
      .flatMap(({ text }) => resolverOf(project)(text, file.fileName) ?? [])
      .flatMap((path) => project.treeAt(path) ?? []);
  const edits = editsOf(plan).filter((edit) => feedsInferredType(plan, edit));
  const seen = new Set([error.file]);
  for (let files = [error.file]; files.length > 0;) {
    files = [...new Set(files.flatMap(importsOf))].filter((file) => !seen.has(file));
    for (const file of files) seen.add(file);
    const found = edits.filter((edit) => seen.has(edit.getSourceFile()));
    if (found.length > 0) return takeBackAll(context, found);
  }
  return [];
}

function everyEdit(context: Context): Remedy[] {
  return takeBackAll(context, editsOf(context.plan));
}

function triesAround({ error, tries }: Context): Context["tries"] {
  return error.isInEdit ? tries.filter(({ statement }) => overlaps(error, statement)) : [];
}

function holds(outer: ts.Node, inner: ts.Node): boolean {
  return outer.getSourceFile() === inner.getSourceFile() && contains(outer, inner);
}
