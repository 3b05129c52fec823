import fc from "fast-check";
import { applicationTree } from "./application-trees.js";
import { concurrentTree } from "./concurrent.js";
import { EXPRESSIONS } from "./expressions.js";
import { handOverTree } from "./hand-overs/program.js";
import { nodeOfKind, picks } from "./nodes.js";
import { STATEMENTS } from "./statements.js";

function node(kinds, partOf, isAllowed) {
  const choices = Object.entries(kinds)
    .filter(([, { parts }]) => isAllowed(parts))
    .map(([kind, { weight, parts }]) => ({ weight, arbitrary: nodeOfKind(kind, [...parts].map(partOf)) }));
  return fc.oneof(...choices);
}

function expressionsUpTo(depth) {
  const below = depth > 0 ? expressionsUpTo(depth - 1) : undefined;
  const e = node(
    EXPRESSIONS,
    (part) => below[part],
    (parts) => below !== undefined || parts === "",
  );
  const call = nodeOfKind("call", [below?.e ?? e]);
  return { e, c: fc.oneof({ weight: 3, arbitrary: call }, { weight: 1, arbitrary: e }) };
}

const expressions = expressionsUpTo(1);

function statementUpTo(depth) {
  // The innermost level has empty blocks, which leaves room for the short forms of try.
  const b = depth > 0 ? fc.array(statementUpTo(depth - 1), { minLength: 1, maxLength: 2 }) : fc.constant([]);
  const isShort = (parts) => !parts.includes("b") || parts === "cb";
  return node(
    STATEMENTS,
    (part) => ({ ...expressions, b })[part],
    (parts) => depth > 0 || isShort(parts),
  );
}

const body = fc.array(fc.oneof(statementUpTo(0), statementUpTo(1), statementUpTo(2)), { minLength: 1, maxLength: 3 });
const declaration = fc.record({ picks: picks(6), parts: fc.tuple(body, expressions.c) });

const startUp = fc.oneof(
  { weight: 4, arbitrary: fc.constant([]) },
  { weight: 1, arbitrary: fc.array(statementUpTo(1), { minLength: 1, maxLength: 2 }) },
);

const programTree = fc
  .tuple(picks(8), fc.array(declaration, { minLength: 2, maxLength: 4 }), startUp)
  .map(([chosen, functions, moduleLevel]) => ({
    kind: "program",
    picks: chosen,
    parts: [functions.map((fields, index) => ({ kind: "function", id: index + 1, ...fields })), moduleLevel],
  }));

/**
 * The styles of program. Tangles mix every construct freely, applications have error classes of their own, in a
 * concurrent one several callers share state, and a hand-over passes a value on to a caller that is hard to see.
 */
export const STYLES = {
  tangles: programTree,
  applications: applicationTree,
  both: fc.oneof(programTree, applicationTree),
  concurrent: concurrentTree,
  "hand-overs": handOverTree,
  all: fc.oneof(
    { weight: 3, arbitrary: programTree },
    { weight: 3, arbitrary: applicationTree },
    { weight: 1, arbitrary: concurrentTree },
    { weight: 2, arbitrary: handOverTree },
  ),
};

export function sampleTrees(seed, count, style = "all") {
  return fc.sample(STYLES[style], { seed, numRuns: count, unbiased: true });
}
