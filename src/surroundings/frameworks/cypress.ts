import type { Framework } from "../framework.js";

export default {
  name: "Cypress",
  dependencies: ["cypress"],
  shippers: [{ calls: ["origin"], others: "none", receivers: /^cy$/ }],
} satisfies Framework;
