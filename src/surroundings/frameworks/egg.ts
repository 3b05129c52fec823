import type { Framework } from "../framework.js";

export default {
  name: "Egg",
  dependencies: ["egg"],
  files: [{ what: "module", globs: ["{,src/}{api,app,config,start,providers,commands,middlewares,policies}/**"] }],
} satisfies Framework;
