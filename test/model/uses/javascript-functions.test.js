// Functions that are reached around their variable and the imports of their module.
import { CONVERTED, kept, testCases } from "../../support/cases.js";

const CASES = [
  {
    name: "an export with only plain calls",
    folder: "control",
    files: {
      "count.js": `
        exports.parseCount = function (text) {
          if (!text) throw new Error("no text");
          return Number(text);
        };`,
      "main.js": `console.log(require("./count").parseCount("7"));`,
    },
    sites: [CONVERTED],
    prints: ["7"],
  },
  {
    name: "a sibling called through a stored this",
    folder: "stored-this",
    files: {
      "reader.js": `
        exports.readOne = function (text) {
          if (!text) throw new Error("no text");
          return Number(text);
        };
        exports.readAll = function (texts) {
          var self = this;
          return texts.map(function (text) { return self.readOne(text); });
        };`,
      "main.js": `
        const reader = require("./reader");
        console.log(reader.readAll(["1"]), reader.readOne("2"));`,
    },
    sites: [CONVERTED],
    prints: ["[ 1 ] 2"],
  },
  {
    name: "a sibling destructured from this",
    folder: "destructured-this",
    files: {
      "prices.js": `
        const prices = {
          single(text) {
            if (!text) throw new Error("no text");
            return Number(text);
          },
        };
        prices.pair = function (text) {
          const { single } = this;
          return single(text) * 2;
        };
        module.exports = prices;`,
      "main.js": `console.log(require("./prices").pair("2"));`,
    },
    sites: [CONVERTED],
    prints: ["4"],
  },
  {
    name: "a sibling that another file adds",
    folder: "new-sibling",
    files: {
      "fares.js": `
        module.exports = {
          oneWay(text) {
            if (!text) throw new Error("no text");
            return Number(text);
          },
        };`,
      "main.js": `
        const fares = require("./fares");
        fares.roundTrip = function (text) { return this.oneWay(text) * 2; };
        console.log(fares.roundTrip("2"));`,
    },
    sites: [CONVERTED],
    prints: ["4"],
  },
  {
    name: "a call through module.parent",
    folder: "parent",
    files: {
      "main.js": `
        function parseLevel(text) {
          if (!text) throw new Error("no text");
          return Number(text);
        }
        module.exports.parseLevel = parseLevel;
        require("./plugin");`,
      "plugin.js": `console.log(module.parent.exports.parseLevel("1"));`,
    },
    sites: [CONVERTED],
    prints: ["1"],
  },
  {
    name: "a call through an alias of module",
    folder: "module-alias",
    files: {
      "main.js": `
        function parseDepth(text) {
          if (!text) throw new Error("no text");
          return Number(text);
        }
        exports.parseDepth = parseDepth;
        const ownModule = module;
        console.log(ownModule.exports.parseDepth("1"));`,
    },
    sites: [CONVERTED],
    prints: ["1"],
  },
  {
    name: "recursion by arguments.callee",
    folder: "callee",
    files: {
      "main.js": `
        function countAttempts(attempt) {
          if (!attempt) throw new Error("no attempt");
          return attempt < 2 ? arguments.callee(attempt + 1) + 1 : attempt;
        }
        console.log(countAttempts(1));`,
    },
    sites: [CONVERTED],
    prints: ["3"],
  },
  {
    name: "a call that changes a parameter through arguments",
    folder: "arguments",
    files: {
      "main.js": `
        function bumpFirst(values) {
          if (!values.length) throw new Error("no values");
          values[0] = 100;
          return 1;
        }
        function addBump(start) {
          const sum = start + bumpFirst(arguments);
          return sum;
        }
        console.log(addBump(1));`,
    },
    sites: [CONVERTED],
    prints: ["2"],
  },
  {
    name: "a call from a script with no extension",
    folder: "script",
    files: {
      "parse.js": `
        exports.parseTimeout = function (text) {
          if (!text) throw new Error("no text");
          return Number(text);
        };`,
      "../../bin/main": `
        #!/usr/bin/env node
        console.log(require("../src/script/parse").parseTimeout("9"));`,
    },
    sites: [kept("caller-not-editable", "bin/main")],
    prints: ["9"],
  },
  {
    name: "a private function that a test takes with rewire",
    folder: "rewire",
    files: {
      "pin.js": `
        function parsePin(text) {
          if (!text) throw new Error("no text");
          return Number(text);
        }
        exports.nextPin = function (text) { return parsePin(text) + 1; };`,
      "../../test/pin.test.js": `
        const pin = require("rewire")("../src/rewire/pin");
        const parse = pin.__get__("parsePin");
        require("assert").equal(parse("1"), 1);`,
    },
    sites: [kept("dynamic-call", "is reached by rewire")],
  },
  {
    name: "a module that a test stubs with proxyquire",
    folder: "proxyquire",
    files: {
      "rates.js": `
        exports.rateOf = function (currency) {
          if (!currency) throw new Error("no currency");
          return 2;
        };`,
      "quote.js": `
        const { rateOf } = require("./rates");
        module.exports = (currency) => rateOf(currency) * 10;`,
      "../../test/quote.test.js": `
        const proxyquire = require("proxyquire");
        const quote = proxyquire("../src/proxyquire/quote", { "./rates": { rateOf: () => 5 } });
        require("assert").equal(quote("EUR"), 50);`,
    },
    sites: [kept("named-elsewhere", "test/quote.test.js:2")],
  },
  {
    name: "a module taken whole through an alias of another name",
    folder: "alias",
    files: {
      "database/index.js": `
        exports.findRow = function (text) {
          if (!text) throw new Error("no text");
          return Number(text);
        };`,
      "report.js": `
        const db = require("@db");
        console.log(db.findRow("1"));`,
    },
    sites: [kept("unresolved-import", "src/alias/report.js")],
  },
  {
    name: "a sibling that returns this",
    folder: "returned-this",
    files: {
      "lib.js": `
        function parseWord(text) {
          if (!text) throw new Error("no text");
          return text;
        }
        function configure() {
          return this;
        }
        module.exports = { setUp: configure, parseWord };`,
      "main.js": `
        console.log(require("./lib").setUp().parseWord("a"));`,
    },
    sites: [CONVERTED],
    prints: ["a"],
  },
  {
    name: "a sibling from another file",
    folder: "foreign-sibling",
    files: {
      "plugin.js": `
        exports.shout = function (text) {
          return this.checkWord(text) + "!";
        };`,
      "main.js": `
        const { shout } = require("./plugin");
        function checkWord(text) {
          if (!text) throw new Error("no text");
          return text;
        }
        const api = { shout, checkWord };
        console.log(api.shout("a"));`,
    },
    sites: [CONVERTED],
    prints: ["a!"],
  },
  {
    name: "a sibling that is a whole module",
    folder: "module-sibling",
    files: {
      "lib.js": `
        function testWord(text) {
          if (!text) throw new Error("no text");
          return text;
        }
        exports.testWord = testWord;`,
      "plugin.js": `
        module.exports = function (text) {
          return this.testWord(text) + "?";
        };`,
      "main.js": `
        const lib = require("./lib");
        lib.ask = require("./plugin");
        console.log(lib.ask("a"));`,
    },
    sites: [kept("polymorphic", "may be a stand-in")],
    prints: ["a?"],
  },
  {
    name: "an object that is another's prototype",
    folder: "literal-prototype",
    files: {
      "main.js": `
        function sizeUp(text) {
          if (!text) throw new Error("no text");
          return text;
        }
        const base = { sizeUp };
        const child = { __proto__: base };
        console.log(child.sizeUp("a"));
        module.exports = {};`,
    },
    sites: [CONVERTED],
    prints: ["a"],
  },
];

testCases(CASES);
