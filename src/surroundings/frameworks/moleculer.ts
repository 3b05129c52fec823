import type { Framework } from "../framework.js";

export default {
  name: "Moleculer",
  dependencies: ["moleculer"],
  files: [{ what: "service", globs: ["**/*.service"] }],
} satisfies Framework;
