// What an error is about, read from the tree of the edited text and tied to the nodes of the original.
import { ts } from "#ts-morph";
import { occurrencesOf } from "../../analysis/syntax/file-index.js";
import { findAll, isFunction, nodesAround } from "../../analysis/syntax/nodes.js";
import { isReference, variableOf } from "../../analysis/syntax/scopes.js";
import { memoizeWeakly } from "../../project/collections.js";
import type { RewrittenFile } from "../../rewrite/rewriter.js";
import type { Range } from "../../rewrite/text/editor.js";
import { originOf } from "./origin.js";

/** The innermost statement, member or function body around an error, without the statements that it holds. */
export interface Clause {
  /** The identifiers of the original that those in it are copies of. */
  readonly names: ReadonlySet<ts.Node>;
  /** It reads the `error` of a Result that an edit has declared. */
  readonly readsError: boolean;
  /** It is a `return`, or the head of a function. */
  readonly isExit: boolean;
}

export const NO_CLAUSE: Clause = { names: new Set(), readsError: false, isExit: false };

export const editedTreeOf = memoizeWeakly(({ path, after }: RewrittenFile) =>
  ts.createSourceFile(path, after, ts.ScriptTarget.Latest, true),
);

/** `span` is that of the error, in the edited text. */
export function clauseAt(file: ts.SourceFile, edited: RewrittenFile | undefined, span: Range): Clause {
  const around = nodesAround(edited ? editedTreeOf(edited) : file, span.pos);
  const root = around.find((node) => isClause(node) && span.end <= node.end);
  if (!root) return NO_CLAUSE;
  const identifiers = identifiersIn(root, span);
  const originalsOf = (name: ts.MemberName): ts.Node[] => {
    const { origin, statement } = originOf(edited, name.getStart());
    const { pos, end } = statement ?? origin;
    const all = occurrencesOf(name.text, file).filter((each) => ts.isMemberName(each) && each.getStart() < end);
    return all.filter((each) => pos <= each.getStart());
  };
  const isErrorOfResult = ({ text, parent }: ts.MemberName): boolean => {
    const owner = ts.isPropertyAccessExpression(parent) && text === "error" ? parent.expression : undefined;
    const variable = owner && isReference(owner) ? variableOf(owner) : undefined;
    return !!variable && originOf(edited, variable.name.getStart()).isInEdit;
  };
  return {
    names: new Set(identifiers.flatMap(originalsOf)),
    readsError: identifiers.some(isErrorOfResult),
    isExit: ts.isReturnStatement(root) || ts.isFunctionLike(root),
  };
}

function isClause(node: ts.Node): boolean {
  return (ts.isStatement(node) && !ts.isBlock(node)) || ts.isClassElement(node) || ts.isFunctionLike(node);
}

/** An error that spans a whole closure is about what is in it too. */
function identifiersIn(root: ts.Node, span: Range): ts.MemberName[] {
  const visit = (node: ts.Node): ts.MemberName[] => {
    if (span.pos <= node.getStart() && node.end <= span.end) return findAll(node, ts.isMemberName);
    if (ts.isMemberName(node)) return [node];
    const hasOwnClauses = ts.isBlock(node) || (isClause(node) && !isFunction(node));
    const found: ts.MemberName[] = [];
    if (node === root || !hasOwnClauses) ts.forEachChild(node, (child) => void found.push(...visit(child)));
    return found;
  };
  return visit(root);
}
