// Keeps a converted function's return type true.
import { ts } from "#ts-morph";
import { isAsync, isFunction, isTypeScript, type FunctionNode } from "../../analysis/syntax/nodes.js";
import {
  asUnionMember,
  isLooseTypeNode,
  parseType,
  promisedTypeOf,
  unionMembersOf,
} from "../../analysis/syntax/type-nodes.js";
import { spellErrors } from "./error-union.js";
import type { FileContext } from "../file-context.js";
import { dedent, indent, type Layout } from "../text/layout.js";
import type { Lineage } from "../../analysis/types/error-types.js";
import { errorTypeNodeOf } from "../../model/results/results.js";

/** `written` is the function, or a signature of its family. */
export function rewriteSignature(context: FileContext, fn: FunctionNode, written: ts.SignatureDeclaration = fn): void {
  const { layout } = context;
  const { type } = written;
  if (!type) return;
  const range = { pos: written.parameters.pos, end: type.end };
  layout.editor.replace(range, fn, () =>
    fittedType(
      context,
      written,
      layout.editor.text({ ...range, end: type.getStart() }),
      indent(resultType(context, fn, layout.fragment(type), written), layout.indentAt(type.getStart())),
    ),
  );
}

// Result<Port, NoHost>  →  Result<Port, NoHost | BadPort>
export function widenSignature({ project, layout, imports, errorTypes }: FileContext, fn: FunctionNode): void {
  const declared = errorTypeNodeOf(fn);
  if (!declared) return;
  layout.editor.wrap(declared, fn, (text) => {
    const members = unionMembersOf(declared).map((member) => member.getText());
    const isCovered = (error: Lineage): boolean => error.some(({ name }) => members.includes(name));
    const added = errorTypes(fn).filter((error) => !isCovered(error));
    if (added.length === 0 || isLooseTypeNode(declared)) return text;
    return (
      (declared.kind === ts.SyntaxKind.NeverKeyword ? "" : `${asUnionMember(text)} | `) +
      spellErrors(project, imports, added, fn)
    );
  });
}

/** A signature that has outgrown its line is broken first between its parameters, then inside its type. */
export function fittedType(
  { layout, file }: FileContext,
  fn: ts.SignatureDeclaration,
  given: string,
  type: string,
): string {
  const start = fn.parameters.pos;
  const head = file.text.slice(file.text.lastIndexOf("\n", start) + 1, start).trimStart();
  const margin = layout.indentAt(start);
  const ending = ts.isArrowFunction(fn) ? " => {" : isFunction(fn) ? " {" : ";";

  const fitsAfter = (parameters: string): boolean =>
    layout.fits(`${(head + parameters).replace(/.*\n\s*/s, "")}${type}${ending}`, fn);
  if (type.includes("\n") || fitsAfter(given)) return given + type;
  const canBreak = fn.parameters.length > 0 && !/\n|\/[/*]/.test(given);
  const list = fn.parameters.map((parameter) => layout.editor.textOf(parameter)).join(",\n");
  const broken = indent(layout.broken("", list), margin);
  const parameters = canBreak
    ? `${fn.parameters.at(-1)?.dotDotDotToken ? broken.replace(/,(\s*\))$/, "$1") : broken}${ts.isFunctionTypeNode(fn) ? " =>" : ":"} `
    : given;
  return parameters + (fitsAfter(parameters) ? type : indent(brokenType(layout, type, fn), margin));
}

function brokenType(layout: Layout, type: string, fn: ts.Node): string {
  const unit = layout.style.indent;
  const broken = (text: string, margin: string): string => {
    const [, head, inner = ""] = /^(\w+<)(.*)>$/.exec(text) ?? [];
    const isOneLine = layout.fits(margin + unit + inner, fn);
    const contents =
      head === "Promise<" ? (isOneLine ? inner : broken(inner, margin + unit)) : inner.replace(/, (?=[\w |]+$)/, ",\n");
    return `${head}\n${unit}${indent(contents, unit)}\n>`;
  };
  return broken(type, "");
}

export function resultType(
  { project, imports, errorTypes, layout }: FileContext,
  fn: FunctionNode,
  type: string,
  at: ts.Node = fn,
  isInComment = !isTypeScript(fn),
): string {
  const errors = spellErrors(project, imports, errorTypes(at, [fn]), at);
  const name = isTypeScript(fn) ? imports.name("Result") : `import("${imports.specifierFor("Result")}").Result`;
  const unit = layout.style.indent;
  const generic = (head: string, ...parts: string[]): string =>
    parts.some((part) => part.includes("\n"))
      ? `${head}<\n${unit}${indent(parts.join(",\n"), unit)}\n>`
      : `${head}<${parts.join(", ")}>`;
  const result = (value: string): string =>
    generic(name, value.includes("\n") ? value : value.replace(/^\|\s*/, ""), errors);
  if (!isAsync(fn)) return result(type);
  const promised = promisedTypeOf(parseType(type));
  // An alias may stand for a promise. A doc comment often gives just the value's type.
  if (!promised)
    return generic("Promise", result(type === "Promise" ? "unknown" : isInComment ? type : `Awaited<${type}>`));
  // With the comments around it.
  const { text } = promised.getSourceFile();
  const written = text.slice(promised.pos, text.lastIndexOf(">"));
  const [, margin = ""] = /^\r?\n([ \t]*)/.exec(written) ?? [];
  const value = dedent(written.trim(), margin);
  // A comma cannot follow a comment on its line.
  return generic("Promise", result(/\/\/.*$/.test(value) ? `${value}\n` : value));
}
