import type { Framework } from "../framework.js";

export default {
  name: "VueUse",
  dependencies: ["@vueuse/core"],
  shippers: [{ calls: ["useWebWorkerFn"], others: "any" }],
} satisfies Framework;
