import { simple } from "./blocks.js";
import { givesNumber, isGated, isSync, promise, worldCall } from "./calls.js";
import { expression } from "./expressions.js";
import { choose } from "./scope.js";
import { classifierBody } from "./selective-handlers.js";

// Failing functions under `map`, the combinators of promises, and `then` and `catch`.

function items(scope, first, pick, { isPlain = false } = {}) {
  const plain = [`[${first}]`, `[${first}, 1]`, `[2, ${first}, 0]`, `[${first}, 3, n]`, `[${first}].slice(1)`];
  const sparse = scope.file.layout.isTyped ? `([${first}, , 2] as number[])` : `[${first}, , 2]`;
  return choose(pick, [...plain, sparse, ...(isPlain ? [] : [`Uint8Array.of(${first}, 2)`])]);
}

function nameOf(scope, callee) {
  const { owner, name } = callee.referenceFrom(scope.file);
  return owner ? `${owner}.${name}` : name;
}

/** The function itself, where it needs no `this`. */
const bare = (callee, name) => (callee.isMember ? `(k) => ${name}(k)` : name);

function mapped(scope, [which, form, list], first) {
  const callee = scope.callee(which, (it) => isSync(it) && givesNumber(it));
  if (!callee) return worldCall(scope, "see", expression(scope, first));
  const { layout } = scope.file;
  const name = nameOf(scope, callee);
  const callback = choose(form, [
    `(k) => ${name}(k)`,
    `(k) => ${name}(k)`,
    bare(callee, name),
    bare(callee, name),
    `(k, index) => ${name}(k + index)`,
    `(k) => ${worldCall(scope, "see", "k")} + ${name}(k)`,
    `(k) => ${layout.braces([worldCall(scope, "see", "k"), `return ${name}(k)`].map((line) => simple(scope, line)))}`,
    `(k, index, all) => ${name}((all[index + 1] = k))`,
  ]);
  return `seeError(${items(scope, expression(scope, first), list)}.map(${callback}))`;
}

function combined(scope, [which, form, list, combinator], first) {
  const callee = scope.callee(which, (it) => isGated(it) && givesNumber(it));
  if (!scope.owner.canAwait || !callee) return mapped(scope, [which, form, list], first);
  const name = nameOf(scope, callee);
  const argument = expression(scope, first);
  const another = (input) => promise(scope, input, [which >> 3, 0], { isAwaitedAtOnce: false });
  const how = choose(combinator, ["all", "all", "all", "all", "allSettled", "any", "race"]);
  // A race of nothing never ends.
  const over = (callback) =>
    `${items(scope, argument, how === "race" ? list % 4 : list, { isPlain: true })}.map(${callback})`;
  const tasks = choose(form, [
    () => `[${name}(${argument}), ${another("n + 1")}]`,
    () => `[${name}(${argument}), ${another("2")}, ${name}(n + 3)]`,
    () => `[${name}(${argument}), ${worldCall(scope, "later", "n")}]`,
    () => `[${name}(${argument}), ${how === "all" ? worldCall(scope, "see", "n") : another("0")}]`,
    () => over(`(k) => ${name}(k)`),
    () => over(`(k) => ${name}(k)`),
    () => over(bare(callee, name)),
    () => over(`async (k) => (await ${name}(k)) + 1`),
  ])();
  return `seeError(await Promise.${how}(${tasks}))`;
}

function chained(scope, [which, form, first, second], argument) {
  if (!scope.owner.canAwait) return worldCall(scope, "see", expression(scope, argument));
  const { layout } = scope.file;
  const started = promise(scope, expression(scope, argument), [which, 0], { isAwaitedAtOnce: true });
  const reason = `reason${layout.typed(choose(form >> 4, ["", ": unknown"]))}`;
  const selective = () => `(${reason}) => ${classifierBody(scope, "reason", [which >> 3, first, second])}`;
  const onValue = `(k) => ${worldCall(scope, "see", "k")}`;
  const failing = () => `(k) => ${promise(scope, "k", [which >> 3, 0], { isAwaitedAtOnce: true })}`;
  const chain = choose(form, [
    () => `.catch(${selective()})`,
    () => `.catch(${selective()})`,
    () => ".catch(() => 0)",
    () => `.catch((${reason}) => seeError(reason))`,
    () => ".catch(seeError)",
    () => `.catch(() => ${worldCall(scope, "later", "n")})`,
    () => `.then(${onValue})`,
    () => `.then(${failing()})`,
    () => `.then(${failing()}, ${selective()})`,
    () => `.then(${failing()}).catch(${selective()})`,
    () => `.catch(${selective()}).finally(() => ${worldCall(scope, "see", "n")})`,
  ])();
  return `(await ${started}${chain})`;
}

export const COLLECTION_EXPRESSIONS = {
  mapped: { parts: "e", write: mapped },
  combined: { parts: "e", write: combined },
  chained: { parts: "e", write: chained },
};
