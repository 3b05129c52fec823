import type { Framework } from "../framework.js";

export default {
  name: "oclif",
  dependencies: ["@oclif/{core,command}"],
  files: [{ what: "command or hook", globs: ["**/{commands,hooks,listeners,preconditions}/**"] }],
} satisfies Framework;
