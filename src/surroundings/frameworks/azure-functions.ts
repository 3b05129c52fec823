import type { Framework } from "../framework.js";

export default {
  name: "Azure Functions",
  configFiles: ["function.json"],
  files: [{ what: "entry", globs: ["index"] }],
} satisfies Framework;
