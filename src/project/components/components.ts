// The components of a codebase.
import type { Codebase, Source } from "../codebase.js";
import { groupBy, memoizeWeakly } from "../collections.js";
import { isGenerated } from "../files/file-kinds.js";
import { readComponent, type Component } from "./component.js";
import { mentionsThroughVm } from "./epilogue.js";
import { pathOnDisk } from "./script-paths.js";
import { sourcesOf } from "./scripts.js";

/** Reads the components among `files`, and gives a source for each of their modules. */
export function readComponents(
  files: readonly Source[],
  others: readonly Source[],
): { components: Component[]; scripts: Source[] } {
  const fromTests = files.length > 0 ? others.filter(({ isTest }) => isTest).flatMap(mentionsThroughVm) : [];
  const read = files.map(({ path, text, role, isTest }) => {
    const isMarked = role !== "ignored" && isGenerated("", headerOf(text));
    const component = readComponent(path, text, isMarked ? "generated" : role);
    return { component, scripts: sourcesOf(component, isTest, fromTests) };
  });
  return { components: read.map(({ component }) => component), scripts: read.flatMap(({ scripts }) => scripts) };
}

/** The comments at the top of the file and of its first script, as those of a JavaScript file. */
function headerOf(text: string): string {
  return text
    .slice(0, 4096)
    .replace(/<!--([^]*?)-->/g, "/*$1*/")
    .replace(/<script\b[^<>]*>|^---/m, "");
}

const scriptsByComponent = memoizeWeakly(({ sources }: Codebase) =>
  groupBy(
    sources.filter(({ script }) => script),
    ({ path }) => pathOnDisk(path),
  ),
);

export function scriptsOf(codebase: Codebase, component: string): readonly Source[] {
  return scriptsByComponent(codebase).get(component) ?? [];
}
