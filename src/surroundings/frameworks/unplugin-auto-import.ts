import type { Framework } from "../framework.js";

export default {
  name: "unplugin-auto-import",
  dependencies: ["unplugin-auto-import"],
  sharedConfigFiles: ["*.config.*"],
  isWiredByImports: true,
  files: [{ what: "folder", globs: ["**/composables/**"] }],
  folderSettings: ["dirs"],
} satisfies Framework;
