import type { Framework } from "../framework.js";

export default {
  name: "Workflow",
  dependencies: ["workflow"],
  exportingDirectives: ["use step", "use workflow"],
} satisfies Framework;
