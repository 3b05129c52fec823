// What is wrong with a rewrite, though it may compile, and the concessions that answer it.
import { ts } from "#ts-morph";
import type { Cover } from "../../analysis/syntax/covered-code.js";
import { findOwn, functionOf, isFunction, nodesAround } from "../../analysis/syntax/nodes.js";
import { passesErrOn, type CallPlan, type Concessions, type Plan } from "../../plan/plan.js";
import { keep, type Kept } from "../../plan/kept.js";
import type { Formatter } from "../../project/formatters/formatter.js";
import { relativePath } from "../../project/files/paths.js";
import { MAX_CHECKS_IN_FUNCTION } from "../../project/limits.js";
import type { Project } from "../../project/project.js";
import { memoizeWeakly } from "../../project/collections.js";
import { strayScripts } from "../../rewrite/imports/stray-scripts.js";
import type { Rewrite, RewrittenFile } from "../../rewrite/rewriter.js";
import { coversAtRisk, disturbedCovers, keywordsOf, rangeOf } from "./instructions.js";

/** One edit to take back, or one call to unwrap in its place. */
type Objection = { readonly edit: ts.Node; readonly kept: Kept } | { readonly unwrap: ts.Node };

/** Adds concessions, or returns false. */
export async function concedeObjections(
  project: Project,
  formatter: Formatter,
  plan: Plan,
  { files }: Rewrite,
  concessions: Concessions,
): Promise<boolean> {
  const objections = [...toSecondRuntimes(project, plan, files), ...toLongFunctions(plan, concessions)];
  for (const edited of files)
    for (const cover of await disturbedIn(formatter)(edited))
      objections.push(...toDisturbedComment(project, plan, edited, cover, concessions));

  const subjectOf = (edit: ts.Node): ts.Node => plan.calls.get(edit)?.callee ?? edit;
  const fresh = objections.filter((each) => "unwrap" in each || !concessions.kept.has(subjectOf(each.edit)));
  for (const objection of fresh) {
    if ("unwrap" in objection) concessions.unwrapped.add(objection.unwrap);
    else concessions.kept.set(subjectOf(objection.edit), objection.kept);
  }
  return fresh.length > 0;
}

function toSecondRuntimes(project: Project, plan: Plan, files: readonly RewrittenFile[]): Objection[] {
  return strayScripts(project, files).flatMap(({ nodes }) => {
    // Most calls need no import, so their callees are kept only if the script still needs one without its own sites.
    const own = nodes.filter((node) => !plan.calls.has(node));
    return (own.length > 0 ? own : nodes).map((edit) => ({ edit, kept: keep("second-runtime") }));
  });
}

function toLongFunctions({ functions }: Plan, { unwrapped }: Concessions): Objection[] {
  return [...functions.values()]
    .flatMap(({ passesOn }) => (passesOn.length > MAX_CHECKS_IN_FUNCTION ? passesOn : []))
    .flatMap(({ call }) => (unwrapped.has(call) ? [] : [{ unwrap: call }]));
}

/** A call that has moved away from its comment can stay in place instead. */
function toDisturbedComment(
  { codebase }: Project,
  plan: Plan,
  edited: RewrittenFile,
  cover: Cover,
  { unwrapped }: Concessions,
): Objection[] {
  const suspects = suspectsOf(plan, edited, cover);
  const moved = suspects.filter((node) => isMoved(plan.calls.get(node)) && !unwrapped.has(node));
  if (moved.length > 0) return moved.map((unwrap) => ({ unwrap }));
  const { line } = edited.file.getLineAndCharacterOfPosition(cover.comment.pos);
  const place = `${relativePath(codebase.cwd, edited.path)}:${line + 1}`;
  const message = `The comment \`${cover.words.slice(0, 80)}\` at ${place} would no longer cover the same code.`;
  return suspects.map((edit) => ({ edit, kept: keep("instruction-comment", message) }));
}

function isMoved(use: CallPlan | undefined): boolean {
  return !!use && (passesErrOn(use) || use.kind === "caught");
}

const disturbedIn = memoizeWeakly((formatter: Formatter) =>
  memoizeWeakly(async (edited: RewrittenFile): Promise<Cover[]> => {
    const atRisk = coversAtRisk(edited);
    if (atRisk.length === 0) return [];
    const { after } = await formatter.format({ ...edited, after: edited.fitted() });
    return disturbedCovers(edited.file, atRisk, after);
  }),
);

/** The likeliest kind of edit behind it. If that was not the one, the next round tries another. */
function suspectsOf(plan: Plan, { file, nodes }: RewrittenFile, cover: Cover): readonly ts.Node[] {
  const { pos, end } = rangeOf(file, cover);
  const start = Math.min(pos, cover.comment.pos);
  const keywords = keywordsOf(cover);
  const holds = (node: ts.Node, position: number): boolean => node.getStart() <= position && position < node.end;
  const overlaps = (node: ts.Node): boolean => node.getStart() < end && start < node.end;
  // A region takes in whole edits, and is disturbed only by those at its edges.
  const isTouched = (node: ts.Node): boolean =>
    cover.reach.kind === "region" && keywords.length === 0 ? holds(node, start) || holds(node, end) : overlaps(node);
  const has = (fn: ts.Node, test: (node: ts.Node) => boolean): boolean =>
    isFunction(fn) && findOwn(fn.body, test).some(isTouched);

  const functions = nodes.filter((node) => plan.functions.has(node) && isTouched(node));
  const calls = nodes.filter((node) => plan.calls.has(node));
  const moved = calls.filter((call) => {
    const use = plan.calls.get(call);
    return !!use && "statement" in use && !!use.statement && isTouched(use.statement);
  });
  const tries = nodes.filter((node) => plan.tries.has(node) && isTouched(node));
  const isOffending = (node: ts.Node): boolean =>
    ts.isThrowStatement(node) && (cover.reach.kind !== "region" || !ts.isNewExpression(node.expression));
  const enclosing = functionOf(nodesAround(file, start)[0] ?? file);
  const candidates = [
    keywords.includes("throw") ? functions.filter((fn) => has(fn, isOffending)) : [],
    moved.filter(overlaps),
    tries.filter((outer) => !tries.some((inner) => inner !== outer && holds(outer, inner.pos) && holds(inner, start))),
    moved,
    functions.filter((fn) => has(fn, (node) => ts.isThrowStatement(node) || ts.isReturnStatement(node))),
    calls.filter(isTouched),
    functions,
    nodes.filter((node) => node === enclosing || (enclosing && holds(enclosing, node.pos))),
  ];
  return candidates.find((each) => each.length > 0) ?? nodes;
}
