import { expect, test } from "vitest";
import { Tally } from "./tally.js";

const verdict = (before, after) => ({ before: new Map([["a", before]]), after: new Map([["a", after]]), sites: [] });
const TRY = "try { f(); } catch {}";

test("counts the wrappers, dropped wrappers and unwraps of the output", () => {
  const tally = new Tally();
  tally.add(verdict(TRY + TRY, 'import { safe, unwrap } from "./result"; safe(() => f()); f().isErr();'));
  tally.add(verdict(TRY, "await until(() => f().then(unwrap)); g().unwrap(); g().unwrapOr(0);"));
  tally.add(verdict(TRY, TRY));
  expect(tally.lines()).toContain("output: 2 wrappers, 1 dropped wrappers, 2 unwraps");
});
