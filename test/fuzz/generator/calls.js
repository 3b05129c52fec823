import { ownFailure } from "./error-classes.js";
import { choose } from "./scope.js";

// A callee's `timing` is "sync", "async", "promise" (not async, but returns one) or "gated". A gated function waits for
// the scheduler before it awaits anything else. Only those and the world's promises are left to run beside their
// caller, so one task runs at a time, and a few more microtasks cannot change the order of effects.

export const isSync = ({ timing }) => timing === "sync";
export const isGated = ({ timing }) => timing === "gated";
export const givesNumber = ({ result }) => result === "number";

/** Mostly a plain call. The rest are references that a migration could overlook. */
export function call(scope, callee, argument, pick) {
  const { owner, name } = callee.referenceFrom(scope.file);
  const target = owner ? `${owner}.${name}` : name;
  const { layout } = scope.file;
  // In an application they are rarer, since most of them keep the function throwing.
  switch (pick % (scope.file.isApplication ? 900 : 90)) {
    case 49:
      return `${target}.bind(${owner ?? "undefined"})(${argument})`;
    case 50:
      return `${target}.apply(${owner ?? "undefined"}, [${argument}])`;
    case 51:
      return owner ? `[${owner}][0].${name}(${argument})` : `({ ${name} }).${name}(${argument})`;
    case 52:
      return owner ? `apply(() => ${owner}, 0).${name}(${argument})` : `(hasFuel() ? ${name} : ${name})(${argument})`;
    case 53:
      return `${target}?.(${argument})`;
    case 54:
      return `(${target})(${argument})`;
    case 55:
      return `${target}.call(${owner ?? "undefined"}, ${argument})`;
    case 56:
      return owner ? `${owner}["${name}"](${argument})` : `apply(${name}, ${argument})`;
    case 57:
      return owner ? `${owner}?.${name}(${argument})` : `[${argument}].map((k) => ${name}(k))[0]`;
    case 58:
      return owner && layout.isTyped
        ? `(${owner} as any).${name}(${argument})`
        : `${target}(...[${argument}]${layout.typed(" as [number]")})`;
    default:
      return `${target}(${layout.gap(pick >> 3)}${argument})`;
  }
}

/** A call into the world, numbered so that its effects can be told apart. */
export function worldCall(scope, name, argument) {
  return `${name}(${scope.file.nextId()}, ${argument})`;
}

/** A promise of a number. Unless it is awaited at once, it must not race with the code that follows. */
export function promise(scope, argument, [which, how], { isAwaitedAtOnce }) {
  const callee = scope.callee(which, (it) => givesNumber(it) && (isAwaitedAtOnce ? !isSync(it) : isGated(it)));
  return callee && how % 4 !== 3 ? call(scope, callee, argument, how >> 2) : worldCall(scope, "later", argument);
}

/** A call that may fail, awaited if need be. With `anyResult`, its value may be of any type. */
export function fallibleCall(scope, argument, [which, how, where], { anyResult = false } = {}) {
  const { canAwait } = scope.owner;
  const callee = scope.callee(which, (it) => (canAwait || isSync(it)) && (anyResult || it.result !== "void"));
  if (!callee || where % (scope.file.isApplication ? 12 : 4) === 0) {
    const name = canAwait ? choose(how, ["later", "later", "thenable", "risky"]) : "risky";
    return `${name === "risky" ? "" : "await "}${worldCall(scope, name, argument)}`;
  }
  const text = `${isSync(callee) ? "" : "await "}${call(scope, callee, argument, how)}`;
  if (anyResult || callee.result !== "boolean") return text;
  return `(${text} ? 1 : 2)`;
}

export function thrownValue(scope, pick) {
  if (scope.file.isApplication) return ownFailure(scope, pick);
  const id = scope.file.nextId();
  const caught = () => scope.variable(0, ({ type }) => type === "caught")?.name;
  const number = () => scope.variable(pick >> 4, ({ type }) => type === "number")?.name;
  return choose(pick, [
    () => `new Failure(${id})`,
    () => `new Error("e${id}")`,
    () => `new RangeError("e${id}")`,
    () => caught() ?? `new Failure(${id})`,
    () => `new Failure(${id}, ${caught() ?? number() ?? 0})`,
    () => `new Failure(${worldCall(scope, "risky", number() ?? 0)})`,
    () => choose(pick >> 4, [`"e${id}"`, "undefined", "null", "0", `{ code: ${id} }`, "{ ok: true, value: 1 }"]),
    // An async function that returns one of these adopts it, while one that throws it does not.
    () => choose(pick >> 4, [`new Failure(${id})`, `new TypeError("e${id}")`, worldCall(scope, "thenable", 1)]),
  ])();
}
