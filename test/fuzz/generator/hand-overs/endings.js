import { choose } from "../scope.js";
import { declareHook, handToLibrary } from "./library-calls.js";

// Where a chain ends. `end` takes the name of the subject. An ending with a `base` needs the subject to extend that class.

/** A try/catch around a call of `value`, which makes the subject worth converting. */
export function handledCall({ story, layout }, value) {
  const call = `${story.isAsync ? "await " : ""}${value}${story.subject.isFunction ? "" : `.${story.key}`}(n)`;
  const block = (text) => layout.braces([layout.statement(text)]);
  return `try ${block(`return ${call}`)}${layout.beforeClause}catch (error) ${block("return seeError(error)")}`;
}

function callHere(body, value) {
  body.isAsync ||= body.main.story.isAsync;
  body.addWhole(handledCall(body.main, value));
}

export function passToUser(body, value) {
  body.add(`return ${body.main.refer(body.helpers, "use")}(${value}, n)`);
}

/** The library calls another object, which only has a member of the same name. */
function handOverNamesake(body, value) {
  const { story } = body.main;
  const { isFunction } = story.subject;
  declareHook(story);
  const code = `(given, n) => watch(() => given${isFunction ? "" : `.${story.key}`}(n))`;
  const serve = body.main.fromLibrary("serve", "function serve(given: Hook, n: number): void", code);
  const namesake = `(${body.main.number}) => n * 3`;
  body.add(`${serve}(${isFunction ? namesake : `{ ${story.key}: ${namesake} }`}, n)`);
  passToUser(body, value);
}

/** The library's type declares only a member beside the subject. */
function handOverNeighbour(body, value) {
  const declaration = "function measure(given: { size: number }): void";
  const measure = body.main.fromLibrary("measure", declaration, "(given) => seeSoon(given.size)");
  const options = body.constant(`{ size: n, service: ${value} }`);
  body.add(`${measure}(${options})`);
  passToUser(body, `${options}.service`);
}

const HARMLESS = [callHere, callHere, passToUser, passToUser, handOverNamesake, handOverNeighbour];

/** The name of the method, in a form that may hide it. */
function computedName(writer, pick) {
  const { key } = writer.story;
  return choose(pick, [
    () => `${writer.fromLibrary("nameOf", "function nameOf(): string", `() => "${key}"`)}()`,
    () => `"${key.slice(0, 2)}" + "${key.slice(2)}"`,
    () => `"${key.toUpperCase()}".toLowerCase()`,
    () => `"${key}"`,
  ])();
}

function callByComputedName(body, value, [formPick, namePick]) {
  const { main, helpers } = body;
  const target = body.subject.isFunction ? body.constant(`{ ${main.story.key}: ${value} }`) : value;
  const name = body.constant(computedName(main, namePick), main.typed(": string"));
  const loose = () => body.constant(target, main.typed(": any"));
  const call = choose(formPick, [
    () => `${loose()}[${name}](n)`,
    () => `${body.constant(`${loose()}[${name}]`)}(n)`,
    () => `Reflect.apply(Reflect.get(${target}, ${name}), ${target}, [n])`,
    () => {
      const head = `(target${helpers.typed(": Record<string, any>")}, name${helpers.typed(": string")}, ${helpers.number})`;
      helpers.declareFunction("dispatch", head, helpers.lines("return target[name](n)"));
      return `${main.refer(helpers, "dispatch")}(${target}, ${name}, n)`;
    },
  ])();
  body.add(`return ${call}`);
}

/** The library gives back a proxy that swallows failures, or replaces the method in place. */
function callThroughLibrary(body, value, [pick]) {
  const { key, subject } = body.main.story;
  const guard = "(call) => (n) => { watch(() => call(n)); return 7; }";
  const wrapped = subject.isFunction ? `(${guard})(given)` : `({ ${key}: (${guard})((n) => given.${key}(n)) })`;
  if (subject.isFunction || pick % 2 === 0) {
    const wrap = body.main.fromLibrary("wrap", "function wrap<T>(given: T): T", `(given) => ${wrapped}`);
    return passToUser(body, `${wrap}(${value})`);
  }
  const code = `(given) => void (given.${key} = () => 7)`;
  body.add(`${body.main.fromLibrary("stub", "function stub(given: object): void", code)}(${value})`);
  passToUser(body, value);
}

const start = (body, value) => body.add(`return ${value}.start(n)`);

function ownBase(home, statement) {
  home.declareClass("Controller", [`start(${home.number}) ${home.layout.braces(home.lines(statement))}`]);
  return "Controller";
}

const BASES = [
  (home, pick) => {
    const { key, isAsync } = home.story;
    const hook = choose(pick, ["", `abstract ${key}(n: number): ${isAsync ? "Promise<number>" : "unknown"};`]);
    const declaration = `${hook ? "abstract " : ""}class Plugin { ${hook} start(n: number): void }`;
    const code = `class { start(n) { watch(() => this.${key}(n)); } }`;
    return home.fromLibrary("Plugin", declaration, code);
  },
  (home) => {
    const code = `(given, n) => watch(() => given.${home.story.key}(n))`;
    return ownBase(
      home,
      `${home.fromLibrary("mount", "function mount(given: object, n: number): void", code)}(this, n)`,
    );
  },
  (home, pick) => ownBase(home, `return (this${home.typed(" as any")})[${computedName(home, pick)}](n)`),
];

const times = (count, ending) => Array(count).fill(ending);

/** The harmless ones leave every caller in sight, so a tool that keeps everything falls short. */
export const ENDINGS = [
  ...times(3, HARMLESS).flatMap((ends) => ends.map((end) => ({ end }))),
  ...times(8, { end: handToLibrary }),
  ...times(2, { end: callByComputedName }),
  { end: callThroughLibrary },
  ...BASES.map((base) => ({ base, end: start })),
];
