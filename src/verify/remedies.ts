// For each new error, the smallest concession that may cure it.
import { ts } from "ts-morph";
import { indexOf } from "../analysis/syntax/file-index.js";
import { contains, findAll, functionName, isFunction, isWritten, within } from "../analysis/syntax/nodes.js";
import { narrowingOf, referencesAtRisk } from "../analysis/types/closure-types.js";
import {
  passesErrOn,
  takesTypeArgument,
  type CallPlan,
  type Concessions,
  type Plan,
  type TryPlan,
  type TypeAid,
} from "../plan/plan.js";
import { keep } from "../plan/reasons.js";
import { groupBy } from "../project/collections.js";
import type { Project } from "../project/project.js";
import { closureOf } from "../rewrite/type-aids.js";
import type { NewError } from "./type-check.js";
import { inferredOwnerOf } from "./units.js";

interface Remedy {
  /** The try/catch, call or function that it is about. */
  readonly subject: ts.Node;
  /** Of the remedies for one subject, only the mildest are tried in a round. */
  readonly harshness: number;
  apply(concessions: Concessions): void;
}

/** Every call adds a concession, or returns false. */
export function concede(project: Project, plan: Plan, errors: readonly NewError[], concessions: Concessions): boolean {
  const remedies = errors.flatMap((error) => remediesFor({ project, plan, error, concessions }));
  for (const own of groupBy(remedies, ({ subject }) => subject).values()) {
    const mildest = Math.min(...own.map(({ harshness }) => harshness));
    for (const remedy of own) if (remedy.harshness === mildest) remedy.apply(concessions);
  }
  return remedies.length > 0;
}

interface Case {
  readonly project: Project;
  readonly plan: Plan;
  readonly error: NewError;
  readonly concessions: Concessions;
}

function remediesFor(it: Case): Remedy[] {
  const { plan, error } = it;
  const { file, origin } = error;
  if (origin === file) return giveUp(it, (node) => node.getSourceFile() === file);
  const overlaps = (node: ts.Node): boolean => node.getStart() < origin.end && origin.pos < node.end;
  const around = nodesAround(file, origin.pos);
  const scope = around.find((node) => isFunction(node) && origin.end <= node.end) ?? file;
  const index = indexOf(file);
  const tries = within(index.tries, scope).flatMap((node) => plan.tries.get(node) ?? []);
  const calls = within(index.calls, scope).flatMap((node) => plan.calls.get(node) ?? []);
  const isNamed = (node: ts.Node): boolean => mentions(error.lines, functionName(node));

  const here = tries.filter(({ statement }) => error.isInEdit && overlaps(statement));
  const restored = [...here, ...tries.filter(({ statement }) => statement.end <= origin.pos).reverse()]
    .map((each) => narrow(it, each, (text) => mentions(error.lines, text), false))
    .filter((remedy) => remedy !== undefined);
  if (restored.length > 0) return restored;

  const call = calls.find(
    (use) =>
      overlaps(use.call) && use.kind !== "handled" && isNamed(use.callee) && (here.length === 0 || passesErrOn(use)),
  );
  if (call) return [forCall(it, call)];
  const snippet = error.lines.trim().slice(-30);
  const attempt = here.findLast(({ statement }) => statement.getText().includes(snippet)) ?? here[0];
  if (attempt) return [forTry(it, attempt)];

  const edited = calls.find((use) => error.isInEdit && overlaps(use.call));
  if (edited) return [forCall(it, edited)];
  const fn = around.find((node) => plan.functions.has(node));
  const isAboutExit = error.isInEdit || /\b(Ok|Err|Result)\b/.test(error.lines + error.message);
  if (fn && fn === scope && isAboutExit && !related(it, tries, calls)) return [forFunction(it, fn)];

  const suspect = related(it, tries, calls) ?? nearest(it, tries, calls);
  if (suspect) return [suspect];
  if (fn) return [forFunction(it, fn)];
  // Further off: a type that was inferred from edited code.
  const byName = (text: string): Remedy[] =>
    giveUp(
      it,
      (node) => mentions(text, inferredOwnerOf(node)) || (isFunction(node) && mentions(text, functionName(node))),
    );
  const wider = [
    (): Remedy[] => byName(error.lines),
    (): Remedy[] => byName(scope.getText()),
    (): Remedy[] => giveUp(it, (node) => node.getSourceFile() === file),
    (): Remedy[] => byName(file.text),
  ];
  for (const find of wider) {
    const remedies = find();
    if (remedies.length > 0) return remedies;
  }
  return giveUp(it, () => true);
}

/** Innermost first. */
function nodesAround(file: ts.SourceFile, position: number): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): true | undefined => {
    if (position < node.pos || node.end <= position) return undefined;
    nodes.unshift(node);
    ts.forEachChild(node, visit);
    return true;
  };
  visit(file);
  return nodes;
}

function mentions(text: string, name: string | undefined): boolean {
  return !!name && new RegExp(`(?<![\\w$])${name.replace(/[^\w]/g, "\\$&")}(?![\\w$])`).test(text);
}

/** The edit that gives a value to a variable on the error's line. */
function related(it: Case, tries: readonly TryPlan[], calls: readonly CallPlan[]): Remedy | undefined {
  const isOnLine = (name: ts.Node): boolean => mentions(it.error.lines, name.getText());
  const attempt = tries.findLast(({ statement }) =>
    findAll(statement, (node) => ts.isIdentifier(node) && isWritten(node)).some(isOnLine),
  );
  if (attempt) return forTry(it, attempt);
  const call = calls.findLast(({ call: node }) => {
    const holder = ts.findAncestor(node, (each) => ts.isVariableDeclaration(each) || ts.isStatement(each));
    return (
      node.pos < it.error.origin.end &&
      holder &&
      ts.isVariableDeclaration(holder) &&
      findAll(holder.name, ts.isIdentifier).some(isOnLine)
    );
  });
  return call && forCall(it, call);
}

function nearest(it: Case, tries: readonly TryPlan[], calls: readonly CallPlan[]): Remedy | undefined {
  const { pos } = it.error.origin;
  const attempt = tries.findLast(({ statement }) => statement.pos < pos) ?? tries[0];
  const call = calls.findLast((use) => use.call.pos < pos);
  if (call && !(attempt && attempt.statement.end > call.call.pos)) return forCall(it, call);
  return attempt && forTry(it, attempt);
}

function aid({ statement }: TryPlan, harshness: number, added: readonly TypeAid[]): Remedy {
  return {
    subject: statement,
    harshness,
    apply: ({ aids }) => void aids.set(statement, new Set([...(aids.get(statement) ?? []), ...added])),
  };
}

/** Restores the narrowing of the references that are picked. Unless `isThorough`, only up to the closure's own test or assignment of each. */
function narrow(
  { project, error }: Case,
  attempt: TryPlan,
  picks: (text: string) => boolean,
  isThorough: boolean,
): Remedy | undefined {
  const block = attempt.statement.tryBlock;
  const isNarrowedInside = (reference: ts.Node): boolean =>
    contains(block, reference) &&
    findAll(
      block,
      (node) => node.kind === reference.kind && node.end <= reference.pos && node.getText() === reference.getText(),
    ).some(
      (earlier) =>
        isWritten(earlier) ||
        ts.isIfStatement(earlier.parent) ||
        ts.isBinaryExpression(earlier.parent) ||
        ts.isPrefixUnaryExpression(earlier.parent) ||
        ts.isTypeOfExpression(earlier.parent),
    );
  const lost = referencesAtRisk(closureOf(attempt)).filter(
    (node) =>
      !attempt.aids.has(node) &&
      picks(node.getText()) &&
      (isThorough || !isNarrowedInside(node)) &&
      narrowingOf(project, node, node.pos >= block.end && error.message.includes("'never'")) !== undefined,
  );
  return lost.length > 0 ? aid(attempt, isThorough ? 3 : 0, lost) : undefined;
}

function forTry(it: Case, attempt: TryPlan): Remedy {
  const { statement, aids, channel, sole } = attempt;
  const { message } = it.error;
  const call = sole && it.plan.calls.get(sole);
  const caught = statement.catchClause.variableDeclaration?.name.getText();
  const isAboutError = /\.error\b/.test(it.error.lines) || mentions(it.error.lines, caught);
  if (attempt.call === "direct" && call) return forCall(it, call, statement);
  if (isAboutError && !aids.has("any-error") && /unknown|'\{\}'|'object'|'never'/.test(message))
    return aid(attempt, 1, ["any-error"]);
  if (call?.kind === "handled") return forCall(it, call, statement);
  if (takesTypeArgument(channel) && !aids.has("type-argument")) return aid(attempt, 2, ["type-argument"]);
  const thorough = narrow(it, attempt, () => true, true);
  if (thorough) return thorough;
  if (!aids.has("plain")) return aid(attempt, 4, ["plain"]);
  const named = within(indexOf(it.error.file).calls, statement)
    .flatMap((node) => it.plan.calls.get(node) ?? [])
    .find(({ callee }) => mentions(it.error.lines, functionName(callee)));
  return takeBack(it, named?.callee ?? statement, statement);
}

function forCall(it: Case, use: CallPlan, subject: ts.Node = use.call): Remedy {
  if (it.concessions.unwrapped.has(use.call) || use.kind === "unwrap" || use.kind === "then-unwrap")
    return takeBack(it, use.callee, subject);
  return { subject, harshness: 2, apply: ({ unwrapped }) => void unwrapped.add(use.call) };
}

function forFunction(it: Case, fn: ts.Node): Remedy {
  const mayBeErrorType = /\bErr\b|\berr\(/.test(it.error.lines + it.error.message) && !it.concessions.widened.has(fn);
  return mayBeErrorType
    ? { subject: fn, harshness: 1, apply: ({ widened }) => void widened.add(fn) }
    : takeBack(it, fn, fn);
}

function takeBack({ project, error }: Case, node: ts.Node, subject: ts.Node): Remedy {
  const [at = error.file] = nodesAround(error.file, error.origin.pos);
  const [summary] = error.message.replaceAll(`${project.codebase.cwd}/`, "").split("\n");
  const kept =
    error.code === 0
      ? keep("internal-error", `The rewrite of this file does not parse. ${summary}`)
      : keep("type-error", `The rewrite would cause TS${error.code} at ${project.placeOf(at)}: ${summary}`);
  return { subject, harshness: 5, apply: (concessions) => void concessions.kept.set(node, kept) };
}

function giveUp(it: Case, picks: (node: ts.Node) => boolean): Remedy[] {
  const { tries, functions, calls } = it.plan;
  const picked = [...tries.keys(), ...functions.keys(), ...calls.keys()].filter(picks);
  return picked.map((node) => takeBack(it, calls.get(node)?.callee ?? node, node));
}
