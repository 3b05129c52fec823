import type { Framework } from "../framework.js";

export default {
  name: "Nitro",
  dependencies: ["nitro", "nitropack", "@analogjs/platform"],
  configFiles: ["nitro.config.*"],
  files: [
    { what: "handler or auto-import", globs: ["{,src/}{,server/}{api,routes,middleware,plugins,tasks,utils}/**"] },
  ],
  folderSettings: ["dirs"],
} satisfies Framework;
