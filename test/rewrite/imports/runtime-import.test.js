// The import of the runtime must suit the way in which a file is written and loaded.
import { expect, test } from "vitest";
import { CONVERTED, testCases } from "../../support/cases.js";

const CASES = [
  {
    name: "a leading semicolon after a require",
    folder: "semicolon",
    files: {
      "main.js": `
        "use strict"
        const fs = require("fs")
        ;(async () => {
          try {
            await fs.promises.readFile("missing.txt")
          } catch (error) {
            console.log(error.code)
          }
        })()`,
    },
    sites: [CONVERTED],
    prints: ["ENOENT"],
  },
  {
    name: "a leading semicolon after an import",
    folder: "semicolon",
    files: {
      "main.mjs": `
        import fs from "node:fs"

        ;(async () => {
          try {
            await fs.promises.readFile("missing.txt")
          } catch (error) {
            console.log(error.code)
          }
        })()`,
    },
    sites: [CONVERTED],
    prints: ["ENOENT"],
  },
  {
    name: "a file that is read as text and run by vm",
    folder: "rules",
    files: {
      "rules.js": `
        function parseRule(text) {
          try {
            return JSON.parse(text);
          } catch (error) {
            return null;
          }
        }`,
      "main.js": `
        const fs = require("fs");
        const vm = require("vm");
        const context = {};
        vm.runInNewContext(fs.readFileSync(__dirname + "/rules.js", "utf8"), context);
        console.log(context.parseRule("1"));`,
    },
    sites: [{ status: "kept", reason: "classic-script" }],
    prints: ["1"],
  },
  {
    name: "a file that a module imports for its effects",
    folder: "theme",
    files: {
      "main.js": `import "./restore.js";`,
      "restore.js": `
        try {
          globalThis.theme = JSON.parse(localStorage.getItem("theme"));
        } catch (error) {
          globalThis.theme = "light";
        }`,
    },
    sites: [CONVERTED],
  },
  {
    name: "a classic worker",
    folder: "worker",
    files: {
      "main.js": `export const worker = new Worker(new URL("./echo.js", import.meta.url));`,
      "echo.js": `
        onmessage = (event) => {
          try {
            postMessage(JSON.parse(event.data));
          } catch (error) {
            postMessage(null);
          }
        };`,
    },
    sites: [{ status: "kept", reason: "classic-script" }],
  },
];

const migration = testCases(CASES, { "package.json": { private: true, devDependencies: { vite: "*" } } });

test.each(["main.js", "main.mjs"])("the leading semicolon of %s stays with its statement", (name) => {
  expect(migration.tree.get(`src/semicolon/${name}`)).toContain("\n;(async () => {");
});

test("a file that a module imports gets an import, not a require", () => {
  const text = migration.tree.get("src/theme/restore.js");
  expect(text).toMatch(/^import /);
  expect(text).not.toContain("require(");
});
