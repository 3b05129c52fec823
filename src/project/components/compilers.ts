// The project's own compilers for components. They are called with fixed options: no configuration is loaded.
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { posix } from "node:path";
import { installedFolder, installedVersion } from "../configs/dependencies.js";
import { toPosix } from "../files/paths.js";
import type { Component } from "./component.js";
import type { Format } from "./tags.js";

export interface Verdict {
  /** The text of each script that the compiler found. Undefined if it could not parse the file. */
  readonly scripts: readonly string[] | undefined;
  readonly error?: string;
  readonly warnings?: readonly { readonly code: string | number; readonly message: string }[];
}

export type ComponentCompiler = (text: string) => Promise<Verdict>;

interface VueDescriptor {
  script: { content: string } | null;
  scriptSetup: { content: string } | null;
}

interface Vue {
  parse(text: string, options: object): { descriptor: VueDescriptor; errors: (Error | string)[] };
  parse(options: { source: string; filename: string; sourceMap: boolean }): VueDescriptor;
  compileScript(descriptor: VueDescriptor, options: object): unknown;
}

interface Svelte {
  parse(text: string): Record<"module" | "instance", { content: { start: number; end: number } } | undefined>;
  compile(text: string, options: object): Pick<Verdict, "warnings">;
}

interface AstroNode {
  type: string;
  name?: string;
  value?: string;
  children?: AstroNode[];
}

/** Some versions answer at once. */
interface Astro {
  parse(text: string, options: object): Promise<{ ast: AstroNode }>;
  transform(
    text: string,
    options: object,
  ): Promise<{ diagnostics: { severity: number; code: number; text: string }[] }>;
}

const ENTRIES: Record<Format, readonly (readonly [name: string, subpath: string])[]> = {
  vue: [
    ["vue", "/compiler-sfc"],
    ["@vue/compiler-sfc", ""],
  ],
  svelte: [["svelte", "/compiler"]],
  astro: [["@astrojs/compiler", "/sync"]],
};

/** Undefined where none is installed, or it does not load. */
export function compilerFor({ path, format }: Component): ComponentCompiler | undefined {
  const here = posix.dirname(path);
  const framework = installedFolder(here, format);
  // pnpm keeps the compiler beside the framework, out of the project's sight.
  const starts = framework ? [here, toPosix(realpathSync(framework))] : [here];
  for (const [name, subpath] of ENTRIES[format]) {
    for (const start of starts) {
      const folder = installedFolder(start, name);
      const api = folder && load(start, name + subpath);
      if (!api) continue;
      const major = Number.parseInt(installedVersion(folder) ?? "");
      if (format === "vue") return (text) => withVue(api as Vue, major, path, text);
      if (format === "svelte") return (text) => withSvelte(api as Svelte, path, text);
      return (text) => withAstro(api as Astro, path, text);
    }
  }
  return undefined;
}

function load(folder: string, specifier: string): unknown {
  try {
    return createRequire(`${folder}/`)(specifier);
  } catch {
    return undefined;
  }
}

async function judge(
  findScripts: () => Promise<readonly string[]>,
  compile: () => Promise<Verdict["warnings"]>,
): Promise<Verdict> {
  let scripts: readonly string[] | undefined;
  try {
    scripts = await findScripts();
    return { scripts, warnings: await compile() };
  } catch (error) {
    return { scripts, error: firstLine(error instanceof Error ? error.message : String(error)) };
  }
}

function firstLine(message: string): string {
  return message.split("\n", 1).join("");
}

function withVue(vue: Vue, major: number, filename: string, source: string): Promise<Verdict> {
  let descriptor: VueDescriptor;
  const options = { filename, sourceMap: false };
  return judge(
    async () => {
      descriptor = major === 2 ? vue.parse({ source, ...options }) : vue.parse(source, options).descriptor;
      return [descriptor.script, descriptor.scriptSetup].flatMap((block) => block?.content ?? []);
    },
    async () => void vue.compileScript(descriptor, { id: "result-migrate", sourceMap: false }),
  );
}

function withSvelte(svelte: Svelte, filename: string, source: string): Promise<Verdict> {
  // Sass and its like need a preprocessor, which only the configuration knows.
  const text = source.replace(/^(<style\b[^<>]*\s(?:lang|type)=[^<>]*>)[^]*?(?=<\/style>)/m, "$1");
  return judge(
    async () => {
      const { module, instance } = svelte.parse(text);
      return [module, instance].flatMap((block) => (block ? text.slice(block.content.start, block.content.end) : []));
    },
    async () => {
      const compile = (options: object): Verdict["warnings"] =>
        svelte
          .compile(text, { filename, generate: false, ...options })
          .warnings?.map(({ code, message }) => ({ code, message: firstLine(message) }));
      try {
        return compile({});
      } catch (error) {
        if ((error as { code?: string }).code !== "experimental_async") throw error;
        return compile({ experimental: { async: true } });
      }
    },
  );
}

function withAstro(astro: Astro, filename: string, text: string): Promise<Verdict> {
  const scriptsIn = ({ type, name, value = "", children = [] }: AstroNode): string[] => {
    if (type === "frontmatter") return [value];
    return name === "script" ? [children.map((child) => child.value).join("")] : children.flatMap(scriptsIn);
  };
  return judge(
    async () => scriptsIn((await astro.parse(text, { position: false })).ast),
    async () => {
      const { diagnostics } = await astro.transform(text, { filename });
      const error = diagnostics.find(({ severity }) => severity === 1);
      if (error) throw new Error(error.text);
      return diagnostics.map(({ code, text: message }) => ({ code, message: firstLine(message) }));
    },
  );
}
