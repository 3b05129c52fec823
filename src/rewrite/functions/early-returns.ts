// Moves calls above their statements, each with a check that returns its Err.
import { ts } from "#ts-morph";
import { siblingOf, withParentheses } from "../../analysis/syntax/nodes.js";
import { referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import type { CallPlan, Place } from "../../plan/plan.js";
import { groupBy } from "../../project/collections.js";
import type { FileContext } from "../file-context.js";
import { isAdopted, passedOn } from "../spelling.js";
import { endOf, indent } from "../text/layout.js";
import { lines } from "../text/seams.js";
import { constantTaking, holdResult, holdToUnwrap, type HeldResult } from "./held-result.js";
import { splitReturn, splitStatement, type Arms } from "./splits.js";
import { statementOfLongUnwrap } from "./unwraps.js";
import { scopeAt } from "../names.js";

type Placed = CallPlan & Place;

/** Replaces each call by its value, and returns what writes the checks. That must come last, to go around other edits. */
export function hoistCalls(context: FileContext, calls: readonly CallPlan[]): () => void {
  const placed = calls.flatMap((use): Placed[] => {
    const statement = statementOfLongUnwrap(context, use);
    if (statement) return [{ ...use, statement }];
    return use.kind !== "caught" && "statement" in use ? [use as Placed] : [];
  });
  const uses = [...new Map(placed.map((use) => [use.outcome, use])).values()]
    .filter((use) => !isOnlyReturned(context, use))
    .sort((a, b) => a.outcome.end - b.outcome.end);
  const held = new Map<Placed, HeldResult>();
  for (const use of uses.filter(({ kind }) => kind !== "forward")) {
    const { outcome, statement, arm, callee, kind } = use;
    const getsBlock = arm !== undefined && !ts.isReturnStatement(statement);
    const scope = getsBlock ? statement : scopeAt(statement);
    held.set(
      use,
      kind === "unwrap"
        ? holdToUnwrap(context, outcome, callee, scope)
        : holdResult(context, outcome, statement, callee, scope),
    );
  }
  return () => {
    for (const [statement, own] of groupBy(uses, (use) => use.statement)) addChecks(context, statement, own, held);
  };
}

/** `const user = load(); return user;` forwards the Result as it stands. */
function isOnlyReturned(context: FileContext, { outcome, statement, caller, kind }: Placed): boolean {
  const name = kind === "unwrap" ? undefined : constantTaking(outcome);
  const variable = name && variableOf(name);
  const next = siblingOf(statement, 1);
  if (!variable || !next || !ts.isReturnStatement(next) || context.plan.functions.get(caller ?? next)?.isWidened)
    return false;
  const [read, ...more] = referencesTo(variable);
  const isIt =
    read !== undefined && read === next.expression && more.length === 0 && !isAdopted(context, next, [outcome]);
  if (isIt) context.absorbed.add(next);
  return isIt;
}

// const port = parse(text) + 1;  →  const portResult = parse(text);
//                                   if (portResult.isErr()) return portResult;
//                                   const port = portResult.value + 1;
function addChecks(
  context: FileContext,
  statement: Place["statement"],
  uses: readonly Placed[],
  held: ReadonlyMap<Placed, HeldResult>,
): void {
  const { layout } = context;
  const last = uses.at(-1) as Placed;
  const isGone = held.get(last)?.isWhole;
  // A comment beside a statement that is gone stays beside its call.
  const [remark = ""] =
    (isGone &&
      endOf(statement as ts.Statement) === statement.end &&
      ts.isBlock(statement.parent) &&
      /^[ \t]*\/\/.*/.exec(context.file.text.slice(statement.end, statement.parent.end))) ||
    [];
  const check = (result: HeldResult): string => {
    const { name } = result;
    if (result.isUnwrapped) return result.declaration();
    const exit = layout.statement(`return ${passedOn(context, name, "Err")}`);
    return lines(
      result.declaration() + (result === held.get(last) ? remark : ""),
      layout.conditional(`${name}.isErr()`, exit, statement),
    );
  };
  const arms: Arms = {
    hasArmIn: (node) => uses.some(({ arm }) => arm && arm.pos >= node.pos && arm.end <= node.end),
    isArm: (node) => uses.some(({ arm }) => arm === node),
    isResult: (node, kind) => uses.some((use) => use.kind === kind && withParentheses(use.outcome) === node),
    checksOf: (arm) => lines(...uses.flatMap((use) => (use.arm === arm ? (held.get(use) ?? []) : [])).map(check)),
  };

  if (!ts.isStatement(statement)) {
    const { editor } = layout;
    const margin = layout.indentAt(statement.parent.getStart());
    const hasComment = /\S/.test(context.file.text.slice(statement.pos, statement.getStart()));
    return editor.replace(
      { pos: hasComment ? statement.getStart() : statement.pos, end: statement.end },
      last.callee,
      () => {
        const rest = splitReturn(context, statement, statement, arms);
        const body = lines(arms.checksOf(undefined), rest);
        return ` ${indent(layout.block(...layout.commentsMissingFrom(body, statement, statement.end), body), margin)}`;
      },
    );
  }
  const isSplit = uses.some(({ arm }) => arm);
  // Only the head of a compound statement is replaced, so that its body keeps edits of its own.
  const isCompound = ts.isIfStatement(statement) || ts.isSwitchStatement(statement) || ts.isForOfStatement(statement);
  const end = isCompound && !isSplit ? statement.expression.end : endOf(statement) + remark.length;
  layout.needScope(statement, last.callee);
  layout.dropGuard(statement, last.callee);
  layout.replaceStatement(
    statement,
    last.callee,
    () => {
      // Rendering the statement is what moves each call's text into its check.
      const rest = isSplit
        ? splitStatement(context, statement, arms)
        : layout.contents({ pos: statement.getStart(), end }, statement);
      return lines(arms.checksOf(undefined), !isGone && rest);
    },
    end,
  );
}
