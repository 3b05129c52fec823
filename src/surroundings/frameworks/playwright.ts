import { words, type Framework } from "../framework.js";

export default {
  name: "Playwright",
  dependencies: ["*playwright*", "@playwright/*", "@*/playwright*", "patchright{,-core}"],
  shippers: [
    { calls: words("$eval $$eval evaluateHandle evaluateAll waitForFunction addInitScript"), others: "any" },
    { calls: ["evaluate"], others: "unknown", receivers: /page|frame|locator|handle/i },
  ],
} satisfies Framework;
