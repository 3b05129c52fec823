// Checks that an edited component is still one: to our own reader, and to the project's compiler for its format.
import type { Concessions, Plan } from "../../plan/plan.js";
import { keep, type Kept } from "../../plan/kept.js";
import { groupBy, memoize, memoizeWeakly } from "../../project/collections.js";
import { compilerFor, type ComponentCompiler } from "../../project/components/compilers.js";
import { EDGE, readComponent, type Component } from "../../project/components/component.js";
import { relativePath } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { editedComponents, type EditedComponent } from "../../rewrite/components.js";
import type { Rewrite } from "../../rewrite/rewriter.js";

const FORMAT_NAMES = { vue: "Vue", svelte: "Svelte", astro: "Astro" };

/** Takes back every edit of a component that fails. False if none does. */
export async function concedeComponents(
  project: Project,
  plan: Plan,
  rewrite: Rewrite,
  concessions: Concessions,
): Promise<boolean> {
  let hasConceded = false;
  for (const edited of editedComponents(rewrite.files)) {
    const kept = await obstacleOf(edited, relativePath(project.codebase.cwd, edited.component.path));
    if (!kept) continue;
    hasConceded = true;
    for (const node of edited.files.flatMap(({ nodes }) => nodes))
      concessions.kept.set(plan.calls.get(node)?.callee ?? node, kept);
  }
  return hasConceded;
}

async function obstacleOf({ component, after }: EditedComponent, name: string): Promise<Kept | undefined> {
  const edited = after === undefined ? undefined : readComponent(component.path, after, component.role);
  if (!edited || markupOf(edited) !== markupOf(component))
    return keep("internal-error", `The rewrite of ${name} would reach outside its script.`);
  const compile = compilerOf(component);
  const complaint = compile && (await complaintOf(compile, component, edited, name));
  return complaint
    ? keep("component-compiler", `${FORMAT_NAMES[component.format]}'s compiler ${complaint}`)
    : undefined;
}

function markupOf({ text, markup: { blocks } }: Component): string {
  return [0, ...blocks.map(({ end }) => end)].map((pos, index) => text.slice(pos, blocks[index]?.pos)).join(EDGE);
}

/** It remembers its verdicts, since most components are the same in each round. */
const compilerOf = memoizeWeakly((component: Component) => {
  const compile = compilerFor(component);
  return compile && memoize(compile);
});

/** What the compiler says against the original too, as for want of a preprocessor, is not held against the edits. */
async function complaintOf(
  compile: ComponentCompiler,
  original: Component,
  { text, modules }: Component,
  name: string,
): Promise<string | undefined> {
  const { scripts, error, warnings = [] } = await compile(text);
  const found = new Set(["", ...(scripts ?? []).map(squeeze)]);
  const ours = modules.flatMap(({ blocks }) => blocks).map(({ pos, end }) => squeeze(text.slice(pos, end)));
  if (scripts && !ours.every((script) => found.has(script)))
    return `finds other scripts in ${name} than result-migrate does.`;
  if (error === undefined && warnings.length === 0) return undefined;

  const old = await compile(original.text);
  if (old.error !== undefined) return undefined;
  if (error !== undefined) return `refuses the rewrite of ${name}: ${error}`;
  const oldCodes = groupBy(old.warnings ?? [], ({ code }) => code);
  const added = warnings.find(({ code }) => !oldCodes.get(code)?.pop());
  return added && `warns of the rewrite of ${name}: ${added.message}`;
}

/** Compilers differ in the margins and line ends that they give a script. */
function squeeze(text: string): string {
  return text.replace(/\s+/g, "");
}
