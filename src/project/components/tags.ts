// Reads one tag or one `{…}` of a component.

export type Format = "vue" | "svelte" | "astro";

export interface Span {
  readonly pos: number;
  readonly end: number;
}

export interface Attribute {
  readonly name: string;
  readonly pos: number;
  /** With its quotes or braces. Empty if there is none. */
  readonly value: Span;
}

export interface Tag extends Span {
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly isSelfClosing: boolean;
}

/** The markup ends inside something that it opened. */
export class Unclosed extends Error {
  constructor(
    what: string,
    readonly pos: number,
  ) {
    super(`${what} is never closed.`);
  }
}

export function matchAt(pattern: RegExp, text: string, pos: number): string {
  pattern.lastIndex = pos;
  return pattern.exec(text)?.[0] ?? "";
}

// An apostrophe after a letter, and the slashes of a URL, are prose inside an Astro expression.
const BRACE_TOKEN =
  /[{}`]|\\.|(?<!\w)'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|(?<!:)\/\/.*|\/\*[^]*?(?:\*\/|$)|<!--[^]*?(?:-->|$)|<script(?=[\s>])/g;
const TEMPLATE_TOKEN = /\\[^]|`|\$\{/g;

/** The end of the `{…}` or the template literal that starts at `pos`. `readScript` gives the end of a script in it. */
export function endOfExpression(text: string, pos: number, readScript?: (pos: number) => number): number {
  const open = [text[pos]];
  for (let index = pos + 1; ;) {
    const pattern = open.at(-1) === "`" ? TEMPLATE_TOKEN : BRACE_TOKEN;
    pattern.lastIndex = index;
    const [token] = pattern.exec(text) ?? [];
    if (token === undefined) throw new Unclosed(`A ${text[pos]}`, pos);
    index = token === "<script" && readScript ? readScript(pattern.lastIndex - token.length) : pattern.lastIndex;
    if (token === "}" || (token === "`" && pattern === TEMPLATE_TOKEN)) open.pop();
    else if (token === "{" || token === "${" || token === "`") open.push(token);
    if (open.length === 0) return index;
  }
}

export function readTag(format: Format, text: string, pos: number): Tag {
  const name = matchAt(/[^\s/>]*/y, text, pos + 1);
  // Svelte reads expressions in a quoted value, except in these two tags.
  const interpolates = format === "svelte" && name !== "script" && name !== "style";
  const attributes: Attribute[] = [];
  for (let index = pos + 1 + name.length; index < text.length;) {
    const gap = matchAt(/[\s/]*/y, text, index);
    index += gap.length;
    if (text[index] === ">") return { name, pos, end: index + 1, attributes, isSelfClosing: gap.endsWith("/") };
    const isBare = format !== "vue" && text[index] === "{";
    const key = isBare ? "" : matchAt(/.?[^\s/>=]*/sy, text, index);
    const equals = isBare ? "" : matchAt(/\s*=\s*/y, text, index + key.length);
    const start = index + key.length + equals.length;
    const end = isBare || equals ? endOfValue(format, text, start, interpolates) : start;
    attributes.push({ name: key, pos: index, value: { pos: start, end } });
    index = end;
  }
  throw new Unclosed(`<${name}`, pos);
}

function endOfValue(format: Format, text: string, pos: number, interpolates: boolean): number {
  const first = text[pos];
  if (format === "astro" && (first === "{" || first === "`")) return endOfExpression(text, pos);
  const quote = first === '"' || first === "'" ? first : undefined;
  for (let index = quote ? pos + 1 : pos; index < text.length;) {
    if (text[index] === quote) return index + 1;
    if (!quote && matchAt(/\s|\/?>/y, text, index)) return index;
    index = interpolates && text[index] === "{" ? endOfExpression(text, index) : index + 1;
  }
  throw new Unclosed("An attribute's value", pos);
}

/** The text of an attribute without its quotes. Undefined if the tag has none of that name. */
export function attributeOf(text: string, { attributes }: Tag, name: string): string | undefined {
  const value = attributes.find((each) => each.name === name)?.value;
  return value && text.slice(value.pos, value.end).replace(/^(["'])([^]*)\1$/, "$2");
}
