import type { Framework } from "../framework.js";

export default {
  name: "Fresh",
  configFiles: ["fresh.{gen,config}.*"],
  files: [{ what: "route or island", globs: ["{routes,islands}/**"] }],
} satisfies Framework;
