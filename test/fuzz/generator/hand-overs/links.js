import { choose } from "../scope.js";

// Links inside a function. Each takes the name of the subject, may add statements to `body`, and gives an expression of
// the same type, which behaves as the subject does.

const sure = (body) => body.main.typed("!");
const of = (body, spell = (type) => type) => body.main.typed(`<${spell(body.main.type)}>`);

/** Declares a function in the file of helpers, and gives its name in the main file. */
function helper({ main, helpers }, head, statements, { isAsync, star = "" } = {}) {
  const name = helpers.fresh("pass");
  const text = `${isAsync ? "async " : ""}function${star} ${name}${head} ${helpers.layout.braces(statements)}`;
  helpers.file.add(name, (exported) => exported + text);
  return main.refer(helpers, name);
}

function helperClass({ main, helpers }, members, heritage) {
  const name = helpers.fresh("Holder");
  helpers.declareClass(name, members, heritage);
  return main.refer(helpers, name);
}

function identity(body, options) {
  return helper(body, `(${body.helpers.slot("given")})`, body.helpers.lines("return given"), options);
}

function storingConstructor({ helpers }, field) {
  const store = helpers.layout.braces(helpers.lines(`this.${field} = given`));
  return [...helpers.lines(helpers.slot(field)), `constructor(${helpers.slot("given")}) ${store}`];
}

/** A variable that `write` assigns. */
function assigned(body, write) {
  const name = body.main.fresh("found");
  body.add(`let ${name}${body.main.typed(`!: ${body.main.type}`)}`, write(name));
  return name;
}

function destructured(body, pattern, value) {
  const name = body.main.fresh("part");
  body.add(`const ${pattern(name)} = ${value}`);
  return name;
}

export const LINKS = {
  variable: (body, value, pick) =>
    choose(pick, [
      () => value,
      () => assigned(body, (name) => `${name} = ${value}`),
      () => `n < 9 ? ${value} : ${body.main.make()}`,
      () => `(n < 9 ? ${value} : undefined) ?? ${body.main.make()}`,
      () => `(see(2, n), ${value})`,
    ])(),

  object: (body, value, pick) =>
    choose(pick, [
      () => `${body.constant(`{ inner: ${value}, size: 1 }`)}.inner`,
      () => `${body.constant(`{ outer: { ${value} } }`)}.outer?.${value}`,
      () => `${body.constant(`{ inner: ${value} }`)}[${body.constant('"inner"')}]`,
      () => `${body.constant(`{ get inner() { return ${value} } }`)}.inner`,
      () => `Object.values({ inner: ${value} })[0]`,
      () => `Object.entries({ inner: ${value} })[0][1]`,
      () => `Object.fromEntries([["inner", ${value}]]).inner`,
      () => `Object.assign({ size: 1 }, { inner: ${value} }).inner`,
      () => `Object.freeze({ inner: ${value} }).inner`,
      () => {
        const table = body.constant(
          "{}",
          body.main.slot("", (type) => `Record<string, ${type}>`),
        );
        body.add(`${table}["at" + n] = ${value}`);
        return `${table}[\`at\${n}\`]`;
      },
    ])(),

  spread: (body, value, pick) =>
    choose(pick, [
      () => `${body.constant(`{ ...${body.constant(`{ inner: ${value} }`)}, size: 1 }`)}.inner`,
      () => `[...${body.constant(`[${value}]`)}][0]`,
      () => (body.subject.isCopiable ? `{ ...${value} }` : value),
      () => (body.subject.isFunction ? `${value}.bind(undefined)` : `Object.create(${value})${body.castBack()}`),
    ])(),

  destructuring: (body, value, pick) =>
    choose(pick, [
      () => destructured(body, (name) => `{ inner: ${name} }`, `{ inner: ${value} }`),
      () => destructured(body, (name) => `[, ${name}]`, `[n, ${value}]`),
      () => destructured(body, (name) => `{ list: [${name}] }`, body.constant(`{ list: [${value}] }`)),
      () =>
        `${destructured(body, (name) => `{ size: ${name}Size, ...${name} }`, `{ size: 1, inner: ${value} }`)}.inner`,
      () => destructured(body, (name) => `{ inner: ${name} = ${value} }`, "{ inner: undefined }"),
      () => assigned(body, (name) => `[${name}] = [${value}]`),
    ])(),

  array(body, value, pick) {
    const isPushed = (pick >> 5) % 2 === 1;
    const annotation = body.main.slot("", (type) => `Array<${type}>`);
    const list = body.constant(isPushed ? "[]" : `[${value}]`, annotation);
    if (isPushed) body.add(`${list}.${choose(pick >> 6, ["push", "unshift"])}(${value})`);
    return choose(pick, [
      () => `${list}[0]`,
      () => `${list}.${choose(pick >> 7, ["pop()", "at(-1)", "find(() => true)"])}${sure(body)}`,
      () => `${list}.${choose(pick >> 7, ["slice()", "concat([])", "filter(Boolean)", "reverse()"])}[0]`,
      () => `${list}.map((item) => ({ item }))[0].item`,
      () => `${list}.flatMap((item) => [item])[0]`,
      () => `${list}.reduce((_, item) => item)`,
      () => assigned(body, (name) => `for (const item of ${list}) ${name} = item`),
      () => assigned(body, (name) => `${list}.forEach((item) => void (${name} = item))`),
    ])();
  },

  map(body, value, pick) {
    const isSet = (pick >> 5) % 2 === 1;
    const map = body.constant(`new Map${of(body, (type) => `string, ${type}`)}(${isSet ? "" : `[["a", ${value}]]`})`);
    if (isSet) body.add(`${map}.set("a", ${value})`);
    return choose(pick, [
      () => `${map}.get("a")${sure(body)}`,
      () => `[...${map}.values()][0]`,
      () => `new Map(${map}).get("a")${sure(body)}`,
      () => assigned(body, (name) => `for (const [, item] of ${map}) ${name} = item`),
      () => `[...new Map([[${value}, 1]]).keys()][0]`,
    ])();
  },

  set(body, value, pick) {
    const isAdded = (pick >> 5) % 2 === 1;
    const set = body.constant(`new Set${of(body)}(${isAdded ? "" : `[${value}]`})`);
    if (isAdded) body.add(`${set}.add(${value})`);
    return choose(pick, [`[...${set}][0]`, `Array.from(${set})[0]`, `${set}.values().next().value${sure(body)}`]);
  },

  promise(body, value, pick) {
    body.isAsync = true;
    return choose(pick, [
      () => `await Promise.resolve(${value})`,
      () => `await new Promise${of(body)}((resolve) => resolve(${value}))`,
      () => `(await Promise.all([turn(), ${value}]))[1]`,
      () => `await Promise.race([${value}])`,
      () => `await turn().then(() => ${value})`,
      () => `(await Promise.resolve(${value}).then((item) => ({ item }))).item`,
      () => `await ${identity(body, { isAsync: true })}(${value})`,
    ])();
  },

  call(body, value, pick) {
    const { helpers } = body;
    const giving = (head, result = "given") => helper(body, head, helpers.lines(`return ${result}`));
    const list = () => helpers.slot("given", (type) => `Array<${type}>`);
    const options = () => helpers.slot("{ given }", (type) => `{ given: ${type} }`);
    return choose(pick, [
      () => `${identity(body)}(${value})`,
      () => `${giving(`${helpers.typed("<T>")}(given${helpers.typed(": T")})`)}(${value})`,
      () => `${giving(`(...${list()})`, "given[0]")}(${value})`,
      () => `${giving(`(${options()})`)}({ given: ${value} })`,
      () => `${identity(body)}.${choose(pick >> 5, [`call(null, ${value})`, `apply(null, [${value}])`])}`,
      () => `${identity(body)}.bind(null, ${value})()`,
      () =>
        `[...${helper(body, `(${helpers.slot("given")})`, helpers.lines("yield given"), { star: "*" })}(${value})][0]`,
    ])();
  },

  closure(body, value, pick) {
    const { helpers } = body;
    const factory = (result) => helper(body, `(${helpers.slot("given")})`, helpers.lines(`return ${result}`));
    return choose(pick, [
      () => `${body.constant(`() => ${value}`)}()`,
      () => `((item = ${value}) => item)()`,
      () => `${factory("() => given")}(${value})()`,
      () => `${factory("{ open: () => given }")}(${value}).open()`,
      () => {
        const head = `(${helpers.slot("given")}, ${helpers.slot("receive", (type) => `(item: ${type}) => unknown`)})`;
        const give = helper(body, head, helpers.lines("receive(given)"));
        return assigned(body, (name) => `${give}(${value}, (item) => (${name} = item))`);
      },
      () => {
        const stored = helpers.fresh("stored");
        helpers.run(`let ${helpers.slot(stored)}`);
        body.add(`${helper(body, `(${helpers.slot("given")})`, helpers.lines(`${stored} = given`))}(${value})`);
        return `${helper(body, "()", helpers.lines(`return ${stored}`))}()`;
      },
    ])();
  },

  field(body, value, pick) {
    const { helpers } = body;
    const reader = (head, field) => `${head} ${helpers.layout.braces(helpers.lines(`return this.${field}`))}`;
    const built = (members, heritage) => `new ${helperClass(body, members, heritage)}(${value})`;
    return choose(pick, [
      () => `${built(storingConstructor(body, "inner"))}.inner`,
      () => `${built([...storingConstructor(body, "#inner"), reader("get inner()", "#inner")])}.inner`,
      () => {
        const property = `constructor(private readonly ${helpers.slot("inner")}) {}`;
        const members = helpers.layout.isTyped ? [property] : storingConstructor(body, "inner");
        return `${built([...members, reader("open()", "inner")])}.open()`;
      },
      () => {
        const base = helpers.fresh("Base");
        helpers.declareClass(base, storingConstructor(body, "inner"));
        return `${built([reader("open()", "inner")], ` extends ${base}`)}.open()`;
      },
      () => {
        const members = helpers.lines(helpers.slot("inner", (type) => `${type} | undefined`));
        const holder = body.constant(`new ${helperClass(body, members)}()`);
        body.add(`${holder}.inner = ${value}`);
        return `${holder}.inner`;
      },
    ])();
  },

  cast(body, value, pick) {
    if (!body.main.layout.isTyped) return value;
    const widened = (type) => body.constant(value, `: ${type}`);
    return choose(pick, [
      () => `${value} as unknown${body.castBack()}`,
      () => `${widened("any")}${body.castBack()}`,
      () => `${widened("unknown")}${body.castBack()}`,
      () => `${widened("object")}${body.castBack()}`,
      () => `${body.constant(`{ inner: ${value} }`, ": Record<string, any>")}.inner${body.castBack()}`,
      () => `${value} satisfies ${body.main.type}`,
    ])();
  },

  /** The rest of the chain goes on in another function. */
  parameter(body, value, pick) {
    const next = body.main.fresh("step");
    const call = choose(pick, [`${next}(${value}, n)`, `[${value}].map((item) => ${next}(item, n))[0]`]);
    body.add(`return ${call}`);
    body.continueIn(next, `${body.main.slot("given")}, ${body.main.number}`);
    return "given";
  },
};
