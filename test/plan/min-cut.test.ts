import fc from "fast-check";
import { expect, test } from "vitest";
import { bestSet } from "../../src/plan/functions/min-cut.js";

const NODES = [0, 1, 2, 3, 4, 5];
const node = fc.constantFrom(...NODES);
const graphs = fc.record({
  gains: fc.array(fc.integer({ min: -4, max: 4 }), { minLength: NODES.length, maxLength: NODES.length }),
  links: fc.array(fc.tuple(node, node, fc.nat(4)), { maxLength: 12 }),
});

test("it finds the largest of the best sets, as trying every set does", () => {
  fc.assert(
    fc.property(graphs, ({ gains, links }) => {
      const worthOf = (set) =>
        set.reduce((sum, each) => sum + gains[each], 0) -
        links.reduce((sum, [from, to, cost]) => sum + (set.includes(from) && !set.includes(to) ? cost : 0), 0);
      const [best] = Array.from({ length: 2 ** NODES.length }, (_, bits) =>
        NODES.filter((each) => bits & (1 << each)),
      ).sort((a, b) => worthOf(b) - worthOf(a) || b.length - a.length);
      expect([...bestSet(new Map(gains.entries()), links)]).toEqual(best);
    }),
    { seed: 1, numRuns: 500 },
  );
});
