// Where a template reaches an object's methods without naming them.
import { posix } from "node:path";
import type { Script } from "./scripts.js";
import type { Span, Tag } from "./tags.js";
import { attributeCode, namesOfAttribute, namesOfTag, templateCode } from "./template.js";

export interface HandOver {
  /** The variables whose objects are handed over. Undefined where that may be any. */
  readonly names?: readonly string[];
  /** Completes "belongs to an object that…". */
  readonly detail: string;
  readonly pos: number;
}

/** `store[verb](…)` */
const COMPUTED_CALL = /\]\s*(?:!|\?\.)?\(/;
const HANDLER_NAME = /^(@|v-on|on)/;
/** A variable with no member or call after it. */
const WHOLE_VALUE =
  /(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*(?![\p{ID_Continue}$.([]|[?!]\.)/gu;
const COMPONENT_IMPORT = /\bimport\s+([\w$]+)[^"'\n]{1,200}["'][^"'\n]+\.(?:vue|svelte|astro)["']/g;

export function handOversIn({ component, blocks }: Script): HandOver[] {
  const { format, text, markup } = component;
  // The scripts that Astro sends to the browser are out of the template's reach.
  if (format === "astro" && blocks.some(({ tag }) => tag)) return [];
  const textOf = ({ pos, end }: Span): string => text.slice(pos, end);
  const handlers = markup.tags
    .flatMap(({ attributes }) => attributes.filter(({ name }) => HANDLER_NAME.test(name)))
    .flatMap((attribute) => attributeCode(format, text, attribute) ?? []);
  const computed =
    templateCode(format, text, markup).find((code) => COMPUTED_CALL.test(textOf(code))) ??
    handlers.find((code) => /^[^=]*\][\s}]*$/.test(textOf(code)));
  if (computed) return [{ detail: "a template may call by a computed name", pos: computed.pos }];

  // What the project's own components do with a prop is seen in their scripts and templates.
  const own = new Set(
    blocks.flatMap((block) => Array.from(textOf(block).matchAll(COMPONENT_IMPORT), ([, name]) => name)),
  );
  // A Vue component may name itself.
  own.add(posix.basename(component.path, ".vue"));
  const isForeign = (tag: Tag): boolean => {
    const names = namesOfTag(format, tag);
    const isComponent =
      format === "vue" ? /[-A-Z]|^component$/.test(tag.name) : names.length > 0 || tag.name.includes("-");
    return isComponent && !names.some((name) => own.has(name));
  };
  return markup.tags.filter(isForeign).map(({ name, pos, attributes }) => ({
    names: attributes.flatMap((attribute) => {
      const code = attributeCode(format, text, attribute);
      return code ? (textOf(code).match(WHOLE_VALUE) ?? []) : namesOfAttribute(format, attribute);
    }),
    detail: `a template hands to <${name}>`,
    pos,
  }));
}
