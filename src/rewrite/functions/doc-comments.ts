// Keeps a converted function's doc comment true.
import { ts } from "#ts-morph";
import { commentsAt } from "../../analysis/syntax/comments.js";
import { occurrencesOf } from "../../analysis/syntax/file-index.js";
import { findOwn, isAsync, within, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { thrownTypesOf } from "../../analysis/types/error-types.js";
import type { CallPlan, FunctionPlan } from "../../plan/plan.js";
import type { Range } from "../text/editor.js";
import type { FileContext } from "../file-context.js";
import { resultType } from "./signatures.js";
import { addThrowsComment, declarationOf, withThrowsTag } from "./throws-tags.js";
import { thrownBy, type ThrowSite } from "../../analysis/syntax/throw-sites.js";

export function rewriteDocComment(context: FileContext, plan: FunctionPlan, written: ts.Node = plan.fn): void {
  const { editor } = context.layout;
  const doc = docCommentOf(written);
  const holder = written === plan.fn && plan.leaks.length > 0 ? declarationOf(plan.fn) : undefined;
  if (!doc) return holder && addThrowsComment(context, plan, holder);
  if (!holder && !/@(returns?|exception)\b|throw|reject|raise/i.test(context.file.text.slice(doc.pos, doc.end))) return;
  editor.replace(doc, plan.fn, () => {
    const typed = withResultType(context, plan.fn, editor.text(doc));
    const text = withErrTags(context, plan, withErrProse(context, plan, typed));
    return holder ? withThrowsTag(context, plan, text, doc) : text;
  });
}

function docCommentOf(fn: ts.Node): Range | undefined {
  const { text } = fn.getSourceFile();
  const holder = ts.findAncestor(
    fn,
    (node) =>
      ts.isStatement(node) || ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node),
  );
  const doc = commentsAt(text, (holder ?? fn).pos).findLast(({ pos }) => text.startsWith("/**", pos));
  return doc && { pos: doc.pos, end: doc.end };
}

function withResultType(context: FileContext, fn: FunctionNode, text: string): string {
  return text.replace(
    /(@returns?\s*\{)(?!@)((?:[^{}\n]|\{(?:[^{}\n]|\{[^{}\n]*\})*\})+)\}/,
    (_, tag: string, type: string) =>
      `${tag}${resultType(context, fn, type.trim().replace(/^(Promise\.?<[^<>,]*),\s*\w+>$/, "$1>"), fn, true)}}`,
  );
}

/** "Throws an error if", "will throw a RangeError when", "rejects with an error on". */
const PROSE =
  /(?<![@\w])(?<!(?:not|never|n't|that|which|it|handler|callback) )(?:(?:will |may )(throw|reject|raise)|(throw|reject|raise)s)(?: with)?(?: (an? )?((?:\{@link\w* |`)?(\w*(?:Error|Exception))[}`]?))?(?= (?:if|when|on|unless|otherwise|for)\b)/gi;

function withErrProse(context: FileContext, plan: FunctionPlan, text: string): string {
  return text.replace(
    PROSE,
    (whole, _will, _does, article = "", mention: string | undefined, name: string | undefined) => {
      const named = name && !/^(error|exception)$/i.test(name) ? name : undefined;
      if (!isNowAnErr(context, plan, named)) return whole;
      const verb = isAsync(plan.fn) ? "esolves to" : "eturns";
      return `${/^[A-Z]/.test(whole) ? "R" : "r"}${verb} an Err${named ? ` with ${article}${mention}` : ""}`;
    },
  );
}

function withErrTags(context: FileContext, plan: FunctionPlan, text: string): string {
  // A function has one @returns, so further failures join the tag above them or become remarks.
  let hasReturns = /@returns?\b/.test(text);
  let isAfterReturns = false;
  return text.replace(
    /(?<=[\s*])@(\w+)([ \t]+\{(?!@)([^}\n]*)\})?(?:[ \t]+-)?([ \t]+(?:if|when|unless|on|for|where)\b)?/gi,
    (whole, tag: string, _braced, type: string | undefined, condition: string | undefined, at: number) => {
      const [, named] = /^@\w+\W+(?:link\w* )?([A-Z]\w*(?:Error|Exception))\b/.exec(text.slice(at)) ?? [];
      if (!/^(throws?|exception)$/.test(tag) || !isNowAnErr(context, plan, named)) {
        isAfterReturns = /^returns?$/.test(tag);
        return whole;
      }
      const opening = isAfterReturns ? "" : hasReturns ? "@remarks " : "@returns ";
      hasReturns = isAfterReturns = true;
      const rest = text.slice(at + whole.length);
      const subject = `${opening}${opening !== "@returns " ? "Gives an" : "An"} Err${type ? ` with ${type}` : ""}`;
      if (condition) return subject + condition.toLowerCase();
      if (/^\s*(\n|\*\/)/.test(rest)) return `${subject}.`;
      // Without braces, the tag's text may start with the class.
      return !type && named ? `${subject} with` : `${subject}:`;
    },
  );
}

/** Whether what a comment says of an error, or with no name of any error, is now true of the Err. */
function isNowAnErr({ plan, project }: FileContext, start: FunctionPlan, name: string | undefined): boolean {
  const stays = findOwn(start.fn.body, ts.isThrowStatement).filter((site) => !start.throws.includes(site));
  if (name === undefined) return stays.length === 0;
  const reached = new Set([start]);
  for (const { relays, family } of reached) {
    const sources = [...family, ...relays.map(({ callee }) => callee)];
    for (const source of sources.flatMap((fn) => plan.functions.get(fn) ?? [])) reached.add(source);
  }
  const isNamedIn = (site: ThrowSite): boolean => within(occurrencesOf(name, site.getSourceFile()), site).length > 0;
  const mayBeIt = (site: ThrowSite): boolean =>
    isNamedIn(site) ||
    thrownTypesOf(project, thrownBy(site)).some(
      (lineage) => lineage.length === 0 || lineage.some((type) => type.name === name),
    );
  const isCaught = ({ catches }: CallPlan): boolean => catches?.some(({ type }) => type.name === name) ?? false;
  const isReturned = [...reached].some(({ throws, passesOn }) => throws.some(mayBeIt) || passesOn.some(isCaught));
  return isReturned && !stays.some(isNamedIn);
}
