import type { Framework } from "../framework.js";

export default {
  name: "serialize-javascript",
  dependencies: ["serialize-javascript"],
  shippers: [{ calls: ["default"], others: "none" }],
} satisfies Framework;
