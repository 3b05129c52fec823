import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// The pipeline's folders, top to bottom. A folder may import only from those below it.
const layers = [
  "cli",
  "eslint",
  "report",
  "trial",
  "check",
  "rewrite",
  "plan",
  "model",
  "analysis",
  "surroundings",
  "project",
];

export default defineConfig(
  { ignores: ["dist", "fixtures"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["assets/*.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  layers.slice(1).map((layer, index) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns: layers.slice(0, index + 1).map((above) => `**/${above}/**`) }],
    },
  })),
);
