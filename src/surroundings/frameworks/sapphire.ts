import type { Framework } from "../framework.js";

export default {
  name: "Sapphire",
  dependencies: ["@sapphire/framework"],
  files: [{ what: "command or hook", globs: ["**/{commands,hooks,listeners,preconditions}/**"] }],
} satisfies Framework;
