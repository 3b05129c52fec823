import type { Framework } from "../framework.js";

export default {
  name: "Vike",
  dependencies: ["vike"],
  files: [{ what: "page file", globs: ["**/[+]*"] }],
} satisfies Framework;
