// `AsyncLocalStorage.enterWith` sets a store for the rest of the async function that runs it, and not for its caller.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { listedAs } from "../../surroundings/frameworks.js";
import { mentionsOf } from "../modules/mentions.js";
import { calleeName, callOf, findAll, functionName, isAccess, isFunction } from "../syntax/nodes.js";

/** `enterWith`, and the names of the functions that lead to it. */
const enteringNames = memoizeWeakly((project: Project): ReadonlySet<string> => {
  const names = new Set(
    [...listedAs("storeEnteringCalls")].filter((name) =>
      project.codebase.sources.some(({ text }) => text.includes(name)),
    ),
  );
  // The set grows while it is walked.
  for (const name of names) {
    for (const mention of mentionsOf(project, name)) {
      const { parent } = mention;
      if (ts.isImportOrExportSpecifier(parent)) names.add(parent.name.text);
      if (!callOf(isAccess(parent) && parent.expression !== mention ? parent : mention)) continue;
      const caller = ts.findAncestor(mention, (node) => isFunction(node) && functionName(node) !== undefined);
      if (caller) names.add(functionName(caller) ?? name);
    }
  }
  return names;
});

export function mayEnterStore(project: Project, block: ts.Block): boolean {
  const names = enteringNames(project);
  return names.size > 0 && findAll(block, ts.isCallExpression).some((call) => names.has(calleeName(call) ?? ""));
}
