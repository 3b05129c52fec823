import type { Framework } from "../framework.js";

export default {
  name: "Netlify",
  dependencies: ["@netlify/{functions,edge-functions}", "netlify-cli"],
  configFiles: ["netlify.toml"],
  files: [{ what: "function", globs: ["**/*functions/**"], exports: ["default", "handler"] }],
  folderSettings: ["directory", "functions", "edge_functions"],
  filesWithoutSetup: [
    { what: "function", globs: ["**/netlify/{functions,edge-functions}/**"], exports: ["default", "handler"] },
  ],
} satisfies Framework;
