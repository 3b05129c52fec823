import type { Framework } from "../framework.js";

export default {
  name: "Svelte",
  dependencies: ["svelte", "@sveltejs/*"],
  compiledFiles: ["*.svelte", "*.svelte.*"],
  rewritesTopLevelAwait: true,
  macros: /^\$(state|derived|effect|props|bindable|inspect|host)$/,
  reactiveMacros: ["$state", "$derived", "$props"],
} satisfies Framework;
