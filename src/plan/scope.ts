// Which code a run may touch.
import { ts } from "#ts-morph";
import { moduleKindOf } from "../analysis/module-kind.js";
import { shippedFunctionAround } from "../analysis/tools/shipped.js";
import { isIgnored } from "../analysis/syntax/comments.js";
import { calleeName, findOwn } from "../analysis/syntax/nodes.js";
import type { MigrateOptions } from "../options.js";
import type { Project } from "../project/project.js";
import { FRAMEWORKS } from "../surroundings/frameworks.js";
import { keep, type Kept } from "./reasons.js";

export type Choices = Pick<MigrateOptions, "only" | "public" | "tests" | "target" | "decorators">;

/** Why `node` is not migrated, whatever its shape. */
export function scopeObstacle(project: Project, choices: Choices, node: ts.Node): Kept | undefined {
  if (isIgnored(node)) return keep("ignored");
  if (project.sourceOf(node)?.isTest && !choices.tests) return keep("test-file");
  return runtimeObstacle(project, node);
}

/** Why the code at `node` cannot use the runtime. */
export function runtimeObstacle(project: Project, node: ts.Node): Kept | undefined {
  if (moduleKindOf(project, node.getSourceFile()) === "script") return keep("classic-script");
  return shippedFunctionAround(node) ? keep("shipped-function") : undefined;
}

export function isHookName(name: string | undefined): boolean {
  return FRAMEWORKS.some(({ hooks }) => hooks?.test(name ?? ""));
}

export function callsHook(root: ts.Node): boolean {
  return findOwn(root, ts.isCallExpression).some((call) => {
    const callee = call.expression;
    return (
      isHookName(calleeName(call)) &&
      (!ts.isPropertyAccessExpression(callee) || callee.expression.getText() === "React")
    );
  });
}
