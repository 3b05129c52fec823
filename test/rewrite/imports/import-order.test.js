import { beforeAll, expect, test } from "vitest";
import { observe } from "../../fixtures/observe.js";
import { migrateCopy, treeOf } from "../../support/cases.js";

const parser = (...specifiers) => `
  ${specifiers.map((specifier, index) => `import { name as name${index} } from "${specifier}";`).join("\n  ")}

  export function parse(text) {
    try {
      return JSON.parse(text);
    } catch {
      return "unset";
    }
  }`;
const NAME = 'export const name = "name";';

const tree = treeOf({
  "package.json": { private: true, type: "module" },
  "src/alpha.js": NAME,
  "src/beta.js": NAME,
  "src/zeta.js": NAME,
  "src/sorted.js": parser("./alpha.js", "./beta.js", "./zeta.js"),
  "src/unsorted.js": parser("./beta.js", "./alpha.js"),
  "src/deep/own.js": NAME,
  "src/deep/sorted.js": parser("../alpha.js", "./own.js"),
  "src/cycle.js": parser("./bridge.js"),
  "src/bridge.js": 'export { name } from "./plugin.js";',
  "src/plugin.js": `import { parse } from "./cycle.js";\nconsole.log(parse("1"), parse("one"));\n${NAME}`,
  "src/lost.js": parser("./generated.js"),
});
let migrated;
beforeAll(async () => ({ tree: migrated } = await migrateCopy(tree)));

test.each([
  ["takes its place among sorted imports", "sorted", "./alpha.js ./beta.js ./result.js ./zeta.js"],
  ["goes with the imports from above", "deep/sorted", "../alpha.js ../result.js ./own.js"],
  ["goes above unsorted imports", "unsorted", "./result.js ./beta.js ./alpha.js"],
  ["goes above an import that leads back", "cycle", "./result.js ./bridge.js"],
  ["goes above an import that cannot be found", "lost", "./result.js ./generated.js"],
])("the runtime's import %s", (_, name, order) => {
  expect(migrated.get(`src/${name}.js`).match(/(?<=from ")[^"]+/g)).toEqual(order.split(" "));
});

test("it starts a group of its own where the project parts packages from relative imports", async () => {
  const { tree: grouped } = await migrateCopy(
    treeOf({
      "package.json": { private: true, type: "module" },
      "src/alpha.js": NAME,
      "src/usual.js": 'import fs from "node:fs";\n\nimport { name } from "./alpha.js";',
      "src/main.js": parser("node:os"),
    }),
  );
  expect(grouped.get("src/main.js")).toContain('"node:os";\n\nimport { safe } from "./result.js";\n\n');
});

test("code that a cycle runs early finds the runtime", async () => {
  const { printed } = await observe(migrated, ["src/cycle.js"]);
  expect(printed.get("src/cycle.js")).toEqual(["1 unset"]);
});
