// What a template's code names.
import type { Code, Markup } from "./markup.js";
import type { Attribute, Format, Span, Tag } from "./tags.js";

export interface Word {
  readonly name: string;
  readonly pos: number;
}

const VUE_DIRECTIVE = /^(v-|[:@#.])/;
/** A bare `use:tooltip` or `bind:value` names a variable. */
const SVELTE_DIRECTIVE = /^(?:use|transition|in|out|animate|bind|class|style):([^|.]+)/;
/** Vue looks for no variable behind HTML's own tags. These are the ones that make likely names of functions. */
const NATIVE_TAG =
  /^(a|b|i|p|address|body|button|code|data|details|dialog|filter|form|header|image|input|label|link|main|map|mark|menu|option|output|path|progress|search|section|select|source|summary|table|text|template|time|title|track|use)$/;

const TOKEN = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|\.\.\.|\.?[\p{ID_Continue}$]+/gu;
const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const PLAIN_STRING = /^["'][\w .:/-]*["']$/;

/** The expressions of a template, in its text and in its attributes. */
export function templateCode(format: Format, text: string, { tags, expressions }: Markup): Code[] {
  const inAttributes = tags.flatMap(({ attributes }) =>
    attributes.flatMap((each) => attributeCode(format, text, each) ?? []),
  );
  return [...expressions, ...inAttributes].sort((a, b) => a.pos - b.pos);
}

/** Undefined if the value is plain text, or there is none. */
export function attributeCode(format: Format, text: string, { name, value }: Attribute): Span | undefined {
  const written = text.slice(value.pos, value.end);
  if (format === "svelte" && written.includes("{"))
    return { pos: value.pos + written.indexOf("{"), end: value.pos + written.lastIndexOf("}") + 1 };
  const quote = Number(/^["']/.test(written));
  const isCode =
    format === "vue" ? written !== "" && (VUE_DIRECTIVE.test(name) || name === "ref") : /^[{`]/.test(written);
  return isCode ? { pos: value.pos + quote, end: value.end - quote } : undefined;
}

/** Every word by which the template may refer to a variable of the script. */
export function templateWords(format: Format, text: string, markup: Markup): Word[] {
  const inCode = templateCode(format, text, markup).flatMap((span) => variablesIn(text, span));
  const inTags = markup.tags.flatMap((tag) => [
    ...namesOfTag(format, tag).map((name) => ({ name, pos: tag.pos })),
    ...tag.attributes.flatMap((each) => namesOfAttribute(format, each).map((name) => ({ name, pos: each.pos }))),
  ]);
  return [...inCode, ...inTags];
}

export function wordsIn(text: string, { pos, end }: Span): Word[] {
  return Array.from(text.slice(pos, end).matchAll(WORD), (match) => ({ name: match[0], pos: pos + match.index }));
}

/** Without the names of members and the words of plain strings. */
function variablesIn(text: string, { pos, end, isOpaque }: Code): Word[] {
  if (isOpaque) return opaqueWordsIn(text, { pos, end });
  return [...text.slice(pos, end).matchAll(TOKEN)]
    .filter(([token]) => !token.startsWith(".") && !PLAIN_STRING.test(token))
    .flatMap(({ 0: token, index }) => wordsIn(text, { pos: pos + index, end: pos + index + token.length }));
}

/** Any word may be a variable, a tag or a directive. */
function opaqueWordsIn(text: string, span: Span): Word[] {
  const tags = [...text.slice(span.pos, span.end).matchAll(/[\w-]+/g)].flatMap(({ 0: word, index }) =>
    spellingsOf(word).map((name) => ({ name, pos: span.pos + index })),
  );
  return [...wordsIn(text, span), ...tags];
}

export function namesOfTag(format: Format, { name }: Tag): string[] {
  const [head = ""] = name.split(".");
  if (format !== "vue") return /^[a-z][^.]*$/.test(name) ? [] : [head];
  return NATIVE_TAG.test(name) ? [] : spellingsOf(head);
}

export function namesOfAttribute(format: Format, { name, value }: Attribute): string[] {
  const isBare = value.pos === value.end;
  if (format === "svelte") {
    const isImplied = isBare || !/^(bind|class|style):/.test(name);
    return isImplied ? (SVELTE_DIRECTIVE.exec(name)?.slice(1) ?? []) : [];
  }
  if (format !== "vue" || !VUE_DIRECTIVE.test(name)) return [];
  const directive = /^v-[\w-]+/.exec(name)?.[0];
  const computed = /\[.*\]/.exec(name)?.[0].match(WORD) ?? [];
  const shorthand = isBare ? /^(?:v-bind:|[:.])([\w$-]+)/.exec(name)?.[1] : undefined;
  return [...computed, ...[directive, shorthand].flatMap((each) => (each ? spellingsOf(each) : []))];
}

/** `userCard` and `UserCard` for `user-card`. */
function spellingsOf(name: string): string[] {
  const camel = name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return [camel, camel.charAt(0).toUpperCase() + camel.slice(1)];
}
