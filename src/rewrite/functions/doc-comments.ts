// Keeps a converted function's doc comment true.
import { ts } from "#ts-morph";
import { commentsAt } from "../../analysis/syntax/comments.js";
import { findOwn, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { thrownTypesOf } from "../../analysis/types/error-types.js";
import { restoresException, type FunctionPlan } from "../../plan/plan.js";
import type { Range } from "../text/editor.js";
import type { FileContext } from "../file-context.js";
import { resultType } from "./signatures.js";

export function rewriteDocComment(context: FileContext, plan: FunctionPlan): void {
  const { editor } = context.layout;
  const doc = docCommentOf(plan.fn);
  if (doc && /@(returns?|throws?|exception)\b/.test(context.file.text.slice(doc.pos, doc.end)))
    editor.replace(doc, plan.fn, () => withErrTags(context, plan, withResultType(context, plan.fn, editor.text(doc))));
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

function withResultType(context: FileContext, fn: FunctionNode, text: string): string {
  return text.replace(
    /(@returns?\s*\{)(?!@)((?:[^{}\n]|\{(?:[^{}\n]|\{[^{}\n]*\})*\})+)\}/,
    (_, tag: string, type: string) => `${tag}${resultType(context, fn, type.trim())}}`,
  );
}

function withErrTags(context: FileContext, plan: FunctionPlan, text: string): string {
  if (stillThrows(context, plan)) return text;

  // A function has one @returns, so further failures join the tag above them or become remarks.
  let hasReturns = /@returns?\b/.test(text);
  let isAfterReturns = false;
  return text
    .replace(
      /(?<=[\s*])@(\w+)([ \t]+\{(?!@)([^}\n]*)\})?([ \t]+-)?/g,
      (whole, tag: string, _braced, type: string | undefined, _dash, at: number) => {
        const [, named] = /^@\w+\W+(?:link\w* )?([A-Z]\w*(?:Error|Exception))\b/.exec(text.slice(at)) ?? [];
        if (!/^(throws?|exception)$/.test(tag) || (named && !mayReturn(context, plan, named))) {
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

/** An error that none of the converted throws can be comes from code that still throws it. */
function mayReturn({ project, plan }: FileContext, start: FunctionPlan, name: string): boolean {
  const reached = new Set([start]);
  for (const { passesOn } of reached) {
    for (const callee of passesOn.flatMap((use) => plan.functions.get(use.callee) ?? [])) reached.add(callee);
  }
  const mayBeIt = (site: ts.ThrowStatement): boolean =>
    site.getText().includes(name) ||
    thrownTypesOf(project, site).some((lineage) => lineage.length === 0 || lineage.some((type) => type.name === name));
  return [...reached].some(({ throws }) => throws.some(mayBeIt));
}
