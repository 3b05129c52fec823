import type { Framework } from "../framework.js";

export default {
  name: "workerpool",
  dependencies: ["workerpool"],
  shippers: [{ calls: ["exec"], receivers: /pool/i }],
} satisfies Framework;
