import type { Framework } from "../framework.js";

export default {
  name: "Medusa",
  dependencies: ["@medusajs/medusa"],
  files: [{ what: "module", globs: ["src/{api,jobs,subscribers,loaders,scripts}/**"] }],
} satisfies Framework;
