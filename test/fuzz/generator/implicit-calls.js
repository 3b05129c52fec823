import { returnStatement, simple, statements } from "./blocks.js";
import { worldCall } from "./calls.js";
import { expression } from "./expressions.js";
import { choose } from "./scope.js";

// Code that the language itself calls, and that can therefore never return a Result.

export function localGenerator(scope, [form, isAsyncPick], before, after) {
  const { layout } = scope.file;
  const name = `sequence${scope.file.nextId()}`;
  const canAwait = Boolean(scope.owner.canAwait) && isAsyncPick % 2 === 1;
  const owner = { result: "void", contextReads: ["arguments.length"], canAwait, canYield: true };
  const inner = scope.insideFunction(owner);
  const lines = statements(inner, [...before, ...after]);
  const consumer = [simple(scope, "seeError(yielded)"), ...(form % 3 === 2 ? [simple(scope, "break")] : [])];
  return [
    `${canAwait ? "async " : ""}function* ${name}() ${layout.braces(lines)}`,
    `for ${canAwait ? "await " : ""}(const yielded of ${name}()) ${layout.braces(consumer)}`,
  ];
}

export function localClass(scope, [form, ...picks], block, value) {
  const { layout } = scope.file;
  const name = `Widget${scope.file.nextId()}`;
  const member = `amount${scope.file.nextId()}${scope.file.programName}`;

  function body(result) {
    const inner = scope.insideFunction({ result, contextReads: [] });
    const lines = statements(inner, block);
    if (result === "number" && !inner.hasExited) lines.push(returnStatement(inner, value, picks));
    return layout.braces(lines);
  }
  const initial = () => expression(scope.insideFunction({ contextReads: [] }), value);
  const givesNumber = layout.typed(": number");

  const [declaration, use] = choose(form, [
    () => [`constructor() ${body("void")}`, `seeError(new ${name}())`],
    () => [`get ${member}()${givesNumber} ${body("number")}`, worldCall(scope, "see", `new ${name}().${member}`)],
    () => [`valueOf()${givesNumber} ${body("number")}`, worldCall(scope, "see", `Number(new ${name}())`)],
    () => [simple(scope, `${member} = ${initial()}`), `seeError(new ${name}())`],
  ])();
  return [`class ${name} ${layout.braces([declaration])}`, simple(scope, use)];
}
