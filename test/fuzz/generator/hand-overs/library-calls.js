import { choose } from "../scope.js";

// A library is given the subject and calls it. How it is packed, how it is delivered and how its type is declared vary
// independently.

/** `pack` is the project's side. `open` is the library's, and passes what is in `given` to `use`. */
const PACKINGS = [
  { type: (type) => type, pack: (value) => value, open: "use(given)" },
  { type: (type) => type, pack: (value) => value, open: "use(given)" },
  { type: (type) => `{ service: ${type} }`, pack: (value) => `{ service: ${value} }`, open: "use(given.service)" },
  {
    type: (type) => `{ plugins?: { all: Array<${type}> } }`,
    pack: (value, body) => body.constant(`{ plugins: { all: [${value}] } }`),
    open: "given.plugins.all.forEach(use)",
  },
  { type: (type) => `Array<${type}>`, pack: (value) => `[${value}]`, open: "given.forEach(use)" },
  { type: (type) => `Iterable<${type}>`, pack: (value) => `new Set([${value}])`, open: "[...given].forEach(use)" },
  { type: (type) => `Map<string, ${type}>`, pack: (value) => `new Map([["a", ${value}]])`, open: "given.forEach(use)" },
  {
    type: (type) => `Record<string, ${type}>`,
    pack: (value) => `{ ${value} }`,
    open: "Object.values(given).forEach(use)",
  },
  { type: (type) => `Promise<${type}>`, pack: (value) => `Promise.resolve(${value})`, open: "void given.then(use)" },
  { type: (type) => `() => ${type}`, pack: (value) => `() => ${value}`, open: "use(given())" },
  { type: (type) => `(done: (made: ${type}) => void) => void`, pack: calledBack, open: "given(use)" },
  {
    type: (type) => `{ create(): ${type} }`,
    pack: (value) => `{ create: () => ${value} }`,
    open: "use(given.create())",
  },
  { type: (type) => `{ service: ${type} }`, pack: inInstance, open: "use(given.service)" },
  { type: (type) => `new () => { service: ${type} }`, pack: inClass, open: "use(new given().service)" },
];

function calledBack(value, { main }) {
  return `(${main.slot("done", (type) => `(made: ${type}) => void`)}) => done(${value})`;
}

function inClass(value) {
  return `class { service = ${value} }`;
}

function inInstance(value, body) {
  return `new ${body.constant(inClass(value))}()`;
}

/** Each gives the statements that hand `packed` over. `run` is library code that uses `given` and `n`. */
const DELIVERIES = [
  (main, { packed, type, generic, run }) => [
    `${main.fromLibrary("serve", `function serve${generic}(given: ${type}, n: number): void`, `(given, n) => ${run}`)}(${packed}, n)`,
  ],
  (main, { packed, type, generic, run }) => {
    const name = choose(packed.length, ["add", "push", "set", "has", "log"]);
    const declaration = `const queue: { ${name}${generic}(given: ${type}, n: number): void }`;
    return [`${main.fromLibrary("queue", declaration, `{ ${name}: (given, n) => ${run} }`)}.${name}(${packed}, n)`];
  },
  (main, { packed, type, generic, run }) => {
    const declaration = `class Server${generic} { constructor(given: ${type}); start(n: number): void }`;
    const code = `class { constructor(given) { this.start = (n) => ${run}; } }`;
    return [`new ${main.fromLibrary("Server", declaration, code)}(${packed}).start(n)`];
  },
  (main, { packed, type, generic, run }) => {
    const declaration = `function expose(): ${generic}(...all: Array<${type}>) => (n: number) => void`;
    return [`${main.fromLibrary("expose", declaration, `() => (given) => (n) => ${run}`)}()(${packed})(n)`];
  },
  (main, { packed, plainType, run }) => {
    const declaration = `const app: { current: ${plainType}; start(n: number): void }`;
    const app = main.fromLibrary("app", declaration, `{ start(n) { const given = this.current; ${run}; } }`);
    return [`${app}.current = ${packed}`, `${app}.start(n)`];
  },
  (main, { packed, plainType, run }) => {
    const declaration = `const app: { all: Array<${plainType}>; start(n: number): void }`;
    const app = main.fromLibrary("app", declaration, `{ all: [], start(n) { const given = this.all.pop(); ${run}; } }`);
    return [`${app}.all.push(${packed})`, `${app}.start(n)`];
  },
];

/** Declares `Hook`, a type of the library's that the subject fits. */
export function declareHook({ library, subject, key }, asClass = false) {
  if (subject.isFunction) library.declare("type Hook = (n: number) => unknown");
  else if (asClass) library.declare(`declare abstract class Hook { abstract ${key}(n: number): unknown }`);
  else library.declare(`interface Hook { ${key}(n: number): unknown }`);
}

export function handToLibrary(body, value, [packingPick, deliveryPick, typePick]) {
  const { story } = body.main;
  const { isFunction } = story.subject;
  declareHook(story, (typePick >> 5) % 3 === 2);
  const inner = choose(typePick, ["Hook", isFunction ? "Function" : "Partial<Hook>", "object", "any", "unknown", "T"]);
  const packing = choose(packingPick, PACKINGS);
  // The type may also say nothing of the packing.
  const isOpaque = !inner.includes("Hook") && inner !== "Function" && (typePick >> 8) % 3 === 2;
  const spell = (type) => (isOpaque ? type : packing.type(type));
  const use = `(target) => watch(() => target${isFunction ? "" : `.${story.key}`}(n))`;
  const statements = choose(deliveryPick, DELIVERIES)(body.main, {
    packed: packing.pack(value, body),
    type: spell(inner),
    plainType: spell(inner === "T" ? "unknown" : inner),
    generic: inner === "T" ? choose(typePick >> 10, ["<T>", "<T extends object>"]) : "",
    run: `((use) => ${packing.open})(${use})`,
  });
  body.add(...statements);
}
