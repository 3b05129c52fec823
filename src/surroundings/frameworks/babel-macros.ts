import type { Framework } from "../framework.js";

export default {
  name: "a Babel macro",
  dependencies: ["babel-plugin-macros"],
  // Lingui, for one, makes the id of a message from the names in it.
  quotingModules: /[./]macro(\.c?js)?$/,
} satisfies Framework;
