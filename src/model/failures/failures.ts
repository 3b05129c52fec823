// What can leave each function, and from where. It reads the code as it stands, so it holds whatever has been migrated.
import { ts } from "#ts-morph";
import { findOwn, isAsync, withoutWrappers, type FunctionNode } from "../../analysis/syntax/nodes.js";
import { declarationOf, variableOf } from "../../analysis/syntax/scopes.js";
import { throwSitesIn, thrownBy, type ThrowSite } from "../../analysis/syntax/throw-sites.js";
import { thrownTypesOf, type Lineage } from "../../analysis/types/error-types.js";
import { append, memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { isErrorOfResult } from "../results/result-code.js";
import { isWord } from "../results/runtime-imports.js";
import { calleesOf } from "./callees.js";
import { arrivalsAt, callbacksOf, exitsOf, type Channel, type Exit } from "./exits.js";

export interface Failure extends Exit {
  /** Empty where the code does not say what it throws. */
  readonly error: Lineage;
  /** The throw, or the `Err(…)`, at which it starts. */
  readonly origin: ThrowSite | ts.CallExpression;
  /** The call by which it came, and how it left that callee. Followed to their end, these are its path. */
  readonly via?: { readonly edge: Edge; readonly failure: Failure };
}

/** A call, and a function that it runs: its callee or a callback. With none, the trail ends there, as in a library. */
export interface Edge {
  readonly call: ts.CallExpression | ts.NewExpression;
  readonly callee: FunctionNode | undefined;
}

const tablesOf = memoizeWeakly((project: Project) => ({
  sitesIn: memoize((file: ts.SourceFile) => new Set<ts.Node>(throwSitesIn(file))),
  failures: new Map<FunctionNode, Failure[]>(),
  edges: memoize((fn: FunctionNode): Edge[] =>
    findOwn(fn.body, ts.isCallOrNewExpression).flatMap((call) => {
      const [first, ...others] = calleesOf(project, call);
      return [first, ...others, ...callbacksOf(project, call)].map((callee) => ({ call, callee }));
    }),
  ),
}));

export function edgesOf(project: Project, fn: FunctionNode): readonly Edge[] {
  return tablesOf(project).edges(fn);
}

/** Each error of each origin once for each channel, by one of its paths. */
export function failuresOf(project: Project, start: FunctionNode): readonly Failure[] {
  const { failures } = tablesOf(project);
  if (failures.has(start)) return failures.get(start) ?? [];
  const callers = new Map<FunctionNode, [FunctionNode, Edge][]>();
  // The set grows while it is walked.
  const unsolved = new Set([start]);
  const found: [FunctionNode, Failure][] = [];
  for (const fn of unsolved) {
    for (const failure of ownFailuresOf(project, fn)) found.push([fn, failure]);
    for (const edge of edgesOf(project, fn)) {
      if (!edge.callee) continue;
      if (failures.has(edge.callee)) for (const failure of failuresThrough(project, edge)) found.push([fn, failure]);
      else append(callers, edge.callee, [fn, edge]);
      if (!failures.has(edge.callee)) unsolved.add(edge.callee);
    }
  }
  for (const fn of unsolved) failures.set(fn, []);
  const seen = memoize<FunctionNode, (channel: Channel) => Set<Lineage>>(() => memoize(() => new Set()));
  // So does the list.
  for (const [fn, raised] of found) {
    const failure: Failure =
      isAsync(fn) && raised.channel === "exception" ? { ...raised, channel: "rejection" } : raised;
    if (seen(fn)(failure.channel).has(failure.error)) continue;
    seen(fn)(failure.channel).add(failure.error);
    append(failures, fn, failure);
    for (const [caller, edge] of callers.get(fn) ?? [])
      for (const passed of carry(project, edge, failure)) found.push([caller, passed]);
  }
  return failures.get(start) ?? [];
}

/** The failures that leave a function because of one of its calls. */
export function failuresThrough(project: Project, edge: Edge): Failure[] {
  return edge.callee ? failuresOf(project, edge.callee).flatMap((failure) => carry(project, edge, failure)) : [];
}

function carry(project: Project, edge: Edge, failure: Failure): Failure[] {
  // A generator runs only when it is iterated.
  if (!edge.callee || edge.callee.asteriskToken) return [];
  return arrivalsAt(project, edge.call, edge.callee, failure)
    .flatMap((channel) => exitsOf(project, edge.call, channel, failure.error))
    .map((exit) => ({ ...failure, ...exit, via: { edge, failure } }));
}

function ownFailuresOf(project: Project, fn: FunctionNode): Failure[] {
  const sites = tablesOf(project).sitesIn(fn.getSourceFile());
  const isOrigin = (node: ts.Node): node is Failure["origin"] =>
    sites.has(node) || (ts.isCallExpression(node) && isWord(node.expression, "Err"));
  return findOwn(fn.body, isOrigin).flatMap((origin) => {
    const isErr = ts.isCallExpression(origin);
    const value = isErr ? origin.arguments[0] : thrownBy(origin);
    // An error that is only passed on started elsewhere.
    if (!value || isCaught(value) || isErrorOfResult(value)) return [];
    const isParameter = ts.isIdentifier(value) && ts.isParameter(variableOf(value)?.name.parent ?? value);
    const errors = thrownTypesOf(project, value).filter((error) => error.length > 0 || !isParameter);
    return errors.flatMap((error) =>
      exitsOf(project, origin, isErr ? "err" : "exception", error).map((exit) => ({ ...exit, error, origin })),
    );
  });
}

export function isCaught(expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  return variable !== undefined && ts.isCatchClause(declarationOf(variable).parent);
}
