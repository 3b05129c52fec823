import type { Framework } from "../framework.js";

export default {
  name: "Nitro",
  dependencies: ["nitro", "nitropack", "@analogjs/platform"],
  configFiles: ["nitro.config.*"],
  sharedConfigFiles: ["vite.config.*"],
  files: [
    // `srcDir` and `serverDir` put these folders at any depth.
    { what: "handler or auto-import", globs: ["**/{api,routes,middleware,plugins,tasks,utils}/**"] },
    { what: "server entry or renderer", globs: ["**/{server,server.node,renderer}"], exports: ["default"] },
  ],
  folderSettings: ["dirs", "scanDirs", "apiDir", "routesDir"],
  entrySettings: ["serverEntry"],
} satisfies Framework;
