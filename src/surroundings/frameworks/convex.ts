import type { Framework } from "../framework.js";

export default {
  name: "Convex",
  dependencies: ["convex"],
  files: [{ what: "function", globs: ["**/convex/**"] }],
} satisfies Framework;
