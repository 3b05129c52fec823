import type { Framework } from "../framework.js";

export default {
  name: "Fastify",
  dependencies: ["@fastify/autoload", "fastify-autoload", "fastify-cli"],
  files: [
    { what: "autoloaded plugin", globs: ["**/{routes,plugins}/**"] },
    // The folders are chosen in code, so any default export may be a plugin.
    { what: "autoloaded plugin", globs: ["**"], exports: ["default", "autoConfig"] },
  ],
} satisfies Framework;
