import type { Framework } from "../framework.js";

export default {
  name: "Strapi",
  dependencies: ["@strapi/strapi"],
  files: [{ what: "module", globs: ["{,src/}{api,app,config,start,providers,commands,middlewares,policies}/**"] }],
} satisfies Framework;
