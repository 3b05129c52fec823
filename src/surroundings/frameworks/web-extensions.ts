import type { Framework } from "../framework.js";

export default {
  name: "browser extension",
  dependencies: ["@types/chrome", "chrome-types", "webextension-polyfill"],
  shippers: [{ calls: ["executeScript"], others: "any" }],
} satisfies Framework;
