// Keeps a converted function's return type and doc comment true.
import { ts } from "#ts-morph";
import { commentsAt } from "../analysis/syntax/comments.js";
import { findOwn, isAsync, isTypeScript, type FunctionNode } from "../analysis/syntax/nodes.js";
import { restoresException, type FunctionPlan } from "../plan/plan.js";
import type { Range } from "./editor.js";
import { spellErrors } from "./error-union.js";
import type { FileContext } from "./file-context.js";
import { indent, type Layout } from "./layout.js";

export function rewriteSignature(context: FileContext, plan: FunctionPlan): void {
  const { fn } = plan;
  const { editor } = context.layout;
  const { type } = fn;
  if (type) {
    const range = { pos: fn.parameters.pos, end: type.end };
    editor.replace(range, fn, () =>
      fitted(
        context,
        fn,
        editor.text({ ...range, end: type.getStart() }),
        resultType(context, fn, editor.textOf(type)),
      ),
    );
  }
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

/** A signature that has outgrown its line is broken first between its parameters, then inside its type. */
function fitted({ layout, file }: FileContext, fn: FunctionNode, given: string, type: string): string {
  const start = fn.parameters.pos;
  const head = file.text.slice(file.text.lastIndexOf("\n", start) + 1, start).trimStart();
  const margin = layout.indentAt(start);

  const fitsAfter = (parameters: string): boolean =>
    layout.fits(`${(head + parameters).replace(/.*\n\s*/s, "")}${type} {`, fn);
  if (type.includes("\n") || fitsAfter(given)) return given + type;
  const canBreak = fn.parameters.length > 0 && !/\n|\/[/*]/.test(given);
  const list = fn.parameters.map((parameter) => layout.editor.textOf(parameter)).join(",\n");
  const broken = indent(layout.broken("", list), margin);
  const parameters = canBreak
    ? `${fn.parameters.at(-1)?.dotDotDotToken ? broken.replace(/,(\s*\))$/, "$1") : broken}: `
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
