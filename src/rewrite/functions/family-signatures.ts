// Gives a family's Result type to the places that have no body, or no return type yet.
import { ts } from "#ts-morph";
import type { Signature } from "../../model/uses/slots.js";
import type { FunctionPlan } from "../../plan/plan.js";
import type { FileContext } from "../file-context.js";
import { rewriteDocComment } from "./doc-comments.js";
import { fittedType, resultType, rewriteSignature } from "./signatures.js";

// load(key: string): string;  →  load(key: string): Result<string, Missing>;
export function rewriteBodilessSignature(context: FileContext, signature: Signature, member: FunctionPlan): void {
  rewriteDocComment(context, member, signature);
  rewriteSignature(context, member.fn, signature);
}

// load(key: string) {  →  load(key: string): Result<string, Missing> {
export function annotate(context: FileContext, { fn, kin }: FunctionPlan): void {
  const type = kin?.annotations.get(fn);
  const parenthesis = fn.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  if (type === undefined || !parenthesis) return;
  const { editor } = context.layout;
  const range = { pos: fn.parameters.pos, end: parenthesis.end };
  editor.replace(range, fn, () => fittedType(context, fn, `${editor.text(range)}: `, resultType(context, fn, type)));
}
