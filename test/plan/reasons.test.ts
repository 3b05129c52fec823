import { format } from "prettier";
import { expect, test } from "vitest";
import { REASONS } from "../../src/plan/reasons.js";

test("docs/reasons.md shows the table of reasons", async () => {
  const rows = Object.entries(REASONS).map(([code, { why, advice }]) => `| \`${code}\` | ${why} | ${advice} |`);
  const page = [
    "# Why a site is kept",
    "",
    "Every try/catch and throw that stays has one of these codes as its `reason`. Its `message` adds the names and places.",
    "This page is generated from `src/plan/reasons.ts` by `npx vitest run test/reasons.test.ts -u`.",
    "",
    "| Code | Why | What to do |",
    "| - | - | - |",
    ...rows,
  ].join("\n");
  await expect(await format(page, { parser: "markdown" })).toMatchFileSnapshot("../../docs/reasons.md");
});
