// Splits a component into its scripts, the code in its template, and the rest. What may be code counts as code.
import { attributeOf, endOfExpression, matchAt, readTag, Unclosed, type Format, type Span, type Tag } from "./tags.js";

/** The text between a script's tags, or between Astro's fences. */
export interface Block extends Span {
  /** Undefined for Astro's frontmatter. */
  readonly tag: Tag | undefined;
  /** It stands inside an element or a Svelte block. */
  readonly isNested: boolean;
  /** It stands inside an element in which Astro does not look for scripts to bundle. */
  readonly isOutOfBundle?: boolean;
  /** It stands inside one of Astro's `{…}`. */
  readonly isInExpression?: boolean;
}

export interface Code extends Span {
  /** It is not plain JavaScript, so an expression may stand in quotes: Pug, or a style's `v-bind()`. */
  readonly isOpaque?: boolean;
}

export interface Markup {
  readonly blocks: Block[];
  /** The tags of the template, and a Vue file's `<template>` itself. */
  readonly tags: Tag[];
  readonly expressions: Code[];
}

const VOID_ELEMENT = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const UNBUNDLED_PARENTS = "svg noscript template textarea title iframe noframes noembed xmp".split(" ");
/** A text with one of these may hold an expression between delimiters that the project chose. */
const NOT_PROSE = /[{}[$%]|\w\(/;

/** Throws `Unclosed`. */
export function readMarkup(format: Format, text: string): Markup {
  return new MarkupReader(format, text).read();
}

class MarkupReader {
  private readonly markup: Markup = { blocks: [], tags: [], expressions: [] };
  private readonly open: string[] = [];
  private readonly openCounts = new Map<string, number>();
  private hasStrayBrace = false;

  constructor(
    private readonly format: Format,
    private readonly text: string,
  ) {}

  read(): Markup {
    const { text, markup } = this;
    for (let pos = this.format === "astro" ? this.frontmatter() : 0; pos < text.length;) pos = this.step(pos);
    if (!this.hasStrayBrace) return markup;
    // An expression may have been cut short, so no text can be taken for prose.
    const starts = [0, ...markup.blocks.map(({ end }) => end)];
    const expressions = starts.map((pos, index) => ({
      pos,
      end: markup.blocks[index]?.pos ?? text.length,
      isOpaque: true,
    }));
    return { ...markup, expressions };
  }

  private frontmatter(): number {
    const { text } = this;
    const pos = matchAt(/(?:\s|<!--(?:(?!-->)[^])*-->)*---/y, text, 0).length;
    if (pos === 0) return 0;
    const body = text.slice(pos);
    const length = [body.search(/(?<=\n)[ \t]*---/), body.indexOf("---")].find((index) => index >= 0);
    if (length === undefined) throw new Unclosed("The frontmatter", pos);
    this.markup.blocks.push({ pos, end: pos + length, tag: undefined, isNested: false });
    return pos + length;
  }

  private step(pos: number): number {
    const { text, format } = this;
    const isBetweenBlocks = format === "vue" && this.open.length === 0;
    if (text.startsWith("<!--", pos)) return this.endOf("-->", pos, "A comment");
    if (matchAt(/<\p{L}/uy, text, pos)) return this.element(readTag(format, text, pos));
    const closing = matchAt(/<\/[^\s<>]+\s*>/y, text, pos);
    if (closing) {
      this.close(closing.slice(2, -1).trim());
      return pos + closing.length;
    }
    if (!isBetweenBlocks && text.startsWith(format === "vue" ? "{{" : "{", pos)) return this.expression(pos);
    const prose = matchAt(format === "vue" ? /.(?:[^<{]|\{(?!\{))*/sy : /.[^<{]*/sy, text, pos);
    if (format !== "vue") this.hasStrayBrace ||= prose.includes("}");
    else if (!isBetweenBlocks && NOT_PROSE.test(prose)) this.markup.expressions.push({ pos, end: pos + prose.length });
    return pos + prose.length;
  }

  /** It may hold markup, with scripts in it. */
  private astroExpression(pos: number): number {
    const { text, markup } = this;
    let start = pos;
    const end = endOfExpression(text, pos, (script) => {
      markup.expressions.push({ pos: start, end: script });
      return (start = this.element(readTag("astro", text, script), text.slice(pos, script)));
    });
    markup.expressions.push({ pos: start, end });
    return end;
  }

  private expression(pos: number): number {
    const { text, format } = this;
    if (format === "astro") return this.astroExpression(pos);
    const end = format === "vue" ? this.endOf("}}", pos, "A {{") : endOfExpression(text, pos);
    if (format === "svelte" && matchAt(/\{\s*#/y, text, pos)) this.enter("#");
    if (format === "svelte" && matchAt(/\{\s*\/\w+\s*\}/y, text, pos)) this.close("#");
    else this.markup.expressions.push({ pos, end });
    return end;
  }

  /** `expression` is the start of the `{…}` that holds the tag, up to it. */
  private element(tag: Tag, expression = ""): number {
    const { text, format, markup } = this;
    const { name } = tag;
    const isNested = this.open.length > 0;
    const isVueBlock = format === "vue" && !isNested;
    if (name !== "script" && (!isVueBlock || name === "template")) markup.tags.push(tag);
    const isMarkup = isVueBlock
      ? name === "template" && (attributeOf(text, tag, "lang") || "html") === "html"
      : name !== "script" && name !== "style" && attributeOf(text, tag, "is:raw") === undefined;
    if (isMarkup) {
      if (!tag.isSelfClosing && !VOID_ELEMENT.test(name)) this.enter(name);
      return tag.end;
    }

    const body = { pos: tag.end, end: tag.isSelfClosing ? tag.end : this.closingOf(tag) };
    if (name === "script") {
      const isOutOfBundle = UNBUNDLED_PARENTS.some((each) => this.openCounts.get(each) || leavesOpen(expression, each));
      markup.blocks.push({ ...body, tag, isNested, isOutOfBundle, isInExpression: expression !== "" });
    } else if (name === "template") markup.expressions.push({ ...body, isOpaque: true });
    else if (name === "style" && format === "vue") this.styleBindings(body);
    return body.end;
  }

  private styleBindings({ pos, end }: Span): void {
    for (const { 0: binding, index } of this.text.slice(pos, end).matchAll(/v-bind\s*\([^;]*/g))
      this.markup.expressions.push({ pos: pos + index, end: pos + index + binding.length, isOpaque: true });
  }

  private closingOf({ name, pos, end }: Tag): number {
    const closing = `</${name}`;
    for (let index = this.text.indexOf(closing, end); index >= 0; index = this.text.indexOf(closing, index + 1))
      if (matchAt(/\s*>/y, this.text, index + closing.length)) return index;
    throw new Unclosed(`<${name}>`, pos);
  }

  private endOf(delimiter: string, pos: number, what: string): number {
    const index = this.text.indexOf(delimiter, pos + 2);
    if (index < 0) throw new Unclosed(what, pos);
    return index + delimiter.length;
  }

  private enter(name: string): void {
    this.open.push(name);
    this.count(name, 1);
  }

  /** Also closes the elements inside it whose end tags were left out. */
  private close(name: string): void {
    if (!this.openCounts.get(name)) return;
    for (const each of this.open.splice(this.open.lastIndexOf(name))) this.count(each, -1);
  }

  private count(name: string, step: number): void {
    this.openCounts.set(name, (this.openCounts.get(name) ?? 0) + step);
  }
}

function leavesOpen(markup: string, name: string): boolean {
  return markup.split(new RegExp(`<${name}[\\s>]`)).length > markup.split(`</${name}`).length;
}
