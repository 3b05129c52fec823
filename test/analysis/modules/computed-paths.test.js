// A file that is imported plainly may also be loaded by a path that is put together at run time.
import { CONVERTED, kept, testCases } from "../../support/cases.js";

const CASES = [
  {
    name: "an export with only plain calls",
    folder: "control",
    files: {
      "parse.js": `
        exports.parseCount = function (text) {
          if (!text) throw new Error("no text");
          return Number(text);
        };`,
      "main.js": `console.log(require("./parse").parseCount("7"));`,
    },
    sites: [CONVERTED],
    prints: ["7"],
  },
  {
    name: "a require of a path joined to __dirname",
    folder: "joined",
    files: {
      "parse.js": `
        exports.parsePort = function (text) {
          if (!text) throw new Error("no text");
          return Number(text);
        };`,
      "plain-caller.js": `console.log(require("./parse").parsePort("1"));`,
      "main.js": `
        const path = require("path");
        const parse = require(path.join(__dirname, "parse.js"));
        console.log(parse.parsePort("80"));`,
    },
    sites: [kept("dynamic-import", "src/joined/main.js")],
    prints: ["80"],
  },
  {
    name: "a require of a path added to __dirname",
    folder: "added",
    files: {
      "parse.js": `
        exports.parseWidth = function (text) {
          if (!text) throw new Error("no text");
          return Number(text);
        };`,
      "plain-caller.js": `console.log(require("./parse").parseWidth("1"));`,
      "main.js": `
        const parse = require(__dirname + "/parse");
        console.log(parse.parseWidth("80"));`,
    },
    sites: [kept("dynamic-import", "src/added/main.js")],
    prints: ["80"],
  },
  {
    name: "the project's own require from its root",
    folder: "from-root",
    files: {
      "parse.js": `
        exports.parseHeight = function (text) {
          if (!text) throw new Error("no text");
          return Number(text);
        };`,
      "plain-caller.js": `console.log(require("./parse").parseHeight("1"));`,
      "main.js": `
        const rootRequire = (name) => require.call(null, "../../" + name);
        const parse = rootRequire("src/from-root/parse");
        console.log(parse.parseHeight("80"));`,
    },
    sites: [kept("dynamic-import", "src/from-root/main.js")],
    prints: ["80"],
  },
];

testCases(CASES);
