// Keeps a converted function's return type and doc comment true.
import { ts } from "ts-morph";
import { commentsAt } from "../analysis/syntax/comments.js";
import { findOwn, isAsync, isTypeScript, type FunctionNode } from "../analysis/syntax/nodes.js";
import { restoresException, type FunctionPlan } from "../plan/plan.js";
import type { Range } from "./editor.js";
import { spellErrors } from "./error-union.js";
import type { FileContext } from "./file-context.js";
import { indent } from "./layout.js";

export function rewriteSignature(context: FileContext, plan: FunctionPlan): void {
  const { fn } = plan;
  const { editor } = context.layout;
  const { type } = fn;
  if (type) editor.wrap(type, fn, (text) => fitted(context, type, resultType(context, fn, text)));
  const doc = docCommentOf(fn);
  if (doc && /@(returns?|throws?|exception)\b/.test(context.file.text.slice(doc.pos, doc.end))) {
    editor.replace(doc, fn, () => rewriteDoc(context, plan, editor.text(doc)));
  }
}

function docCommentOf(fn: FunctionNode): Range | undefined {
  const { text } = fn.getSourceFile();
  const holder = ts.findAncestor(
    fn,
    (node) => ts.isStatement(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node),
  );
  const doc = commentsAt(text, (holder ?? fn).pos).findLast(({ pos }) => text.startsWith("/**", pos));
  return doc && { pos: doc.pos, end: doc.end };
}

/** Breaks a type that has outgrown its line after its first `<`, and then between its arguments. */
function fitted({ layout, file }: FileContext, old: ts.TypeNode, type: string): string {
  const start = old.getStart();
  const before = file.text.slice(file.text.lastIndexOf("\n", start) + 1, start).trimStart();
  if (type.includes("\n") || layout.fits(`${before}${type} {`, old)) return type;
  const unit = layout.style.indent;
  const broken = (text: string, margin: string): string => {
    const [, head, inner = ""] = /^(\w+<)(.*)>$/.exec(text) ?? [];
    const isOneLine = layout.fits(margin + unit + inner, old);
    const contents =
      head === "Promise<" ? (isOneLine ? inner : broken(inner, margin + unit)) : inner.replace(/, (?=[\w |]+$)/, ",\n");
    return `${head}\n${unit}${indent(contents, unit)}\n>`;
  };
  return indent(broken(type, ""), layout.indentAt(start));
}

function resultType({ project, imports, errorTypes }: FileContext, fn: FunctionNode, type: string): string {
  const errors = spellErrors(project, imports, errorTypes(fn), fn);
  const name = isTypeScript(fn) ? imports.name("Result") : `import("${imports.specifierFor("Result")}").Result`;
  const result = (value: string): string => `${name}<${value.replace(/^\s*\|\s*/, "").trim()}, ${errors}>`;
  if (!isAsync(fn)) return result(type);
  const [, promised] = /^Promise\s*\.?<(.*)>$/s.exec(type) ?? [];
  if (promised !== undefined && /\/\/.*\s*$/.test(promised)) return `Promise<${name}<${promised}, ${errors}>>`;
  return `Promise<${result(promised ?? (type === "Promise" ? "unknown" : isTypeScript(fn) ? `Awaited<${type}>` : type))}>`;
}

function rewriteDoc(context: FileContext, plan: FunctionPlan, text: string): string {
  const { fn } = plan;
  const typed = text.replace(
    /(@returns?\s*\{)(?!@)((?:[^{}\n]|\{(?:[^{}\n]|\{[^{}\n]*\})*\})+)\}/,
    (_, tag: string, type: string) => `${tag}${resultType(context, fn, type.trim())}}`,
  );
  if (stillThrows(context, plan)) return typed;

  // A function has one @returns, so further failures join the tag above them or become remarks.
  let hasReturns = /@returns?\b/.test(text);
  let isAfterReturns = false;
  return typed
    .replace(
      /(?<=[\s*])@(\w+)([ \t]+\{(?!@)([^}\n]*)\})?([ \t]+-)?/g,
      (whole, tag: string, _braced, type: string | undefined) => {
        if (!/^(throws?|exception)$/.test(tag)) {
          isAfterReturns = /^returns?$/.test(tag);
          return whole;
        }
        const opening = isAfterReturns ? "" : hasReturns ? "@remarks " : "@returns ";
        hasReturns = isAfterReturns = true;
        return `${opening}Err${type ? `<${type}>` : ""}:`;
      },
    )
    .replace(/(Err(?:<.*>)?):(?=\s*(\n|\*\/))/g, "$1");
}

function stillThrows({ plan }: FileContext, { fn, throws }: FunctionPlan): boolean {
  const unwraps = findOwn(fn.body, ts.isCallExpression)
    .flatMap((call) => plan.calls.get(call) ?? [])
    .some(restoresException);
  return unwraps || findOwn(fn.body, ts.isThrowStatement).length > throws.length;
}
