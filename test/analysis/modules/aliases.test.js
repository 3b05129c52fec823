// Modules that are imported or replaced under another name than their own.
import { beforeAll, expect, test } from "vitest";
import { CONVERTED, kept, migrateCopy, treeOf } from "../../support/cases.js";

const thrower = (head) => `
  ${head}(text) {
    if (!text) throw new Error("no text");
    return text;
  };`;

const before = treeOf({
  "package.json": {
    private: true,
    imports: { "#db": "./src/db.js" },
    dependencies: { shared: "file:libs/common", sibling: "workspace:tools@*", released: "npm:tools@1" },
  },
  "libs/common/package.json": { name: "common", private: true },
  "libs/common/money.js": thrower("exports.price = function "),
  "libs/tools/package.json": { name: "tools", private: true },
  "libs/tools/text.js": thrower("exports.trimmed = function "),
  "src/linked.js": `console.log(require("shared/money").price("1"), require("sibling/text").trimmed("2"));`,
  "src/released.js": `console.log(require("released/text").trimmed("3"));`,

  "src/storage/postgres/index.js": thrower("module.exports = function connect"),
  "src/start.js": `const open = require("@store");\nconsole.log(open("url"));`,

  "src/db.js": thrower("exports.query = function "),
  "src/service.js": `exports.rows = () => [require("#db").query("all")];`,
  "test/service.test.js": `require("proxyquire")("../src/service.js", { "#db": { query: () => "fake" } });`,
});

let report, tree;
beforeAll(async () => ({ report, tree } = await migrateCopy(before, { paths: ["."] })));
const sitesIn = (folder) => report.sites.filter(({ file }) => file.startsWith(folder));

test("a caller through a renamed local dependency is updated, and one of a published version is not", () => {
  expect(sitesIn("libs/")).toMatchObject([CONVERTED, CONVERTED]);
  expect(tree.get("src/linked.js").match(/\.unwrap\(\)/g)).toHaveLength(2);
  expect(tree.get("src/released.js")).toBe(before.get("src/released.js"));
});

test("a default export that nothing else imports may be what an unknown alias stands for", () => {
  expect(sitesIn("src/storage/")).toMatchObject([kept("unresolved-import", "src/start.js")]);
});

test("a module that a test replaces by its alias is kept", () => {
  expect(sitesIn("src/db.js")).toMatchObject([kept("mocked", "test/service.test.js")]);
});
