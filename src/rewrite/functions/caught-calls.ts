// Gives a Result to the calls of functions that keep throwing.
import { isAsync } from "../../analysis/syntax/nodes.js";
import type { CallPlan } from "../../plan/plan.js";
import type { FileContext } from "../file-context.js";
import { asArrowBody } from "../spelling.js";
import { dedent, indent } from "../text/layout.js";

// mayView(user)  →  safe(() => mayView(user), [Forbidden])
export function wrapCaughtCalls({ layout, imports }: FileContext, calls: readonly CallPlan[]): void {
  for (const { call, callee, catches } of calls) {
    if (!catches) continue;
    for (const { type, from } of catches) if (from) imports.addValue(type.name, from);
    layout.editor.wrap(call, callee, (text) => {
      const head = `${imports.selective(isAsync(callee) ? "until" : "safe")}(`;
      const only = `[${catches.map(({ type }) => type.name).join(", ")}]`;
      if (!text.includes("\n")) return `${head}() => ${asArrowBody(call, text)}, ${only})`;
      const margin = layout.indentAt(call.getStart());
      const body = indent(`\n${asArrowBody(call, dedent(text, margin))}`, layout.style.indent);
      return indent(layout.broken(head, `() =>${body},\n${only}`), margin);
    });
    layout.editor.insist();
  }
}
