import type { Framework } from "../framework.js";

export default {
  name: "Node.js",
  mockingCalls: ["module"],
  storeEnteringCalls: ["enterWith"],
  stackReaders: [{ calls: ["getCallSites", "getCallSite"], others: "any", callers: 2 }],
  loaderHooks: ["_load", "_resolveFilename", "require"],
} satisfies Framework;
