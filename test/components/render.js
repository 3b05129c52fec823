// Compiles components with the compilers of Vue, Svelte and Astro, and renders them as a server would.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { transform as compileAstro } from "@astrojs/compiler";
import { build } from "esbuild";
import { compile as compileSvelte } from "svelte/compiler";
import { compileScript, compileTemplate, parse, rewriteDefault } from "vue/compiler-sfc";
import { CHECKOUT } from "../support/file-tree.js";

const ASTRO_RUNTIME = join(CHECKOUT, "test/components/astro-runtime.js");

const COMPILERS = {
  vue(text, filename) {
    const { descriptor, errors } = parse(text, { filename });
    if (errors.length > 0) throw errors[0];
    const options = { id: "x", inlineTemplate: true, templateOptions: { ssr: true, ssrCssVars: descriptor.cssVars } };
    const { content } = compileScript(descriptor, options);
    if (descriptor.scriptSetup) return content;
    const template = compileTemplate({
      source: descriptor.template.content,
      filename,
      id: "x",
      ssr: true,
      ssrCssVars: [],
    });
    return `${rewriteDefault(content, "$self", ["typescript"])}\n${template.code}\nexport default { ...$self, ssrRender };`;
  },
  svelte: (text, filename) => compileSvelte(text, { filename, generate: "server" }).js.code,
  astro: async (text, filename) => (await compileAstro(text, { filename, internalURL: ASTRO_RUNTIME })).code,
};

const RENDERERS = {
  vue: (page) => `renderToString(createSSRApp(${page}))`,
  svelte: (page) => `render(${page}).body`,
  astro: (page) => `${page}({ createAstro: () => ({ params: {}, redirect: (to) => "redirect " + to }) }, {}, {})`,
};

const formatOf = (path) => path.slice(path.lastIndexOf(".") + 1);

const components = {
  name: "components",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.(vue|svelte|astro)$/ }, async ({ path }) => ({
      contents: await COMPILERS[formatOf(path)](readFileSync(path, "utf8"), path),
      loader: "ts",
      resolveDir: dirname(path),
    })),
};

/** The text that each page shows, without its tags, or the message of what it throws. */
export async function renderPages(root, pages) {
  const contents = `
    import { createSSRApp } from "vue";
    import { renderToString } from "vue/server-renderer";
    import { render } from "svelte/server";
    ${pages.map((page, index) => `import page${index} from ${JSON.stringify(`./${page}`)};`).join("\n")}
    const renders = [${pages.map((page, index) => `async () => ${RENDERERS[formatOf(page)](`page${index}`)}`)}];
    const shown = [];
    for (const each of renders) shown.push(await each().catch((error) => "throws " + error.message));
    console.log(JSON.stringify(shown));`;
  const outfile = join(root, "node_modules/pages.mjs");
  await build({
    stdin: { contents, resolveDir: root },
    outfile,
    bundle: true,
    format: "esm",
    packages: "external",
    plugins: [components],
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    logLevel: "silent",
  });
  const { stdout } = await promisify(execFile)(process.execPath, [outfile]);
  const textOf = (html) =>
    html
      .replace(/<script[^]*?<\/script>|<[^<>]*>/g, " ")
      .replace(/\s+/g, " ")
      .trim();
  return new Map(JSON.parse(stdout).map((html, index) => [pages[index], textOf(html)]));
}
