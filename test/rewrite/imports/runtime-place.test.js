// The copy of the runtime must be built, published and deployed with the code that imports it, and loaded by no other.
import { beforeAll, describe, expect, test } from "vitest";
import { observe } from "../../fixtures/observe.js";
import { CONVERTED, migrateCopy, STRICT, treeOf } from "../../support/cases.js";

const parser = (head) => `
  ${head} {
    try {
      return JSON.parse(text);
    } catch {
      return null;
    }
  };`;

const sitesIn = ({ sites }, folder) => sites.filter(({ file }) => file.startsWith(folder));

describe("in a workspace", () => {
  const compilerOptions = { ...STRICT, composite: true, outDir: "dist" };
  const tree = treeOf({
    "package.json": { private: true, workspaces: ["packages/*"] },

    "packages/partial/package.json": { name: "partial", main: "index.js", files: ["index.js"] },
    "packages/partial/index.js": parser("exports.parseTag = function (text)"),

    "packages/whole/package.json": { name: "whole", main: "lib/index.js", files: ["lib"] },
    "packages/whole/lib/index.js": parser("exports.parseNote = function (text)"),

    "packages/tested/package.json": { name: "tested", private: true },
    "packages/tested/vitest.config.js": 'export default { test: { include: ["src/**/*.test.js"] } };',
    "packages/tested/src/labels.js": parser("exports.parseLabel = function (text)"),

    "packages/desktop/package.json": { name: "desktop", private: true },
    "packages/desktop/tsconfig.node.json": { compilerOptions, include: ["src/main"] },
    "packages/desktop/src/main/settings.ts": parser("export const parseSettings = (text: string): unknown =>"),
  });
  let report;
  beforeAll(async () => ({ report } = await migrateCopy(tree)));

  test.each([
    ["beside a published file", "packages/partial/", "result.js"],
    ["in a published folder", "packages/whole/", "lib/result.js"],
    ["in a folder from which a glob takes only tests", "packages/tested/", "src/result.js"],
    ["in the folder that a composite project includes", "packages/desktop/", "src/main/result.ts"],
  ])("the runtime is written %s", (_, folder, runtime) => {
    expect(sitesIn(report, folder)).toMatchObject([CONVERTED]);
    expect(report.runtimes).toContainEqual({ from: folder + runtime, status: "written" });
  });

  test("only the package that would not publish its runtime gets a warning", () => {
    expect(report.warnings).toEqual([
      'Add packages/partial/result.js to "files" in packages/partial/package.json, or it will not be published.',
    ]);
  });
});

describe("in a Lambda project", () => {
  const tree = treeOf({
    "template.yaml": `
      Resources:
        Orders:
          Type: AWS::Serverless::Function
          Properties:
            CodeUri: src/orders/
            Handler: app.handler`,
    "src/orders/app.js": `
      const Mailer = require("./mailer");
      exports.handler = async (event) => {
        new Mailer().deliver(event.address);
      };`,
    "src/orders/mailer.js": `
      class Mailer {
        deliver(address) {
          if (!address) throw new Error("no address");
          return 1;
        }
      }
      module.exports = Mailer;`,
    "src/orders/webhook.js": parser("exports.handler = async (text) =>"),
  });
  let report;
  beforeAll(async () => ({ report } = await migrateCopy(tree)));

  test("a runtime outside the handlers' folder gets a warning", () => {
    expect(report.warnings).toEqual([expect.stringContaining("Handlers now import src/result.js.")]);
  });

  test("a class that is a module's whole export is not taken for a handler", () => {
    expect(sitesIn(report, "src/orders/mailer.js")).toMatchObject([CONVERTED]);
  });
});

test("the runtime stays out of a folder whose files are all loaded", async () => {
  const before = treeOf({
    "app.js": `console.log(Object.keys(require("./models")));`,
    "models/index.js": `
      const fs = require("fs");
      const path = require("path");
      for (const name of fs.readdirSync(__dirname)) {
        if (name !== "index.js") exports[name] = require(path.join(__dirname, name))("{}");
      }`,
    "models/user.js": parser("module.exports = (text) =>"),
  });
  const { report, tree: after } = await migrateCopy(before, { paths: ["models"] });

  expect(report.sites).toMatchObject([CONVERTED]);
  expect(report.runtimes).toEqual([{ from: "result.js", status: "written" }]);
  for (const tree of [before, after]) {
    const { printed } = await observe(tree, ["app.js"]);
    expect(printed.get("app.js")).toEqual(["[ 'user.js' ]"]);
  }
});

test.each([
  [
    "module",
    "commonjs",
    'console.log(require("./parse.js").parse("1"));',
    "exports.parse = (text) =>",
    "src/result.cjs",
  ],
  [
    "commonjs",
    "module",
    'import { parse } from "./parse.js";\nconsole.log(parse("1"));',
    "export const parse = (text) =>",
    "src/result.mjs",
  ],
])("in a %s package, a %s folder gets a runtime of its own kind", async (outer, inner, main, head, runtime) => {
  const before = treeOf({
    "package.json": { private: true, type: outer },
    "src/app.js": "console.log(1);",
    "scripts/package.json": { type: inner },
    "scripts/main.js": main,
    "scripts/parse.js": parser(head),
  });
  const { report, tree: after } = await migrateCopy(before, { paths: ["."] });

  expect(report.runtimes).toEqual([{ from: runtime, status: "written" }]);
  for (const tree of [before, after]) {
    const { printed } = await observe(tree, ["scripts/main.js"]);
    expect(printed.get("scripts/main.js")).toEqual(["1"]);
  }
});
