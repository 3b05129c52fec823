// An edit that changes an inferred type is found out, however far away that type is used.
import { expect, test } from "vitest";
import { CONVERTED, kept, migrateCopy, STRICT, testCases, treeOf } from "../support/cases.js";

// The compiler gives each of several object literals the others' keys, but not once each is in an Ok.
const FIND = `
  export function find(id: number) {
    if (id < 0) throw new RangeError("negative");
    if (id === 0) return { missing: true };
    return { name: "Ada" };
  }`;
const usedThrough = (name, middle, use) => ({
  name: `a changed type that travels through ${name}`,
  folder: name.replace(/\W+/g, "-"),
  files: { "find.ts": FIND, "middle.ts": `import { find } from "./find.js";\n${middle}`, "main.ts": use },
  sites: [kept("type-error", "main.ts")],
  prints: ["Ada"],
});

testCases(
  [
    usedThrough(
      "a variable",
      "export const users = [1].map((id) => find(id));",
      'import { users } from "./middle.js";\nconsole.log(users[0]?.name);',
    ),
    usedThrough(
      "an alias of a type",
      "const first = find(1);\nexport type User = typeof first;\nexport const load = (): User[] => [first];",
      'import { load } from "./middle.js";\nfor (const user of load()) console.log(user.name);',
    ),
    usedThrough(
      "a default export",
      "export default [find(1)];",
      'import all from "./middle.js";\nconsole.log(all[0]?.name);',
    ),
    usedThrough(
      "a pattern and a namespace",
      "export const [admin] = [find(1)];",
      'import * as middle from "./middle.js";\nconsole.log(Object.values(middle)[0]?.name);',
    ),
    usedThrough(
      "a property that a constructor sets",
      "export class Session {\n  readonly user;\n  constructor() {\n    this.user = find(1);\n  }\n}",
      'import { Session } from "./middle.js";\nconsole.log(new Session().user.name);',
    ),
    {
      name: "a changed type that travels through barrels, and is renamed",
      folder: "barrels",
      files: {
        "find.ts": FIND,
        "users.ts": 'import { find } from "./find.js";\nexport const users = [find(1)];',
        "inner.ts": 'export * from "./users.js";',
        "renamed.ts": 'export { users as people } from "./inner.js";',
        "outer.ts": 'export * from "./renamed.js";',
        "main.ts": 'import { people } from "./outer.js";\nconsole.log(people[0]?.name);',
      },
      sites: [kept("type-error", "main.ts")],
      prints: ["Ada"],
    },
    {
      name: "a changed type that nothing minds",
      folder: "harmless",
      files: {
        "find.ts": FIND,
        "main.ts": 'import { find } from "./find.js";\nexport const user = find(1);\nconsole.log(user);',
      },
      sites: [CONVERTED],
      prints: ["{ name: 'Ada' }"],
    },
    {
      name: "an exported literal type that would widen",
      folder: "widened",
      files: {
        "main.ts": `
          const named = (isOn: boolean) => (isOn ? "on" : "off");
          function state(level: number) {
            if (level < 0) throw new RangeError("negative");
            return named(level > 0);
          }
          export const lamp = state(1);
          console.log(lamp);`,
      },
      sites: [kept("type-error", "in place of")],
      prints: ["on"],
    },
  ],
  { "tsconfig.json": { compilerOptions: STRICT } },
);

test("a chain of 1,000 functions with inferred types, callers first, is converted", async () => {
  const levels = Array.from(
    { length: 1000 },
    (_, id) => `async function level${id}(size: number) {\n  return level${id + 1}(size);\n}\n`,
  );
  const chain = `
export async function top() {
  try {
    return await level0(1);
  } catch {
    return 0;
  }
}
${levels.join("")}async function level1000(size: number) {
  if (size < 0) throw new RangeError("negative");
  return size;
}
`;
  const { report } = await migrateCopy(treeOf({ "tsconfig.json": { compilerOptions: STRICT }, "src/chain.ts": chain }));
  expect(report.sites.map(({ reason }) => reason)).not.toContain("internal-error");
  expect(report.sites.at(-1)).toMatchObject(CONVERTED);
});
