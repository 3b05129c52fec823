import { words, type Framework } from "../framework.js";

export default {
  name: "Nuxt",
  dependencies: ["nuxt", "nuxt3", "nuxt-edge", "nuxt-nightly"],
  configFiles: ["nuxt.config.*"],
  files: [
    // Layers and `srcDir` put these folders at any depth.
    { what: "auto-import", globs: ["**/{composables,utils,stores,store}/**"] },
    { what: "server handler", globs: ["**/server/{api,routes,middleware,plugins,tasks}/**"] },
    {
      what: "app file",
      globs: ["**/{pages,layouts,components,middleware,plugins,modules}/**", "**/router.options"],
      exports: ["default"],
    },
  ],
  folderSettings: ["dirs", "storesDirs", "scanDirs", "serverDir", "dir.middleware", "dir.plugins"],
  awaitRewriters: [
    { calls: words("defineNuxtPlugin defineNuxtRouteMiddleware defineNuxtComponent definePageMeta"), others: "any" },
  ],
  awaitRewriterSettings: ["asyncFunctions", "objectDefinitions"],
  macros: /^(definePageMeta|defineRouteRules)$/,
  configSources: ["**/modules/{*,*/index,*/module}", "**/src/module"],
  entrySettings: words("src plugins serverHandlers errorHandler"),
} satisfies Framework;
