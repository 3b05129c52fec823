// The scripts of components are not on disk, so the compiler must be handed them.
import { ts } from "#ts-morph";
import { findOwn } from "../../analysis/syntax/nodes.js";
import type { Codebase } from "../../project/codebase.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";

/** The `overlay`, with a text for every script of a component. */
export function withScripts(codebase: Codebase, overlay: ReadonlyMap<string, string>): Map<string, string> {
  const texts = new Map(overlay);
  for (const { path, text, script } of codebase.sources) {
    if (!script) continue;
    const latest = overlay.get(path) ?? text;
    texts.set(path, script.component.format === "astro" ? astroTextsOf(codebase)(latest) : latest);
  }
  return texts;
}

const astroTextsOf = memoizeWeakly<Codebase, (text: string) => string>(() => memoize(withoutTopLevelReturns));

/** Astro's frontmatter may return. TypeScript would not check the value, but checks a throw, which is as long. */
function withoutTopLevelReturns(text: string): string {
  if (!text.includes("return")) return text;
  let [checked, done] = ["", 0];
  const file = ts.createSourceFile("frontmatter.ts", text, ts.ScriptTarget.Latest, true);
  for (const statement of findOwn(file, ts.isReturnStatement).filter(({ expression }) => expression)) {
    checked += `${text.slice(done, statement.getStart())}throw `;
    done = statement.getStart() + "return".length;
  }
  return checked + text.slice(done);
}
