// Gives an error class a member that exists only in the types.
import { ts } from "#ts-morph";
import { classesOf } from "../../analysis/types/classes.js";
import { marksIn } from "../../plan/plan.js";
import { BRAND } from "../../plan/signatures/look-alikes.js";
import type { FileContext } from "../file-context.js";
import { indent } from "../text/layout.js";
import type { Style } from "../text/style.js";

/** A method with no body, since every compiler erases that. Babel refuses a `declare` field unless it is told otherwise. */
export function brand({ semicolon }: Style, isOverride = false): string {
  return `protected ${isOverride ? "override " : ""}${BRAND}?(): never${semicolon}`;
}

// class Missing extends Error {}  →  class Missing extends Error {
//                                      /** Only in the types: tells this class from others of its shape. */
//                                      protected errorBrand?(): never;
//                                    }
export function markClass({ project, plan, layout, file }: FileContext, node: ts.ClassDeclaration): void {
  const checker = project.checkerOf(node);
  const type = checker.getTypeAtLocation(node);
  const inherits =
    !!type.getProperty(BRAND) || classesOf(checker, type).some((base) => base !== node && marksIn(plan).has(base));
  const isOverride = inherits && !!project.configAt(file.fileName).options.noImplicitOverride;
  const margin = layout.indentAt(node.getStart());
  const inner = margin + layout.style.indent;
  const member = indent(
    `/** Only in the types: tells this class from others of its shape. */\n${brand(layout.style, isOverride)}`,
    inner,
  );

  const { pos } = node.members;
  const contents = file.text.slice(pos, node.end - 1);
  const range = { pos: contents.includes("\n") ? pos + contents.trimEnd().length : pos, end: node.end };
  layout.editor.replace(range, node, () => {
    const rest = layout.editor.text({ ...range, end: node.end - 1 }).trim();
    const gap = contents.trim() === "" ? "\n" : "\n\n";
    return `${rest && `\n${inner}${rest}`}${gap}${inner}${member}\n${margin}}`;
  });
}
