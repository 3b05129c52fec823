import { createRequire } from "node:module";
import type { Linter, Rule } from "eslint";
import { mustUse } from "./must-use.js";
import { noHiddenFailure } from "./no-hidden-failure.js";
import { preferResult } from "./prefer-result.js";

const { name, version } = createRequire(import.meta.url)("result-migrate/package.json") as {
  name: string;
  version: string;
};

export const meta = { name, version, namespace: name };

export const rules: Record<"must-use" | "no-hidden-failure" | "prefer-result", Rule.RuleModule> = {
  "must-use": mustUse,
  "no-hidden-failure": noHiddenFailure,
  "prefer-result": preferResult,
};

export const configs: { recommended: Linter.Config } = {
  recommended: {
    name: "result-migrate/recommended",
    files: ["**/*.{ts,tsx,mts,cts}"],
    rules: {
      "result-migrate/must-use": "error",
      "result-migrate/no-hidden-failure": "error",
      "result-migrate/prefer-result": "off",
    },
  },
};

const plugin = { meta, rules, configs };
configs.recommended.plugins = { [name]: plugin };

export default plugin;
