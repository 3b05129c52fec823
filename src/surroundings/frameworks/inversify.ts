import type { Framework } from "../framework.js";

export default {
  name: "InversifyJS",
  dependencies: ["inversify"],
  container: {
    packages: ["inversify"],
    registering: ["injectable"],
    injecting: ["inject"],
    lookups: ["get", "getAsync"],
    selfBinding: ["toSelf"],
    replacingAny: ["onActivation", "applyMiddleware"],
  },
} satisfies Framework;
