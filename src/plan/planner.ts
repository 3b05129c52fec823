import { ts } from "#ts-morph";
import { throwSitesIn } from "../analysis/syntax/throw-sites.js";
import { indexOf } from "../analysis/syntax/file-index.js";
import { functionOf, type FunctionNode } from "../analysis/syntax/nodes.js";
import { surelyLostNarrowings } from "../analysis/types/narrowing.js";
import type { Source } from "../project/codebase.js";
import { groupBy, memoize } from "../project/collections.js";
import { runtimeNameOf } from "../project/programs/runtime-source.js";
import { isStrictAbout, type Project } from "../project/project.js";
import { exhaustedRethrows } from "./functions/exhaustion.js";
import { gatherFacts } from "./functions/facts.js";
import { propagate } from "./functions/propagation.js";
import { settingOf } from "./functions/setting.js";
import {
  closureOf,
  type Concessions,
  type Plan,
  type RethrowPlan,
  type SiteNode,
  type TryPlan,
  type TryShape,
} from "./plan.js";
import type { Kept } from "./kept.js";
import type { Choices } from "./scope.js";
import { reasonIn, tryDecider } from "./tries/decisions.js";
import { checkedRethrow, chooseFilter } from "./tries/filters/choice.js";
import { inlineShapeOf } from "./tries/inlining.js";

export type Planner = (concessions: Concessions) => Plan;

/** Told from the text alone, so that other files need not be parsed. */
export function mayHoldSites({ role, text }: Source): boolean {
  return role === "editable" && /\b(catch|throw|Promise\.reject)\b/.test(text) && !runtimeNameOf(text);
}

/** The facts are gathered once, so planning again after a concession is cheap. */
export function createPlanner(project: Project, choices: Choices): Planner {
  const files = project.codebase.sources.filter(mayHoldSites).flatMap(({ path }) => project.treeAt(path) ?? []);
  const throws = files.flatMap(throwSitesIn).filter((site) => !isExhausted(site));
  const decideTries = tryDecider(
    project,
    choices,
    files.flatMap((file) => indexOf(file).tries),
  );
  const facts = gatherFacts(project, choices);
  const sureAidsOf = memoize((shape: TryShape) =>
    isStrictAbout(project.configAt(shape.statement.getSourceFile().fileName), "strictNullChecks")
      ? surelyLostNarrowings(project, shape.statement.tryBlock, closureOf(shape))
      : [],
  );

  return (concessions) => {
    const decisions = decideTries(concessions);
    const sites = new Map<SiteNode, Kept | undefined>();
    for (const site of throws) sites.set(site, facts.obstacleOf(site));
    const throwers = groupBy(
      throws.filter((site) => !sites.get(site)),
      (site) => functionOf(site) as FunctionNode,
    );
    const setting = settingOf(facts, concessions, decisions, throwers);
    const propagation = propagate(setting);
    const { functions, calls, typed } = propagation;

    for (const [fn, own] of throwers) for (const site of own) sites.set(site, propagation.reasonFor(fn));
    for (const plan of functions.values()) for (const site of plan.throws) sites.set(site, undefined);
    const rethrows = new Map([...propagation.rethrows, ...exhaustedRethrows(setting, propagation)]);

    const tries = new Map<ts.Node, TryPlan>();
    for (const [statement, decision] of decisions) {
      const asked = concessions.aids.get(statement) ?? [];
      const use = typed.get(statement);
      if (use?.kind === "caught")
        tries.set(statement, { ...inlineShapeOf(statement), call: "inline", aids: new Set(asked) });
      else if (!("reason" in decision)) {
        const isHandled = decision.sole !== undefined && calls.get(decision.sole)?.kind === "handled";
        const call = use ? "direct" : isHandled ? "flatten" : undefined;
        const plan: TryPlan = { ...decision, call, aids: new Set([...(use ? [] : sureAidsOf(decision)), ...asked]) };
        const filter = use ? undefined : chooseFilter(project, propagation, plan);
        tries.set(statement, filter ? { ...plan, filter } : plan);
      }
      sites.set(statement, tries.has(statement) ? undefined : reasonIn(decision));
    }
    const settled = [...tries.values()].flatMap((plan) => settleRethrow(project, plan, rethrows) ?? []);
    const exhausted = [...rethrows].flatMap(([site, { kind }]) => (kind === "exhausted" ? [site] : []));
    for (const site of [...settled, ...exhausted] as SiteNode[]) if (sites.has(site)) sites.set(site, undefined);
    return { tries, functions, calls, rethrows, sites };
  };
}

/** `throw error satisfies never`, which an earlier run has made of a rethrow. */
function isExhausted(site: ts.Node): boolean {
  const thrown = ts.isThrowStatement(site) ? site.expression : site;
  return ts.isSatisfiesExpression(thrown) && thrown.type.kind === ts.SyntaxKind.NeverKeyword;
}

/** Enters what a filter means for its handler's rethrow. Returns the rethrow if it is gone. */
function settleRethrow(project: Project, plan: TryPlan, rethrows: Map<ts.Node, RethrowPlan>): ts.Node | undefined {
  const checked = checkedRethrow(project, plan);
  if (checked) rethrows.set(...checked);
  if (plan.filter?.rest !== "cut" && plan.filter?.rest !== "returned") return undefined;
  rethrows.delete(plan.filter.rethrow);
  return plan.filter.rethrow;
}
