// The expression that runs a try block and gives its Result.
import { ts } from "#ts-morph";
import { awaits } from "../../analysis/syntax/awaits.js";
import { commentsIn, isLineDirective } from "../../analysis/syntax/comments.js";
import { canComplete } from "../../analysis/syntax/flow.js";
import { functionOf, isAsync, isTypeScript, siblingOf } from "../../analysis/syntax/nodes.js";
import { variableOf } from "../../analysis/syntax/scopes.js";
import {
  admitsUndefined,
  asUnionMember,
  mentionsAny,
  parseType,
  promisedTypeOf,
} from "../../analysis/syntax/type-nodes.js";
import { spellType } from "../../analysis/types/closure-types.js";
import { outcomeTypeOf, typeOf } from "../../analysis/types/values.js";
import { takesTypeArgument, type TryPlan } from "../../plan/plan.js";
import { headOf } from "../../plan/tries/head.js";
import type { Range } from "../text/editor.js";
import type { FileContext } from "../file-context.js";
import { indent, insideOf } from "../text/layout.js";
import { applied, asArrowBody, tight, type Code } from "../spelling.js";
import { onlyText } from "./only.js";

/** `before` and `after` are the rest of its line, which decide whether it must be broken. */
export function attemptOf(context: FileContext, plan: TryPlan, before: string, after = ""): Code {
  const { layout } = context;
  const { statement, sole, isAsync: isAwaiting, call, filter } = plan;
  const awaited = (text: string): Code => (isAwaiting ? { text: `await ${text}`, isTight: false } : tight(text));
  const soleText = sole && layout.fragment(sole);
  if (soleText !== undefined && call === "direct") return awaited(soleText);

  const head = openingOf(context, plan);
  const only = filter && onlyText(context, plan, filter.only);
  const finish = (wrapper: string): Code =>
    call === "flatten" ? tight(applied(context, "flatten", awaited(wrapper))) : awaited(wrapper);
  const hugged = (body: string): Code => finish(`${head.call}${head.closure} ${body}${only ? `, ${only}` : ""})`);
  const apart = (closure: string): Code => finish(layout.broken(head.call, `${closure},\n${only}`));
  // A second function reads badly after the first one's closing brace.
  const isTest = only?.includes("=>");
  if (!sole || soleText === undefined) {
    const block = closureBlockOf(context, plan);
    return isTest ? apart(`${head.closure} ${block}`) : hugged(block);
  }

  const body = asArrowBody(sole, soleText);
  const inline = hugged(body);
  const hasLineDirective = commentsIn(statement.tryBlock).some((comment) => isLineDirective(context.file, comment));
  const canHug = only ? !(body + only).includes("\n") : !body.includes("\n") || /^(\(\{|[[`])/.test(body);
  if (hasLineDirective || (canHug && layout.fits(before + inline.text + after, statement))) return inline;
  if (!only) return finish(layout.broken(head.call + head.closure, body));
  const { indent: unit } = layout.style;
  const isShort = !body.includes("\n") && layout.fits(`${unit}${head.closure} ${body},`, statement);
  return apart(head.closure + (isShort ? ` ${body}` : indent(`\n${body}`, unit)));
}

/** `until(` and `async () =>`. A type argument would leave none for `only` to infer, so with that the closure has the type. */
function openingOf(context: FileContext, plan: TryPlan): { call: string; closure: string } {
  const { imports } = context;
  const { sole, isAsync: isAwaiting, filter } = plan;
  const word = isAwaiting ? "until" : "safe";
  const type = valueTypeOf(context, plan);
  const parameters = (sole ? awaits(sole) : isAwaiting) ? "async ()" : "()";
  if (!filter) return { call: `${imports.name(word)}${type && `<${type}>`}(`, closure: `${parameters} =>` };
  const returned = type && `: ${isAwaiting ? `Promise<${type}>` : type}`;
  return { call: `${imports.selective(word)}(`, closure: `${parameters}${returned} =>` };
}

/** The text before the closure's statements, theirs, and the tail's. A comment on the same line stays with its statement. */
export function splitOf({ file }: FileContext, plan: TryPlan): Record<"head" | "body" | "tail", Range> {
  const { statement, body, tail } = plan;
  const { pos, end } = insideOf(statement.tryBlock);
  const after = (step: ts.Statement): number =>
    ts.getTrailingCommentRanges(file.text, step.end)?.at(-1)?.end ?? step.end;
  const [above, last] = [headOf(plan).at(-1), body.at(-1)];
  const start = above ? after(above) : pos;
  const split = last && tail.length > 0 ? after(last) : end;
  return { head: { pos, end: start }, body: { pos: start, end: split }, tail: { pos: split, end } };
}

function closureBlockOf(context: FileContext, plan: TryPlan): string {
  const { layout, project, file } = context;
  const { channel, statement, body } = plan;
  const isOpenEnded = channel.kind === "early-return" || (channel.kind === "return" && canComplete(statement.tryBlock));
  const mustReturn = isOpenEnded && project.configAt(file.fileName).options.noImplicitReturns;
  const last =
    channel.kind === "signal" && canComplete(statement.tryBlock)
      ? "return false"
      : mustReturn
        ? "return undefined"
        : "";
  return layout.block(layout.contents(splitOf(context, plan).body, body[0]), last && layout.statement(last));
}

/** Gives back the type that the block's value was expected to have. */
function valueTypeOf({ project, layout }: FileContext, { statement, channel, aids, call }: TryPlan): string {
  if (!aids.has("type-argument") || call || !takesTypeArgument(channel) || !isTypeScript(statement)) return "";
  let text: string | undefined;
  if (channel.kind === "assign") {
    const { left } = channel.assignment;
    const name = (ts.isIdentifier(left) ? variableOf(left)?.name : undefined) ?? left;
    const { type } = name.parent as ts.VariableDeclaration;
    text = type ? layout.fragment(type) : spellType(project, typeOf(project, name), statement);
  } else {
    const fn = functionOf(statement);
    const written = fn?.type && (isAsync(fn) ? promisedTypeOf(fn.type) : fn.type);
    text =
      written && !ts.isTypePredicateNode(written)
        ? written.getText()
        : fn && spellType(project, outcomeTypeOf(project, fn), statement);
  }
  if (text === undefined) return "";
  const type = parseType(text);
  if (mentionsAny(type)) return "";
  if (channel.kind !== "early-return" || admitsUndefined(type)) return text;
  return `${asUnionMember(text)} | undefined`;
}

/** A comment beside the block's sole statement stays beside the line that now runs it. */
export function withTrailingComment({ file }: FileContext, { statement, sole, body }: TryPlan, line: string): string {
  const [comment] = (sole && body[0] && ts.getTrailingCommentRanges(file.text, body[0].end)) || [];
  const isBeside = comment && endsItsLine(statement) && !line.includes("\n");
  return isBeside ? `${line} ${file.text.slice(comment.pos, comment.end)}` : line;
}

/** Whether a comment can follow what takes the statement's place. */
export function endsItsLine(statement: ts.Statement): boolean {
  const { text } = statement.getSourceFile();
  return (
    /^[ \t]*\r?\n/.test(text.slice(statement.end, statement.end + 80)) &&
    !/^\s*[([`]/.test(siblingOf(statement, 1)?.getText() ?? "")
  );
}
