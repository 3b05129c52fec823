// Checks that an edited component is still one: to our own reader, and to the project's compiler for its format.
import type { Concessions, Plan } from "../plan/plan.js";
import { keep, type Kept } from "../plan/reasons.js";
import { groupBy, memoize, memoizeWeakly } from "../project/collections.js";
import { compilerFor, type ComponentCompiler } from "../project/components/compilers.js";
import { readComponent, type Component } from "../project/components/component.js";
import type { Span } from "../project/components/tags.js";
import { relativePath } from "../project/files/paths.js";
import type { Project } from "../project/project.js";
import { editedComponents, type EditedComponent } from "../rewrite/components.js";
import type { Rewrite } from "../rewrite/rewriter.js";

const FORMAT_NAMES = { vue: "Vue", svelte: "Svelte", astro: "Astro" };

/** Takes back every edit of a component that fails. False if none does. */
export function concedeComponents(project: Project, plan: Plan, rewrite: Rewrite, concessions: Concessions): boolean {
  let hasConceded = false;
  for (const edited of editedComponents(rewrite.files)) {
    const kept = obstacleOf(edited, relativePath(project.codebase.cwd, edited.component.path));
    if (!kept) continue;
    hasConceded = true;
    for (const node of edited.files.flatMap(({ nodes }) => nodes))
      concessions.kept.set(plan.calls.get(node)?.callee ?? node, kept);
  }
  return hasConceded;
}

function obstacleOf({ component, after }: EditedComponent, name: string): Kept | undefined {
  if (after === undefined || !hasSameMarkup(component, readComponent(component.path, after, component.role)))
    return keep("internal-error", `The rewrite of ${name} would reach outside its script.`);
  const compile = compilerOf(component);
  const fault = compile && faultOf(compile, component, after);
  return fault ? keep("component-compiler", `${FORMAT_NAMES[component.format]}'s compiler ${fault(name)}`) : undefined;
}

function hasSameMarkup(one: Component, other: Component): boolean {
  const outside = ({ text, markup: { blocks } }: Component): string[] =>
    [0, ...blocks.map(({ end }) => end)].map((pos, index) => text.slice(pos, blocks[index]?.pos));
  return JSON.stringify(outside(one)) === JSON.stringify(outside(other));
}

/** It remembers its verdicts, since most components are the same in each round. */
const compilerOf = memoizeWeakly((component: Component) => {
  const compile = compilerFor(component);
  return compile && memoize(compile);
});

/** What the compiler says against the original too, as for want of a preprocessor, is not held against the edits. */
function faultOf(
  compile: ComponentCompiler,
  component: Component,
  after: string,
): ((name: string) => string) | undefined {
  const { scripts, error, warnings = [] } = compile(after);
  const found = new Set(scripts?.map(squeeze));
  const ours = readComponent(component.path, after, component.role).modules.flatMap(({ blocks }) => blocks);
  const isFound = ({ pos, end }: Span): boolean => found.add("").has(squeeze(after.slice(pos, end)));
  if (scripts && !ours.every(isFound)) return (name) => `finds other scripts in ${name} than result-migrate does.`;
  if (error === undefined && warnings.length === 0) return undefined;

  const old = compile(component.text);
  if (old.error !== undefined) return undefined;
  if (error !== undefined) return (name) => `refuses the rewrite of ${name}: ${error}`;
  const oldCodes = groupBy(old.warnings ?? [], ({ code }) => code);
  const added = warnings.find(({ code }) => !oldCodes.get(code)?.pop());
  return added && ((name) => `warns of the rewrite of ${name}: ${added.message}`);
}

/** Compilers differ in the margins and line ends that they give a script. */
function squeeze(text: string): string {
  return text.replace(/\s+/g, "");
}
