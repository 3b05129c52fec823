import fc from "fast-check";
import { TIMINGS } from "./functions.js";
import { EXPRESSION_KINDS, STATEMENT_KINDS } from "./kinds.js";
import { nodeOfKind, picks } from "./nodes.js";

// An application has layers: functions that fail, functions that call them, and handlers on top. Its mix of constructs
// is tame, so that its errors can be followed and its handlers can lose their wrappers.

const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

function nodeFrom(kinds, weights, parts) {
  const ofKind = (kind) =>
    nodeOfKind(
      kind,
      [...kinds[kind].parts].map((part) => parts[part]),
    );
  return weighted(...Object.entries(weights).map(([kind, weight]) => [weight, ofKind(kind)]));
}

const expressionFrom = (weights, parts) => nodeFrom(EXPRESSION_KINDS, weights, parts);

const atom = expressionFrom({ input: 14, variable: 3, literal: 1, getter: 1 }, {});
const e = weighted([8, atom], [1, expressionFrom({ effect: 3, call: 2 }, { e: atom })]);
const plainCall = expressionFrom({ call: 9, guarded: 1 }, { e });
const placedCall = { position: 8, sum: 2, shortCircuit: 1, conditional: 1, ordered: 1, assignment: 1, effect: 1 };
const c = expressionFrom(
  { call: 24, guarded: 2, ...placedCall, mapped: 4, combined: 6, chained: 5 },
  { e, c: plainCall },
);

const STEPS = {
  guard: 1,
  longCall: 2,
  failure: 6,
  rejection: 1,
  bug: 1,
  effect: 2,
  call: 5,
  shown: 6,
  declaration: 3,
  assignment: 1,
};
const blockOf = (statement) => fc.array(statement, { minLength: 1, maxLength: 2 });
const statementFrom = (weights, b) => nodeFrom(STATEMENT_KINDS, weights, { e, c, b });

const step = weighted([8, statementFrom(STEPS)], [1, nodeFrom(STATEMENT_KINDS, { position: 1 }, { c: plainCall })]);
const HANDLERS = { selectiveReturn: 8, selectiveCall: 4, selectiveAssign: 5, selectiveBlock: 7, failsBeforeAwait: 3 };
const OTHER_TRIES = { neverSucceeds: 2, tryCatch: 1, tryFinally: 1, tryRethrow: 1 };
const handler = statementFrom({ ...HANDLERS, ...OTHER_TRIES }, blockOf(step));
const stepOrHandler = weighted([3, step], [1, handler]);
const compound = statementFrom({ if: 2, loop: 2, switch: 1, selectiveBlock: 1 }, blockOf(stepOrHandler));
const relayStep = weighted([6, step], [2, nodeFrom(STATEMENT_KINDS, { position: 1 }, { c: plainCall })], [1, compound]);

const failure = statementFrom({ failure: 5, rejection: 1 });
const throwerStep = statementFrom({ failure: 5, plainFailure: 1, guard: 2, rejection: 2, bug: 2, effect: 3, call: 1 });
const upTo = (maxLength, statement) => fc.array(statement, { maxLength });

/** Each layer's statements and last expression. */
const LAYERS = {
  thrower: fc.tuple(
    fc.tuple(upTo(2, throwerStep), failure).map((it) => it.flat()),
    e,
  ),
  relay: fc.tuple(upTo(2, relayStep), c),
  handler: fc.tuple(
    fc
      .tuple(upTo(1, weighted([1, failure], [1, compound], [4, statementFrom({ effect: 1 })])), handler)
      .map((it) => it.flat()),
    e,
  ),
};

const STACKS = [
  ["thrower", "handler"],
  ["thrower", "relay", "handler"],
  ["thrower", "thrower", "handler"],
  ["thrower", "thrower", "relay", "handler"],
  ["thrower", "handler", "handler"],
  ["thrower", "relay", "handler", "relay"],
  ["thrower", "relay"],
];

const SYNC = { thrower: ["sync"], relay: ["sync"], handler: ["sync"] };
const ASYNC = { thrower: ["gated", "gated", "async", "sync"], relay: ["async", "async", "gated"], handler: ["async"] };

/** A function's picks are its timing, result, form, parameters, and the end of its file. */
function declaration(layer, timings) {
  const timing = fc.constantFrom(...timings[layer].map((name) => TIMINGS.indexOf(name)));
  const mostlyPlain = (any) => weighted([4, fc.constant(0)], [1, any]);
  const any = fc.nat(99_999);
  // These are the picks that give no default parameter, which would be a side route.
  const parameters = fc.nat(9);
  const form = weighted([3, fc.nat(13)], [1, mostlyPlain(any)]);
  return fc.record({ picks: fc.tuple(timing, mostlyPlain(any), form, parameters, any, any), parts: LAYERS[layer] });
}

const stack = fc.oneof(
  ...STACKS.flatMap((layers) =>
    [SYNC, ASYNC].map((timings) => fc.tuple(...layers.map((it) => declaration(it, timings)))),
  ),
);

const placedRoute = fc.record({ route: nodeOfKind("sideRoute", []), place: fc.nat(999) });
const routes = (count) => fc.array(placedRoute, { minLength: count, maxLength: count });

/** Most routes go below the handlers, and the rest into a handler's own block. */
function withRoute(functions, { route, place }) {
  const index = place % 8 === 7 ? functions.length - 1 : (place >> 3) % (functions.length - 1);
  const [block, last] = functions[index].parts;
  const at = (place >> 5) % 4 !== 3 ? 0 : Math.min(1, block.length);
  const final = block.at(-1);
  const changed =
    final?.kind === "selectiveBlock"
      ? block.with(-1, { ...final, parts: final.parts.with(0, [route, ...final.parts[0]]) })
      : block.toSpliced(at, 0, route);
  return functions.with(index, { ...functions[index], parts: [changed, last] });
}

export const applicationTree = fc
  .tuple(picks(13), stack, weighted([4, routes(0)], [5, routes(1)], [1, routes(3)]))
  .map(([chosen, functions, sideRoutes]) => ({
    kind: "application",
    picks: chosen,
    parts: [
      sideRoutes.reduce(withRoute, functions).map((fields, index) => ({ kind: "function", id: index + 1, ...fields })),
      [],
    ],
  }));
