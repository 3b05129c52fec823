// For each kind of edit, the concessions that may cure an error in it, mildest first.
import type { ts } from "#ts-morph";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { findAll, functionName, isPlainAssignment, nodesAround, within } from "../../analysis/syntax/nodes.js";
import { hasWord } from "../../analysis/syntax/words.js";
import { isNarrowedInside, narrowingOf, referencesAtRisk } from "../../analysis/types/narrowing.js";
import {
  closureOf,
  hasNoWrapper,
  takesTypeArgument,
  type CallPlan,
  type Concessions,
  type Plan,
  type TryPlan,
  type TypeAid,
} from "../../plan/plan.js";
import { keep } from "../../plan/reasons.js";
import type { Project } from "../../project/project.js";
import { WIDENED_LITERAL, type NewError } from "../errors/new-errors.js";

const FILE_NOT_LISTED = 6307;

export interface Remedy {
  /** The try/catch, call or function that it is about. */
  readonly subject: ts.Node;
  /** Of the remedies for one subject, only the mildest are tried in a round. */
  readonly harshness: number;
  apply(concessions: Concessions): void;
}

export interface Case {
  readonly project: Project;
  readonly plan: Plan;
  readonly error: NewError;
  readonly concessions: Concessions;
}

function aid({ statement }: TryPlan, harshness: number, added: readonly TypeAid[]): Remedy {
  return {
    subject: statement,
    harshness,
    apply: ({ aids }) => void aids.set(statement, new Set([...(aids.get(statement) ?? []), ...added])),
  };
}

/** Restores the narrowing of the references that are picked. Unless `isThorough`, only up to the closure's own test or assignment of each. */
export function narrow(
  { project, error }: Case,
  attempt: TryPlan,
  picks: (text: string) => boolean,
  isThorough: boolean,
): Remedy | undefined {
  const block = attempt.statement.tryBlock;
  const lost = referencesAtRisk(closureOf(attempt)).filter(
    (node) =>
      !attempt.aids.has(node) &&
      picks(node.getText()) &&
      (isThorough || !isNarrowedInside(block, node)) &&
      narrowingOf(project, node, node.pos >= block.end && error.message.includes("'never'")) !== undefined,
  );
  return lost.length > 0 ? aid(attempt, isThorough ? 3 : 0, lost) : undefined;
}

/** The catch variable, and what the handler assigns it to: a `let` with no type takes on that of its value. */
function namesOfError({ statement: { catchClause } }: TryPlan): string[] {
  const caught = catchClause.variableDeclaration?.name.getText();
  if (caught === undefined) return [];
  const copies = findAll(catchClause.block, isPlainAssignment).filter(({ right }) => hasWord(right.getText(), caught));
  return [caught, ...copies.map(({ left }) => left.getText())];
}

export function forTry(it: Case, attempt: TryPlan): Remedy {
  const { statement, aids, channel, sole } = attempt;
  const { message } = it.error;
  const call = sole && it.plan.calls.get(sole);
  const isAboutError =
    /\.error\b/.test(it.error.lines) || namesOfError(attempt).some((name) => hasWord(it.error.lines, name));
  if (hasNoWrapper(attempt)) {
    const isChecked = [...it.plan.rethrows.values()].some((each) => each.attempt === statement);
    return isChecked && !aids.has("unchecked") ? aid(attempt, 1, ["unchecked"]) : aid(attempt, 2, ["wrapper"]);
  }
  if (isAboutError && !aids.has("any-error") && /unknown|'\{\}'|'object'|'never'/.test(message))
    return aid(attempt, 1, ["any-error"]);
  if (call?.kind === "handled") return forCall(it, call, statement);
  const mayBeAboutValue =
    it.error.isInEdit || channel.kind !== "assign" || hasWord(it.error.lines, channel.assignment.left.getText());
  if (mayBeAboutValue && takesTypeArgument(channel) && !aids.has("type-argument"))
    return aid(attempt, 2, ["type-argument"]);
  const narrowing = narrow(it, attempt, () => true, false) ?? narrow(it, attempt, () => true, true);
  if (narrowing) return narrowing;
  if (mayBeAboutValue && (sole || channel.kind === "assign" || channel.kind === "return") && !aids.has("plain"))
    return aid(attempt, 4, ["plain"]);
  const named = within(indexOf(it.error.file).calls, statement)
    .flatMap((node) => it.plan.calls.get(node) ?? [])
    .find(({ callee }) => hasWord(it.error.lines, functionName(callee)));
  return takeBack(it, named?.callee ?? statement, statement);
}

export function forCall(it: Case, use: CallPlan, subject: ts.Node = use.call): Remedy {
  if (it.concessions.unwrapped.has(use.call) || use.kind === "unwrap" || use.kind === "then-unwrap")
    return takeBack(it, use.callee, subject);
  return { subject, harshness: 2, apply: ({ unwrapped }) => void unwrapped.add(use.call) };
}

export function forFunction(it: Case, fn: ts.Node): Remedy {
  return takeBack(it, fn, fn);
}

function takeBack({ project, error }: Case, node: ts.Node, subject: ts.Node): Remedy {
  const [at = error.file] = nodesAround(error.file, error.origin.pos);
  const [summary] = error.message.replaceAll(`${project.codebase.cwd}/`, "").split("\n");
  const advice = error.code === FILE_NOT_LISTED ? " Add the runtime's file to `files` in that config." : "";
  const kept =
    error.code === 0
      ? keep("internal-error", `The rewrite of this file does not parse. ${summary}`)
      : error.code === WIDENED_LITERAL
        ? keep("type-error", error.message)
        : keep("type-error", `The rewrite would cause TS${error.code} at ${project.placeOf(at)}: ${summary}${advice}`);
  return { subject, harshness: 5, apply: (concessions) => void concessions.kept.set(node, kept) };
}

export function giveUp(it: Case, picks: (node: ts.Node) => boolean): Remedy[] {
  const { tries, functions, calls } = it.plan;
  const picked = [...tries.keys(), ...functions.keys(), ...calls.keys()].filter(picks);
  return picked.map((node) => takeBack(it, calls.get(node)?.callee ?? node, node));
}
