// Decides which scripts of a .vue, .svelte or .astro file are migrated, and which of them make one module.
import type { FileRole } from "../codebase.js";
import { countLeading, lazy } from "../collections.js";
import { readMarkup, type Block, type Markup } from "./markup.js";
import { attributeOf, Unclosed, type Format, type Span } from "./tags.js";

export type Language = "js" | "jsx" | "ts" | "tsx";

/** Blocks that share their imports: `<script>` with `<script setup>`, and `<script module>` with Svelte's `<script>`. */
export interface Module {
  readonly blocks: readonly Block[];
  readonly language: Language;
  /** Whether the template sees its top-level variables. */
  readonly isSeenByTemplate: boolean;
}

/** A script that is not migrated. */
export interface LeftBlock extends Span {
  /** A sentence for the user. */
  readonly why: string;
}

export interface Component {
  readonly path: string;
  readonly text: string;
  readonly role: FileRole;
  readonly format: Format;
  readonly markup: Markup;
  /** In the order of the text. */
  readonly modules: readonly Module[];
  readonly leftBlocks: readonly LeftBlock[];
  /** Why the whole file is left as it is. */
  readonly problem?: string;
  /** Both count from 1. */
  placeAt(pos: number): { line: number; column: number };
}

/** Marks the edges of a block in a module's text. To the compiler it is white space, and nobody writes it. */
export const EDGE = "\v";

const LANGUAGE = /^(?:(?:text|application)\/)?(?:([jt]sx?)|(javascript|babel|module)|(typescript))$/;

export function readComponent(path: string, text: string, role: FileRole): Component {
  const format = path.slice(path.lastIndexOf(".") + 1) as Format;
  const lineStarts = lazy(() => [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]);
  const placeAt = (pos: number): { line: number; column: number } => {
    const line = countLeading(lineStarts(), (start) => start <= pos);
    return { line, column: pos - (lineStarts()[line - 1] ?? 0) + 1 };
  };
  const file = { path, text, role, format, placeAt };
  const leftWhole = (problem: string): Component => {
    return { ...file, markup: { blocks: [], tags: [], expressions: [] }, modules: [], leftBlocks: [], problem };
  };
  if (text.includes(EDGE)) return leftWhole("It holds a vertical tab, U+000B.");

  let markup: Markup;
  try {
    markup = readMarkup(format, text);
  } catch (error) {
    if (!(error instanceof Unclosed)) throw error;
    return leftWhole(`Line ${placeAt(error.pos).line}: ${error.message}`);
  }
  const external = format === "vue" && markup.blocks.find(({ isNested }) => !isNested)?.tag;
  const src = external ? attributeOf(text, external, "src") : undefined;
  if (src !== undefined) return leftWhole(`Its script is in ${src}, whose exports keep throwing.`);
  return { ...file, markup, ...sortBlocks(format, text, markup.blocks) };
}

function sortBlocks(format: Format, text: string, blocks: readonly Block[]): Pick<Component, "modules" | "leftBlocks"> {
  const modules: (Module & { blocks: Block[] })[] = [];
  const leftBlocks: LeftBlock[] = [];
  // Two blocks can be one module only in one language. The instance's script holds most of the code.
  const outer = blocks.filter(({ isNested }) => !isNested);
  const main =
    outer.find(({ tag }) => !tag?.attributes.some(({ name }) => /^(context|module)$/.test(name))) ?? outer[0];
  const mainLanguage = main && languageNamed(writtenLanguage(format, text, main));
  for (const block of blocks.filter(({ pos, end }) => pos < end)) {
    const leave = (why: string): void => void leftBlocks.push({ pos: block.pos, end: block.end, why });
    const written = writtenLanguage(format, text, block);
    const language = languageNamed(written);
    const shared = format === "astro" ? undefined : modules[0];
    const isSetup = block.tag !== undefined && attributeOf(text, block.tag, "setup") !== undefined;
    const isSeenByTemplate = { vue: isSetup, svelte: true, astro: !block.tag }[format];

    if (isInline(format, block)) leave("The script goes to the browser as it is written, so it can import nothing.");
    else if (!language) leave(`The script's language is ${written}, not JavaScript or TypeScript.`);
    else if (language !== (shared?.language ?? mainLanguage ?? language))
      leave("The script's language is not that of the file's other script.");
    else if (isCommonJs(text.slice(block.pos, block.end)))
      leave("The script is CommonJS, which an import would break.");
    else if (!shared) modules.push({ blocks: [block], language, isSeenByTemplate });
    else if (endsInLineComment(text, shared.blocks, block)) leave("The script starts on the line of a comment.");
    else
      modules[0] = {
        language,
        blocks: [...shared.blocks, block],
        isSeenByTemplate: isSeenByTemplate || shared.isSeenByTemplate,
      };
  }
  return { modules, leftBlocks };
}

/** Astro bundles a script only if it has no attribute, and stands where its compiler looks. */
function isInline(format: Format, { tag, isNested, isOutOfBundle = false }: Block): boolean {
  return format === "astro" ? tag !== undefined && (tag.attributes.length > 0 || isOutOfBundle) : isNested;
}

function isCommonJs(script: string): boolean {
  return /^[ \t]*(?:module\.)?exports(?:\.\w+)?\s*=/m.test(script);
}

function writtenLanguage(format: Format, text: string, { tag }: Block): string {
  if (format === "astro" || !tag) return "ts";
  return attributeOf(text, tag, "lang") || (format === "svelte" && attributeOf(text, tag, "type")) || "js";
}

function languageNamed(written: string): Language | undefined {
  const [, short, javaScript, typeScript] = LANGUAGE.exec(written) ?? [];
  return (short as Language | undefined) ?? (javaScript ? "js" : typeScript ? "ts" : undefined);
}

/** With the tags between them gone, the comment would take in the start of the next block. */
function endsInLineComment(text: string, earlier: readonly Block[], { pos }: Block): boolean {
  const { end = 0 } = earlier.at(-1) ?? {};
  const lineStart = text.lastIndexOf("\n", pos) + 1;
  return lineStart < end && text.slice(lineStart, end).includes("//");
}
