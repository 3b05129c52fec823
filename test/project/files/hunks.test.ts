import { applyPatch, createPatch } from "diff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hunkLines } from "../../../src/project/files/hunks.js";

const text = fc.array(fc.constantFrom("a\n", "b\n", "c\n", "\n", "d"), { maxLength: 40 }).map((all) => all.join(""));
const landmarks = fc.array(fc.record({ before: fc.nat(45), after: fc.nat(45) }), { maxLength: 5 });
const applied = (before: string, hunks: string[]) => applyPatch(before, ["--- a", "+++ b", ...hunks, ""].join("\n"));

test("the hunks turn one text into the other, wherever the landmarks are", () => {
  fc.assert(
    fc.property(text, text, landmarks, (before, after, marks) => {
      expect(applied(before, hunkLines(before, after, marks))).toBe(after);
    }),
    { numRuns: 500 },
  );
});

test("they have three lines of context, like those of other tools", () => {
  const before = Array.from({ length: 40 }, (_, index) => `line ${index}\n`).join("");
  const after = before.replace(/line (0|7|15|39)\n/g, "one\ntwo\n");
  const usual = createPatch("a", before, after, "", "", { context: 3 }).trimEnd().split("\n").slice(4);
  expect(hunkLines(before, after, [{ before: 7, after: 8 }])).toEqual(usual);
});

test("a stretch that is too long to search still gets a diff", () => {
  const before = "try {\n  work();\n} catch {}\nnext();\n".repeat(1000);
  const after = "safe(work);\nnext();\n".repeat(1000);
  const hunks = hunkLines(before, after);
  expect(applied(before, hunks)).toBe(after);
  expect(hunks.filter((line) => line === " next();").length).toBeGreaterThan(950);
});
