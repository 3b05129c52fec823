// Shows each module of a component to the rest of the tool as a source file, and puts its edits back.
import type { Source } from "../codebase.js";
import { EDGE, type Component, type Module } from "./component.js";
import { epilogueOf, type Mention } from "./epilogue.js";
import type { Block } from "./markup.js";
import { scriptPath } from "./script-paths.js";

/** Where a source's text comes from, if that is a component. */
export interface Script extends Module {
  readonly component: Component;
  /** The variables that code outside the blocks may use, by name. */
  readonly mentions: ReadonlyMap<string, Mention>;
}

/** A block that starts like this would continue the last statement of the block before. */
const CONTINUES = /^(?:\s|\/\/[^\n]*\n|\/\*(?:(?!\*\/)[^])*\*\/)*(?:[([`+<-]|\/(?![/*]))/;

/**
 * Of the text around the blocks only the line breaks are left, so lines and columns are those of the component.
 * An epilogue, below the component's last line, stands for the template.
 */
export function sourcesOf(component: Component, isTest: boolean, fromTests: readonly Mention[]): Source[] {
  const { path, text, role } = component;
  return component.modules.map((module, index): Source => {
    const { mentions, code } = epilogueOf(component, module, fromTests);
    const pieces = module.blocks.flatMap(({ pos, end }, order) => {
      const previous = module.blocks[order - 1];
      const body = text.slice(pos, end);
      const gap = blank(text.slice(previous ? previous.end + 1 : 0, pos - 1));
      return [previous && CONTINUES.test(body) ? `${gap.slice(0, -1)};` : gap, body];
    });
    return {
      path: scriptPath(path, index, module.language),
      text: [...pieces, `\n${code}`].join(EDGE),
      role,
      isTest,
      script: { ...module, component, mentions },
    };
  });
}

function blank(text: string): string {
  const lastLine = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1;
  return (text.match(/\r\n?|\n/g) ?? []).join("") + " ".repeat(text.length - lastLine);
}

/** The edited text of each block. Undefined if an edit reached outside of one. */
export function blocksIn(before: string, after: string): string[] | undefined {
  const [old, pieces] = [before.split(EDGE), after.split(EDGE)];
  const isIntact = old.length === pieces.length && old.every((piece, index) => index % 2 || piece === pieces[index]);
  return isIntact ? pieces.filter((_, index) => index % 2) : undefined;
}

/** The component with new text in some of its blocks. */
export function withBlocks({ text, markup }: Component, edited: ReadonlyMap<Block, string | undefined>): string {
  let [whole, done] = ["", 0];
  for (const block of markup.blocks) {
    whole += text.slice(done, block.pos) + (edited.get(block) ?? text.slice(block.pos, block.end));
    done = block.end;
  }
  return whole + text.slice(done);
}

/** The text of a component, less the blocks that are migrated. */
export function withoutModules(component: Component): string {
  return withBlocks(component, new Map(component.modules.flatMap(({ blocks }) => blocks.map((block) => [block, ""]))));
}
