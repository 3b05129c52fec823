import type { Framework } from "../framework.js";

export default {
  name: "Lingui",
  dependencies: ["@lingui/*"],
  configFiles: ["lingui.config.*"],
  // Its own modules are named as Babel macros are.
  quotingModuleSettings: ["macro.corePackage", "macro.jsxPackage"],
} satisfies Framework;
