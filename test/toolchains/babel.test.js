// Solid's and Lingui's own compilers, run on a project before and after its migration.
import { createRequire } from "node:module";
import { transformSync } from "@babel/core";
import { beforeAll, expect, test } from "vitest";
import { migrateCopy, treeOf } from "../support/cases.js";

const { resolve } = createRequire(import.meta.url);

const status = (module) => `
    import { useLingui } from "${module}";

    export function Status({ text }) {
      const { t: say } = useLingui();
      const title = () => {
        try {
          return JSON.parse(text).title;
        } catch (error) {
          console.warn(text);
          return say\`Could not read: \${error}\`;
        }
      };
      const size = () => {
        try {
          return JSON.parse(text).size;
        } catch {
          return 0;
        }
      };
      return [title(), size()];
    }`;
const macro = { corePackage: [], jsxPackage: ["@lingui/react/macro", "@shop/words"] };

const before = treeOf({
  "package.json": { private: true, type: "module", dependencies: { "solid-js": "*", "@shop/words": "*" } },
  "lingui.config.js": `export default ${JSON.stringify({ macro })};`,
  "src/status.js": status("@lingui/react/macro"),
  "src/own-status.js": status("@shop/words"),
  "src/form.jsx": `
    function required(input) {
      if (!input.name) throw new Error("needs a name");
    }
    required({ name: "a" });

    export const Form = () => <input use:required />;

    export function field(text) {
      try {
        const mask = JSON.parse(text);
        return <input use:mask />;
      } catch {
        return null;
      }
    }`,
});

let after;
beforeAll(async () => ({ tree: after } = await migrateCopy(before)));

const compile = (tree, filename, options) =>
  transformSync(tree.get(filename), { filename, babelrc: false, configFile: false, ...options }).code;

test.each(["src/status.js", "src/own-status.js"])("Lingui gives the message of %s the same id", (file) => {
  const linguiConfig = { macro, runtimeConfigModule: { useLingui: ["@lingui/react", "useLingui"] } };
  const plugins = [[resolve("@lingui/babel-plugin-lingui-macro"), { linguiConfig }]];
  const idIn = (tree) => /\bid: "(.+?)"/.exec(compile(tree, file, { plugins }))[1];
  expect(after.get(file)).toContain("safe(");
  expect(idIn(after)).toBe(idIn(before));
});

test("Solid calls a directive's variable, which is left as it was", () => {
  const options = { presets: [resolve("babel-preset-solid")] };
  const code = compile(before, "src/form.jsx", options);
  expect(code).toMatch(/use\(required,[^]*use\(mask,/);
  expect(compile(after, "src/form.jsx", options)).toBe(code);
});
