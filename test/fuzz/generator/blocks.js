import { promise, thrownValue, worldCall } from "./calls.js";
import { condition, expression } from "./expressions.js";
import { choose } from "./scope.js";

/** Writes statements into `scope`, up to the first that always jumps away. */
export function statements(scope, nodes) {
  const { layout, statementKinds } = scope.file;
  const written = [];
  for (const { kind, picks, parts } of nodes) {
    if (scope.hasExited) break;
    const texts = [statementKinds[kind].write(scope, picks, ...parts)].flat();
    written.push(...texts.map((text, index) => layout.withComment(text, picks[3] >> (index * 2))));
  }
  return written;
}

export function simple(scope, text) {
  return scope.file.layout.statement(text);
}

/** Where the owner's result is "none", as in a module or a constructor, it throws instead. */
export function returnStatement(scope, node, [which, how, form]) {
  const { result, timing, canAwait } = scope.owner;
  if (result === "none") return throwStatement(scope, how);
  scope.hasExited = true;
  scope.owner.hasReturn = true;
  if (result === "void") return simple(scope, "return");
  if (result === "boolean") {
    return simple(scope, `return ${node.kind === "call" ? condition(scope, node, form) : form % 2 === 0}`);
  }
  const gap = scope.file.layout.gap(form >> 2);
  const task = canAwait && form % 2 === 0 && scope.variable(which, ({ type }) => type === "task");
  if (task) return simple(scope, `return ${task.name}`);
  if (timing === "promise" || (canAwait && form % 4 === 3)) {
    const argument = expression(scope, node.kind === "call" ? node.parts[0] : node);
    if (canAwait && form % 16 === 15) return simple(scope, `return ${worldCall(scope, "thenable", argument)}`);
    const isAwaitedAtOnce = !scope.beforeFinally;
    return simple(scope, `return ${gap}${promise(scope, argument, [which, how], { isAwaitedAtOnce })}`);
  }
  return simple(scope, `return ${gap}${expression(scope, node)}`);
}

export function throwStatement(scope, pick) {
  scope.hasExited = true;
  return simple(scope, `throw ${scope.file.layout.gap(pick >> 2)}${thrownValue(scope, pick)}`);
}

/** A `break` or `continue` where one is legal, a `return` or a `throw`. */
export function exit(scope, [which, how, form]) {
  if (scope.jumps.length > 0 && which % 3 !== 2) {
    scope.hasExited = true;
    return simple(scope, choose(how, scope.jumps));
  }
  if (which % 2 === 1) return throwStatement(scope, how);
  const value = { kind: choose(how, ["literal", "variable"]), picks: [form], parts: [] };
  return returnStatement(scope, value, [which >> 2, how >> 2, form]);
}
