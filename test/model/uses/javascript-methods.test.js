// Methods that unchecked JavaScript reaches, or replaces, in ways that inferred types do not show.
import { CONVERTED, kept, testCases } from "../../support/cases.js";

const CASES = [
  {
    name: "a method with only plain calls",
    folder: "control",
    files: {
      "main.js": `
        class Till {
          ringUp(price) {
            if (!price) throw new Error("no price");
            return price * 2;
          }
        }
        console.log(new Till().ringUp(3));`,
    },
    sites: [CONVERTED],
    prints: ["6"],
  },
  {
    name: "a base class that dispatches by name",
    folder: "visitor",
    files: {
      "main.js": `
        class Visitor {
          visit(node) { return this["visit" + node.type](node.value); }
        }
        class Calculator extends Visitor {
          visitNumber(value) {
            if (!value) throw new Error("no value");
            return value;
          }
          visitNegation(value) { return -this.visitNumber(value); }
        }
        console.log(new Calculator().visit({ type: "Number", value: 1 }));`,
    },
    sites: [kept("dynamic-call", "may be called by a computed name")],
    prints: ["1"],
  },
  {
    name: "a method put in a route table by a computed name",
    folder: "routes",
    files: {
      "main.js": `
        class Users {
          static showUser(id) {
            if (!id) throw new Error("no id");
            return { id };
          }
          static showAdmin() { console.log(Users.showUser(1)); }
        }
        const routes = [{ path: "/user", action: "showUser" }];
        const table = new Map();
        for (const route of routes) table.set(route.path, Users[route.action]);
        console.log(table.get("/user")(2));`,
    },
    sites: [kept("dynamic-call", "may be called by a computed name")],
    prints: ["{ id: 2 }"],
  },
  {
    name: "destructuring by a computed name",
    folder: "destructuring",
    files: {
      "main.js": `
        class Handlers {
          createPost(id) {
            if (!id) throw new Error("no id");
            return id;
          }
          seed() { return this.createPost(1) + 1; }
        }
        const handlers = new Handlers();
        const { ["create" + "Post"]: handler } = handlers;
        console.log(handler(1));`,
    },
    sites: [kept("used-as-value", "taken out by destructuring")],
    prints: ["1"],
  },
  {
    name: "a mixin that overrides the method",
    folder: "mixin",
    files: {
      "main.js": `
        class Model {
          validate(name) {
            if (!name) throw new Error("no name");
            return name;
          }
          persist(name) { console.log("saved", this.validate(name)); }
        }
        const Trimmed = (Base) => class extends Base {
          validate(name) { return name.trim(); }
          isTrimmed() { return true; }
        };
        class Author extends Trimmed(Model) {}
        new Author().persist(" Ada ");`,
    },
    sites: [kept("polymorphic", "with another function")],
    prints: ["saved Ada"],
  },
  {
    name: "another class passed for a default parameter",
    folder: "default-parameter",
    files: {
      "main.js": `
        class MemoryStore {
          prefix = "memory:";
          fetchKey(key) {
            if (!key) throw new Error("no key");
            return this.prefix + key;
          }
        }
        class FileStore {
          scheme = "file:";
          fetchKey(key) { return this.scheme + key; }
        }
        function show(store = new MemoryStore()) { console.log(store.fetchKey("a")); }
        show();
        show(new FileStore());`,
    },
    sites: [kept("polymorphic", "with another function")],
    prints: ["memory:a", "file:a"],
  },
  {
    name: "a variable that comes to hold a class with a patched prototype",
    folder: "prototype",
    files: {
      "main.js": `
        class Connection {
          ping(host) {
            if (!host) throw new Error("no host");
            return host;
          }
        }
        class Offline { reconnect() {} }
        Offline.prototype.ping = function () { return "offline"; };
        let connection = new Connection();
        if (process.argv.length) connection = new Offline();
        console.log(connection.ping("db"));`,
    },
    sites: [kept("polymorphic", "with another function")],
    prints: ["offline"],
  },
  {
    name: "a subclass that assigns over the method",
    folder: "assigned",
    files: {
      "main.js": `
        class Parser {
          decode(text) {
            if (!text) throw new Error("no text");
            return text;
          }
          print(text) { console.log(this.decode(text)); }
        }
        class CustomParser extends Parser {
          constructor(options) {
            super();
            this.decode = options.decoder;
          }
        }
        new CustomParser({ decoder: (text) => text + "!" }).print("a");`,
    },
    sites: [kept("used-as-value", "is replaced")],
    prints: ["a!"],
  },
  {
    name: "an object that stands in with an untyped function",
    folder: "stand-in",
    files: {
      "main.js": `
        class Client {
          sendOrder(id) {
            if (!id) throw new Error("no id");
            return id;
          }
        }
        function checkOut(client = new Client()) { console.log(client.sendOrder(1)); }
        const fakeClient = (reply) => ({ sendOrder: reply });
        checkOut(fakeClient(() => "fake"));`,
    },
    sites: [kept("polymorphic", "with another function")],
    prints: ["fake"],
  },
  {
    name: "a function that inherits by setPrototypeOf",
    folder: "inherited",
    files: {
      "main.js": `
        class Widget {
          static build(size) {
            if (!size) throw new Error("no size");
            return size;
          }
          static preview() { console.log(this.build(2)); }
        }
        function LegacyWidget() {}
        Object.setPrototypeOf(LegacyWidget, Widget);
        LegacyWidget.build = function () { return "legacy"; };
        LegacyWidget.preview();`,
    },
    sites: [kept("used-as-value", "is replaced")],
    prints: ["legacy"],
  },
  {
    name: "a call from a script with no extension",
    folder: "script",
    files: {
      "ledger.js": `
        class Ledger {
          book(amount) {
            if (!amount) throw new Error("no amount");
            return Number(amount);
          }
          bookTwice(amount) { return this.book(amount) * 2; }
        }
        module.exports = { Ledger };`,
      "../../bin/main": `
        #!/usr/bin/env node
        const { Ledger } = require("../src/script/ledger");
        console.log(new Ledger().book("9"));`,
    },
    sites: [kept("caller-not-editable", "bin/main")],
    prints: ["9"],
  },
  {
    name: "a class whose namesake in another file has its prototype used",
    folder: "namesake",
    files: {
      "main.js": `
        class Shape {
          perimeter(side) {
            if (!side) throw new Error("no side");
            return side * 4;
          }
        }
        console.log(new Shape().perimeter(1));
        module.exports = {};`,
      "other.js": `
        class Shape {}
        exports.members = Object.getOwnPropertyNames(Shape.prototype);`,
    },
    sites: [CONVERTED],
    prints: ["4"],
  },
  {
    name: "an instance that is only a parameter's default",
    folder: "default-instance",
    files: {
      "main.js": `
        class FileLog {
          record(text) {
            if (!text) throw new Error("no text");
            return "own";
          }
        }
        class Job {
          constructor(log = new FileLog()) {
            this.log = log;
          }
          start() {
            return this.log.record("a");
          }
        }
        const silent = new Proxy({}, { get: () => () => "other" });
        console.log(new Job().start(), new Job(silent).start());
        module.exports = {};`,
    },
    sites: [kept("polymorphic", "may be a stand-in")],
    prints: ["own other"],
  },
  {
    name: "an instance that replaces a parameter's default",
    folder: "replaced-default",
    files: {
      "main.js": `
        class Codec {
          stringify(text) {
            if (!text) throw new Error("no text");
            return "own";
          }
          reopenCodec() {}
        }
        const encode = ({ codec = JSON } = {}) => codec.stringify("a");
        console.log(new Codec().stringify("a"), encode({ codec: new Codec() }));
        module.exports = {};`,
    },
    sites: [kept("polymorphic", "may be a stand-in")],
    prints: ["own own"],
  },
  {
    name: "a built-in value in a list of instances",
    folder: "mixed-list",
    files: {
      "main.js": `
        class Trimmer {
          padStart(text) {
            if (!text) throw new Error("no text");
            return "own";
          }
          reopenTrimmer() {}
        }
        const all = [new Trimmer()];
        all.push("b");
        for (const one of all) console.log(one.padStart("1"));
        module.exports = {};`,
    },
    sites: [kept("polymorphic", "a string or a collection")],
    prints: ["own", "b"],
  },
  {
    name: "a field that a subclass fills with a built-in value",
    folder: "subclass-field",
    files: {
      "main.js": `
        class Filler {
          padEnd(text) {
            if (!text) throw new Error("no text");
            return "own";
          }
          reopenFiller() {}
        }
        class Page {
          filler = new Filler();
          fillPage() {
            return this.filler.padEnd("1");
          }
        }
        class PlainPage extends Page {
          filler = "b";
        }
        console.log(new Page().fillPage(), new PlainPage().fillPage());
        module.exports = {};`,
    },
    sites: [kept("polymorphic", "a string or a collection")],
    prints: ["own b"],
  },
  {
    name: "a variable that a pattern fills with a built-in value",
    folder: "pattern-write",
    files: {
      "main.js": `
        class Repeater {
          repeat(text) {
            if (!text) throw new Error("no text");
            return "own";
          }
          reopenRepeater() {}
        }
        let repeater = new Repeater();
        ({ repeater } = { repeater: "b" });
        console.log(repeater.repeat("2"));
        module.exports = {};`,
    },
    sites: [kept("polymorphic", "a string or a collection")],
    prints: ["bb"],
  },
];

testCases(CASES);
