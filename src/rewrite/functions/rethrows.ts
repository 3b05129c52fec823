// Rewrites the `throw` by which a handler passes its error on, where that stays a `throw`.
import { ts } from "#ts-morph";
import { functionOf } from "../../analysis/syntax/nodes.js";
import { isLooseTypeNode } from "../../analysis/syntax/type-nodes.js";
import type { RethrowPlan } from "../../plan/plan.js";
import type { FileContext } from "../file-context.js";
import { lines } from "../text/seams.js";
import { spellErrors } from "./error-union.js";

export function rewriteRethrow(context: FileContext, site: ts.ThrowStatement, plan: RethrowPlan): void {
  if (plan.kind === "split") split(context, site, plan);
  else exhaust(context, site, plan);
}

// throw error;  →  if (error instanceof NotFound) return Err(error);
//                  throw error;
function split(
  { layout, imports }: FileContext,
  site: ts.ThrowStatement,
  { classes }: RethrowPlan & { kind: "split" },
): void {
  const owner = functionOf(site) ?? site;
  layout.needScope(site, owner);
  layout.replaceStatement(site, owner, () => {
    const error = layout.fragment(site.expression);
    const test = classes.map(({ name }) => `${error} instanceof ${name}`).join(" || ");
    const exit = layout.statement(`return ${imports.name("Err")}(${error})`);
    return lines(layout.conditional(test, exit, site), layout.statement(`throw ${error}`));
  });
}

// function replyTo(error: unknown) {  →  function replyTo(error: Declined | SoldOut) {
//   …                                      …
//   throw error;                           throw error satisfies never;
function exhaust(
  { project, layout, imports, errorTypes }: FileContext,
  site: ts.ThrowStatement,
  { attempt, handler: { fn, variable }, callees }: RethrowPlan & { kind: "exhausted" },
): void {
  const { type } = variable.name.parent as ts.ParameterDeclaration;
  if (fn && !(type && isLooseTypeNode(type))) return;
  if (fn && type) layout.editor.wrap(type, attempt, () => spellErrors(project, imports, errorTypes(fn, callees), fn));
  layout.editor.wrap(site.expression, attempt, (text) => `${text} satisfies never`);
}
