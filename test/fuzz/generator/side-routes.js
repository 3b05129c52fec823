import { simple } from "./blocks.js";
import { givesNumber, isSync } from "./calls.js";
import { errorClass } from "./error-classes.js";
import { choose } from "./scope.js";

// The ways by which one of the program's error classes arrives as an exception, though its plain throws become Errs.
// A handler that loses its wrapper misses these. Each route gives statements that fail where `test("n")` holds.

/** Code that the language or the world calls. `fail` is the statement that fails for the parameter `k`. */
const CALLED_INDIRECTLY = [
  ({ top, block, k, fail }) => `new ${top("Widget", (it) => `class ${it} ${block(`constructor(${k}) ${fail()}`)}`)}(n)`,
  (it) => `see(${it.id}, ${it.widget(`get amount${it.suffix}() ${it.failWithField()}`)}.amount${it.suffix})`,
  (it) => `see(${it.id}, Number(${it.widget(`valueOf() ${it.failWithField()}`)}))`,
  (it) => [
    `const { amount${it.suffix} } = ${it.widget(`get amount${it.suffix}() ${it.failWithField()}`)}`,
    `see(${it.id}, amount${it.suffix})`,
  ],
  (it) => `${it.widget(`set amount${it.suffix}(${it.k}) ${it.fail()}`)}.amount${it.suffix} = n`,
  ({ k, fail }) => `apply((${k}) => ${fail()}, n)`,
  ({ k, fail }) => `[n].forEach((${k}) => ${fail()})`,
  ({ constant, k, fail }) => `${constant("checks", `[(${k}) => ${fail()}]`)}.forEach((check) => check(n))`,
  ({ constant, k, fail }) => `${constant("checks", `new Map([[0, (${k}) => ${fail()}]])`)}.get(0)?.(n)`,
  ({ top, k, fail }) => `apply(${top("check", (it) => `function ${it}(${k}) ${fail()}`)}, n)`,
  ({ top, k, fail }) => `seeError([...${top("sequence", (it) => `function* ${it}(${k}) ${fail("yield k")}`)}(n)])`,
  ({ top, constant, block, k, fail, typed }) => {
    const invoke = top("invoke", (it) => `function ${it}(f${typed(": (k: number) => void")}, ${k}) ${block("f(k)")}`);
    return `${invoke}(${constant("check", `(${k}) => ${fail()}`)}, n)`;
  },
  ({ top, block, k, fail, id }) => {
    const check = top("check", (it) => `function ${it}(${k}) ${fail("return k")}`);
    return `${top("padded", (it) => `function ${it}(${k}, extra = ${check}(k)) ${block(`see(${id}, extra)`)}`)}(n)`;
  },
];

/** An instance, or the class itself, goes somewhere other than into a throw. */
const ESCAPES = [
  ({ when, instance }) => `${when} raise(${instance()})`,
  ({ when, constant, instance }) => `${when} throw ${constant("stored", instance())}`,
  ({ when, constant, instance }) => `${when} raise(${constant("stored", instance())})`,
  ({ when, constant, instance }) => `${when} throw ${constant("stored", `{ problem: ${instance()} }`)}.problem`,
  ({ when, constant, instance, typed }) => `${when} throw ${constant("stored", instance() + typed(" as unknown"))}`,
  ({ when, top, block, instance }) =>
    `${when} raise(${top("make", (it) => `function ${it}() ${block(`return ${instance()}`)}`)}())`,
  ({ when, top, block, instance, typed }) =>
    `${when} ${top("rethrow", (it) => `function ${it}(e${typed(": unknown")}) ${block("throw e")}`)}(${instance()})`,
  ({ when, name, argument }) => `${when} raiseNew(${name()}, ${argument()})`,
  ({ when, constant, name, argument }) => `${when} raise(new ${constant("Alias", name())}(${argument()}))`,
  ({ when, name, argument }) => `${when} raise(Reflect.construct(${name()}, [${argument()}]))`,
  ({ when, name, id }) => `${when} raise(Object.setPrototypeOf(new Error("e${id}"), ${name()}.prototype))`,
  ({ when, name, argument }) => `${when} raise(new (class extends ${name()} {})(${argument()}))`,
  ({ when, subclass, argument }) => `${when} raiseNew(${subclass()}, ${argument()})`,
  ({ when, subclass, argument, block, suffix }) =>
    `${when} new ${subclass(`send${suffix}() ${block("raise(this)")}`)}(${argument()}).send${suffix}()`,
  ({ when, subclass, argument, block, suffix }) =>
    `${when} ${subclass(`static send${suffix}() ${block(`raise(new this(${argument()}))`)}`)}.send${suffix}()`,
  ({ when, top, block, instance }) =>
    `${when} ${top("sequence", (it) => `function* ${it}() ${block("yield 1")}`)}().throw(${instance()})`,
  ({ when, block, instance }) => `${when} try ${block(`throw ${instance()}`)} catch (e) ${block("raise(e)")}`,
];

/** A function that may well be converted is called where its Result cannot be passed on. */
const UNWRAPS = [
  ({ callee }) => `apply((k) => ${callee()}(k), n)`,
  ({ callee }) => `[n].forEach((k) => ${callee()}(k))`,
  ({ callee, top, block, k }) =>
    `new ${top("Widget", (it) => `class ${it} ${block(`constructor(${k}) ${block(`${callee()}(k)`)}`)}`)}(n)`,
  ({ callee, top, block, k }) =>
    `seeError([...${top("sequence", (it) => `function* ${it}(${k}) ${block(`yield ${callee()}(k)`)}`)}(n)])`,
  ({ callee, id, block }) => `seeError(new (class ${block(`amount${id} = ${callee()}(n)`)})())`,
  ({ callee, block }) => `try ${block(`${callee()}(n)`)} catch (e) ${block("raise(e)")}`,
  // The instance comes back in a later call.
  ({ callee, block }) => ["raiseKept()", `try ${block(`${callee()}(n)`)} catch (e) ${block("keep(e)")}`],
];

const REJECTIONS = [
  ({ when, instance }) => `${when} await Promise.reject(${instance()})`,
  ({ when, instance }) => `${when} await new Promise((_, reject) => reject(${instance()}))`,
  ({ when, instance }) => `${when} await turn().then(() => Promise.reject(${instance()}))`,
  ({ when, instance, block }) => `${when} await turn().then(() => ${block(`throw ${instance()}`)})`,
  ({ when, top, block, instance }) =>
    `${when} await ${top("refuse", (it) => `function ${it}() ${block(`return Promise.reject(${instance()})`)}`)}()`,
  ({ k, fail }) => `await apply(async (${k}) => ${fail()}, n)`,
];

function piecesOfRoutes(scope, chosen, test, callee) {
  const { file } = scope;
  const { layout } = file;
  const id = file.nextId();
  // Members are matched by name across a project.
  const suffix = `${id}${file.programName}`;
  const k = `k${layout.typed(": number")}`;
  const block = (...lines) => layout.braces(lines.map((line) => finished(scope, line)));
  const instance = () => chosen.instance(file);
  const name = () => chosen.nameIn(file);
  const failFor = (subject, rest) => block(`if (${test(subject)}) throw ${instance()}`, ...rest);

  /** Declares something at the top level, and gives its name. */
  function top(stem, write) {
    const binding = `${stem}${id}`;
    const text = write(binding);
    file.add(binding, () => text);
    return binding;
  }

  const constructor = `constructor(${k}) ${block("this.size = k")}`;
  return {
    ...{ id, suffix, k, block, top, instance, name },
    when: `if (${test("n")})`,
    typed: (text) => layout.typed(text),
    argument: () => chosen.argument(file),
    fail: (...rest) => failFor("k", rest),
    failWithField: () => failFor("this.size", ["return this.size"]),
    constant: (stem, value) => top(stem, (it) => layout.statement(`const ${it} = ${value}`)),
    widget: (member) => `new ${top("Widget", (it) => `class ${it} ${block("size = 0", constructor, member)}`)}(n)`,
    subclass: (...members) => top("Special", (it) => `class ${it} extends ${name()} ${block(...members)}`),
    callee() {
      const { owner, name } = callee.referenceFrom(file);
      return owner ? `${owner}.${name}` : name;
    },
  };
}

const finished = (scope, line) => (line.endsWith("}") ? line : simple(scope, line));

export function sideRoute(scope, [which, form, input, group]) {
  const callee = choose(
    which,
    scope.file.callees.filter((it) => isSync(it) && givesNumber(it)),
  );
  const groups = [
    CALLED_INDIRECTLY,
    ESCAPES,
    ...(callee ? [UNWRAPS] : []),
    ...(scope.owner.canAwait ? [REJECTIONS] : []),
  ];
  const test = (subject) => `${subject} % 4 === ${input % 4}`;
  const route = choose(form, choose(group, groups));
  const lines = [route(piecesOfRoutes(scope, errorClass(scope, which >> 3), test, callee))].flat();
  return lines.map((line) => finished(scope, line));
}
