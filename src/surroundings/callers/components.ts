import { posix } from "node:path";
import picomatch from "picomatch";
import type { Codebase } from "../../project/codebase.js";
import { memoizeWeakly } from "../../project/collections.js";
import { displayName, readOtherFiles, type OtherFile } from "../../project/files/other-files.js";
import { signEach, type OutsideSign, type SignedFile } from "../sign.js";
import { sourceIndexOf } from "../../project/files/source-index.js";
import { resolveLoosely } from "./specifiers.js";
import { withoutModules } from "../../project/components/scripts.js";

const COMPONENT =
  /\.(vue|svelte|astro|mdx|svx|marko|riot|g[jt]s|coffee|civet|x?html?|ejs|hbs|handlebars|pug|njk|liquid|twig|erb|php|cshtml)$/i;

const STATIC_IMPORT = /\b(?:import|export)\b\s*([\p{ID_Continue}$\s,*]*(?:\{[^{}]*\})?)\s*from\s*["']([^"'\n]+)["']/gu;
const OTHER_LOAD = /\b(?:import|require|URL|Worker)\s*\(\s*["'`]([^"'`\n]+)["'`](\s*\+)?/g;
const SCRIPT_TAG = /<script\b(?:"[^"]*"|'[^']*'|[^<>"'])*>/gi;
const SOURCE_ATTRIBUTE = /\ssrc\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/i;
const GLOB_IMPORT = /\.glob(?:Eager)?\s*(?:<[^()]*>)?\(\s*(\[[^\]]*\]|["'`].*?["'`])/g;

/** Components, templates and pages: the code in them which we do not parse. */
export const componentsOf = memoizeWeakly((codebase: Codebase): OtherFile[] => {
  // VitePress compiles Markdown as a Vue component, so there its scripts count.
  const markdown = readOtherFiles(codebase, (name) => /\.md$/i.test(name))
    .map(withoutCodeSamples)
    .filter(({ text }) => /^<script\b/im.test(text));
  // The scripts that are migrated are sources, and their calls are seen there.
  const rests = new Map(codebase.components.map((each) => [each.path, withoutModules(each)]));
  const components = readOtherFiles(codebase, (name) => COMPONENT.test(name)).map(({ path, text }) => ({
    path,
    text: rests.get(path) ?? text,
  }));
  return [
    ...components.map((file) => (/\.(mdx|svx)$/i.test(file.path) ? withoutCodeSamples(file) : file)),
    ...markdown,
  ];
});

export function componentSigns(codebase: Codebase): SignedFile[] {
  const index = sourceIndexOf(codebase);
  return componentsOf(codebase).flatMap(({ path, text }) => {
    const detail = `imported by ${displayName(codebase, path)}`;
    const sign = (files: readonly string[], exports: OutsideSign["exports"]): SignedFile[] =>
      signEach(files, { reason: "named-elsewhere", detail, exports });

    const imported = [...withoutComments(text).matchAll(STATIC_IMPORT)].flatMap(([, clause = "", specifier = ""]) => {
      const names = importedNames(clause);
      const { files, isOpaque } = resolveLoosely(codebase, path, specifier);
      const named = isOpaque && names !== "all" ? [...names].filter((name) => name !== "default") : [];
      return [...sign(files, names), ...named.flatMap((name) => sign(index.containingWord(name), new Set([name])))];
    });
    const loaded = [...withoutComments(text).matchAll(OTHER_LOAD)].flatMap(([, specifier = "", concatenated]) => {
      const glob = specifier.replace(/\$\{[^}]*\}/g, "*") + (concatenated ? "*" : "");
      return glob.includes("*") ? matchGlob(codebase, path, glob) : resolveLoosely(codebase, path, specifier).files;
    });
    const globbed = [...text.matchAll(GLOB_IMPORT)]
      .flatMap(([, globs = ""]) => [...globs.matchAll(/["'`](.+?)["'`]/g)])
      .flatMap(([, glob = ""]) => (glob.startsWith("!") ? [] : matchGlob(codebase, path, glob)));
    const tagged = scriptTagsIn(text).flatMap(({ url }) => resolveUrl(codebase, path, url));
    return [...imported, ...sign([...loaded, ...tagged, ...globbed], "all")];
  });
}

/** Each opening tag that has a `src`. */
export function scriptTagsIn(text: string): { tag: string; url: string }[] {
  return (text.match(SCRIPT_TAG) ?? []).flatMap((tag) => {
    const [, double, single, bare] = SOURCE_ATTRIBUTE.exec(tag) ?? [];
    const url = (double ?? single ?? bare)?.trim();
    return url ? [{ tag, url }] : [];
  });
}

/** In a page `app.js` lies beside it, but a bundler may also take it for an alias. */
export function resolveUrl(codebase: Codebase, page: string, url: string): readonly string[] {
  const beside = /^([./]|\w+:)/.test(url) ? [] : resolveLoosely(codebase, page, `./${url}`).files;
  return beside.length > 0 ? beside : resolveLoosely(codebase, page, url).files;
}

function importedNames(clause: string): OutsideSign["exports"] {
  if (clause.includes("*")) return "all";
  const [before = "", list = ""] = clause.split(/[{}]/);
  // A type-only import counts: `typeof f` in the component would change its meaning.
  const names = list.split(",").flatMap((item) => /^\s*(?:type\s+(?!as\b))?["']?([^\s"']+)/.exec(item)?.[1] ?? []);
  return new Set(/^(type)?$/.test(before.trim()) ? names : ["default", ...names]);
}

function matchGlob(codebase: Codebase, importer: string, glob: string): string[] {
  const folder = posix.dirname(importer);
  const isRelative = glob.startsWith(".");
  // Any extension may have been written for the source's own.
  const pattern = `${glob.replace(/\.[cm]?[jt]sx?$/, ".*").replace(/^\.\/|^(?!\.)[^/]*\//, "")}{,.*,/index.*}`;
  const matches = picomatch(isRelative ? pattern : `**/${pattern}`, { dot: true });
  return sourceIndexOf(codebase)
    .all.map(({ path }) => path)
    .filter((path) => matches(posix.relative(isRelative ? folder : codebase.root, path)));
}

/** Only where a comment would hide an import: in a list of names, and before a specifier. */
function withoutComments(text: string): string {
  return text
    .replace(/\bimport\s*\(\s*\/\*.*?\*\//g, "import(")
    .replace(/\b(?:import|export)\b[^{};"']{0,80}\{[^{}]*\}/g, (clause) => clause.replace(/\/\*[^]*?\*\/|\/\/.*/g, ""));
}

function withoutCodeSamples({ path, text }: OtherFile): OtherFile {
  return { path, text: text.replace(/^[ \t]*(`{3,}|~{3,})[^]*?^[ \t]*\1/gm, "") };
}
