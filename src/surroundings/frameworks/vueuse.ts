import type { Framework } from "../framework.js";

export default {
  name: "VueUse",
  dependencies: ["@vueuse/core"],
  shippers: [{ calls: ["useWebWorkerFn"] }],
} satisfies Framework;
