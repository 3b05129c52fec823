import type { Framework } from "../framework.js";

export default {
  name: "useWorker",
  dependencies: ["@koale/useworker"],
  shippers: [{ calls: ["useWorker"], others: "unknown" }],
} satisfies Framework;
