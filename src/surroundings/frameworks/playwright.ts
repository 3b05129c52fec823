import { words, type Framework } from "../framework.js";

export default {
  name: "Playwright",
  dependencies: ["playwright{,-core}", "@playwright/test"],
  shippers: [{ calls: words("$eval $$eval evaluate evaluateHandle evaluateAll waitForFunction addInitScript") }],
} satisfies Framework;
