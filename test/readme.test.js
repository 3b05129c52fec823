import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findProjects } from "./fixtures/catalogue.js";
import { migrateTwice } from "./fixtures/migration.js";
import { observe } from "./fixtures/observe.js";
import { CHECKOUT } from "./support/file-tree.js";

const readme = readFileSync(join(CHECKOUT, "README.md"), "utf8");
const blockIn = (language) => new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``).exec(readme)[1];

test("the README shows what the demo becomes, and what the compiler says of a new failure", async () => {
  const { tree } = await migrateTwice(findProjects().find(({ name }) => name === "demo"));
  const lines = [...tree.values()].join("\n").split("\n");
  const added = blockIn("diff").match(/(?<=^\+).*/gm);
  expect(added.filter((line) => !lines.includes(line))).toEqual([]);

  const orders = tree
    .get("src/orders.ts")
    .replace("BadRequest | OutOfStock", "BadRequest | Declined | OutOfStock")
    .concat('class Declined extends Error { override readonly name = "Declined"; }\n');
  const { errors } = await observe(new Map(tree).set("src/orders.ts", orders), []);
  const squeeze = (text) => text.replace(/\s+/g, " ").trim();
  expect([...errors.values()].flat().map(squeeze)).toEqual([expect.stringContaining(squeeze(blockIn("text")))]);
});
