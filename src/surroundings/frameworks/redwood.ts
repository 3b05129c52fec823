import type { Framework } from "../framework.js";

export default {
  name: "RedwoodJS",
  configFiles: ["redwood.toml"],
  files: [{ what: "service or cell", globs: ["api/src/{functions,services,directives,graphql}/**", "web/**/*Cell"] }],
} satisfies Framework;
