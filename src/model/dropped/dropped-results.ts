import { ts } from "#ts-morph";
import { isAlwaysPresent } from "./presence.js";
import { holdsResults, isAttempt, isSurelyResult, mayBeResult, givesResult } from "./result-values.js";
import { findUses, type Use } from "./uses.js";
import { expectsVoid } from "./void-callers.js";
import { isIgnored } from "../../analysis/syntax/comments.js";

export interface Dropped {
  readonly node: ts.Node;
  readonly kind: "discarded" | "truthiness" | "stringified" | "void-return";
  readonly message: string;
}

export const DROPPED_MESSAGES: Record<Dropped["kind"], string> = {
  discarded: "This Result is discarded, and its error with it. Handle it, unwrap it, or drop it with `void`.",
  truthiness: "A Result is always truthy, even an Err. Test it with `isOk()` or `isErr()`.",
  stringified: "This puts a Result into a string, not its value. Handle it or unwrap it first.",
  "void-return": "This Result goes to a caller that expects void. Handle it, unwrap it, or drop it with `void`.",
};

/** The places where a Result, or a promise of one, is used so that its error is lost. In source order. */
export function findDroppedResults(file: ts.SourceFile, checker: ts.TypeChecker): Dropped[] {
  if (isIgnored(file)) return [];
  return findUses(file)
    .filter((use) => !isIgnored(use.node))
    .flatMap((use) => {
      const kind = judge(use, checker);
      return kind ? [{ node: use.node, kind, message: DROPPED_MESSAGES[kind] }] : [];
    })
    .sort((a, b) => a.node.pos - b.node.pos);
}

/** Each condition puts the cheaper question first. */
function judge(use: Use, checker: ts.TypeChecker): Dropped["kind"] | undefined {
  const { node } = use;
  switch (use.as) {
    case "statement": {
      const isLost = mayBeResult(node, checker) ? !isAttempt(node, checker) : holdsResults(node, checker);
      return isLost ? "discarded" : undefined;
    }
    case "condition":
      return isSurelyResult(node, checker) && isAlwaysPresent(node, checker) ? "truthiness" : undefined;
    case "predicate":
      return givesResult(node, checker, "always") ? "truthiness" : undefined;
    case "text":
      return mayBeResult(node, checker) ? "stringified" : undefined;
    case "returned":
      return expectsVoid(use.from, checker) && mayBeResult(node, checker) ? "void-return" : undefined;
    case "callback":
      return givesResult(node, checker, "sometimes") && expectsVoid(node, checker) ? "void-return" : undefined;
  }
}
