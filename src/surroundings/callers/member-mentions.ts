import type { Codebase } from "../../project/codebase.js";
import { componentsOf } from "./components.js";
import { inlineTemplates } from "./inline-templates.js";

const WORD = /[\p{ID_Continue}$]+/gu;

/** Every word in a match may be a member's name. */
const MEMBER_USES = [
  /\.\s*[\p{ID_Continue}$]+/gu, // store.save
  /(?<![\p{ID_Continue}$])[\p{ID_Continue}$]+\s*\(/gu, // save(), where a template's scope is an object
  /\[\s*["'`][^"'`\n]+["'`]\s*\]/g, // store["save"]
  /\{[^{}]*\}\s*=(?!=)/g, // const { save } = store
  /(?<=(?:[@:][\w.-]+|[)\]])=)"[^"]*"/g, // @click="save", [save]="save"
  /\{\{[^{}]*\}\}/g, // {{ save }}
  /(?<=\b(?:in|of|each)\s+)\[[^[\]]*\]/g, // v-for="verb in ['save', 'load']"
];

/** Each word that a component or a template uses as a member's name, with one file that does. */
export function memberMentions(codebase: Codebase): Map<string, string> {
  const mentions = new Map<string, string>();
  for (const { path, text } of [...componentsOf(codebase), ...inlineTemplates(codebase)]) {
    const code = text.replace(/<style\b[^]*?<\/style>/g, (style) => style.match(/v-bind\(.*/g)?.join("\n") ?? "");
    for (const use of MEMBER_USES.flatMap((pattern) => code.match(pattern) ?? [])) {
      for (const word of use.match(WORD) ?? []) if (!mentions.has(word)) mentions.set(word, path);
    }
  }
  return mentions;
}
