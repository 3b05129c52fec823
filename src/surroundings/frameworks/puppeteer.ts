import { words, type Framework } from "../framework.js";

export default {
  name: "Puppeteer",
  dependencies: ["puppeteer{,-core}"],
  shippers: [{ calls: words("$eval $$eval evaluate evaluateHandle evaluateOnNewDocument waitForFunction") }],
} satisfies Framework;
