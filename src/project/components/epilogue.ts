// Code that follows a component's script for the analysis and the type check, and is never written. It uses, as a
// value, each name that the template uses. So such a function keeps throwing, and no new variable takes such a name.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import type { Source } from "../codebase.js";
import { installedFolder } from "../configs/dependencies.js";
import { assignableIn } from "./assignable.js";
import type { Component, Module } from "./component.js";
import { attributeOf } from "./tags.js";
import { templateWords, wordsIn, type Word } from "./template.js";

export interface Mention {
  readonly name: string;
  /** Completes a sentence about a function. */
  readonly detail: string;
  readonly path: string;
  readonly line: () => number;
}

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const RUNE = /^\$(state|derived|effect|props|bindable|inspect|host)$/;

export function epilogueOf(
  component: Component,
  module: Module,
  fromTests: readonly Mention[],
): { mentions: Map<string, Mention>; code: string } {
  const script = module.blocks.map(({ pos, end }) => component.text.slice(pos, end)).join("\n");
  const own = module.blocks.flatMap((block) => wordsIn(component.text, block));
  const ownNames = new Set(own.map(({ name }) => name));
  const tested = component.format === "vue" && module.isSeenByTemplate ? fromTests : [];
  const variables = module.blocks.flatMap(({ pos, end }) =>
    assignableIn(component.text.slice(pos, end), module.language).map((each) => ({ ...each, pos: pos + each.pos })),
  );
  const props = variables.filter(({ isExported }) => isExported);
  const found = [...mentionsIn(component, module, own, props), ...tested.filter(({ name }) => ownNames.has(name))];
  const mentions = new Map<string, Mention>();
  for (const mention of found) {
    const { name } = mention;
    if (IDENTIFIER.test(name) && !RESERVED.has(name) && !mentions.has(name)) mentions.set(name, mention);
  }

  // A template may assign a variable too, and a parent assigns what a Svelte component exports.
  const assignable = new Set(variables.map(({ name }) => name));
  const uses = [...mentions.keys()].map((name) => (assignable.has(name) ? `${name} = ${name}` : name));
  const declarations = module.language.startsWith("ts") ? declarationsFor(component, module, script, ownNames) : [];
  // It must not sway the vote on the file's style: a line that starts with a comment has no width.
  const semicolon = /;\s*$/m.test(script) ? ";" : "";
  const lines = [
    `export function $template() { if ([${uses.join(", ")}]) {} }`,
    ...declarations.map((declaration) => declaration + semicolon),
  ];
  return { mentions, code: lines.map((line) => `// @ts-ignore\n/**/ ${line}\n`).join("") };
}

function mentionsIn(component: Component, module: Module, own: readonly Word[], props: readonly Word[]): Mention[] {
  const { path, text, format, markup, leftBlocks } = component;
  const as = (detail: string, words: readonly Word[]): Mention[] =>
    words.map(({ name, pos }) => ({ name, detail, path, line: () => component.placeAt(pos).line }));
  const inTemplate = module.isSeenByTemplate ? templateWords(format, text, markup) : [];
  const inTags = module.blocks.flatMap(({ tag }) =>
    (tag?.attributes ?? []).flatMap(({ name, value }) => (/^generics?$/.test(name) ? wordsIn(text, value) : [])),
  );
  const siblings = leftBlocks.filter(({ pos }) => markup.blocks.some((each) => each.pos === pos && !each.isNested));
  const inSiblings = format === "astro" ? [] : siblings.flatMap((block) => wordsIn(text, block));
  const isTemplateElsewhere =
    format === "vue" && markup.tags.some((tag) => tag.name === "template" && attributeOf(text, tag, "src"));
  const stores = [...inTemplate, ...inSiblings, ...own]
    .filter(({ name }) => format === "svelte" && name.startsWith("$") && !RUNE.test(name))
    .map(({ name, pos }) => ({ name: name.slice(1), pos }));
  const exported = module.blocks.flatMap(({ pos, end }) =>
    [...text.slice(pos, end).matchAll(/\bexport\s*\{[^{}]*/g)].flatMap(({ 0: head, index }) =>
      wordsIn(text, { pos: pos + index, end: pos + index + head.length }),
    ),
  );
  return [
    ...as("is reached from the template", [...inTemplate, ...inTags]),
    ...as("is reached from a script that is not migrated", inSiblings),
    ...as("may be reached from a template in another file", isTemplateElsewhere ? own : []),
    ...as("belongs to a store that the component subscribes to", stores),
    ...as("is exported by a component", format === "svelte" ? [...props, ...exported] : []),
  ];
}

/** What the format's own type checker declares for a script. Without it those values are `any`, and hide new errors. */
function declarationsFor(component: Component, module: Module, script: string, names: ReadonlySet<string>): string[] {
  const { path, text, format } = component;
  const isInstalled = installedFolder(posix.dirname(path), format) !== undefined;
  if (format === "astro") {
    const props = /\b(?:interface|type)\s+Props\b(?!\s*<)/.test(script) ? "<Props>" : "";
    const type = isInstalled ? `import("astro").AstroGlobal${props}` : "any";
    return module.isSeenByTemplate && names.has("Astro") ? [`declare const Astro: ${type}`] : [];
  }
  const generics = module.blocks.flatMap(({ tag }) =>
    tag ? (attributeOf(text, tag, format === "vue" ? "generic" : "generics") ?? []) : [],
  );
  const stores = [...names].filter(
    (name) => format === "svelte" && /^\$[^$]/.test(name) && !RUNE.test(name) && names.has(name.slice(1)),
  );
  const valueOf = (store: string): string =>
    `typeof ${store} extends { subscribe(run: (value: infer V) => any, ...rest: any[]): any } ? V : any`;
  return [
    // The package declares the macros or the runes as globals.
    ...(isInstalled ? [`type $macros = typeof import("${format}")`] : []),
    ...generics.flatMap(typeAliasesFor),
    ...stores.map((name) => `declare let ${name}: ${valueOf(name.slice(1))}`),
  ];
}

/** `type T = Item` for `T extends Item`. */
function typeAliasesFor(parameters: string): string[] {
  const file = ts.createSourceFile("generics.ts", `type _<${parameters}> = 0`, ts.ScriptTarget.Latest);
  const [alias] = file.statements;
  const declared = alias && ts.isTypeAliasDeclaration(alias) ? (alias.typeParameters ?? []) : [];
  return declared.map(({ name, constraint }) => `type ${name.text} = ${constraint?.getText(file) ?? "unknown"}`);
}

/** Vue Test Utils lets a test call any function of a `<script setup>`, as `wrapper.vm.save()`. */
export function mentionsThroughVm({ path, text }: Source): Mention[] {
  return [...text.matchAll(/\bvm(?:\s+as\s[^()\n]{1,80}\))?[!?]?\s*\.([\w$]+)/g)].map(({ 1: name = "", index }) => ({
    name,
    detail: "may be called through a component's `vm`",
    path,
    line: () => text.slice(0, index).split("\n").length,
  }));
}
