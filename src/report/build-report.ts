import { ts } from "#ts-morph";
import { findDroppedResults } from "../model/dropped/dropped-results.js";
import { functionName } from "../analysis/syntax/nodes.js";
import type { MigrateOptions } from "../options.js";
import { restoresException } from "../plan/plan.js";
import type { FileChange } from "../project/codebase.js";
import { groupBy } from "../project/collections.js";
import { isInside, relativePath } from "../project/files/paths.js";
import type { Project } from "../project/project.js";
import { runtimeNameOf } from "../project/programs/runtime-source.js";
import type { Migration } from "../check/settle.js";
import { handlerTypesOf } from "./handler-types.js";
import { idleSettingWarnings } from "./idle-settings.js";
import { keptFields } from "./obstacles.js";
import { byPlace, placeInFunction, placeOf } from "./places.js";
import type { DroppedResult, Report, Site } from "./report.js";
import { lookAlikeWarnings, mixedFunctionsIn, stillThrowingIn } from "./signatures.js";
import { warningsFor } from "./warnings.js";
import { sitesInMarkup, skippedComponents } from "./components.js";
import { pathOnDisk } from "../project/components/script-paths.js";

export function buildReport(
  project: Project,
  { plan, rewrite }: Migration,
  changes: readonly FileChange[],
  options: MigrateOptions,
): Report {
  const relative = (path: string): string => relativePath(project.codebase.cwd, path);
  const handlerTypeOf = handlerTypesOf(project, plan);
  const rethrows = new Set([...plan.rethrows.keys(), ...[...plan.tries.values()].map(({ filter }) => filter?.rethrow)]);
  const sites = [...plan.sites].map(([node, kept]): Site => {
    const kind = ts.isTryStatement(node) ? ("try" as const) : ("throw" as const);
    const site = { ...placeInFunction(project, node), kind };
    if (kept) return { ...site, ...keptFields(kept, (at) => placeOf(project, at)) };
    const attempt = plan.tries.get(node);
    if (attempt) return { ...site, status: "converted", errorType: handlerTypeOf(attempt) };
    return { ...site, status: "converted", ...(rethrows.has(node) && { isRethrow: true }) };
  });
  const uncalled = [...plan.functions.values()].filter(({ callers }) => callers.length === 0);
  // A copy that one file reuses and another has upgraded counts as written.
  const homes = [...new Set(rewrite.files.flatMap((file) => file.homes))].sort(
    (a, b) => Number(a.status === "written") - Number(b.status === "written"),
  );
  const runtimes = homes.map((home) => ({
    from: home.status === "imported" ? home.specifier : relative(home.path),
    status: home.status,
  }));
  return {
    version: 1,
    changedFiles: changes.map(({ path }) => relative(path)),
    sites: [...sites, ...sitesInMarkup(project.codebase)].sort(byPlace),
    functions: [...plan.functions.values()].filter(({ isWidened }) => !isWidened).length,
    unwraps: [...plan.calls.values()].filter(restoresException).length,
    uncalled: uncalled
      .map(({ fn }) => ({ ...placeOf(project, fn), name: functionName(fn) ?? "default" }))
      .sort(byPlace),
    stillThrowing: stillThrowingIn(project, plan),
    mixed: mixedFunctionsIn(project, plan),
    runtimes: [...new Map(runtimes.map((runtime) => [runtime.from, runtime])).values()],
    skippedFiles: skippedFiles(project).map(({ path, message }) => ({ file: relative(path), message })),
    droppedResults: options.check || options.updateBaseline ? droppedResultsIn(project) : [],
    warnings: [
      ...idleSettingWarnings(project, options),
      ...warningsFor(project, rewrite, options),
      ...lookAlikeWarnings(plan),
    ],
  };
}

/** It asks every package of a workspace for its types, so it holds those of one at a time. */
function droppedResultsIn(project: Project): DroppedResult[] {
  const files = project.codebase.sources
    .filter(({ role, text }) => role === "editable" && !runtimeNameOf(text))
    .flatMap(({ path }) => project.treeAt(path) ?? []);
  return [...groupBy(files, ({ fileName }) => project.configAt(fileName))]
    .flatMap(([config, own]) => {
      const found = own.flatMap((file) => findDroppedResults(file, project.checkerOf(file)));
      project.release(config);
      return found;
    })
    .map(({ node, kind, message }) => ({ ...placeInFunction(project, node), kind, message }))
    .sort(byPlace);
}

function skippedFiles(project: Project): { path: string; message: string }[] {
  const { codebase } = project;
  const isAsked = (path: string): boolean => codebase.paths.some((given) => isInside(given, pathOnDisk(path)));
  const unparsed = codebase.sources
    .filter(({ role }) => role === "editable")
    .map(project.parse)
    .filter((each) => "problem" in each);
  const generated = codebase.sources.filter(
    ({ role, path, text }) => role === "generated" && isAsked(path) && /\b(catch|throw)\b/.test(text),
  );
  return [
    ...[...codebase.unread.filter(({ role, path }) => role !== "ignored" && isAsked(path)), ...unparsed],
    ...skippedComponents(codebase),
    ...generated.map(({ path }) => ({ path, message: "It is generated." })),
  ].sort((a, b) => (a.path < b.path ? -1 : 1));
}
