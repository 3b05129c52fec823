// Which code a run may touch, by the user's choices and by what the tools around the code make of it.
import type { ts } from "#ts-morph";
import { automockOf } from "../analysis/modules/replaced-modules.js";
import { isIgnored } from "../analysis/syntax/comments.js";
import { functionName, type FunctionNode } from "../analysis/syntax/nodes.js";
import { macroAround } from "../analysis/tools/compilers.js";
import { callsHook, isComponent, isHook, usesReact } from "../analysis/tools/hooks.js";
import { shipmentAround } from "../analysis/tools/shipped.js";
import type { MigrateOptions } from "../options.js";
import { memoize, memoizeWeakly } from "../project/collections.js";
import { pathOnDisk } from "../project/components/script-paths.js";
import { globMatcher } from "../project/files/ignore-rules.js";
import { foldersUpFrom, isInside } from "../project/files/paths.js";
import type { Project } from "../project/project.js";
import { loadingObstacle } from "./loading/obstacles.js";
import { isJsxFactory } from "../surroundings/callers/jsx-factories.js";
import { keep, type Kept } from "./kept.js";
import { REASONS } from "./reasons.js";

export { callsHook };

export type Choices = Pick<
  MigrateOptions,
  "only" | "public" | "tests" | "everyTry" | "nameErrors" | "target" | "bugs" | "decorators" | "shipped" | "boundaries"
>;

/** Why `node` is not migrated, whatever its shape. */
export function scopeObstacle(project: Project, choices: Choices, node: ts.Node): Kept | undefined {
  if (isIgnored(node)) return keep("ignored");
  if (project.sourceOf(node)?.isTest && !choices.tests) return keep("test-file");
  return runtimeObstacle(project, choices, node);
}

/** Why the code at `node` cannot use the runtime. */
export function runtimeObstacle(project: Project, choices: Choices, node: ts.Node): Kept | undefined {
  const obstacle = loadingObstacle(project, node.getSourceFile());
  if (obstacle) return obstacle;
  const automock = automockOf(project, node.getSourceFile().fileName);
  if (automock?.takesRuntime) {
    const cure = "Add the runtime to `unmockedModulePathPatterns`.";
    return keep("mocked", `${automock.place} mocks every module, and would mock the runtime. ${cure}`);
  }
  const at = shipmentAround(project, node, choices.shipped);
  return at && keep("shipped-function", REASONS["shipped-function"].why.replace(/\.$/, ` (${project.placeOf(at)}).`));
}

/** Why a function keeps throwing for the part that it plays: as one of the user's boundaries, a JSX factory, a component or a hook. */
export function roleObstacle(project: Project, choices: Choices, fn: FunctionNode): Kept | undefined {
  const file = fn.getSourceFile();
  if (choices.boundaries && boundaryTests(project)(choices.boundaries)(file.fileName)) return keep("boundary");
  if (isJsxFactory(project.codebase, file.fileName, functionName(fn) ?? ""))
    return keep("framework", `JSX is compiled to calls of ${functionName(fn)}().`);
  if (isComponent(fn))
    return usesReact(project, file)
      ? keep("react")
      : keep("framework", `${functionName(fn) ?? "The function"} is a component.`);
  return (isHook(fn) || callsHook(fn.body)) && usesReact(project, file) ? keep("react") : undefined;
}

/** Whether a call must stay where it is, with its value: not moved to an earlier statement, nor its variable renamed. */
export function isPinned(project: Project, call: ts.Node): boolean {
  return macroAround(project, call) !== undefined;
}

/** As with `--ignore`, a glob that matches a folder takes all that is in it. */
const boundaryTests = memoizeWeakly(({ codebase }: Project) =>
  memoize((globs: readonly string[]) => {
    const matches = globMatcher(globs, codebase.cwd);
    return memoize((path: string) =>
      foldersUpFrom(pathOnDisk(path)).some(
        (place) => place !== codebase.root && isInside(codebase.root, place) && matches(place),
      ),
    );
  }),
);
