import type { Framework } from "../framework.js";

export default {
  name: "Nitro",
  dependencies: ["nitro", "nitropack", "@analogjs/platform"],
  configFiles: ["nitro.config.*"],
  files: [
    // `srcDir` and `serverDir` put these folders at any depth.
    { what: "handler or auto-import", globs: ["**/{api,routes,middleware,plugins,tasks,utils}/**"] },
  ],
  folderSettings: ["dirs", "scanDirs", "apiDir", "routesDir"],
} satisfies Framework;
