// What is wrong with a rewrite, though it may compile, and the concessions that answer it.
import { ts } from "#ts-morph";
import type { Cover } from "../../analysis/syntax/covered-code.js";
import { findOwn, functionOf, isFunction, nodesAround } from "../../analysis/syntax/nodes.js";
import { passesErrOn, type CallPlan, type Concessions, type Plan } from "../../plan/plan.js";
import { keep, type Kept } from "../../plan/reasons.js";
import type { Formatter } from "../../project/formatters/formatter.js";
import { MAX_CHECKS_IN_FUNCTION } from "../../project/limits.js";
import type { Project } from "../../project/project.js";
import { memoizeWeakly } from "../../project/collections.js";
import { strayScripts } from "../../rewrite/imports/stray-scripts.js";
import type { Rewrite, RewrittenFile } from "../../rewrite/rewriter.js";
import { coversAtRisk, disturbedCovers, keywordsOf, rangeOf } from "./instructions.js";

/** Adds concessions, or returns false. */
export async function object(
  project: Project,
  formatter: Formatter,
  plan: Plan,
  { files }: Rewrite,
  concessions: Concessions,
): Promise<boolean> {
  const size = (): number => concessions.kept.size + concessions.unwrapped.size;
  const before = size();
  const takeBack = (nodes: readonly ts.Node[], kept: Kept): void => {
    for (const node of nodes) concessions.kept.set(plan.calls.get(node)?.callee ?? node, kept);
  };
  for (const { nodes } of strayScripts(project, files)) {
    // Most calls need no import, so their callees are kept only if the script still needs one without its own sites.
    const own = nodes.filter((node) => !plan.calls.has(node));
    takeBack(own.length > 0 ? own : nodes, keep("second-runtime"));
  }
  for (const { passesOn } of plan.functions.values())
    if (passesOn.length > MAX_CHECKS_IN_FUNCTION) for (const { call } of passesOn) concessions.unwrapped.add(call);

  for (const edited of files) {
    const unwrapped = new Set(concessions.unwrapped);
    for (const cover of await disturbedIn(formatter)(edited)) {
      const suspects = suspectsOf(plan, edited, cover);
      const movable = suspects.filter((node) => isMoved(plan.calls.get(node)) && !unwrapped.has(node));
      for (const call of movable) concessions.unwrapped.add(call);
      const line = edited.file.getLineAndCharacterOfPosition(cover.comment.pos).line + 1;
      const place = project.placeOf(edited.file).replace(/\d+$/, String(line));
      const message = `The comment \`${cover.words.slice(0, 80)}\` at ${place} would no longer cover the same code.`;
      if (movable.length === 0) takeBack(suspects, keep("instruction-comment", message));
    }
  }
  return size() > before;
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
