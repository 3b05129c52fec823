import type { Framework } from "../framework.js";

export default {
  name: "InversifyJS",
  dependencies: ["inversify"],
  container: {
    module: "inversify",
    registering: ["injectable"],
    injecting: ["inject"],
    selfBinding: ["toSelf"],
    discovering: ["onActivation", "applyMiddleware"],
  },
} satisfies Framework;
