import { simple } from "./blocks.js";
import { call, givesNumber, isSync, worldCall } from "./calls.js";
import { errorClass } from "./error-classes.js";
import { expression } from "./expressions.js";
import { choose } from "./scope.js";

// Calls of functions that must keep throwing, whose classes a converted caller catches. And calls too long for one line.

/** Declares a function that the world holds, and that fails for one input in four. */
function declareGuard(scope, [input, which, how], isAsync) {
  const { file } = scope;
  const { layout } = file;
  const name = `guard${file.nextId()}${file.programName}`;
  const failures = [
    errorClass(scope, which).instance(file),
    choose(how, [undefined, undefined, `new Error("e${file.nextId()}")`]),
  ];
  const steps = [
    worldCall(scope, "see", "k"),
    ...(isAsync && (how >> 2) % 2 === 0 ? ["await turn()"] : []),
    ...failures.flatMap((failure, index) => (failure ? `if (k % 4 === ${(input + index) % 4}) throw ${failure}` : [])),
    "return k + 1",
  ];
  const body = layout.braces(steps.map((step) => layout.statement(step)));
  const declaration = `${isAsync ? "async " : ""}function ${name}(k${layout.typed(": number")}) ${body}`;
  file.add(name, () => `${declaration}\n${layout.statement(`seeError(${name})`)}`);
  return name;
}

export const KEPT_CALLEE_EXPRESSIONS = {
  guarded: {
    parts: "e",
    write(scope, picks, argument) {
      const isAsync = !!scope.owner.canAwait && (picks[2] >> 3) % 3 !== 0;
      const text = `${declareGuard(scope, picks, isAsync)}(${expression(scope, argument)})`;
      return isAsync ? `(await ${text})` : text;
    },
  },
};

export const KEPT_CALLEE_STATEMENTS = {
  guard: {
    parts: "",
    write(scope, picks) {
      const isAsync = !!scope.owner.canAwait && (picks[2] >> 3) % 3 !== 0;
      return simple(scope, `${isAsync ? "await " : ""}${declareGuard(scope, picks, isAsync)}(n)`);
    },
  },
  /** `--name-errors` makes a class of this message. */
  plainFailure: {
    parts: "",
    write: (scope, [input, base]) =>
      `if (n % 4 === ${input % 4}) ${simple(scope, `throw new ${choose(base, ["Error", "RangeError"])}("e${scope.file.nextId()}-failed")`)}`,
  },
  longCall: {
    parts: "e",
    write(scope, [which, form], argument) {
      const callee = scope.callee(which, (it) => givesNumber(it) && (scope.owner.canAwait || isSync(it)));
      if (!callee) return simple(scope, worldCall(scope, "see", "n"));
      const value = `${isSync(callee) ? "" : "await "}${call(scope, callee, `\n${expression(scope, argument)},\n`, 0)}`;
      const name = `long${scope.file.nextId()}`;
      const steps = choose(form, [
        [value],
        [`const ${name} = ${value}`, worldCall(scope, "see", name)],
        [`n = ${value}`],
      ]);
      return steps.map((step) => simple(scope, step));
    },
  },
};
