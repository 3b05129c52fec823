// Finds the edit that is most likely behind each new error.
import { ts } from "#ts-morph";
import { specifiersIn } from "../../analysis/modules/module-graph.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import {
  contains,
  findAll,
  functionName,
  isAccess,
  isFunction,
  isWritten,
  nodesAround,
  within,
} from "../../analysis/syntax/nodes.js";
import { hasWord } from "../../analysis/syntax/words.js";
import { passesErrOn, type CallPlan, type Concessions, type Plan, type TryPlan } from "../../plan/plan.js";
import { groupBy } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { familiesBehind } from "../scope/families.js";
import { forCall, forFunction, forTry, giveUp, narrow, type Case, type Remedy } from "./remedies.js";
import type { NewError } from "../errors/new-errors.js";
import { inferredOwnerOf } from "../scope/units.js";

/** Every call adds a concession, or returns false. */
export function concede(project: Project, plan: Plan, errors: readonly NewError[], concessions: Concessions): boolean {
  const remedies = errors.flatMap((error) => remediesFor({ project, plan, error, concessions }));
  for (const own of groupBy(remedies, ({ subject }) => subject).values()) {
    const mildest = Math.min(...own.map(({ harshness }) => harshness));
    for (const remedy of own) if (remedy.harshness === mildest) remedy.apply(concessions);
  }
  return remedies.length > 0;
}

function remediesFor(it: Case): Remedy[] {
  const { plan, error } = it;
  const { file, origin } = error;
  if (origin === file) return giveUp(it, (node) => node.getSourceFile() === file);
  const upstream = amongSuspects(it);
  if (upstream.length > 0) return upstream;
  const families = familiesBehind(plan, error);
  if (families.length > 0) return families.map((member) => forFunction(it, member));
  const overlaps = (node: ts.Node): boolean => node.getStart() < origin.end && origin.pos < node.end;
  const around = nodesAround(file, origin.pos);
  const classified = [...plan.rethrows.values()].find(
    (each) => each.kind === "exhausted" && each.handler.fn && around.includes(each.handler.fn),
  );
  const typed = classified && plan.tries.get(classified.attempt);
  if (typed) return [forTry(it, typed)];
  const recovered = [...plan.calls.values()].find((use) => use.kind === "recovered" && around.includes(use.recovery));
  if (recovered) return [forCall(it, recovered)];
  const scope = around.find((node) => isFunction(node) && origin.end <= node.end) ?? file;
  const index = indexOf(file);
  const tries = within(index.tries, scope).flatMap((node) => plan.tries.get(node) ?? []);
  const calls = within(index.calls, scope).flatMap((node) => plan.calls.get(node) ?? []);
  const isNamed = (node: ts.Node): boolean => hasWord(error.lines, functionName(node));

  const here = tries.filter(({ statement }) => error.isInEdit && overlaps(statement));
  const restored = [...here, ...tries.filter(({ statement }) => statement.end <= origin.pos).reverse()]
    .map((each) => narrow(it, each, (text) => hasWord(error.lines, text), false))
    .filter((remedy) => remedy !== undefined);
  if (restored.length > 0) return restored;

  // An error at the name in `f().name` is about what `f` returns.
  const access = around[1] && isAccess(around[1]) ? around[1] : undefined;
  const call = calls.find(
    (use) =>
      (overlaps(use.call) || (access !== undefined && contains(access.expression, use.call))) &&
      !("attempt" in use) &&
      isNamed(use.callee) &&
      (here.length === 0 || passesErrOn(use)),
  );
  if (call) return [forCall(it, call)];

  const attempt = here.find(({ statement }) => statement === error.statement) ?? here[0];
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
      (node) => hasWord(text, inferredOwnerOf(node)) || (isFunction(node) && hasWord(text, functionName(node))),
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
  return amongImports(it);
}

/** The edits behind the changed types: those that the error's line names, else its file, else all of them. */
function amongSuspects(it: Case): Remedy[] {
  const { suspects = new Map<ts.Node, ts.Node[]>(), lines, file } = it.error;
  const all = [...suspects].filter(([, edits]) => edits.length > 0);
  const namedIn = (text: string): typeof all =>
    all.filter(([holder]) => ts.isMemberName(holder) && hasWord(text, holder.text));
  const picked = [namedIn(lines), namedIn(file.text), all].find((each) => each.length > 0) ?? [];
  const edits = new Set(picked.flatMap(([, own]) => own));
  return edits.size > 0 ? giveUp(it, (node) => edits.has(node)) : [];
}

/** The edit that gives a value to a variable on the error's line. */
function related(it: Case, tries: readonly TryPlan[], calls: readonly CallPlan[]): Remedy | undefined {
  const isOnLine = (name: ts.Node): boolean => hasWord(it.error.lines, name.getText());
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

/** The edits with inferred types in the nearest files that the error's file imports. Failing those, every edit. */
function amongImports(it: Case): Remedy[] {
  const { project, error } = it;
  const seen = new Set([error.file]);
  for (let files = [error.file]; files.length > 0;) {
    const paths = files.flatMap((file) =>
      specifiersIn(file).flatMap(({ text }) => resolverOf(project)(text, file.fileName) ?? []),
    );
    files = paths.flatMap((path) => project.treeAt(path) ?? []).filter((file) => seen.size < seen.add(file).size);
    const remedies = giveUp(it, (node) => seen.has(node.getSourceFile()) && inferredOwnerOf(node) !== undefined);
    if (remedies.length > 0) return remedies;
  }
  return giveUp(it, () => true);
}
