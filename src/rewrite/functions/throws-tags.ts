// Says in a converted function's doc comment what it can still throw.
import { ts } from "#ts-morph";
import { commentsAt, isLineDirective } from "../../analysis/syntax/comments.js";
import { calleeName, isTypeScript, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { lookUp } from "../../analysis/syntax/scopes.js";
import type { FunctionPlan } from "../../plan/plan.js";
import { namesOf, type Leak } from "../../plan/signatures/leaks.js";
import type { FileContext } from "../file-context.js";
import type { Range } from "../text/editor.js";
import { indent } from "../text/layout.js";

const MAX_LISTED = 3;

/** What a doc comment for the function stands above. A callback has none. */
export function declarationOf(fn: FunctionNode): ts.Node | undefined {
  const { parent } = fn;
  if (ts.isFunctionDeclaration(fn) || ts.isMethodDeclaration(fn)) return fn;
  if (ts.isVariableDeclaration(parent)) return parent.parent.parent;
  return ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent) ? parent : undefined;
}

// function open(name) {  →  /** @throws {RangeError} From `parse`. */
//                           function open(name) {
export function addThrowsComment({ layout, file }: FileContext, { fn, leaks }: FunctionPlan, holder: ts.Node): void {
  const start = holder.getStart();
  const margin = layout.indentAt(start);
  const isFirstOnLine = start === margin.length || file.text[start - margin.length - 1] === "\n";
  // Such a comment must stay right above the line that it speaks of.
  const hasDirective = commentsAt(file.text, holder.pos).some((comment) => isLineDirective(file, comment));
  const first = holder.getFirstToken();
  if (!isFirstOnLine || hasDirective || !first) return;
  const tag = tagFor(fn, leaks);
  const comment = layout.fits(`/** ${tag} */`, holder) ? `/** ${tag} */` : `/**\n * ${tag}\n */`;
  const range = { pos: start, end: first.end };
  layout.editor.replace(range, fn, () => indent(`${comment}\n`, margin) + layout.editor.text(range));
}

export function withThrowsTag({ layout }: FileContext, { fn, leaks }: FunctionPlan, text: string, doc: Range): string {
  const told = new Set(text.match(/@(throws?|exception)\b.*/g)?.flatMap((line) => line.match(/\w+/g) ?? []));
  const untold = leaks.filter(({ error: [type] }) => !told.has(type?.name ?? ""));
  if (untold.length === 0) return text;
  const margin = layout.indentAt(doc.pos);
  const body = text.slice("/**".length, -"*/".length).trimEnd();
  const lines = body.includes("\n") || body === "" ? body : `\n${margin} *${body}`;
  return `/**${lines}${indent(`\n * ${tagFor(fn, untold)}\n */`, margin)}`;
}

function tagFor(fn: FunctionNode, leaks: readonly Leak[]): string {
  const names = namesOf(leaks);
  // In JavaScript, the compiler looks the names in braces up.
  const isKnown = ({ error: [type] }: Leak): boolean => !type?.declaration || !!lookUp(type.name, fn);
  const isBuiltIn = ({ error: [type] }: Leak): boolean => !type?.declaration;
  const classes = leaks.filter((leak) => !isBuiltIn(leak));
  const isLong = names.length > MAX_LISTED && classes.length > 0;
  const shown = isLong ? [...new Set([...namesOf(leaks.filter(isBuiltIn)), sharedBaseOf(classes)])] : names;
  const type =
    isTypeScript(fn) || (!isLong && leaks.every(isKnown)) ? `{${shown.join(" | ")}}` : `${shown.join(" or ")}.`;
  const callees = [...new Set(leaks.flatMap(({ call }) => calleeName(call) ?? []))].map((name) => `\`${name}\``);
  const listed = callees.length > MAX_LISTED ? [...callees.slice(0, MAX_LISTED - 1), "others"] : callees;
  const from = [listed.slice(0, -1).join(", "), listed.at(-1)].filter(Boolean).join(" and ");
  return `@throws ${type}${from && ` From ${from}.`}`;
}

function sharedBaseOf(leaks: readonly Leak[]): string {
  const isShared = (name: string): boolean => leaks.every(({ error }) => error.some((type) => type.name === name));
  return leaks[0]?.error.map(({ name }) => name).find(isShared) ?? "unknown";
}
