import type { Framework } from "../framework.js";

export default {
  name: "MongoDB",
  dependencies: ["mongodb", "mongoose", "bson"],
  shippers: [
    { calls: ["mapReduce", "$where"], others: "any" },
    { calls: ["Code"], others: "none" },
  ],
  shippingKeys: ["$where", "$function", "$accumulator"],
} satisfies Framework;
