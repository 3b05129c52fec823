// Keeps a converted function's return type and doc comment true.
import { ts } from "ts-morph";
import { findOwn, isAsync, isTypeScript, type FunctionNode } from "../analysis/syntax/nodes.js";
import { restoresException, type FunctionPlan } from "../plan/plan.js";
import { spellErrors } from "./error-union.js";
import type { FileContext } from "./file-context.js";

export function rewriteSignature(context: FileContext, plan: FunctionPlan): void {
  const { fn } = plan;
  if (fn.type) context.layout.editor.wrap(fn.type, fn, (text) => resultType(context, fn, text));
  const doc = ts
    .getJSDocCommentsAndTags(fn)
    .map((node) => (ts.isJSDoc(node) ? node : node.parent))
    .filter(ts.isJSDoc)
    .at(-1);
  if (doc && /@(returns?|throws?|exception)\b/.test(doc.getText()))
    context.layout.editor.wrap(doc, fn, (text) => rewriteDoc(context, plan, doc, text));
}

function resultType({ project, imports, errorTypes, file }: FileContext, fn: FunctionNode, type: string): string {
  const errors = spellErrors(project, imports, errorTypes(fn), fn);
  const isChecked = project.configAt(file.fileName).options.checkJs || file.text.includes("@ts-check");
  const name = isTypeScript(fn)
    ? imports.name("Result")
    : isChecked
      ? `import("${imports.specifierFor("Result")}").Result`
      : "Result";
  const result = (value: string): string => `${name}<${value.replace(/^\s*\|\s*/, "").trim()}, ${errors}>`;
  if (!isAsync(fn)) return result(type);
  const [, promised] = /^Promise\s*\.?<(.*)>$/s.exec(type) ?? [];
  if (promised !== undefined && /\/\/.*\s*$/.test(promised)) return `Promise<${name}<${promised}, ${errors}>>`;
  return `Promise<${result(promised ?? (type === "Promise" ? "unknown" : isTypeScript(fn) ? `Awaited<${type}>` : type))}>`;
}

function rewriteDoc(context: FileContext, plan: FunctionPlan, doc: ts.JSDoc, text: string): string {
  const { fn } = plan;
  const returned = doc.tags?.find(ts.isJSDocReturnTag)?.typeExpression?.getText();
  const typed =
    returned?.startsWith("{") && !returned.includes("\n")
      ? text.replace(
          /(@returns?\s*)(\{.*)/,
          (_, tag: string, rest: string) =>
            tag + rest.replace(returned, () => `{${resultType(context, fn, returned.slice(1, -1).trim())}}`),
        )
      : text;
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
