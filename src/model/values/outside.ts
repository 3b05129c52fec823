// What code outside the graph can take: exports with a sign of an outside caller, and what a template or `eval` names.
import { ts } from "#ts-morph";
import { mentionInUnread } from "../../analysis/modules/mentions.js";
import { moduleGraphOf } from "../../analysis/modules/module-graph.js";
import { globalsNamed, hasEsmSyntax } from "../../analysis/modules/module-syntax.js";
import { handedOverBy } from "../../analysis/modules/templates.js";
import { signsOf } from "../../analysis/modules/unimported.js";
import { isOutsideSign, type Obstacle } from "../../analysis/obstacle.js";
import { lookUp, variablesAround } from "../../analysis/syntax/scopes.js";
import type { Walker } from "./constraints/walker.js";
import { Flow } from "./tokens.js";
import { INTERNAL_KEYS, isOwn } from "./objects.js";
import { PUBLIC, SURFACE } from "./views.js";

/** Svelte calls these for `$store`. */
const STORE_METHODS = ["subscribe", "set"];

export function exposeToOutside(walker: Walker, file: ts.SourceFile): void {
  const { project, graph, escapes } = walker;
  const counts = (obstacle: Obstacle | undefined): obstacle is Obstacle =>
    !!obstacle && !(project.trust.public && isOutsideSign(obstacle));
  const modules = moduleGraphOf(project);
  const signs = [
    ...signsOf(project, file),
    ...modules.escapesOf(file).map((each) => ({ ...each, exports: "all" as const })),
  ];
  const obstaclesOf = (name: string, isCommonJs: boolean): Obstacle[] => {
    const at = modules.unresolvedImportOf(file, name);
    return [
      ...signs.filter(
        ({ exports }) => exports === "all" || exports.has(name) || (isCommonJs && exports.has("default")),
      ),
      at && ({ reason: "unresolved-import", detail: "may be what an unresolved import takes", at } as const),
      name === "default" ? undefined : mentionInUnread(project, name),
    ].filter(counts);
  };

  const exports = walker.modules.exportsOf(file);
  graph.onToken(exports, (token) => {
    if (!isOwn(token)) return;
    const isCommonJs = token.kind !== "module" || !hasEsmSyntax(file);
    if (token.kind !== "module" && token.kind !== "object")
      for (const exit of obstaclesOf("default", true)) escapes.expose(graph.flowOf(token), exit);
    graph.onMember(token, (key, member) => {
      if (INTERNAL_KEYS.has(key) || member.isPrivate) return;
      for (const exit of obstaclesOf(key, isCommonJs))
        escapes.handOver(member, { exit, view: () => (exit.reason === "caller-not-editable" ? SURFACE : PUBLIC) });
    });
  });

  const exposeAll = (flows: readonly (Flow | undefined)[], exit: Obstacle): void => {
    if (counts(exit)) for (const flow of flows) escapes.expose(flow, exit);
  };
  for (const { names, obstacle } of handedOverBy(project, file))
    exposeAll(names.flatMap((name) => lookUp(name, file) ?? []).map(walker.flowOfVariable), obstacle);
  const { script } = project.sourceOf(file) ?? {};
  for (const name of script?.mentions.keys() ?? []) {
    const variable = lookUp(name, file);
    if (!variable) continue;
    const exit = { reason: "used-as-value", detail: "is used by a template", at: variable.name } as const;
    const flow = walker.flowOfVariable(variable);
    // Which methods of an instance it calls is told from its words. A literal may be a directive or a table of listeners.
    escapes.handOver(flow, { exit, view: () => SURFACE });
    escapes.expose(
      graph.connectIf(flow, new Flow(), ({ kind }) => kind !== "instance" && kind !== "function" && kind !== "class"),
      exit,
    );
    if (script?.component.format === "svelte")
      for (const key of STORE_METHODS) escapes.expose(graph.load(flow, key), exit);
  }
  for (const at of globalsNamed("eval", file))
    exposeAll(variablesAround(at).map(walker.flowOfVariable), {
      reason: "dynamic-call",
      detail: "is in reach of `eval`",
      at,
    });
}
