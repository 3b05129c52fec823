import type { Framework } from "../framework.js";

export default {
  name: "Node.js",
  mockingCalls: ["module"],
  storeEnteringCalls: ["enterWith"],
  stackReaders: [{ calls: ["getCallSites", "getCallSite"], others: "any", callers: 2 }],
} satisfies Framework;
