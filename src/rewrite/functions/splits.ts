// Gives the parts of a statement that run only sometimes statements of their own, so that a check can go above each.
import { ts } from "#ts-morph";
import { commentsAt, hasComments } from "../../analysis/syntax/comments.js";
import { functionOf, withoutParentheses } from "../../analysis/syntax/nodes.js";
import { operatorOf } from "../../plan/functions/arms.js";
import type { FileContext } from "../file-context.js";
import { asArgument, codeOf, isAdopted, okOfPromise, operand } from "../spelling.js";
import { dedent, endOf, insideOf } from "../text/layout.js";
import { lines } from "../text/seams.js";

export interface Arms {
  isArm(node: ts.Node): boolean;
  hasArmIn(node: ts.Node): boolean;
  /** Whether `node` is itself a call that is dealt with in this way. */
  isResult(node: ts.Node, kind: "forward" | "early-return"): boolean;
  /** Ask for them after the arm has been rendered. Undefined stands for the statement's own. */
  checksOf(arm: ts.Expression | undefined): string;
}

export function splitStatement(context: FileContext, statement: ts.Statement, arms: Arms): string {
  if (ts.isReturnStatement(statement))
    return splitReturn(context, statement, statement.expression as ts.Expression, arms);
  if (ts.isIfStatement(statement)) return splitIf(context, statement, arms);
  if (ts.isWhileStatement(statement)) return splitLoop(context, statement, arms);
  return splitShortCircuit(context, (statement as ts.ExpressionStatement).expression as ts.BinaryExpression, arms);
}

/** The text of an expression that no longer needs its parentheses. */
function bare({ layout, file }: FileContext, node: ts.Expression): string {
  const isKept = layout.editor.isReplaced(node) || hasComments(node) || commentsAt(file.text, node.pos).length > 0;
  return layout.fragment(isKept ? node : withoutParentheses(node));
}

const OPPOSITES: Partial<Record<string, string>> = { "===": "!==", "!==": "===", "==": "!=", "!=": "==" };

function negated({ layout }: FileContext, node: ts.Expression): string {
  const opposite = OPPOSITES[operatorOf(node) ?? ""];
  if (opposite && ts.isBinaryExpression(node))
    return `${layout.fragment(node.left)} ${opposite} ${layout.fragment(node.right)}`;
  const text = layout.fragment(node);
  return `!${/^[\w$.]+$/.test(text) ? text : operand(codeOf(node, text))}`;
}

// return n === 0 ? 1 : n * fact(n - 1);  →  if (n === 0) return Ok(1);
//                                           const result = fact(n - 1);
//                                           if (result.isErr()) return result;
//                                           return Ok(n * result.value);
export function splitReturn(context: FileContext, statement: ts.Node, value: ts.Expression, arms: Arms): string {
  const { layout, imports } = context;
  const ok = (text: string): string => `${imports.name("Ok")}(${text})`;
  const exit = (text: string): string => layout.statement(`return ${text}`);
  const armOf = (arm: ts.Expression): string => {
    const rest = splitReturn(context, statement, arm, arms);
    return lines(arms.checksOf(arm), rest);
  };
  const when = (test: ts.Expression, body: string): string => layout.conditional(bare(context, test), body, statement);

  const node = withoutParentheses(value);
  if (ts.isConditionalExpression(node) && [node.whenTrue, node.whenFalse].some(arms.hasArmIn))
    return lines(when(node.condition, armOf(node.whenTrue)), armOf(node.whenFalse));
  if (ts.isBinaryExpression(node) && arms.hasArmIn(node.right)) {
    return operatorOf(node) === "&&"
      ? lines(when(node.left, armOf(node.right)), exit(ok("false")))
      : lines(when(node.left, exit(ok("true"))), armOf(node.right));
  }
  const text = bare(context, value);
  const passed = context.plan.functions.get(functionOf(value) ?? value)?.passesOn ?? [];
  if (passed.some(({ kind, outcome }) => kind === "forward" && outcome === node)) return exit(text);
  const isPromise = isAdopted(context, statement, [value]);
  return exit(isPromise ? okOfPromise(context, statement, codeOf(node, text), node) : ok(asArgument(node, text)));
}

// port ??= parse(text);  →  if (port === undefined || port === null) {
//                             const portResult = parse(text);
//                             if (portResult.isErr()) return portResult;
//                             port = portResult.value;
//                           }
function splitShortCircuit(context: FileContext, step: ts.BinaryExpression, arms: Arms): string {
  const { layout } = context;
  const { left, right } = step;
  const operator = operatorOf(step) ?? "";
  const test = operator.startsWith("||") ? negated(context, left) : bare(context, left);
  const value = layout.fragment(right);
  const assigns = operator.endsWith("=");
  const isUsed = assigns || !arms.isResult(right, "early-return");
  const rest = assigns
    ? `${layout.fragment(left)} = ${value}`
    : /^(\{|function\b|class\b)/.test(value)
      ? `(${value})`
      : value;
  const body = lines(arms.checksOf(right), isUsed && layout.statement(rest));
  return `if (${operator === "??=" ? `${test} === undefined || ${test} === null` : test}) ${layout.block(body)}`;
}

// if (isProxy && parse(text) > 1000) refuse();  →  if (isProxy) {
//                                                    const result = parse(text);
//                                                    if (result.isErr()) return result;
//                                                    if (result.value > 1000) refuse();
//                                                  }
function splitIf(context: FileContext, statement: ts.IfStatement, arms: Arms): string {
  const { layout } = context;
  const operands: ts.Expression[] = [];
  let chain = statement.expression;
  for (; operatorOf(chain) === "&&" && arms.hasArmIn(chain); chain = (chain as ts.BinaryExpression).left)
    operands.unshift((chain as ts.BinaryExpression).right);
  const margin = layout.indentAt(statement.getStart());
  const nest = ([first, ...rest]: readonly ts.Expression[]): string => {
    const count = rest.some(arms.isArm) ? rest.findIndex(arms.isArm) : rest.length;
    const own = [first as ts.Expression, ...rest.slice(0, count)];
    const test =
      count === 0 ? bare(context, first as ts.Expression) : own.map((each) => layout.fragment(each)).join(" && ");
    const inner = rest.slice(count);
    if (inner.length === 0) {
      const body = layout.editor.text({ pos: statement.thenStatement.pos, end: endOf(statement) });
      return `if (${test})${dedent(body, margin)}`;
    }
    const nested = nest(inner);
    return `if (${test}) ${layout.block(arms.checksOf(inner[0]), nested)}`;
  };
  return nest([chain, ...operands]);
}

// while (hasMore()) { … }  →  while (true) {
//                               const moreResult = hasMore();
//                               if (moreResult.isErr()) return moreResult;
//                               if (!moreResult.value) break;
//                               …
//                             }
function splitLoop(context: FileContext, loop: ts.WhileStatement, arms: Arms): string {
  const { layout } = context;
  const { expression, statement: body } = loop;
  const exit = layout.conditional(negated(context, expression), layout.statement("break"), loop);
  const rest = ts.isBlock(body)
    ? layout.contents(insideOf(body), body.statements[0])
    : layout.contents({ pos: body.pos, end: endOf(body) }, body);
  return `while (true) ${layout.block(arms.checksOf(expression), exit, rest)}`;
}
