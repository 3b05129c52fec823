import type { Framework } from "../framework.js";

export default {
  name: "unplugin-auto-import",
  dependencies: ["unplugin-auto-import"],
  files: [{ what: "folder", globs: ["**/composables/**"] }],
  folderSettings: ["dirs"],
} satisfies Framework;
