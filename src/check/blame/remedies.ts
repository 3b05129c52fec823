// For each kind of edit, the concessions that may cure an error in it, mildest first.
import type { ts } from "#ts-morph";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { contains, findAll, isPlainAssignment, within } from "../../analysis/syntax/nodes.js";
import { referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import { isNarrowedInside, narrowingOf, referencesAtRisk } from "../../analysis/types/narrowing.js";
import {
  classEditsIn,
  closureOf,
  hasNoWrapper,
  takesTypeArgument,
  type CallPlan,
  type Concessions,
  type Plan,
  type TryPlan,
  type TypeAid,
} from "../../plan/plan.js";
import { keep, type Kept } from "../../plan/kept.js";
import { relativePath } from "../../project/files/paths.js";
import { boundNames } from "../../project/programs/bound-names.js";
import { SYNTAX_ERROR, WIDENED_LITERAL } from "../errors/new-errors.js";
import type { Context } from "./context.js";
import { isCalledInClause, isInClause, isUsedInClause } from "./reads.js";

const FILE_NOT_LISTED = 6307;
/** What the compiler says of a value that it takes for `never`: it has no such property, call or iterator. */
const USES_OF_NEVER = new Set([2339, 2349, 2488]);

/** Of the remedies for one subject, only the lowest are tried in a round. */
const SEVERITY = {
  narrowing: 0,
  errorType: 1,
  otherForm: 2,
  everyNarrowing: 3,
  plainShape: 4,
  takeBack: 5,
};

export interface Remedy {
  /** The try/catch, call or function that it is about. */
  readonly subject: ts.Node;
  readonly severity: number;
  apply(concessions: Concessions): void;
}

export function forTry(context: Context, attempt: TryPlan): Remedy {
  const { plan, error } = context;
  const { statement, aids, channel, sole, filter } = attempt;
  const isChecked = [...plan.rethrows.values()].some((each) => each.attempt === statement);
  if (isChecked && !aids.has("unchecked") && (hasNoWrapper(attempt) || (filter && usesCaughtError(context, attempt))))
    return addTypeAids(attempt, SEVERITY.errorType, ["unchecked"]);
  if (hasNoWrapper(attempt)) return addTypeAids(attempt, SEVERITY.otherForm, ["wrapper"]);
  if (filter && usesCaughtError(context, attempt)) return addTypeAids(attempt, SEVERITY.errorType, ["unfiltered"]);
  if (!aids.has("any-error") && usesCaughtError(context, attempt))
    return addTypeAids(attempt, SEVERITY.errorType, ["any-error"]);
  const call = sole && plan.calls.get(sole);
  if (call?.kind === "handled") return forCall(context, call, statement);

  const mayBeAboutValue = error.isInEdit || channel.kind !== "assign" || isUsedInClause(error, channel.assignment.left);
  if (mayBeAboutValue && takesTypeArgument(channel) && !aids.has("type-argument"))
    return addTypeAids(attempt, SEVERITY.otherForm, ["type-argument"]);
  const narrowing =
    restoreNarrowing(context, attempt, () => true, false) ?? restoreNarrowing(context, attempt, () => true, true);
  if (narrowing) return narrowing;
  if (mayBeAboutValue && (sole || channel.kind === "assign" || channel.kind === "return") && !aids.has("plain"))
    return addTypeAids(attempt, SEVERITY.plainShape, ["plain"]);
  if (filter) return addTypeAids(attempt, SEVERITY.plainShape, ["unfiltered"]);

  const called = within(indexOf(statement.getSourceFile()).calls, statement)
    .flatMap((node) => plan.calls.get(node) ?? [])
    .find((use) => isCalledInClause(error, use.call));
  return takeBack(context, called?.callee ?? statement, statement);
}

export function forCall(context: Context, use: CallPlan, subject: ts.Node = use.call): Remedy {
  if (context.concessions.unwrapped.has(use.call) || use.kind === "unwrap" || use.kind === "then-unwrap")
    return takeBack(context, use.callee, subject);
  return { subject, severity: SEVERITY.otherForm, apply: ({ unwrapped }) => void unwrapped.add(use.call) };
}

export function forFunction(context: Context, fn: ts.Node): Remedy {
  return takeBack(context, fn, fn);
}

/**
 * Restores the narrowing of the references that are picked. Unless `isThorough`, only up to the closure's own test or
 * assignment of each.
 */
export function restoreNarrowing(
  { project, error }: Context,
  attempt: TryPlan,
  picks: (reference: ts.Node) => boolean,
  isThorough: boolean,
): Remedy | undefined {
  const block = attempt.statement.tryBlock;
  // Below the closure, the checker misses what was assigned in it, and may narrow a variable to nothing.
  const isStale = (node: ts.Node): boolean =>
    node.pos >= block.end && USES_OF_NEVER.has(error.code) && isInClause(error, node);
  const lost = referencesAtRisk(closureOf(attempt)).filter(
    (node) =>
      !attempt.aids.has(node) &&
      picks(node) &&
      (isThorough || !isNarrowedInside(block, node)) &&
      narrowingOf(project, node, isStale(node)) !== undefined,
  );
  if (lost.length === 0) return undefined;
  return addTypeAids(attempt, isThorough ? SEVERITY.everyNarrowing : SEVERITY.narrowing, lost);
}

export function editsOf(plan: Plan): ts.Node[] {
  return [...plan.tries.keys(), ...plan.functions.keys(), ...plan.calls.keys(), ...classEditsIn(plan)];
}

/** A call is taken back with its callee. */
export function takeBackAll(context: Context, edits: readonly ts.Node[]): Remedy[] {
  const { calls } = context.plan;
  const all = new Set(editsOf(context.plan));
  const planned = [...new Set(edits)].filter((edit) => all.has(edit));
  return planned.map((edit) => takeBack(context, calls.get(edit)?.callee ?? edit, edit));
}

function addTypeAids({ statement }: TryPlan, severity: number, added: readonly TypeAid[]): Remedy {
  return {
    subject: statement,
    severity,
    apply: ({ aids }) => void aids.set(statement, new Set([...(aids.get(statement) ?? []), ...added])),
  };
}

/** The catch variable counts, and so does what the handler assigns it to: a `let` with no type takes on its type. */
function usesCaughtError({ error }: Context, { statement: { catchClause } }: TryPlan): boolean {
  const caught = catchClause.variableDeclaration ? boundNames(catchClause.variableDeclaration.name) : [];
  const uses = caught.flatMap((name) => variableOf(name) ?? []).flatMap(referencesTo);
  const copies = findAll(catchClause.block, isPlainAssignment)
    .filter(({ right }) => uses.some((use) => contains(right, use)))
    .map(({ left }) => left);
  return (
    uses.length > 0 && (error.clause().readsError || [...caught, ...copies].some((each) => isUsedInClause(error, each)))
  );
}

function takeBack(context: Context, node: ts.Node, subject: ts.Node): Remedy {
  return { subject, severity: SEVERITY.takeBack, apply: ({ kept }) => void kept.set(node, reasonFor(context)) };
}

function reasonFor({ project, error, ancestors: [at = error.file] }: Context): Kept {
  const { cwd } = project.codebase;
  const [summary] = error.message.replaceAll(`${cwd}/`, "").split("\n");
  if (error.code === SYNTAX_ERROR) return keep("internal-error", `The rewrite of this file does not parse. ${summary}`);
  if (error.code === WIDENED_LITERAL) return keep("type-error", error.message);
  const under = error.config?.path ? `, under ${relativePath(cwd, error.config.path)}` : "";
  const advice = error.code === FILE_NOT_LISTED ? " Add the runtime's file to `files` in that config." : "";
  const place = project.placeOf(at) + under;
  return keep("type-error", `The rewrite would cause TS${error.code} at ${place}: ${summary}${advice}`);
}
