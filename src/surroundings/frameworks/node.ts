import type { Framework } from "../framework.js";

export default {
  name: "Node.js",
  mockingCalls: ["module"],
  storeEnteringCalls: ["enterWith"],
} satisfies Framework;
