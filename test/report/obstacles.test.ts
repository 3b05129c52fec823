import picocolors from "picocolors";
import { expect, test } from "vitest";
import { keptLines } from "../../src/cli/kept-summary.js";
import { REASONS } from "../../src/plan/reasons.js";
import { rankObstacles } from "../../src/report/obstacles.js";

function kept(amount, reason, name, at?) {
  const { why: message, advice } = REASONS[reason];
  const obstacles = [{ reason, message, advice, certain: true, at }];
  const site = { file: "a.ts", column: 1, function: name, kind: "throw", status: "kept", reason, message, obstacles };
  return Array.from({ length: amount }, (_, index) => ({ ...site, line: index + 1 }));
}

const SITES = [
  ...kept(1, "generator", "rows"),
  ...kept(9, "used-as-value", "route"),
  ...kept(1, "overloaded", "one"),
  ...kept(1, "overloaded", "two"),
  ...kept(2, "overloaded", "three"),
  ...kept(2, "public-api", "open"),
  ...kept(3, "dynamic-import", "plugin"),
  ...kept(2, "dynamic-call", "get", { file: "b.ts", line: 7, column: 1 }),
  ...kept(1, "dynamic-call", "set", { file: "b.ts", line: 7, column: 1 }),
];

test("a change is one flag, the place of an obstacle, or one function", () => {
  const { boundaries, changes } = rankObstacles(SITES);
  expect(boundaries.map((sites) => `${sites.length} ${sites[0].reason}`)).toEqual(["9 used-as-value", "1 generator"]);
  expect(changes.map(({ sites, reasons }) => `${sites.length} ${reasons}`)).toEqual([
    "5 dynamic-import,public-api",
    "3 dynamic-call",
    "2 overloaded",
    "1 overloaded",
    "1 overloaded",
  ]);
});

test("the summary sets boundaries apart, and gives them no advice", () => {
  const lines = keptLines(SITES, { verbose: false, colors: picocolors.createColors(false) });
  expect(lines.filter((line) => !line.startsWith("      "))).toEqual([
    "Kept 22 sites. --verbose lists them all.",
    "10 sites are boundaries, which are right as they are:",
    "   9  used-as-value  a.ts:1, …",
    "   1  generator  a.ts:1",
    "12 sites could be converted if you make these changes, best first:",
    "   5  dynamic-import, public-api  a.ts:1, …",
    "   3  dynamic-call  a.ts:1, …",
    "   2  overloaded  a.ts:1, …",
    "   2  overloaded  a.ts:1, …",
  ]);
  expect(lines.at(-1)).toContain(`For each: ${REASONS.overloaded.advice}`);
  expect(lines.slice(0, 6).join()).not.toContain(REASONS["used-as-value"].advice);
});
