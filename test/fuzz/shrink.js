import { checkTrees } from "./check.js";

const CANDIDATES_PER_PROJECT = 60;
const LITERAL = { kind: "literal", picks: [1, 0, 0, 0], parts: [] };

/**
 * The smallest program found with the same kind of fault. fast-check's own shrinker tries one candidate at a time, and
 * would start the compiler for each; this one puts many in a project.
 */
export async function shrink(verdict, settings) {
  const isQuick = ["behaviour", "comments"].includes(verdict.fault.kind);
  let smallest = verdict;
  let skipped = 0;
  for (;;) {
    const candidates = [...cuts(smallest.tree), ...plainerPicks(smallest.tree)];
    if (skipped >= candidates.length) return smallest;
    const batch = candidates.slice(skipped, skipped + CANDIDATES_PER_PROJECT);
    const [better] = (await checkTrees(batch, verdict.flavour, { ...settings, isQuick }))
      .filter(({ fault }) => fault?.kind === verdict.fault.kind)
      .filter((candidate) => sizeOf(candidate) < sizeOf(smallest))
      .sort((a, b) => sizeOf(a) - sizeOf(b));
    skipped = better ? 0 : skipped + CANDIDATES_PER_PROJECT;
    smallest = better ?? smallest;
  }
}

export function sizeOf({ before }) {
  // A program's number is part of its members' names.
  return [...before.values()].join("").replace(/\d+/g, "0").length;
}

/** Each tree that lacks one piece of `node`, the largest pieces first. */
function* cuts(node) {
  for (const [index, part] of node.parts.entries()) {
    const replacements = Array.isArray(part) ? shorterLists(part) : simplerExpressions(part);
    for (const replacement of replacements) yield withPart(node, index, replacement);
  }
  yield* inEachChild(node, cuts);
}

function* shorterLists(list) {
  for (const [index, item] of list.entries()) {
    yield list.toSpliced(index, 1);
    if (item.kind === "function") continue;
    for (const block of item.parts.filter(Array.isArray)) yield list.toSpliced(index, 1, ...block);
  }
}

function simplerExpressions(node) {
  return node.kind === "literal" ? [] : [LITERAL, ...node.parts];
}

function* plainerPicks(node) {
  if (node.kind === "literal") return;
  if (node.picks.filter(Boolean).length > 1) yield { ...node, picks: node.picks.map(() => 0) };
  for (const [index, pick] of node.picks.entries()) {
    if (pick !== 0) yield { ...node, picks: node.picks.with(index, 0) };
  }
  yield* inEachChild(node, plainerPicks);
}

function* inEachChild(node, variantsOf) {
  for (const [index, part] of node.parts.entries()) {
    if (!Array.isArray(part)) {
      for (const variant of variantsOf(part)) yield withPart(node, index, variant);
      continue;
    }
    for (const [at, item] of part.entries()) {
      for (const variant of variantsOf(item)) yield withPart(node, index, part.with(at, variant));
    }
  }
}

function withPart(node, index, part) {
  return { ...node, parts: node.parts.with(index, part) };
}
