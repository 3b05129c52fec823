import type { Framework } from "../framework.js";

export default {
  name: "unctx",
  dependencies: ["unctx"],
  sharedConfigFiles: ["*.config.*"],
  awaitRewriters: [{ calls: ["withAsyncContext"], others: "any" }, { calls: ["callAsync"] }],
  awaitRewriterSettings: ["asyncFunctions", "objectDefinitions"],
} satisfies Framework;
