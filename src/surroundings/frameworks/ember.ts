import type { Framework } from "../framework.js";

export default {
  name: "Ember",
  dependencies: ["ember-source"],
  files: [{ what: "module", globs: ["{app,addon}/**"], exports: ["default"] }],
} satisfies Framework;
