// Bundles the ESLint plugin with its own copy of the analysis, bound to the project's TypeScript in place of ts-morph's.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const inCheckout = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const hostTypeScript = {
  name: "host-typescript",
  setup({ onResolve }) {
    onResolve({ filter: /^#ts-morph$/ }, () => ({ path: inCheckout("src/eslint/host-typescript.ts") }));
  },
};

await build({
  absWorkingDir: inCheckout(""),
  entryPoints: ["src/eslint/index.ts"],
  outfile: "dist/src/eslint/bundle.js",
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  plugins: [hostTypeScript],
});
